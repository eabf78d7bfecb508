package load

import (
	"fmt"
	"maps"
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
// mode of a lexer at the start of input. It has the rules with "if after" too: see conditions.go.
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
	BadByte   bool     // ucd.BadByte stands for a byte that is not valid UTF-8
	// After and Same report whether the mode has a rule with a pattern and "if after", or with "if same".
	After, Same bool

	// choose gives the label of a set of NFA states, from theirs. It is nil where the lowest wins.
	choose func([]dfa.Label) dfa.Label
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
		if err := m.fromProgram(s.program, index); err != nil {
			return nil, err
		}
	}
	return m, nil
}

// StartNFA returns an automaton's NFA, or that of a lexer's main mode with just the rules that hold at the start
// of input. Its language is that of Source.DFA. Unlike a Mode's, it is never larger than what the source has already.
func (s *Source) StartNFA() (*thompson.NFA, error) {
	switch s.Kind {
	case KindSpec:
		whole, err := s.Spec.NFA()
		if err != nil {
			return nil, err
		}
		return reachedFrom(whole.Automaton, whole.Entry(0, 0, program.AtInputStart)), nil
	case KindCompiled:
		return thompson.FromDFA(s.program.ModeDFA(0)), nil
	}
	return s.NFA, nil
}

// reachedFrom copies the part of an NFA that some states lead to. Without any, it has one that leads nowhere.
func reachedFrom(whole *thompson.NFA, starts []thompson.State) *thompson.NFA {
	part := whole.From(starts...)
	if len(starts) == 0 {
		part.AddStart(part.AddState(""))
	}
	return part
}

// fromProgram takes a mode's DFA for its NFA, since a compiled lexer has no other.
func (m *Mode) fromProgram(p *program.Program, index int) error {
	d, actions, err := m.minimalOf(p, index)
	if err != nil {
		return err
	}
	m.NFA, m.Actions, m.Rules = thompson.FromDFA(d), actions, actions
	m.Bytes, m.BadByte = p.Bytes, p.BadByte

	entries := p.Modes[index].Entries
	start := func(e program.Entry) dfa.State { return e.Start(program.AtInputStart) }
	m.After = slices.ContainsFunc(entries, func(e program.Entry) bool { return start(e) != start(entries[0]) })
	m.Same = p.Carries() && slices.ContainsFunc(program.Reachable(p.DFA, p.Modes[index].Starts()...),
		func(s dfa.State) bool { return comparesText(p, p.DFA.Label(s)) })
	var unmatched []string
	for _, e := range entries {
		unmatched = append(unmatched, p.DescribeLabel(e.Unmatched))
	}
	m.Unmatched = m.programCases(p).describe(unmatched)
	return nil
}

// comparesText reports whether a label's outcome, or one that is tried after it, has an "if same".
func comparesText(p *program.Program, label dfa.Label) bool {
	for label != dfa.Reject && p.Outcomes[label].Same == 0 {
		label = p.Outcomes[label].Otherwise
	}
	return label != dfa.Reject
}

// fromSpec copies the part of a spec's NFA that a mode can reach.
func (m *Mode) fromSpec(whole *compile.NFA, index int) {
	rules, parsed := whole.Rules, whole.Rules.Parsed
	starts := map[thompson.State]bool{}
	for class := range parsed.AfterClasses() {
		for _, start := range whole.Entry(index, class, program.AtInputStart) {
			starts[start] = true
		}
	}
	m.NFA = reachedFrom(whole.Automaton, slices.Sorted(maps.Keys(starts)))
	m.Rules, m.Actions = view.Actions{}, view.Actions{}
	m.Bytes, m.BadByte = parsed.Spec.Bytes, parsed.Spec.BadByte
	names := parsed.Names()
	candidates := map[dfa.Label]candidate{}
	for s := range thompson.State(m.NFA.Len()) {
		if label := m.NFA.Label(s); label != dfa.Reject {
			candidates[label] = m.describe(rules, names, label)
		}
	}

	// The labels of the cases come after those of the branches.
	c := &cases{
		mode: m, names: names, classes: parsed.AfterClasses(), actions: m.Actions,
		labels: map[string]dfa.Label{}, last: dfa.Label(len(rules.Branches)),
	}
	m.Unmatched = c.describe(unmatchedByClass(parsed, names, index))
	if !m.After && !m.Same {
		return
	}
	m.choose = func(labels []dfa.Label) dfa.Label {
		m.Budget().Spend(c.classes * len(labels))
		return c.label(func(class int) (holding []candidate) {
			for _, label := range labels {
				if parsed.HoldsAfter(rules.Branches[label-1].Rule, class) {
					holding = append(holding, candidates[label])
				}
			}
			return holding
		})
	}
}

// unmatchedByClass returns the action of a mode's unmatched rule after each class of token, or "".
func unmatchedByClass(parsed *compile.Parsed, names *program.Program, mode int) []string {
	actions := make([]string, parsed.AfterClasses())
	for _, rule := range slices.Backward(parsed.Spec.Modes[mode].Rules) { // the first one wins
		for class := 0; rule.Unmatched && class < len(actions); class++ {
			if parsed.HoldsAfter(rule, class) {
				actions[class] = names.Describe(parsed.Action(rule), true)
			}
		}
	}
	return actions
}

// describe names a label of a spec's NFA.
func (m *Mode) describe(rules *compile.Rules, names *program.Program, label dfa.Label) candidate {
	b := rules.Branches[label-1]
	action := rules.Parsed.Action(b.Rule)
	text := names.DescribeMatch(action, b.Tail != nil || b.Guard != nil)
	if same := b.Rule.Same; same != nil {
		m.Same = true
		text += " (if same " + same.Name + ")"
	}
	own := candidate{text, action.IsError(), b.Rule.Same != nil}
	if after := b.Rule.After; after != nil {
		m.After = true
		text += afterCondition(after.Kinds, after.Negative)
	}
	m.Actions[label] = text
	m.Rules[label] = text
	if action.Skip || action.More { // these name no kind
		m.Rules[label] = b.Rule.Name + " " + text
	}
	m.errors[text] = action.IsError()
	return own
}

// Gives returns what a match does that ends in a set of the NFA's states, and whether any of them accepts.
func (m *Mode) Gives(states []thompson.State) (action string, accepts bool) {
	var labels []dfa.Label
	for _, s := range states {
		if label := m.NFA.Label(s); label != dfa.Reject {
			labels = append(labels, label)
		}
	}
	slices.Sort(labels)
	switch {
	case labels == nil:
		return "", false
	case m.choose == nil:
		return m.Rules[labels[0]], true
	}
	label := m.choose(labels)
	return m.Actions[label], label != dfa.Reject
}

// minimalOf returns the minimal DFA of a program's mode, and what its labels mean.
func (m *Mode) minimalOf(p *program.Program, index int) (*dfa.DFA, view.Actions, error) {
	if p.AfterClasses() == 1 && !p.Carries() {
		d := p.ModeDFA(index)
		return d, m.actions(p, d), nil
	}
	c := m.programCases(p)
	d, err := c.allClasses(index)
	return d, c.actions, err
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
	opts := subset.Options{MaxStates: m.options.MaxStates, Label: m.choose, Trace: trace}
	d, err := compile.Determinize(m.NFA, opts, m.Budget())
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
	return m.minimalOf(p, slices.Index(m.ModeNames, m.ModeName))
}

// Language returns a DFA for the strings that the mode accepts, where the conditions of its rules hold.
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
func (m *Mode) Chars(text string) []rune {
	return (&program.Program{Bytes: m.Bytes, BadByte: m.BadByte}).Chars(text)
}
