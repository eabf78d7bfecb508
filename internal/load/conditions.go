package load

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strings"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/show/view"
	"github.com/munchlex/munch/subset"
)

// With conditions, what a text gives depends on more than the text. The scanner has a start state for each class
// of the last token, with the rules that hold there. A Mode is one automaton with all the rules, and a state says
// what it gives in each case:
//
//	Regex (if not after Name); Slash (if after Name)
//	Close -> pop (if same level), else Text

// A candidate is a rule, or an outcome, that accepts in some state.
type candidate struct {
	action  string
	isError bool
	same    bool // it has an "if same", so the next one may count instead
}

// cases words what states give, and has a label for each wording.
type cases struct {
	mode    *Mode
	names   *program.Program // it has the kinds and their roles
	classes int
	labels  map[string]dfa.Label
	actions view.Actions // the reverse of labels
	last    dfa.Label    // the highest that is in use
}

// label returns the label for a state, given those that accept there after each class, best first.
func (c *cases) label(candidates func(class int) []candidate) dfa.Label {
	byClass := make([]string, c.classes)
	isError := true
	for class := range byClass {
		var chain []string
		for _, candidate := range candidates(class) {
			chain = append(chain, candidate.action)
			isError = isError && candidate.isError
			if !candidate.same {
				break
			}
		}
		byClass[class] = strings.Join(chain, ", else ")
	}
	text := c.describe(byClass)
	if text != "" && c.labels[text] == dfa.Reject {
		c.last++
		c.labels[text], c.actions[c.last] = c.last, text
		c.mode.errors[text] = isError
	}
	return c.labels[text]
}

// describe joins the actions of all classes, of which some may be "", each with the kinds after which it holds.
func (c *cases) describe(byClass []string) string {
	var actions, others []string // those that differ from the action at the start of input, and their kinds
	kinds := map[string][]string{}
	c.mode.Budget().Spend(len(c.names.Roles))
	for kind, role := range c.names.Roles {
		action := byClass[role.After]
		if action == byClass[0] {
			continue
		}
		if kinds[action] == nil && action != "" {
			actions = append(actions, action)
		}
		kinds[action] = append(kinds[action], c.names.Kinds[kind])
		others = append(others, c.names.Kinds[kind])
	}
	if others == nil {
		return byClass[0]
	}
	var parts []string
	if byClass[0] != "" {
		parts = append(parts, byClass[0]+afterCondition(others, true))
	}
	for _, action := range actions {
		parts = append(parts, action+afterCondition(kinds[action], false))
	}
	return strings.Join(parts, "; ")
}

// afterCondition returns what follows an action that has an "if after".
func afterCondition(kinds []string, negative bool) string {
	if negative {
		return " (if not after " + strings.Join(kinds, " ") + ")"
	}
	return " (if after " + strings.Join(kinds, " ") + ")"
}

// programCases returns the cases for the labels of a program's outcomes.
func (m *Mode) programCases(p *program.Program) *cases {
	return &cases{mode: m, names: p, classes: p.AfterClasses(), labels: map[string]dfa.Label{}, actions: view.Actions{}}
}

// candidatesOf returns the outcome of a label, and those that are tried if its "if same" fails.
func candidatesOf(p *program.Program, label dfa.Label) (all []candidate) {
	for label != dfa.Reject {
		o := p.Outcomes[label]
		all = append(all, candidate{p.DescribeLabel(label), o.IsError(), o.Same != 0})
		if o.Same == 0 {
			break
		}
		label = o.Otherwise
	}
	return all
}

// readsPerStep is how many cells of a table can be read and hashed in the time of a budget's step.
const readsPerStep = 8

// allClasses runs the DFA from all of a mode's entries side by side, and returns the minimal automaton of that.
func (c *cases) allClasses(mode int) (*dfa.DFA, error) {
	p, m := c.names, c.mode
	limit := cmp.Or(m.options.MaxStates, dfa.DefaultMaxStates)

	// A state of the result is a tuple, with a place for each distinct start.
	var start []dfa.State
	places := map[dfa.State]int{}
	placeOf := make([]int, c.classes)
	for class, entry := range p.Modes[mode].Entries {
		s := entry.Start(program.AtInputStart)
		if _, known := places[s]; !known {
			places[s] = len(start)
			start = append(start, s)
		}
		placeOf[class] = places[s]
	}
	if len(start) == 1 { // then there are no more states than the program has already
		limit = p.DFA.Len()
	}

	var tuples [][]dfa.State
	numbers := map[string]dfa.State{}
	var key []byte
	number := func(tuple []dfa.State) dfa.State {
		key = key[:0]
		for _, s := range tuple {
			key = binary.AppendUvarint(key, uint64(s))
		}
		n, known := numbers[string(key)]
		if !known {
			n = dfa.State(len(tuples))
			numbers[string(key)] = n
			tuples = append(tuples, slices.Clone(tuple))
		}
		return n
	}
	target := make([]dfa.State, len(start))
	number(target) // the dead state
	first := number(start)

	width := p.DFA.Alphabet().Len()
	var next []dfa.State
	var labels []dfa.Label
	for s := 0; s < len(tuples); s++ {
		if len(tuples)-1 > limit {
			return nil, m.blame(&subset.LimitError{Limit: diag.Count(limit) + " states", States: true})
		}
		if !m.Budget().Afford(len(start)*(1+width/readsPerStep) + c.classes) {
			return nil, m.blame(m.Budget().Err())
		}
		tuple := tuples[s]
		labels = append(labels, c.label(func(class int) []candidate {
			return candidatesOf(p, p.DFA.Label(tuple[placeOf[class]]))
		}))
		for column := range width {
			for i, from := range tuple {
				target[i] = p.DFA.Next(from, column)
			}
			next = append(next, number(target))
		}
	}
	d, err := dfa.New(p.DFA.Alphabet(), next, labels, first)
	if err != nil {
		return nil, m.blame(err)
	}
	return d.Minimize(), nil
}
