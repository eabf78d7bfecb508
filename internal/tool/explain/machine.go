package explain

import (
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/program"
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
}

type machineMode struct {
	Name      string       `json:"name"`
	Starts    [3]dfa.State `json:"starts"`
	EOF       dfa.Label    `json:"eof"`
	Unmatched dfa.Label    `json:"unmatched"`
}

type outcome struct {
	Action    string    `json:"action"`
	Error     bool      `json:"error,omitempty"`
	Skip      bool      `json:"skip,omitempty"`
	More      bool      `json:"more,omitempty"`
	Changes   []change  `json:"changes,omitempty"`
	Head      dfa.State `json:"head,omitempty"`
	Tail      dfa.State `json:"tail,omitempty"`
	Guard     *guard    `json:"guard,omitempty"`
	Otherwise dfa.Label `json:"otherwise,omitempty"`
}

type change struct {
	Verb string `json:"verb"`
	Mode int    `json:"mode"`
}

type guard struct {
	Next [][2]rune `json:"next"`
	CRLF bool      `json:"crlf"`
	Veto dfa.State `json:"veto"`
}

var verbs = [...]string{spec.Push: "push", spec.Pop: "pop", spec.Replace: "replace"}

// maxMachineCells keeps the table to about a megabyte of the page. Only modes that are not drawn can pass it.
const maxMachineCells = 400_000

// machineOf returns nil for a lexer that is too large for a page.
func machineOf(p *program.Program, mode string) *machine {
	alphabet := p.DFA.Alphabet()
	if p.DFA.Len()*alphabet.Len() > maxMachineCells {
		return nil
	}
	m := &machine{Mode: slices.Index(p.ModeNames(), mode), Mark: program.Chars("\uFEFF", p.Bytes)}
	for _, mode := range p.Modes {
		m.Modes = append(m.Modes, machineMode{mode.Name, mode.Entries[0].Starts, mode.Entries[0].EOF, mode.Entries[0].Unmatched})
	}
	for _, set := range alphabet.Sets() {
		m.Classes = append(m.Classes, rangesOf(set))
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
	return m
}

func outcomeOf(p *program.Program, o program.Outcome) outcome {
	out := outcome{
		Action: p.Describe(o.Action, true), Error: o.IsError(), Skip: o.Skip, More: o.More,
		Head: o.Head, Tail: o.Tail, Otherwise: o.Otherwise,
	}
	for _, c := range o.Changes {
		out.Changes = append(out.Changes, change{verbs[c.Verb], c.Mode})
	}
	if o.Guard != nil {
		out.Guard = &guard{rangesOf(o.Guard.Next), o.Guard.LineEnd, o.Guard.Veto}
	}
	return out
}
