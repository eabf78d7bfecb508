package check

import (
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/program"
)

// This file finds the states from which an attempt can go on to an "if same", and still be wasted.

// outcomesAt returns those that are tried in a state, in order.
func outcomesAt(p *program.Program, s dfa.State) (outcomes []*program.Outcome) {
	for label := p.DFA.Label(s); label != dfa.Reject; label = p.Outcomes[label].Otherwise {
		outcomes = append(outcomes, &p.Outcomes[label])
	}
	return outcomes
}

// sameOf returns the capture of the first "if same" that is tried in a state, or 0.
func sameOf(p *program.Program, s dfa.State) int {
	for _, o := range outcomesAt(p, s) {
		if o.Same != 0 {
			return o.Same
		}
	}
	return 0
}

// isSure reports whether a state is a match whatever follows.
func isSure(p *program.Program, s dfa.State) bool {
	label := p.DFA.Label(s)
	for p.Outcomes[label].MayFail() {
		label = p.Outcomes[label].Otherwise
	}
	return label != dfa.Reject
}

// isSureBefore reports whether a state is sure to be a match, given the next character.
func isSureBefore(p *program.Program, s dfa.State, char rune) bool {
	for label := p.DFA.Label(s); label != dfa.Reject; label = p.Outcomes[label].Otherwise {
		o := &p.Outcomes[label]
		if o.Same == 0 && (o.Guard == nil || o.Guard.Next.Contains(char) && p.DFA.Step(o.Guard.Veto, char) == dfa.Dead) {
			return true
		}
	}
	return false
}

// A move is one edge of the program's DFA.
type move struct {
	from, to dfa.State
	char     rune
}

// A way is a shortest one from a state to a goal.
type way struct {
	found bool
	first move
	goal  dfa.State
}

// waysToGoal has a way for each state.
type waysToGoal []way

// text returns what leads from a state to its goal.
func (ways waysToGoal) text(s dfa.State) (text []rune) {
	for ; s != ways[s].goal; s = ways[s].first.to {
		text = append(text, ways[s].first.char)
	}
	return text
}

// waysToSame returns the ways that lead without a match to an "if same", after which the attempt can end
// without one; and all the ways to the states that have such a way. They are not whole if the budget runs out.
func (c *checker) waysToSame(chars []rune) (withoutMatch, all waysToGoal) {
	const moveCost, moveBytes = 2, 24 // it is stored, and followed three times
	p := c.program
	into := make([][]move, p.DFA.Len())
	for s := dfa.Dead + 1; int(s) < p.DFA.Len() && c.budget.Afford(moveCost*len(chars)); s++ {
		c.budget.Hold(moveBytes * len(chars))
		for _, char := range chars {
			to := p.DFA.Step(s, char)
			into[to] = append(into[to], move{s, to, char})
		}
	}
	misses := func(m move) bool { return !isSureBefore(p, m.from, m.char) }
	failsAtEnd := func(s dfa.State) bool { // of input, where every guard holds
		return !slices.ContainsFunc(outcomesAt(p, s), func(o *program.Outcome) bool { return o.Same == 0 })
	}
	toFailure := backwards(into, misses, failsAtEnd)
	withoutMatch = backwards(into, misses, func(s dfa.State) bool { return toFailure[s].found && sameOf(p, s) != 0 })
	all = backwards(into, func(move) bool { return true }, func(s dfa.State) bool { return withoutMatch[s].found })
	return withoutMatch, all
}

// backwards searches from the goals, against the moves that lead into each state.
func backwards(into [][]move, isAllowed func(move) bool, isGoal func(dfa.State) bool) waysToGoal {
	ways := make(waysToGoal, len(into))
	var queue []dfa.State
	for s := range dfa.State(len(into)) {
		if isGoal(s) {
			ways[s] = way{found: true, goal: s}
			queue = append(queue, s)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, m := range into[queue[0]] {
			if !ways[m.from].found && isAllowed(m) {
				ways[m.from] = way{true, m, ways[m.to].goal}
				queue = append(queue, m.from)
			}
		}
	}
	return ways
}
