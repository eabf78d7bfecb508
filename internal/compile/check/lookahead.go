package check

import (
	"strings"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/compile"
)

// unboundedLookaheads reports a "followed by" that can match texts of any length.
func (c *checker) unboundedLookaheads() {
	finite := map[*dfa.DFA]bool{} // rules with the same lookahead get the same DFA
	for _, b := range c.rules.Branches {
		if b.Tail == nil || c.found.FullOfWarnings() || !c.begin(b.Rule.Offset) {
			continue
		}
		tail, err := c.patterns.DFA(b.Tail)
		if err != nil || finite[tail] || !c.budget.Afford(compile.TableCost(tail)) {
			continue
		}
		if finite[tail] = tail.IsFinite(); finite[tail] {
			continue
		}
		example := c.longExample(tail)
		if head, err := c.patterns.DFA(b.Head); err == nil {
			example = strings.Join(c.shortestStrings(head, 1), "") + example
		}
		reads := ": it reads all of " + quote(c.inputOf(example)) + ", however long"
		if c.budget.Exhausted() {
			reads = ""
		}
		c.found.Warn(diag.UnboundedLookahead, b.Rule.Offset, "bound it with a count such as {0,80}, or look at Rest from Go",
			"the lookahead of %s is unbounded, so scanning may take quadratic time%s", b.Rule.Name, reads)
	}
}

// longExample returns a string of an infinite language that shows its loop, unless the budget runs out.
func (c *checker) longExample(d *dfa.DFA) string {
	const enough = 6 // characters, for a reader to see the pattern
	endless := map[dfa.State]bool{dfa.Dead: false}
	isEndless := func(s dfa.State) bool {
		if _, known := endless[s]; !known && c.budget.Afford(compile.TableCost(d)) {
			endless[s] = !d.From(s).IsFinite()
		}
		return endless[s]
	}
	var long []rune
	s := d.Start()
	for range enough {
		for _, char := range d.Alphabet().Examples() {
			if to := d.Step(s, char); isEndless(to) {
				long = append(long, char)
				s = to
				break
			}
		}
	}
	return string(long) + strings.Join(c.shortestStrings(d.From(s), 1), "")
}
