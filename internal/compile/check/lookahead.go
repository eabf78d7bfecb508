package check

import (
	"slices"
	"strings"
	"sync"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/spec"
)

// unboundedLookaheads reports a "followed by" that can match texts of any length, unless those cannot overlap without bound.
func (c *checker) unboundedLookaheads() {
	finite := map[*dfa.DFA]bool{} // rules with the same lookahead get the same DFA
	overlapping := sync.OnceValues(c.overlappingTails)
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
		if outcomes, known := overlapping(); known && !c.mayBeAmong(outcomes, b.Rule, tail) {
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

// mayBeAmong reports whether one of some outcomes may be that of a rule with a lookahead. An outcome does not know
// its rules, so this compares the kinds, and tries a text of the lookahead.
func (c *checker) mayBeAmong(outcomes []*program.Outcome, rule *spec.Rule, tail *dfa.DFA) bool {
	texts := c.shortestStrings(tail, 1)
	if len(texts) == 0 || !c.budget.Afford(len(outcomes)*len(texts[0])) {
		return len(outcomes) > 0
	}
	kind := c.parsed.Action(rule).Kind
	return slices.ContainsFunc(outcomes, func(o *program.Outcome) bool {
		s := o.Tail
		for _, char := range texts[0] {
			s = c.program.DFA.Step(s, char)
		}
		return o.Kind == kind && c.program.DFA.Label(s) != dfa.Reject
	})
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
