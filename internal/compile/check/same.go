package check

import (
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/program/group"
	"github.com/munchlex/munch/regex"
)

// A branchPair is two indexes in Branches.
type branchPair struct{ earlier, later int }

// hidesSame reports whether, of two branches with "if same", the earlier counts wherever the later does.
// It compares their groups on all the texts of the later one. If in doubt it reports false.
func (c *checker) hidesSame(pair branchPair) bool {
	earlier, later := &c.rules.Branches[pair.earlier], &c.rules.Branches[pair.later]
	if earlier.Rule.Same == nil || later.Rule.Same == nil {
		return false
	}
	if hides, known := c.sameHides[pair]; known {
		return hides
	}
	c.sameHides[pair] = c.looksAheadAlike(earlier, later) && c.groupsAgree(earlier, later)
	return c.sameHides[pair]
}

// looksAheadAlike reports whether two branches cut a match alike, and the earlier asks no more of what follows it.
func (c *checker) looksAheadAlike(earlier, later *compile.Branch) bool {
	if earlier.Guard != nil && earlier.Guard != later.Guard { // branches share a guard that is the same
		return false
	}
	if earlier.Tail == nil || later.Tail == nil {
		return earlier.Tail == later.Tail
	}
	return c.isSamePattern(earlier.Head, later.Head) && c.isSamePattern(earlier.Tail, later.Tail)
}

func (c *checker) isSamePattern(a, b *regex.Node) bool {
	first, err := c.patterns.DFA(a)
	if err != nil {
		return false
	}
	second, err := c.patterns.DFA(b)
	return err == nil && first == second
}

func (c *checker) groupsAgree(earlier, later *compile.Branch) bool {
	texts, err := c.patterns.DFA(later.Head)
	if err != nil {
		return false
	}
	second := c.program.Captures[c.parsed.Same(later.Rule)-1]
	first := c.program.Captures[c.parsed.Same(earlier.Rule)-1].Renamed(second.Names) // Difference pairs groups by their names
	_, differ, err := group.Difference(first, second, texts, &group.Budget{Command: c.budget})
	return err == nil && !differ
}
