// Package jflap reads JFLAP's finite automata and regular expressions, and writes its finite automata.
package jflap

import (
	"cmp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/budget"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/thompson"
)

// A File is an automaton or a regular expression.
type File struct {
	NFA      *thompson.NFA // nil for a regular expression
	Pattern  string        // the regular expression, in Go's syntax
	Drawn    int           // how many states the file has; a transition that reads a word adds more
	Labels   []Label       // in order of state
	Warnings diag.List

	Source *diag.Source // what offsets refer to
}

// A Label is the text that JFLAP shows below a state, such as the name of a token.
type Label struct {
	State  thompson.State
	Text   string
	Offset int
}

type reader struct {
	*diag.Collector
	drawing
	budget  *budget.Budget
	asMeant bool

	file     File
	byID     map[string]thompson.State
	names    map[string]int    // how often each name was asked for
	meanings map[string][]word // by the text of a transition
	ranges   []rangeMove
}

// Read returns what src holds with the meaning that JFLAP gives it, and warnings
// where its author likely meant another. With asMeant it takes that other
// meaning. The error is a diag.List.
func Read(src *diag.Source, asMeant bool) (*File, error) {
	r := &reader{Collector: diag.NewCollector(AsDeclared(src)), asMeant: asMeant, meanings: map[string][]word{}}
	r.budget = budget.New(r.Collector)
	r.parse()
	if !r.Failed() {
		r.build()
	}
	if r.Failed() {
		return nil, r.Err()
	}
	file := r.file
	file.Warnings, file.Source = r.List(), r.Source
	return &file, nil
}

var otherKinds = map[string]string{
	"pda":    "a pushdown automaton",
	"turing": "a Turing machine", "turingbb": "a Turing machine", "block_tm": "a Turing machine",
	"mealy": "a Mealy machine", "mealy_machine": "a Mealy machine",
	"moore": "a Moore machine", "moore_machine": "a Moore machine",
	"grammar": "a grammar", "lsystem": "an L-system",
	"regular pumping lemma": "a pumping lemma", "context-free pumping lemma": "a pumping lemma",
}

func (r *reader) build() {
	switch kind := strings.ToLower(strings.TrimSpace(r.kind)); kind {
	case "fa", "fsa":
		r.file.NFA = &thompson.NFA{}
		r.file.Drawn = len(r.states)
		r.buildStates()
		if !r.Failed() {
			r.buildTransitions()
			r.checkRanges()
		}
	case "re", "regex":
		r.translateRegex()
	case "":
		r.Fail(r.kindAt, "", "this is no JFLAP file: it has no <type>")
	default:
		r.Fail(r.kindAt, "",
			"this file holds %s (type %s), and munch reads only finite automata and regular expressions",
			cmp.Or(otherKinds[kind], "another machine"), diag.Clip(kind))
	}
}

// newState numbers the name if it is taken: JFLAP lets states share one.
func (r *reader) newState(name string) thompson.State {
	unique := name
	for r.names[unique] > 0 {
		r.names[name]++
		unique = name + "." + strconv.Itoa(r.names[name])
	}
	r.names[unique] = 1
	return r.file.NFA.AddState(unique)
}

func (r *reader) buildStates() {
	n := r.file.NFA
	r.byID = make(map[string]thompson.State, len(r.states))
	r.names = make(map[string]int, len(r.states))
	var initials []state
	accepts := false
	for _, s := range r.states {
		if _, twice := r.byID[s.id]; twice || s.id == "" {
			r.Fail(s.offset, "", "each state needs an id of its own")
		}
		added := r.newState(cmp.Or(s.name, "q"+s.id))
		r.byID[s.id] = added
		if s.final {
			n.SetLabel(added, dfa.Accept)
			accepts = true
		}
		if s.initial {
			initials = append(initials, s)
		}
		if text := strings.Join(strings.Fields(diag.Clip(s.label)), " "); text != "" {
			r.file.Labels = append(r.file.Labels, Label{added, text, s.offset})
		}
	}
	if len(initials) == 0 {
		r.Fail(r.kindAt, "in JFLAP, right-click a state and choose Initial", "the automaton has no initial state")
		return
	}
	r.chooseStart(initials)
	if !accepts {
		r.Warn(diag.NoAcceptingState, r.kindAt, "in JFLAP, right-click a state and choose Final",
			"the automaton has no final state, so every string is rejected")
	}
}

// chooseStart follows JFLAP 7, which reads the states in order of id, and keeps the last initial one.
// JFLAP 8 takes the first in its list.
func (r *reader) chooseStart(initials []state) {
	start, which := initials[0], "first"
	for _, s := range initials {
		number, _ := strconv.Atoi(s.id)
		highest, _ := strconv.Atoi(start.id)
		if number >= highest && !r.isVersion8 {
			start, which = s, "one with the highest id"
		}
	}
	n := r.file.NFA
	n.AddStart(r.byID[start.id])
	for _, s := range initials {
		if s.id != start.id {
			r.Warn(diag.SaidTwice, s.offset, "", "JFLAP has one initial state and takes the %s, so %s replaces %s",
				which, diag.Clip(n.Name(r.byID[start.id])), diag.Clip(n.Name(r.byID[s.id])))
		}
	}
}

func (r *reader) buildTransitions() {
	for _, symbol := range r.symbols {
		if utf8.RuneCountInString(symbol) == 1 && !r.asMeant { // as meant, a comma or a λ there is no symbol
			r.file.NFA.AddSymbol(charset.Of([]rune(symbol)...))
		}
	}
	for _, t := range r.transitions {
		from, to := r.end(t, "from", t.from), r.end(t, "to", t.to)
		for _, w := range r.meaning(t) {
			if !r.budget.Spend(t.offset, max(len(w)-1, 0)*(budget.State+budget.Move)+budget.Move) {
				return
			}
			r.addWord(from, w, to)
		}
		if r.Full() || r.budget.Exhausted() {
			return
		}
		if set, ok := rangeIn(t.text); ok && !r.isVersion8 {
			r.ranges = append(r.ranges, rangeMove{from, to, set, t.textAt})
		}
	}
}

func (r *reader) end(t transition, side, id string) thompson.State {
	s, ok := r.byID[id]
	if !ok {
		r.Fail(t.offset, "", "the <%s> of this transition is %q, which is no state's id", side, diag.Clip(id))
	}
	return s
}

// addWord adds a path for w, with a new state after each character but the last.
func (r *reader) addWord(from thompson.State, w word, to thompson.State) {
	n := r.file.NFA
	if len(w) == 0 {
		n.AddEpsilon(from, to)
	}
	name := diag.Clip(n.Name(from))
	for i, set := range w {
		next := to
		if i+1 < len(w) {
			next = r.newState(name)
		}
		n.AddEdge(from, set, next)
		from = next
	}
}
