package explain

import (
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/program/group"
	"github.com/munchlex/munch/internal/scanner"
	"github.com/munchlex/munch/spec"
)

// A machine is a program.Program for viewer/cut.js, which cuts a string into tokens with all the modes.
type machine struct {
	Mode     int           `json:"mode"` // the one that the page shows
	Mark     []rune        `json:"mark"` // the byte-order mark, as the lexer reads it
	Modes    []machineMode `json:"modes"`
	Classes  [][][2]rune   `json:"classes"`
	Next     []dfa.State   `json:"next"` // by state, and then by class
	Labels   []dfa.Label   `json:"labels"`
	Outcomes []outcome     `json:"outcomes"`

	Roles    []role    `json:"roles,omitempty"` // by kind
	Layout   *layout   `json:"layout,omitempty"`
	Captures []capture `json:"captures,omitempty"`
	Newlines [][]rune  `json:"newlines,omitempty"` // what option newline lists
}

type machineMode struct {
	Name    string  `json:"name"`
	Entries []entry `json:"entries"` // by the class of the last token
}

type entry struct {
	Starts    [3]dfa.State `json:"starts"`
	EOF       dfa.Label    `json:"eof"`
	Unmatched dfa.Label    `json:"unmatched"`
}

type role struct {
	After   int  `json:"after,omitempty"`
	Trivia  bool `json:"trivia,omitempty"`
	Nesting int  `json:"nesting,omitempty"`
}

// A layout has an outcome for each kind that it can add.
type layout struct {
	Newline outcome `json:"newline"`
	Blocks  *blocks `json:"blocks,omitempty"`
}

type blocks struct {
	Indent outcome `json:"indent"`
	Dedent outcome `json:"dedent"`
	Tab    int     `json:"tab"`
}

// A capture is a group.Matcher with one group.
type capture struct {
	Classes [][][2]rune    `json:"classes"`
	Start   int            `json:"start"`
	States  []captureState `json:"states"`
	Steps   [][][]uint32   `json:"steps"`
}

type captureState struct {
	Enter  uint32 `json:"enter"`
	Finish uint32 `json:"finish"`
	Next   []int  `json:"next"` // by class
}

type outcome struct {
	Action    string    `json:"action"`
	Kind      int       `json:"kind"`
	Error     bool      `json:"error,omitempty"`
	Skip      bool      `json:"skip,omitempty"`
	More      bool      `json:"more,omitempty"`
	Changes   []change  `json:"changes,omitempty"`
	Head      dfa.State `json:"head,omitempty"`
	Tail      dfa.State `json:"tail,omitempty"`
	Guard     *guard    `json:"guard,omitempty"`
	Same      int       `json:"same,omitempty"`
	Otherwise dfa.Label `json:"otherwise,omitempty"`
}

type change struct {
	Verb    string `json:"verb"`
	Mode    int    `json:"mode"`
	Capture int    `json:"capture,omitempty"`
}

type guard struct {
	Next    [][2]rune `json:"next"`
	LineEnd bool      `json:"lineEnd"`
	Veto    dfa.State `json:"veto"`
}

var verbs = [...]string{spec.Push: "push", spec.Pop: "pop", spec.Replace: "replace"}

// maxMachineCells keeps the table to about a megabyte of the page. Only modes that are not drawn can pass it.
const maxMachineCells = 400_000

// cellsPerEntry is as many cells as take the same room in JSON as an entry with its names, some 45 bytes.
const cellsPerEntry = 18

// machineOf returns nil for a lexer that is too large for a page.
func machineOf(p *program.Program, mode string) *machine {
	alphabet := p.DFA.Alphabet()
	cells := p.DFA.Len() * alphabet.Len()
	if p.AfterClasses() > 1 {
		cells += len(p.Modes) * p.AfterClasses() * cellsPerEntry
	}
	for _, c := range p.Captures {
		cells += len(c.Table.Rows)
	}
	if cells > maxMachineCells {
		return nil
	}
	m := &machine{Mode: slices.Index(p.ModeNames(), mode), Mark: program.Chars("\uFEFF", p.Bytes)}
	for _, mode := range p.Modes {
		var entries []entry
		for _, e := range mode.Entries {
			entries = append(entries, entry(e))
		}
		m.Modes = append(m.Modes, machineMode{mode.Name, entries})
	}
	for _, set := range alphabet.Sets() {
		m.Classes = append(m.Classes, rangesOf(set, p.BadByte))
	}
	for s := range dfa.State(p.DFA.Len()) {
		m.Labels = append(m.Labels, p.DFA.Label(s))
		for class := range alphabet.Len() {
			m.Next = append(m.Next, p.DFA.Next(s, class))
		}
	}
	for _, o := range p.Outcomes {
		m.Outcomes = append(m.Outcomes, outcomeOf(p, o))
	}
	for _, r := range p.Roles {
		m.Roles = append(m.Roles, role(r))
	}
	for _, c := range p.Captures {
		m.Captures = append(m.Captures, captureOf(c))
	}
	for _, end := range p.Newlines {
		m.Newlines = append(m.Newlines, p.Chars(end))
	}
	m.Layout = layoutOf(p)
	return m
}

func layoutOf(p *program.Program) *layout {
	if p.Layout == nil {
		return nil
	}
	gives := func(kind int) outcome { return outcome{Action: p.Kinds[kind], Kind: kind} }
	l := &layout{Newline: gives(p.Layout.Newline)}
	if p.Layout.Indent != program.KindEOF {
		l.Blocks = &blocks{gives(p.Layout.Indent), gives(p.Layout.Dedent), p.Layout.Tab}
	}
	return l
}

func captureOf(m *group.Matcher) capture {
	c := capture{Start: int(m.Table.Start) / m.Width, Steps: m.Table.Steps}
	for _, set := range m.Columns()[scanner.GroupClasses:] {
		c.Classes = append(c.Classes, rangesOf(set, m.BadByte))
	}
	for row := range slices.Chunk(m.Table.Rows, m.Width) {
		state := captureState{Enter: row[scanner.GroupEnter], Finish: row[scanner.GroupFinish]}
		for _, to := range row[scanner.GroupClasses:] {
			state.Next = append(state.Next, int(to)/m.Width)
		}
		c.States = append(c.States, state)
	}
	return c
}

func outcomeOf(p *program.Program, o program.Outcome) outcome {
	out := outcome{
		Action: p.Describe(o.Action, true), Kind: o.Kind, Error: o.IsError(), Skip: o.Skip, More: o.More,
		Head: o.Head, Tail: o.Tail, Same: o.Same, Otherwise: o.Otherwise,
	}
	for _, c := range o.Changes {
		out.Changes = append(out.Changes, change{verbs[c.Verb], c.Mode, c.Capture})
	}
	if o.Guard != nil {
		out.Guard = &guard{rangesOf(o.Guard.Next, p.BadByte), o.Guard.LineEnd, o.Guard.Veto}
	}
	return out
}
