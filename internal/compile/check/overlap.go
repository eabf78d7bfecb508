package check

import (
	"cmp"
	"slices"
	"strings"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/spec"
)

// An attempt that has read far beyond its token is not repeated, since the scanner's memo holds it. But the memo
// cannot hold an attempt up to the last place where that met an "if same", whose verdict depends on where
// the attempt began. So scanning is quadratic if any number of such attempts can read the same text:
//
//	rules of the mode                                  text   attempts
//	(h: "#"+) if same h, and unmatched                 ####   one from each #, to the end
//	the same, and "#"+                                 ####   one, since the new rule takes all that was read
//	"\"" (h: "#"*) if same h, and unmatched            "###   one long one, since no # starts the rule
//
// The DFA has finitely many states, so of many overlapping attempts many come to be in the same one. There
// is then a text, the unit, on which three things happen at once. The scanner cuts it into tokens, and ends as it
// began. An old attempt goes round a loop without a match. And the attempt at the first token outlives that
// token, and joins the old one. Each repeat of the unit adds an attempt. This is Weber and Seidl's test for
// an automaton's unbounded ambiguity (On the degree of ambiguity of finite automata, 1991).
//
// The search runs the three side by side, and looks for a cycle in which a new attempt starts and joins the old one.
// It takes it that any "if same" may fail, and about the tokens it errs on the safe side: see tokenWalk.

// overlappingAttempts reports an "if same" that can make scanning quadratic.
func (c *checker) overlappingAttempts() {
	ruleOf := map[int]*spec.Rule{} // by capture
	for _, rule := range slices.Backward(c.spec.Rules) {
		if rule.Same != nil && c.begin(rule.Offset) {
			ruleOf[c.parsed.Same(rule)] = rule
		}
	}
	if len(ruleOf) == 0 || !c.budget.Afford(compile.TableCost(c.program.DFA)) {
		return
	}
	g := c.overlapGraph()
	for _, found := range g.cycles() {
		if !c.found.FullOfWarnings() {
			c.warnOfOverlap(ruleOf[found.capture], c.unlinked(found.start.tokens.at), found.unit, g.toSame.text(found.start.old))
		}
	}
}

func (c *checker) warnOfOverlap(rule *spec.Rule, e entry, unit, ending []rune) {
	const enough, fewest = 8, 3 // characters and repeats, for a reader to see the pattern
	isWhole := func(length int) bool { return length == len(unit) }
	if length, period := mostRepeated(unit, isWhole); length > 0 && length%period == 0 {
		unit = unit[:period] // the scanner's tokens may need ####, but a reader needs only #
	}
	run := c.program.Text(unit)
	example := strings.Repeat(run, max(enough/len(unit), fewest)) + c.program.Text(ending)
	c.found.Warn(diag.OverlappingAttempts, rule.Offset,
		"anchor it, with ^ or with a first character that cannot come again in it; "+
			"or add a rule that takes a whole run of "+quote(run)+"; or bound its repeat with a count such as {1,80}",
		"the attempts at %s can overlap without bound, so scanning may take quadratic time: "+
			"in mode %s%s, one attempt after another can read to the end of %s, however long",
		rule.Name, c.spec.Modes[e.mode].Name, c.afterKind(e), quote(example))
}

// An overlap is how far the three have got.
type overlap struct {
	tokens    tokenState
	old, next dfa.State // the two attempts; next is dfa.Dead until it starts, and once it has joined old
	nextToken tokenEnd  // what has become of the token of next
}

type overlapGraph struct {
	c             *checker
	tokens        *tokenWalk
	toSame, toOld waysToGoal // where the old attempt can be, and where the new one can
	graph         *numberedGraph[overlap]
}

