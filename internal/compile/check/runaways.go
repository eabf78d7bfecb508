package check

import (
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/spec"
)

// manyRunaways is where the bound on scanning time, states × input, gets large.
const manyRunaways = 1000

func (c *checker) runaways() {
	runaways := c.program.Runaways()
	if len(runaways) <= manyRunaways {
		return
	}
	if !c.budget.Afford(searchCost(c.program.DFA)) {
		return
	}
	deepest := runaways[len(runaways)-1]
	tree := shortest.New(c.programStarts()...)
	chars := c.program.DFA.Alphabet().Examples()
	isDeepest := func(s dfa.State) bool { return s == deepest }
	if _, ok := tree.Find(isDeepest, func(s dfa.State) { addSuccessors(tree, c.program.DFA, s, chars) }); !ok {
		return
	}
	text := tree.Text(deepest)
	offset := c.spec.Rules[0].Offset
	if rule := c.ruleContinuing(text); rule != nil {
		offset = rule.Offset
	}
	c.found.Warn(diag.ManyStates, offset, "let the rule accept sooner, or shorten its counted repeats",
		"an attempt can run on in %s states without a match, for example after %s; "+
			"scanning stays linear, but may read a byte that many times",
		diag.Count(len(runaways)), quote(c.program.Text(text)))
}

func (c *checker) programStarts() (starts []dfa.State) {
	for mode, m := range c.program.Modes {
		for _, e := range m.Entries {
			if c.entered[mode] {
				starts = append(starts, e.Starts[program.AtInputStart], e.Starts[program.InLine])
			}
		}
	}
	return starts
}

// ruleContinuing returns the rule with the shortest match that starts with text.
func (c *checker) ruleContinuing(text []rune) *spec.Rule {
	states := slices.Compact(slices.Clone(c.starts))
	for i := range states {
		for _, char := range text {
			if states[i] = c.subsets.Step(states[i], char); states[i] == dfa.Dead {
				break
			}
		}
	}
	return c.nearestRule(states...)
}

// nearestRule returns the rule that wins after the shortest text from some states of subsets, or nil.
func (c *checker) nearestRule(states ...dfa.State) *spec.Rule {
	if b := c.nearestBranch(states...); b != nil {
		return b.Rule
	}
	return nil
}

func (c *checker) nearestBranch(states ...dfa.State) *compile.Branch {
	for _, s := range program.Reachable(c.subsets, states...) {
		if accepting := c.accepting(s); len(accepting) > 0 {
			return &c.rules.Branches[accepting[0]]
		}
	}
	return nil
}
