package explain

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/ucd"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/show/draw"
	"github.com/munchlex/munch/internal/show/label"
	"github.com/munchlex/munch/internal/show/view"
	"github.com/munchlex/munch/internal/tool/stage"
	"github.com/munchlex/munch/thompson"
)

// A Page is all that the viewer shows. viewer/page.d.ts describes its JSON.
// States are indexes in their automaton, and symbols are indexes in Symbols.
type Page struct {
	Title   string   `json:"title"`
	Notices []string `json:"notices,omitempty"`
	Bytes   bool     `json:"bytes"`
	// Labelled says that a state's action is the label that its file gave it.
	Labelled bool      `json:"labelled,omitempty"`
	Symbols  []symbol  `json:"symbols"`
	NFA      automaton `json:"nfa"`
	DFA      automaton `json:"dfa"`
	Minimal  automaton `json:"minimal"`

	Parts   []part     `json:"parts,omitempty"`
	Remarks []string   `json:"remarks,omitempty"` // on the NFA
	Sets    []stateSet `json:"sets"`
	Steps   [][5]int   `json:"steps"` // from, symbol, to, and the indexes in Sets of the move and its closure
	Rounds  []grouping `json:"rounds"`
	Merged  grouping   `json:"merged"`
	Machine *machine   `json:"machine,omitempty"`
}

type symbol struct {
	Label  string    `json:"label"`
	Ranges [][2]rune `json:"ranges"`
}

type automaton struct {
	view   *view.Automaton
	SVG    string      `json:"svg"`
	States []pageState `json:"states"`
}

type pageState struct {
	Name    string   `json:"name"`
	Start   bool     `json:"start,omitempty"`
	Accept  bool     `json:"accept,omitempty"`
	Error   bool     `json:"error,omitempty"` // its action gives an Error token
	Action  string   `json:"action,omitempty"`
	Subset  string   `json:"subset,omitempty"`
	Moves   [][2]int `json:"moves,omitempty"` // symbol and state
	Epsilon []int    `json:"epsilon,omitempty"`
}

type stateSet struct {
	Text   string           `json:"text"`
	States []thompson.State `json:"states,omitempty"`
}

// A grouping is a partition of the DFA's states, with its caption.
type grouping struct {
	Title  string   `json:"title"`
	Groups [][]int  `json:"groups"`
	Lines  []string `json:"lines,omitempty"` // formulas
	Notes  []string `json:"notes,omitempty"` // sentences
}

// NewPage records the construction for the viewer. The error wraps draw.ErrTooLarge if no picture can hold it.
func NewPage(m *load.Mode, o stage.Options) (*Page, error) {
	s, err := record(m, o, draw.MaxStates)
	if err != nil {
		return nil, err
	}
	g, minimal := s.minimal()
	p := &Page{Title: diag.Escape(m.Name), Bytes: m.Bytes, Symbols: []symbol{}, Remarks: s.remarks()}
	p.Labelled = s.dfa.Labelled
	if len(m.ModeNames) > 1 {
		p.Title += ", mode " + m.ModeName
	}
	for i, heading := range s.dfa.Headings() {
		p.Symbols = append(p.Symbols, symbol{heading, rangesOf(s.dfa.Symbols[i], m.BadByte)})
	}
	p.NFA.view, p.DFA.view, p.Minimal.view = s.nfa, s.dfa, minimal
	for _, a := range []*automaton{&p.NFA, &p.DFA, &p.Minimal} {
		if err := a.fill(m); err != nil {
			return nil, err
		}
	}
	p.Parts, _ = s.thompson(math.MaxInt)
	p.addSteps(s)
	p.addRounds(s)
	p.Merged = grouping{Title: "The minimal DFA", Groups: s.indexes(g), Notes: append(s.merges(g), s.counts(g))}
	p.addLexer(m)
	p.notice(m.Warnings...)
	for _, hint := range m.Hints {
		p.notice(diag.AsNote(hint))
	}
	return p, nil
}

// Automaton returns that of a stage, with the names that the page gives its states.
func (p *Page) Automaton(name string) *view.Automaton {
	return map[string]*view.Automaton{stage.NFA: p.NFA.view, stage.DFA: p.DFA.view, stage.Min: p.Minimal.view}[name]
}

