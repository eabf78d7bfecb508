// Package program is the inside of a lexer.Lexer: one DFA for all modes, and
// what its labels mean.
package program

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/ucd"
	"github.com/munchlex/munch/internal/program/group"
	"github.com/munchlex/munch/internal/scanner"
	"github.com/munchlex/munch/spec"
)

// The kinds that come before a spec's own.
const (
	KindEOF = iota
	KindError
	FirstKind // of the spec
)

// A Context says what comes before a token, and picks one of a mode's start states.
type Context int

// The contexts. The first three are in the order of Mode.Starts.
const (
	InLine Context = iota
	AtLineStart
	AtInputStart
	// AfterMark is the place after a byte-order mark that was skipped. To the rules it
	// is the start of input, but a second mark is not skipped.
	AfterMark
)

// A Program is a compiled lexer. It must not change once it has been used.
type Program struct {
	Bytes        bool
	Kinds        []string
	Descriptions []string // by kind, its describe line or ""; nil if no kind has one
	Modes        []Mode
	Outcomes     []Outcome // by label; the first is unused
	DFA          *dfa.DFA
	Groups       []*group.Matcher // by kind, nil for one without groups; nil if no kind has any
	// GroupsUnknown is set for a generated file of format 1, which could not record groups.
	// Its Groups are nil, whatever its spec had.
	GroupsUnknown bool

	packOnce, loadOnce sync.Once
	packed             scanner.Packed
	machine            *scanner.Machine
}

// A Mode is where the DFA starts.
type Mode struct {
	Name   string
	Extern bool
	Starts [3]dfa.State
	EOF    dfa.Label // the outcome of the mode's eof rule, or dfa.Reject
	// Unmatched is the outcome of the mode's unmatched rule, or dfa.Reject. Where no other
	// rule matches, it takes the characters up to the next place where one does.
	Unmatched dfa.Label
}

// Start returns the state in which a match starts in a context.
func (m *Mode) Start(c Context) dfa.State { return m.Starts[min(c, AtInputStart)] }

// An Action is what becomes of a match.
type Action struct {
	Kind       int // KindError where the match gives no token of its own
	Skip, More bool
	Message    string
	Changes    []spec.Change
}

// IsError reports whether the action gives an Error token.
func (a Action) IsError() bool { return a.Kind == KindError && !a.Skip && !a.More }

// An Outcome is what a label of the DFA means.
type Outcome struct {
	Action
	// Head and Tail start the DFAs of the two sides of a followed by, in which
	// any label means a match. Without one they are dfa.Dead.
	Head, Tail dfa.State
	Guard      *Guard
	Otherwise  dfa.Label // a lower label, to try if the guard fails
}

// A Guard restricts what may come after a match. The end of input always may.
type Guard struct {
	Next charset.Set
	CRLF bool // \r\n may, though \r is not in Next
	// Veto starts an acyclic part of the DFA, in which any label means a match. The guard
	// fails if that part accepts a prefix of the text after the match. It is dfa.Dead
	// unless a "not followed by" needs more than one character; then Next is every character.
	Veto dfa.State
}

// GroupsOf returns the matcher for a kind's groups, or nil.
func (p *Program) GroupsOf(kind int) *group.Matcher {
	if kind < 0 || kind >= len(p.Groups) {
		return nil
	}
	return p.Groups[kind]
}

// ModeNames returns the name of each mode, starting with main.
func (p *Program) ModeNames() []string {
	var names []string
	for _, m := range p.Modes {
		names = append(names, m.Name)
	}
	return names
}

// ModeDFA returns the minimal automaton of a mode at the start of input.
func (p *Program) ModeDFA(mode int) *dfa.DFA {
	return p.DFA.From(p.Modes[mode].Starts[AtInputStart]).Minimize()
}

// HasModes reports whether the scanner needs a mode stack.
func (p *Program) HasModes() bool {
	return len(p.Modes) > 1 || slices.ContainsFunc(p.Outcomes, func(o Outcome) bool { return len(o.Changes) > 0 })
}

