package load

import (
	"fmt"
	"slices"
	"strings"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/show/view"
	"github.com/munchlex/munch/subset"
	"github.com/munchlex/munch/thompson"
)

// A Mode is the one automaton of a source that is studied: all of it, or one
// mode of a lexer at the start of input.
type Mode struct {
	*Source
	NFA *thompson.NFA
	// Rules names the labels of NFA. Actions does too, but is the same for rules
	// that nothing tells apart, such as two that skip.
	Rules, Actions view.Actions

	// Unmatched is the action of the mode's unmatched rule, which has no states, or "".
	Unmatched string

	ModeName  string
	ModeNames []string // of all the source's modes
	Bytes     bool     // a character is a byte

	errors map[string]bool // by the name of a rule or an action, whether it gives an Error token
}

// Mode returns the mode with a name, which is "" for main and for an automaton. It builds no DFA.
func (s *Source) Mode(name string) (*Mode, error) {
	var whole *compile.NFA
	modes := []string{"main"}
	switch s.Kind {
	case KindSpec:
		var err error
		whole, err = s.Spec.NFA()
		if err != nil {
			return nil, err
		}
		modes = nil
		for _, m := range whole.Rules.Parsed.Spec.Modes {
			modes = append(modes, m.Name)
		}
	case KindCompiled:
		modes = s.program.ModeNames()
	}
	index := slices.Index(modes, name)
	if name == "" {
		index = 0
	} else if index < 0 {
		return nil, fmt.Errorf("%s has no mode %q; it has %s", s.Name, name, diag.Clip(strings.Join(modes, ", ")))
	}
	m := &Mode{Source: s, NFA: s.NFA, ModeName: modes[index], ModeNames: modes, errors: map[string]bool{}}
	switch s.Kind {
	case KindSpec:
		m.fromSpec(whole, index)
	case KindCompiled:
		m.fromProgram(s.program, index)
	}
	return m, nil
}

// fromProgram takes a mode's DFA for its NFA, since a compiled lexer has no other.
func (m *Mode) fromProgram(p *program.Program, index int) {
	d := p.ModeDFA(index)
	m.NFA = thompson.FromDFA(d)
	m.Actions = m.actions(p, d)
	m.Rules = m.Actions
	m.Bytes = p.Bytes
	m.Unmatched = p.DescribeLabel(p.Modes[index].Entries[0].Unmatched)
}

// fromSpec copies the part of a spec's NFA that a mode can reach.
func (m *Mode) fromSpec(whole *compile.NFA, index int) {
	parsed := whole.Rules.Parsed
	m.NFA = whole.Automaton.From(whole.Entry(index, 0, program.AtInputStart)...)
	if len(m.NFA.Starts()) == 0 {
		m.NFA.AddStart(m.NFA.AddState(""))
	}
	m.Rules, m.Actions, m.Bytes = view.Actions{}, view.Actions{}, parsed.Spec.Bytes
	names := parsed.Names()
	for _, rule := range parsed.Spec.Modes[index].Rules {
		if rule.Unmatched {
			m.Unmatched = names.Describe(parsed.Action(rule), true)
		}
	}
	for s := range thompson.State(m.NFA.Len()) {
		if label := m.NFA.Label(s); label != dfa.Reject {
			m.describe(whole.Rules, names, label)
		}
	}
}

// describe names a label of a spec's NFA.
func (m *Mode) describe(rules *compile.Rules, names *program.Program, label dfa.Label) {
	b := rules.Branches[label-1]
	action := rules.Parsed.Action(b.Rule)
	text := names.DescribeMatch(action, b.Tail != nil || b.Guard != nil)
	m.Actions[label] = text
	m.Rules[label] = text
	if action.Skip || action.More { // these name no kind
		m.Rules[label] = b.Rule.Name + " " + text
	}
	m.errors[text] = action.IsError()
}

// actions names the labels of one of a lexer's DFAs.
func (m *Mode) actions(p *program.Program, d *dfa.DFA) view.Actions {
	all := view.Actions{}
	for s := range dfa.State(d.Len()) {
		label := d.Label(s)
		all[label] = p.DescribeLabel(label)
		m.errors[all[label]] = p.Outcomes[label].IsError()
	}
	return all
}

// Construct runs the subset construction on the mode's NFA. Labels with equal Actions become one.
func (m *Mode) Construct(trace func(subset.Step)) (*dfa.DFA, error) {
	d, err := compile.Determinize(m.NFA, subset.Options{MaxStates: m.options.MaxStates, Trace: trace}, m.Budget())
	if err != nil && m.Kind == KindSpec {
		// The whole spec is at least as large, and knows which rule to blame.
		if _, whole := m.Program(); whole != nil {
			return nil, whole
		}
	}
	if err != nil {
		return nil, m.blame(err)
	}
	first := map[string]dfa.Label{}
	return d.Relabel(func(label dfa.Label) dfa.Label {
		if first[m.Actions[label]] == dfa.Reject {
			first[m.Actions[label]] = label
		}
		return first[m.Actions[label]]
	}), nil
}

// Minimal returns the mode's minimal DFA, and what its labels mean.
func (m *Mode) Minimal() (*dfa.DFA, view.Actions, error) {
	if !m.IsLexer() {
		d, err := m.DFA()
		return d, nil, err
	}
	p, err := m.Program()
	if err != nil {
		return nil, nil, err
	}
	d := p.ModeDFA(slices.Index(m.ModeNames, m.ModeName))
	return d, m.actions(p, d), nil
}

// Language returns a DFA for the strings that the mode accepts.
func (m *Mode) Language() (*dfa.DFA, error) {
	d, actions, err := m.Minimal()
	if err != nil {
		return nil, err
	}
	return d.Relabel(func(label dfa.Label) dfa.Label {
		if m.GivesError(actions[label]) {
			return dfa.Reject
		}
		return dfa.Accept
	}), nil
}

// GivesError reports whether an entry of Rules or Actions, or of the actions that Minimal
// returns, gives an Error token, so that its text is not accepted.
func (m *Mode) GivesError(action string) bool { return m.errors[action] }

// Chars returns the characters that the mode reads in text: with option bytes, its bytes.
func (m *Mode) Chars(text string) []rune { return program.Chars(text, m.Bytes) }