// rangesOf returns the characters of a set. A page's texts are JavaScript's strings, which have no bad bytes.
func rangesOf(set charset.Set, badByte bool) [][2]rune {
	if badByte {
		set = ucd.RealChars(set)
	}
	ranges := [][2]rune{}
	for r := range set.Ranges() {
		ranges = append(ranges, [2]rune{r.Lo, r.Hi})
	}
	return ranges
}

func (a *automaton) fill(m *load.Mode) error {
	svg, err := draw.SVG(a.view)
	if err != nil {
		return err
	}
	a.SVG = string(svg)
	for _, s := range a.view.States {
		state := pageState{
			Name: label.Name(s.Name), Start: s.Start, Accept: s.Accept, Error: m.GivesError(s.Action),
			Action: label.Name(s.Action), Subset: s.Subset, Epsilon: s.Epsilon,
		}
		for _, move := range s.Moves {
			state.Moves = append(state.Moves, [2]int{move.Symbol, move.To})
		}
		a.States = append(a.States, state)
	}
	return nil
}

// addSteps adds the start, which comes from state -1, and then each step that leads to a state that is shown.
func (p *Page) addSteps(s *story) {
	known := map[string]int{}
	intern := func(states []thompson.State) int {
		text := s.set(states)
		if _, ok := known[text]; !ok {
			known[text] = len(p.Sets)
			p.Sets = append(p.Sets, stateSet{text, states})
		}
		return known[text]
	}
	for i, step := range s.steps {
		from, symbol := -1, -1
		if i > 0 {
			from, symbol = s.index(step.From), (i-1)%len(p.Symbols)
		}
		if step.To != dfa.Dead || s.showsDead() {
			p.Steps = append(p.Steps, [5]int{from, symbol, s.index(step.To), intern(step.Move), intern(step.Closure)})
		}
	}
}

// pageRounds is as many rounds as anyone steps through. A chain of 1,000 states has 1,000.
const pageRounds = 64

func (p *Page) addRounds(s *story) {
	number := 0
	var last round
	for r := range s.rounds {
		notes := r.reasons
		if number == 0 {
			notes = s.firstReasons()
		}
		if number < pageRounds {
			p.addRound(s, fmt.Sprintf("Round %d", number), r.groups, sentences(notes))
		}
		last = r
		number++
	}
	notes := []string{"In each group, every symbol takes all the states into one and the same group. " +
		"So no later round can split anything, and no string tells the states of a group apart."}
	if number > pageRounds {
		notes = append(notes, fmt.Sprintf("The rounds from %d to %d are left out.", pageRounds, number-1))
	}
	p.addRound(s, fmt.Sprintf("Round %d: no group splits", number), last.groups, notes)
}

func (p *Page) addRound(s *story, title string, g groups, notes []string) {
	p.Rounds = append(p.Rounds, grouping{title, s.indexes(g), []string{s.partition(g)}, notes})
}

// sentences gives clauses, which start with a small ASCII letter, a capital and a full stop.
func sentences(clauses []string) []string {
	all := make([]string, len(clauses))
	for i, clause := range clauses {
		all[i] = strings.ToUpper(clause[:1]) + clause[1:] + "."
	}
	return all
}

func (s *story) indexes(g groups) [][]int {
	all := make([][]int, len(g))
	for i, group := range g {
		for _, state := range group {
			all[i] = append(all[i], s.index(state))
		}
	}
	return all
}

// addLexer adds the whole lexer, to cut strings into tokens. What is wrong with the rest of a spec,
// such as an expect line that fails, is a notice: the page is a way to find out why.
func (p *Page) addLexer(m *load.Mode) {
	if !m.IsLexer() {
		return
	}
	var found diag.List
	if _, err := m.Program(); errors.As(err, &found) {
		p.notice(found...)
	}
	if unchecked, err := m.UncheckedProgram(); err == nil {
		p.Machine = machineOf(unchecked, m.ModeName)
	}
}

// notice adds diagnostics as the command prints them.
func (p *Page) notice(list ...diag.Diagnostic) {
	for _, d := range list {
		p.Notices = append(p.Notices, d.Error())
	}
}