// Describe writes an action as a spec would, such as "Quote -> push text".
// Without modeNames, actions that differ only in their modes read the same.
func (p *Program) Describe(a Action, modeNames bool) string {
	var actions []string
	switch {
	case a.Skip:
		actions = append(actions, "skip")
	case a.More:
		actions = append(actions, "more")
	case a.Message != "":
		actions = append(actions, "error "+ucd.Quote(a.Message))
	}
	for _, c := range a.Changes {
		text := [...]string{spec.Push: "push", spec.Pop: "pop", spec.Replace: "mode"}[c.Verb]
		if modeNames && c.Verb != spec.Pop {
			text += " " + p.Modes[c.Mode].Name
		}
		actions = append(actions, text)
	}
	switch {
	case a.Skip || a.More:
		return "-> " + strings.Join(actions, ", ")
	case len(actions) == 0:
		return p.Kinds[a.Kind]
	}
	return fmt.Sprintf("%s -> %s", p.Kinds[a.Kind], strings.Join(actions, ", "))
}

// DescribeMatch is like Describe with the names of modes, and also says whether the match depends on what follows it.
func (p *Program) DescribeMatch(a Action, looksAhead bool) string {
	if looksAhead {
		return p.Describe(a, true) + " (looks ahead)"
	}
	return p.Describe(a, true)
}

// DescribeLabel is DescribeMatch for a label's outcome. It returns "" for what is no label of an outcome.
func (p *Program) DescribeLabel(label dfa.Label) string {
	if label <= dfa.Reject || int(label) >= len(p.Outcomes) {
		return ""
	}
	o := p.Outcomes[label]
	return p.DescribeMatch(o.Action, o.Head != dfa.Dead || o.Guard != nil)
}

// Reachable returns the live states that can be reached from starts, breadth first.
func Reachable(d *dfa.DFA, starts ...dfa.State) []dfa.State {
	seen := make([]bool, d.Len())
	seen[dfa.Dead] = true
	var states []dfa.State
	visit := func(s dfa.State) {
		if !seen[s] {
			seen[s] = true
			states = append(states, s)
		}
	}
	for _, s := range starts {
		visit(s)
	}
	for i := 0; i < len(states); i++ {
		for class := range d.Alphabet().Len() {
			visit(d.Next(states[i], class))
		}
	}
	return states
}

// FromDFA returns the lexer with one kind, Match, for the strings of d but the empty one.
func FromDFA(d *dfa.DFA) (*Program, error) {
	// A copy of the start state that does not accept becomes the new start.
	width := d.Alphabet().Len()
	next := make([]dfa.State, 0, (d.Len()+1)*width)
	labels := make([]dfa.Label, d.Len()+1)
	for i := range labels {
		s := d.Start()
		if i < d.Len() {
			s = dfa.State(i)
			labels[i] = min(d.Label(s), dfa.Accept)
		}
		for class := range width {
			next = append(next, d.Next(s, class))
		}
	}
	d, err := dfa.New(d.Alphabet(), next, labels, dfa.State(d.Len()))
	if err != nil {
		return nil, err
	}
	d = d.Minimize()
	return &Program{
		Kinds:    []string{"EOF", "Error", "Match"},
		Modes:    []Mode{{Name: "main", Starts: [3]dfa.State{d.Start(), d.Start(), d.Start()}}},
		Outcomes: []Outcome{{}, {Action: Action{Kind: FirstKind}}},
		DFA:      d,
	}, nil
}

// A Handle is the underlying type of lexer.Lexer. Converting between the two
// lets munch's own packages see a Lexer's Program, and nobody else. Only the public API
// converts; inside, a compiled lexer is always a Program.
type Handle struct{ p *Program }

// Handle returns a Handle for p.
func (p *Program) Handle() *Handle { return &Handle{p} }

// Program returns what the Handle stands for.
func (h *Handle) Program() *Program { return h.p }
