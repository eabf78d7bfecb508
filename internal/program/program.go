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

	Roles    []Role           // by kind; nil if all are the zero Role and there is no layout
	Layout   *Layout          // nil without one
	Captures []*group.Matcher // each finds one group, for "if same" or for a mode's text
	Newlines []string         // what option newline lists, sorted; nil without it
	BadByte  bool             // in the automata, ucd.BadByte stands for a byte that is not valid UTF-8

	packOnce, loadOnce sync.Once
	packed             scanner.Packed
	machine            *scanner.Machine
}

// A Mode is a set of rules that compete.
type Mode struct {
	Name    string
	Extern  bool
	Entries []Entry // by the class of the last token; without "if after" there is one
}

// An Entry is where the DFA starts.
type Entry struct {
	Starts [3]dfa.State
	EOF    dfa.Label // the outcome of the mode's eof rule, or dfa.Reject
	// Unmatched is the outcome of the mode's unmatched rule, or dfa.Reject. Where no other
	// rule matches, it takes the characters up to the next place where one does.
	Unmatched dfa.Label
}

// Start returns the state in which a match starts in a context, which must be settled.
func (e *Entry) Start(c Context) dfa.State { return e.Starts[min(c, AtInputStart)] }

// Starts returns the start states of all the mode's entries.
func (m *Mode) Starts() (states []dfa.State) {
	for _, e := range m.Entries {
		states = append(states, e.Starts[:]...)
	}
	return states
}

// Entries returns those of all modes, in order.
func (p *Program) Entries() (entries []Entry) {
	for _, m := range p.Modes {
		entries = append(entries, m.Entries...)
	}
	return entries
}

// A Change is an action that changes the mode.
type Change struct {
	Verb    spec.Verb
	Mode    int // 0 for Pop
	Capture int // the group whose text the mode then carries: an index in Program.Captures, plus 1; or 0
}

// An Action is what becomes of a match.
type Action struct {
	Kind       int // KindError where the match gives no token of its own
	Skip, More bool
	Message    string
	Changes    []Change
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
	Same       int       // the group of an "if same": an index in Program.Captures, plus 1; or 0
	Otherwise  dfa.Label // a lower label, to try if the guard or Same fails
}

// MayFail reports whether a match with the outcome does not always count.
func (o Outcome) MayFail() bool { return o.Guard != nil || o.Same != 0 }

// A Guard restricts what may come after a match. The end of input always may.
type Guard struct {
	Next charset.Set
	// LineEnd is set for $. Any line end may then come next, though Next has only the
	// characters that are sure to be one. Without option newline, \r\n is the other.
	LineEnd bool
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
	return p.DFA.From(p.Modes[mode].Entries[0].Starts[AtInputStart]).Minimize()
}

// HasModes reports whether the scanner needs a mode stack.
func (p *Program) HasModes() bool {
	return len(p.Modes) > 1 || p.Carries() || slices.ContainsFunc(p.Outcomes, func(o Outcome) bool { return len(o.Changes) > 0 })
}

// IsPlain reports whether the program has none of conditions, trivia, layout, option newline and badbyte.
// Files hold such a one in the formats that came before those, so that earlier releases can read them.
func (p *Program) IsPlain() bool {
	return p.Roles == nil && !p.Carries() && p.Newlines == nil && !p.BadByte
}

// Carries reports whether modes carry texts.
func (p *Program) Carries() bool { return len(p.Captures) > 0 }

// CaptureName returns the name of the group of a capture, which is counted from 1.
func (p *Program) CaptureName(capture int) string { return p.Captures[capture-1].Names[0] }

// Describe writes an action as a spec would, such as "Quote -> push text".
// Without modeNames, actions that differ only in the names of their modes and groups read the same.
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
		if c.Capture != 0 && modeNames {
			text += "(" + p.CaptureName(c.Capture) + ")"
		} else if c.Capture != 0 {
			text += "(…)"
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
	text := p.DescribeMatch(o.Action, o.Head != dfa.Dead || o.Guard != nil)
	if o.Same != 0 {
		text += " (if same " + p.CaptureName(o.Same) + ")"
	}
	return text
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
		Modes:    []Mode{{Name: "main", Entries: []Entry{{Starts: [3]dfa.State{d.Start(), d.Start(), d.Start()}}}}},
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
