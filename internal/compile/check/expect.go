package check

import (
	"slices"
	"strings"

	"github.com/munchlex/munch/spec"
)

// expects scans the text of each expect line, once a meter has shown that this will end soon.
func (c *checker) expects() {
	if len(c.spec.Expects) == 0 {
		return
	}
	meter := newMeter(c.program, c.budget)
	for _, e := range c.spec.Expects {
		if c.found.Full() || !c.begin(e.Offset) {
			return
		}
		meter.start(c.inputStart(entry{}), e.Input)
		if meter.scanTo(len(e.Input)); !c.budget.Exhausted() {
			c.expect(e)
		}
	}
}

// mostExtraTokens is how many tokens a message lists beyond the number that was expected.
const mostExtraTokens = 100

func (c *checker) expect(e spec.Expect) {
	var kinds, tokens []string
	for t := range c.program.Tokens(e.Input) {
		if len(kinds) == len(e.Kinds)+mostExtraTokens {
			kinds, tokens = append(kinds, "…"), append(tokens, "…")
			break
		}
		kinds = append(kinds, t.Kind)
		tokens = append(tokens, t.Kind+" "+quote(t.Text))
	}
	if !slices.Equal(kinds, e.Kinds) {
		c.found.Fail(e.Offset, "change the rules or the expectation; the tokens are: "+strings.Join(tokens, ", "),
			"%s gives %s, not %s", quote(e.Input), list(kinds), list(e.Kinds))
	}
}

func list(kinds []string) string {
	if len(kinds) == 0 {
		return "no tokens"
	}
	return strings.Join(kinds, " ")
}