// overlapGraph returns all that can be reached from between two tokens, or a part of that if the budget runs out.
func (c *checker) overlapGraph() *overlapGraph {
	g := &overlapGraph{c: c, tokens: newTokenWalk(c), graph: newNumberedGraph[overlap](c.budget)}
	chars := c.characters(c.program.Alphabet())
	g.toSame, g.toOld = c.waysToSame(chars)
	contexts := g.tokens.contexts()
	for _, old := range c.program.Runaways() {
		for _, e := range c.entries {
			if !g.toSame[old].found || c.budget.Exhausted() {
				break
			}
			for _, context := range contexts {
				g.graph.number(overlap{tokens: tokenState{at: c.linked(e), context: context}, old: old})
			}
		}
	}
	const charsPerStep = 2 // most only show that the old attempt ends
	for node := 0; node < len(g.graph.nodes) && c.budget.Afford(len(chars)/charsPerStep); node++ {
		var edges []edge
		for _, char := range chars {
			edges = g.appendEdges(edges, g.graph.nodes[node], char)
		}
		g.graph.edges[node] = edges
	}
	return g
}

// appendEdges adds those from a node for a character.
func (g *overlapGraph) appendEdges(edges []edge, at overlap, char rune) []edge {
	p := g.c.program
	old := p.DFA.Step(at.old, char)
	if !g.toSame[old].found || isSureBefore(p, at.old, char) || g.c.budget.Exhausted() {
		return edges
	}
	starts := at.next == dfa.Dead && at.tokens.state == dfa.Dead
	next := p.DFA.Step(at.next, char)
	if starts {
		next = p.DFA.Step(g.tokens.startState(at.tokens, char), char)
	}
	// A sure match after the token's end would have made the token longer.
	goesOn := g.toOld[next].found && (at.nextToken != endedHere || !isSure(p, next))
	if at.next != dfa.Dead && !goesOn {
		return edges
	}
	for _, step := range g.tokens.step(at.tokens, char) {
		alone := overlap{tokens: step.to, old: old}
		if at.next == dfa.Dead {
			edges = append(edges, edge{g.graph.number(alone), char, false})
		}
		if !goesOn {
			continue
		}
		both := overlap{step.to, old, next, cmp.Or(at.nextToken, step.end)}
		if both.nextToken != notEnded && next == old {
			both = alone
		}
		edges = append(edges, edge{g.graph.number(both), char, starts})
	}
	return edges
}

// A cycle is a unit that adds an attempt at an "if same".
type cycle struct {
	capture int
	start   overlap
	unit    []rune
	tried   int // how many cycles for the capture were looked at
}

// cycles returns a short one for each capture that has any.
func (g *overlapGraph) cycles() (found []cycle) {
	const mostTried = 20 // nodes come nearest first, so the short cycles are among the first
	component := components(g.graph.edges)
	for node, edges := range g.graph.edges {
		for _, e := range edges {
			if !e.starts || component[e.to] != component[node] {
				continue
			}
			capture := sameOf(g.c.program, g.toSame[g.graph.nodes[node].old].goal)
			i := slices.IndexFunc(found, func(c cycle) bool { return c.capture == capture })
			if i < 0 {
				found = append(found, cycle{capture, g.graph.nodes[node], g.unit(int32(node), e, len(g.graph.nodes)), 1})
			} else if best := &found[i]; best.tried < mostTried && !g.c.budget.Exhausted() {
				best.tried++
				if unit := g.unit(int32(node), e, len(best.unit)-1); unit != nil {
					best.start, best.unit = g.graph.nodes[node], unit
				}
			}
		}
	}
	return found
}

// unit returns a shortest text that leads along an edge and back to its node, or nil if that would be too long.
func (g *overlapGraph) unit(node int32, first edge, longest int) []rune {
	tree := shortest.New(first.to)
	for at := range tree.Places() {
		if 1+tree.Depth() > longest {
			break
		}
		if at == node {
			return append([]rune{first.char}, tree.Text(at)...)
		}
		g.c.budget.Spend(len(g.graph.edges[at]))
		for _, e := range g.graph.edges[at] {
			tree.Add(e.char, e.to)
		}
	}
	return nil
}
