package check

import (
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/spec"
)

// swallowedLineEnds reports a rule such as /\s+/ -> skip where line ends count. Being longer, its match
// takes each \n that has a space beside it, and then the layout or the condition never sees that one.
func (c *checker) swallowedLineEnds() {
	reported := map[*spec.Rule]bool{}
	for _, e := range c.entries {
		start := c.startsOf(e)[program.InLine]
		newline := c.winner(start, "\n")
		if newline == nil || newline.Skip || newline.More || !c.countsSometimes(newline) {
			continue
		}
		for _, text := range []string{" \n", "\n "} {
			if rule := c.winner(start, text); rule != nil && rule.Skip && !reported[rule] {
				reported[rule] = true
				c.found.Warn(rule.Offset, `let it take a line end only alone, as in /[ \t\r]+|\n/`,
					"%s skips all of %s, so %s never gets a line end that has a space beside it", rule.Name, quote(text), c.cite(newline))
			}
		}
	}
}

// countsSometimes reports whether a rule is one by which some line ends count, and others do not.
func (c *checker) countsSometimes(rule *spec.Rule) bool {
	return rule.After != nil || c.spec.Layout != nil && c.spec.Layout.Newline == rule.Name
}

// winner returns the rule that is tried first for a text of ASCII from a state of subsets, or nil.
func (c *checker) winner(state dfa.State, text string) *spec.Rule {
	for _, char := range text {
		state = c.subsets.Step(state, char)
	}
	if contenders := c.contenders(state); len(contenders) > 0 {
		return c.rules.Branches[contenders[0]].Rule
	}
	return nil
}
