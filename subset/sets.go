package subset

import (
	"iter"
	"slices"

	"github.com/munchlex/munch/thompson"
)

// Closure returns, in order, the states that ε-moves alone reach from states,
// those included.
func Closure(n *thompson.NFA, states []thompson.State) []thompson.State {
	return sorted(newCloser(n).close(states))
}

// Move returns, in order, the states that one edge on c reaches from states.
func Move(n *thompson.NFA, states []thompson.State, c rune) []thompson.State {
	var moved []thompson.State
	for _, s := range states {
		for _, e := range n.Edges(s) {
			if e.On.Contains(c) {
				moved = append(moved, e.To)
			}
		}
	}
	return sorted(moved)
}

// Simulate runs n on text without building a DFA. It yields the set of states
// at the start, and then the set after each character.
func Simulate(n *thompson.NFA, text []rune) iter.Seq[[]thompson.State] {
	return func(yield func([]thompson.State) bool) {
		closer := newCloser(n)
		states := sorted(closer.close(n.Starts()))
		for i := 0; yield(states) && i < len(text); i++ {
			states = sorted(closer.close(Move(n, states, text[i])))
		}
	}
}

func sorted(states []thompson.State) []thompson.State {
	states = slices.Clone(states)
	slices.Sort(states)
	return slices.Compact(states)
}

// A closer computes ε-closures without allocating.
type closer struct {
	nfa   *thompson.NFA
	set   []thompson.State
	stamp []uint32 // equals round for the members of set
	round uint32
}

func newCloser(n *thompson.NFA) *closer { return &closer{nfa: n, stamp: make([]uint32, n.Len())} }

// close returns the closure of states, in no order. It is valid until the next call.
func (c *closer) close(states []thompson.State) []thompson.State {
	c.round++
	c.set = c.set[:0]
	c.add(states)
	for i := 0; i < len(c.set); i++ {
		c.add(c.nfa.Epsilon(c.set[i]))
	}
	return c.set
}

func (c *closer) add(states []thompson.State) {
	for _, s := range states {
		if c.stamp[s] != c.round {
			c.stamp[s] = c.round
			c.set = append(c.set, s)
		}
	}
}

// equals reports whether set is the last closure.
func (c *closer) equals(set []thompson.State) bool {
	isOutside := func(s thompson.State) bool { return c.stamp[s] != c.round }
	return len(set) == len(c.set) && !slices.ContainsFunc(set, isOutside)
}

// hash does not depend on the order of set, so that no set needs sorting.
func hash(set []thompson.State) (sum uint64) {
	for _, s := range set {
		x := (uint64(s) + 1) * 0x9E3779B97F4A7C15
		sum += (x ^ x>>29) * 0xBF58476D1CE4E5B9
	}
	return sum
}
