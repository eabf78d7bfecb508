package witness

import (
	"slices"

	"github.com/munchlex/munch/dfa"
)

// An edge is a move of the input search: a text that both lexers take as one match, in step.
type edge struct {
	text        []rune
	effect      effect
	constraints setID // on the text after it
	rank        int   // of equally long inputs, the one whose last edge has the lowest rank goes on first
}

// An effect is the state after a match, apart from the constraints: the
// context of the next match, the classes of the last token, and the changes of mode that are to be made.
type effect struct {
	context context
	after   [2]int
	changes modeChanges
}

// modeChanges stands for the changes of mode that two matches in step make. It is zero if they make none.
type modeChanges struct {
	labels [2]dfa.Label // of the matches
	mode   int          // the first side's mode at its match
	after  [2]int       // the classes of the last token before the matches
	text   string       // of the matches, if a mode is to carry a part of it
	empty  bool         // the matches have no text
	done   int          // how many of the changes have been made
}

// The ranks of edges. A token that any text may follow leads wherever the others do, and makes them
// needless, so it is tried first. An Error would do as well, but distracts from the difference in a
// witness. So the first few tokens with constraints come before it, and the rest after it.
const (
	unconstrainedToken = iota
	earlyToken
	unconstrainedError
	constrained // plus the number of constraints

	maxEarlyTokens = 2 // each costs a match search
)

// maxNeedlessEdges is how many edges of a class are kept before those are left out that are no shorter than one
// with the same effect and no constraints. They lead nowhere new and nowhere sooner, and there can be thousands.
// But that other edge is often an Error, and a few of these make for inputs that read better.
const maxNeedlessEdges = 6

// edges returns the ways on from a match search that has ended, shortest first.
// Of those with one effect, it leaves out each whose constraints include those of an earlier one.
func (s *matchSearch) edges() []edge {
	type class struct {
		effect  effect
		isError bool
	}
	m := s.model
	var edges []edge
	kept := map[class]*antichain{}
	unconstrainedLengths := s.unconstrainedLengths()
	for n := range s.tree.Places() {
		for _, labels := range s.agreedAt(n) {
			c := class{s.effectOf(n, labels), m.sides[0].action(labels[0]).IsError()}
			if text := c.effect.changes.text; text != "" && !m.admitOpener(labels, text) {
				continue
			}
			if kept[c] == nil {
				kept[c] = &antichain{}
			}
			length, hasUnconstrained := unconstrainedLengths[c.effect]
			isFull := hasUnconstrained && s.tree.Depth() >= length && len(*kept[c]) >= maxNeedlessEdges
			if slices.Contains(*kept[c], unconstrained) || isFull && !s.isUnconstrained(n, labels) {
				continue
			}
			constraints := m.constraints.add(n.constraints, constraintsOf(n, labels)...)
			if !m.constraints.admit(kept[c], constraints) || !m.constraints.solve(constraints).possible {
				continue
			}
			e := edge{s.tree.Text(n), c.effect, constraints, m.rank(constraints, c.isError, len(*kept[c]))}
			m.budget.Hold(2*mapEntryBytes + runeBytes*len(e.text))
			edges = append(edges, e)
		}
	}
	return edges
}

// unconstrainedLengths returns, by effect, the length of the shortest edge that has no constraint.
func (s *matchSearch) unconstrainedLengths() map[effect]int {
	lengths := map[effect]int{}
	for n := range s.tree.Places() {
		for _, labels := range s.agreedAt(n) {
			e := s.effectOf(n, labels)
			if _, known := lengths[e]; !known && s.isUnconstrained(n, labels) {
				lengths[e] = s.tree.Depth()
			}
		}
	}
	return lengths
}

// isUnconstrained reports whether any text may follow two matches that end at a node.
func (s *matchSearch) isUnconstrained(n node, labels [2]dfa.Label) bool {
	own := constraintsOf(n, labels)
	table := s.model.constraints
	return n.constraints == unconstrained && table.isTrivial(own[0]) && table.isTrivial(own[1])
}

// agreedAt returns the labels of the matches in step that may end at a node.
func (s *matchSearch) agreedAt(n node) [][2]dfa.Label {
	m := s.model
	if m.here(n) != atMark || m.budget.Exhausted() {
		return nil
	}
	var agreed [][2]dfa.Label
	seconds := m.sides[1].endings(n.attempts[1])
	for _, first := range m.sides[0].endings(n.attempts[0]) {
		for _, second := range s.partners[first] {
			m.budget.Spend(1 + len(seconds)/copiedPerStep)
			if slices.Contains(seconds, second) {
				agreed = append(agreed, [2]dfa.Label{first, second})
			}
		}
	}
	return agreed
}

// rank returns the rank of an edge, which is the nth of its class.
func (m *model) rank(constraints setID, isError bool, nth int) int {
	switch {
	case constraints == unconstrained && isError:
		return unconstrainedError
	case constraints == unconstrained:
		return unconstrainedToken
	case !isError && nth <= maxEarlyTokens:
		return earlyToken
	}
	return constrained + len(m.constraints.sets[constraints].members)
}

// effectOf returns the effect of two matches that end at a node.
func (s *matchSearch) effectOf(n node, labels [2]dfa.Label) effect {
	e := effect{context: n.context, after: s.model.afterMatches(s.from.after, labels)}
	first := s.model.sides[0]
	if labels[0] == first.skippedBOM && s.model.anchors {
		e.context = afterBOM
	}
	if len(first.action(labels[0]).Changes) > 0 {
		e.changes = modeChanges{labels: labels, mode: s.from.modes[0], after: s.from.after, empty: !n.moved}
	}
	if first.opens(labels[0]) || s.model.sides[1].opens(labels[1]) {
		e.changes.text = s.model.text(s.tree.Text(n))
		s.model.budget.Spend(allocationSteps + len(e.changes.text))
	}
	return e
}
