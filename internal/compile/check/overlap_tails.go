package check

import (
	"cmp"
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/program"
)

// The text that a "followed by" has matched, its tail, is read again for the tokens after it. That
// makes scanning quadratic only if any number of tails can lie over the same text:
//
//	rule                           text    tails
//	"a" followed by /a*b/          aaab    one from each a, to the end
//	/[a-z]+/ followed by / *\(/    f   (   one, since no such token ends among the spaces
//
// The search is that of overlap.go, with tails in place of attempts. It runs the tokens beside an old tail, and
// looks for a cycle in which a new tail starts and joins the old one, and from which that can go on to match.

// A tailOverlap is how far the tokens and two tails have got.
type tailOverlap struct {
	tokens    tokenState
	old, next dfa.State // next is dfa.Dead until it starts, and once it has joined old
	// lost is where the oldest attempts stand that have outlived their tokens. None may come to a sure match, or
	// its token would have been longer. So in a string's "\"" the backslash is no Error, and the quote ends nothing.
	// To forget an attempt only allows more, so it is safe to hold few.
	lost [2]dfa.State
}

// A tailGraph has the overlaps for the tails of one outcome.
type tailGraph struct {
	walk    *tokenWalk
	outcome *program.Outcome

	graph *numberedGraph[tailOverlap]
}

// overlappingTails returns the outcomes of which any number of tails may overlap.
// It reports false if it could not tell within half of the check's budget.
func (c *checker) overlappingTails() (overlapping []*program.Outcome, known bool) {
	whole := c.budget
	c.budget = whole.Part(2)
	defer func() { c.budget = whole }()

	walk := newTokenWalk(c)
	verdicts := map[[2]dfa.State]bool{} // by head and tail
	for i := range c.program.Outcomes {
		o := &c.program.Outcomes[i]
		if o.Head == dfa.Dead || c.budget.Exhausted() {
			continue
		}
		key := [2]dfa.State{o.Head, o.Tail}
		if _, ok := verdicts[key]; !ok {
			c.budget.Spend(len(program.Reachable(c.program.DFA, o.Tail)) * c.program.Alphabet().Len())
			verdicts[key] = c.program.Loops(o.Tail) && newTailGraph(walk, o).piles()
		}
		if verdicts[key] {
			overlapping = append(overlapping, o)
		}
	}
	return overlapping, !c.budget.Exhausted()
}

// newTailGraph returns all that can be reached from the start of a tail, or a part of that if the budget runs out.
func newTailGraph(walk *tokenWalk, o *program.Outcome) *tailGraph {
	c := walk.c
	g := &tailGraph{walk: walk, outcome: o, graph: newNumberedGraph[tailOverlap](c.budget)}
	contexts := walk.contexts()
	for _, e := range c.entries {
		for _, context := range contexts {
			g.graph.number(tailOverlap{tokens: tokenState{at: c.linked(e), context: context}, old: o.Tail})
		}
	}
	chars := c.characters(c.program.Alphabet())
	for node := 0; node < len(g.graph.nodes) && c.budget.Afford(1+len(chars)/readsPerStep); node++ {
		var edges []edge
		for _, char := range chars {
			edges = g.appendEdges(edges, g.graph.nodes[node], char)
		}
		g.graph.edges[node] = edges
	}
	return g
}

// appendEdges adds those from a node for a character.
func (g *tailGraph) appendEdges(edges []edge, at tailOverlap, char rune) []edge {
	p, o := g.walk.c.program, g.outcome
	old, next := p.DFA.Step(at.old, char), p.DFA.Step(at.next, char)
	lost, possible := stepLost(p, at.lost, char)
	if old == dfa.Dead || at.next != dfa.Dead && next == dfa.Dead || !possible || g.walk.c.budget.Exhausted() {
		return edges
	}
	afterEmptyToken := dfa.Dead // where a tail stands that has started before the character
	if at.tokens.state == dfa.Dead && p.DFA.Label(o.Head) != dfa.Reject {
		afterEmptyToken = p.DFA.Step(o.Tail, char)
	}
	for _, step := range g.walk.step(at.tokens, char) {
		add := func(next dfa.State, starts bool) {
			to := tailOverlap{step.to, old, next, withLost(lost, step.to.ended)}
			if next == old {
				to.next = dfa.Dead
			}
			edges = append(edges, edge{g.graph.number(to), char, starts})
		}
		add(next, false)
		if at.next != dfa.Dead {
			continue
		}
		if step.ahead != nil && step.ahead.Head == o.Head && step.ahead.Tail == o.Tail {
			add(o.Tail, true)
		}
		if afterEmptyToken != dfa.Dead {
			add(afterEmptyToken, true)
		}
	}
	return edges
}

// stepLost takes the lost attempts a character further, and reports whether they can still be lost.
func stepLost(p *program.Program, lost [2]dfa.State, char rune) (after [2]dfa.State, possible bool) {
	for _, s := range lost {
		s = p.DFA.Step(s, char)
		if isSure(p, s) {
			return after, false
		}
		after = withLost(after, s)
	}
	return after, true
}

// withLost adds an attempt if it is new, and there is room.
func withLost(lost [2]dfa.State, s dfa.State) [2]dfa.State {
	if s != lost[0] {
		if lost[0] == dfa.Dead {
			lost[0] = s
		} else {
			lost[1] = cmp.Or(lost[1], s)
		}
	}
	return lost
}

// piles reports whether a cycle adds a tail, and leads on to a match of the tails.
func (g *tailGraph) piles() bool {
	component := components(g.graph.edges)
	seen := make([]bool, len(g.graph.nodes))
	var queue []int32 // the nodes that such a cycle leads to
	visit := func(node int32) {
		if !seen[node] {
			seen[node] = true
			queue = append(queue, node)
		}
	}
	for node, edges := range g.graph.edges {
		if slices.ContainsFunc(edges, func(e edge) bool { return e.starts && component[e.to] == component[node] }) {
			visit(int32(node))
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		if g.walk.c.program.DFA.Label(g.graph.nodes[queue[0]].old) != dfa.Reject {
			return true
		}
		for _, e := range g.graph.edges[queue[0]] {
			visit(e.to)
		}
	}
	return false
}
