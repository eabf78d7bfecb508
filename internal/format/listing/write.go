package listing

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/ucd"
	"github.com/munchlex/munch/internal/program"
)

type writer struct {
	bytes.Buffer
	setWriter
	p     *program.Program
	main  *automaton
	parts *automaton // the heads, tails and vetoes, where one label is as good as another

	partOf     map[dfa.State]dfa.State // from a start in p.DFA to that in parts
	partStates []dfa.State             // those that have been named, and are yet to be listed
}

// Write returns the listing of a lexer. It fails only if that would be too large to read back.
func Write(p *program.Program) ([]byte, error) {
	taken := map[string]int{noState: 1}
	w := &writer{setWriter: setWriter{bytes: p.Bytes}, p: p, main: newAutomaton(p, p.DFA, taken)}
	w.findParts(taken)

	w.line("%s %d", heading, version)
	if p.Bytes {
		w.line("option bytes")
	}
	w.line("")
	for kind, name := range p.Kinds {
		switch {
		case kind < len(p.Descriptions) && p.Descriptions[kind] != "":
			w.line("kind %s %s", name, ucd.Quote(p.Descriptions[kind]))
		case kind > program.KindError:
			w.line("kind %s", name)
		}
	}
	for i, mode := range p.Modes {
		w.mode(mode, i == 0)
	}
	w.states(w.parts, w.partStates)
	for kind, name := range p.Kinds {
		if m := p.GroupsOf(kind); m != nil {
			w.groups(name, m)
		}
	}
	w.WriteString(w.definitions())
	w.line("\n%s", lastLine)
	if w.Len() > maxSize {
		return nil, errors.New(tooLarge)
	}
	return w.Bytes(), nil
}

func (w *writer) line(format string, args ...any) { fmt.Fprintf(&w.Buffer, format+"\n", args...) }

func (w *writer) findParts(taken map[string]int) {
	var starts []dfa.State
	for _, o := range w.p.Outcomes {
		starts = append(starts, o.Head, o.Tail)
		if o.Guard != nil {
			starts = append(starts, o.Guard.Veto)
		}
	}
	d := w.p.DFA.From(dfa.Dead, starts...).Relabel(func(dfa.Label) dfa.Label { return dfa.Accept }).Minimize()
	w.parts = newAutomaton(w.p, d, taken)
	w.partOf = map[dfa.State]dfa.State{}
	for i, start := range d.Starts()[1:] {
		w.partOf[starts[i]] = start
	}
}

// startWords has the word for each of a mode's start states, by program.Context.
var startWords = [...]string{"start", "line-start", "input-start"}

func (w *writer) mode(m program.Mode, isMain bool) {
	scope := m.Name + "."
	if isMain {
		scope = ""
	}
	var roots []root
	for context, start := range m.Entries[0].Starts {
		roots = append(roots, root{start, scope + startWords[context]})
	}
	states := w.main.name(scope, roots, w.kindOf)

	if m.Extern {
		w.line("\nextern mode %s", m.Name)
	} else {
		w.line("\nmode %s", m.Name)
	}
	for context, start := range m.Entries[0].Starts {
		if context == 0 || start != m.Entries[0].Starts[context-1] {
			w.line("  %s %s", startWords[context], w.main.names[start])
		}
	}
	if m.Entries[0].Unmatched != dfa.Reject {
		w.line("  unmatched %s", w.p.Describe(w.p.Outcomes[m.Entries[0].Unmatched].Action, true))
	}
	if m.Entries[0].EOF != dfa.Reject {
		w.line("  eof %s", w.p.Describe(w.p.Outcomes[m.Entries[0].EOF].Action, true))
	}
	w.states(w.main, states)
}

// kindOf returns the kind that a state gives first, or "" if it gives none of its own.
func (w *writer) kindOf(s dfa.State) string {
	if kind := w.p.Outcomes[w.main.Label(s)].Kind; kind > program.KindError {
		return w.p.Kinds[kind]
	}
	return ""
}

func (w *writer) states(a *automaton, states []dfa.State) {
	sets := a.Alphabet().Sets()
	sizes := make([]int, len(sets))
	for class, set := range sets {
		sizes[class] = set.Len()
	}
	if len(states) > 0 {
		w.line("")
	}
	for _, s := range states {
		if w.Len() > maxSize {
			return
		}
		like := a.likeness(s, sizes)
		if like == dfa.Dead {
			w.line("state %s", a.names[s])
		} else {
			w.line("state %s like %s", a.names[s], a.names[like])
		}
		if a == w.main {
			w.outcomes(a.Label(s))
		} else if a.Label(s) != dfa.Reject {
			w.line("  accepts")
		}
		for _, m := range a.moves(s, like) {
			w.line("  %s -> %s", w.set(union(sets, m.classes)), a.names[m.to])
		}
	}
}

func union(sets []charset.Set, classes []int) charset.Set {
	var ranges []charset.Range
	for _, class := range classes {
		ranges = slices.AppendSeq(ranges, sets[class].Ranges())
	}
	return charset.FromRanges(ranges...)
}

// outcomes lists what a state gives, in the order in which the guards are tried.
func (w *writer) outcomes(label dfa.Label) {
	for ; label != dfa.Reject; label = w.p.Outcomes[label].Otherwise {
		o := w.p.Outcomes[label]
		action := w.p.Describe(o.Action, true)
		w.line("  gives %s", action)
		owner := strings.TrimRight(strings.Fields(strings.TrimPrefix(action, "->"))[0], ",") // the kind, skip or more
		if o.Head != dfa.Dead {
			w.part("head", owner, o.Head)
			w.part("tail", owner, o.Tail)
		}
		switch {
		case o.Guard == nil:
		case o.Guard.Veto != dfa.Dead:
			w.part("veto", owner, o.Guard.Veto)
		case o.Guard.LineEnd:
			w.line("    before %s %s", w.set(o.Guard.Next), crlf)
		default:
			w.line("    before %s", w.set(o.Guard.Next))
		}
	}
}

// crlf, after the characters of a guard, lets \r\n follow too.
const crlf = `"\r\n"`

func (w *writer) part(role, owner string, start dfa.State) {
	start = w.partOf[start]
	name := owner + "." + role
	named := w.parts.name(name+".", []root{{start, name}}, func(dfa.State) string { return "" })
	w.partStates = append(w.partStates, named...)
	w.line("    %s %s", role, w.parts.names[start])
}
