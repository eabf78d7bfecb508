package witness

import (
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/shortest"
)

// A configuration is where the two lexers stand between two matches, but for the modes beneath the current ones.
type configuration struct {
	modes       [2]int // indexes in side.modes
	after       [2]int // the classes of the last token
	context     context
	constraints setID
}

// of returns the situation of one side.
func (c configuration) of(side int) situation {
	return situation{c.modes[side], c.after[side], c.context}
}

// afterMatches returns the classes of the last token after two matches.
func (m *model) afterMatches(after [2]int, labels [2]dfa.Label) [2]int {
	return [2]int{m.sides[0].afterMatch(after[0], labels[0]), m.sides[1].afterMatch(after[1], labels[1])}
}

// afterError returns them after two matches that have become Errors, as their pops failed.
func (m *model) afterError(after [2]int) [2]int {
	return m.afterMatches(after, [2]dfa.Label{m.sides[0].noRule, m.sides[1].noRule})
}

// startOfInput is the configuration in which a whole input starts.
var startOfInput = configuration{context: atZero}

// A node is a state of the product: an attempt of each lexer on the same text, with the same mark.
type node struct {
	attempts    [2]attempt
	constraints setID
	context     context // for a match that would start here; it is kept only up to the mark
	moved       bool    // the text is not empty
}

// nodeBytes is what a node takes in a shortest.Tree: 44 bytes in its list and 32 in
// its map, both of which grow by copying and so stand partly empty.
const nodeBytes = 130

// A matchSearch is the breadth-first search of the product of two attempts. It tries every text,
// with the mark at every place, on the first match that each lexer makes from a configuration.
//
// It judges nothing itself: it shows each node to an observer. On its way it notes which
// outcomes are in step, since those are the ways on for the searches that are built on it.
type matchSearch struct {
	model  *model
	from   configuration
	prefix []rune // the input that leads to from, in an input search
	tree   *shortest.Tree[node]

	// agreed has the pairs of labels with which some text gives matches that are in
	// step, in the order found. partners has the second of each, by the first.
	agreed   [][2]dfa.Label
	partners map[dfa.Label][]dfa.Label
}

// An observer is shown each node of each match search, nearest first.
type observer interface {
	visit(s *matchSearch, n node)
	// maxLength returns the length of the longest input that is still of interest.
	maxLength() int
}

// searchMatch runs a match search. The caller must release the result.
func (m *model) searchMatch(from configuration, prefix []rune, o observer) *matchSearch {
	root := node{constraints: from.constraints, context: from.context}
	for i, side := range m.sides {
		root.attempts[i] = side.begin(from.of(i))
	}
	s := &matchSearch{model: m, from: from, prefix: prefix, partners: map[dfa.Label][]dfa.Label{}}
	s.tree = shortest.New(root, m.marked(root))
	m.budget.Hold(nodeBytes * s.tree.Len())
	for n := range s.tree.Places() {
		if s.length() > o.maxLength() || m.budget.Exhausted() {
			break
		}
		o.visit(s, n)
		s.notePartners(n)
		s.expand(n)
	}
	return s
}

// release gives the memory of the visited set back to the budget.
func (s *matchSearch) release() { s.model.budget.Hold(-nodeBytes * s.tree.Len()) }

// length returns the length of the input that leads to the node being visited.
func (s *matchSearch) length() int { return len(s.prefix) + s.tree.Depth() }

// input returns the input that leads to a node.
func (s *matchSearch) input(n node) []rune {
	input := slices.Concat(s.prefix, s.tree.Text(n))
	s.model.budget.Spend(allocationSteps + len(input)/readsPerStep)
	return input
}

// notePartners records the labels of the two matches, if they are in step when the input ends at a node.
func (s *matchSearch) notePartners(n node) {
	ends, ok := s.model.matchEnds(n)
	if !ok || ends[0].region != ends[1].region {
		return
	}
	labels := [2]dfa.Label{ends[0].label, ends[1].label}
	if s.model.inStep(labels) && !slices.Contains(s.partners[labels[0]], labels[1]) {
		s.partners[labels[0]] = append(s.partners[labels[0]], labels[1])
		s.agreed = append(s.agreed, labels)
	}
}

// expand adds the node after each character. If the mark is not yet set, it adds that node once more, with the mark.
func (s *matchSearch) expand(n node) {
	m := s.model
	if m.settled(n) && n.constraints == unconstrained {
		return
	}
	unmarked := m.here(n) == beforeMark
	first, second := m.sides[0].successors(n.attempts[0]), m.sides[1].successors(n.attempts[1])
	known := s.tree.Len()
	m.budget.Spend(allocationSteps + len(m.chars)/readsPerStep)
	var last node
	for char, c := range m.chars {
		to := node{constraints: m.constraints.next(n.constraints, char), moved: true}
		if to.constraints == violated {
			continue
		}
		to.attempts = [2]attempt{first.next(char), second.next(char)}
		if unmarked && m.anchors {
			to.context = m.lines.contextAfter(n.context, char)
		}
		if to == last { // the earlier character reads better
			continue
		}
		last = to
		if unmarked && m.settled(to) { // both matches have ended before any mark to come
			continue
		}
		if unmarked {
			m.budget.Spend(1)
			s.tree.Add(c, to)
			to = m.marked(to)
		}
		if m.mayEndAtMark(to) {
			m.budget.Spend(1)
			s.tree.Add(c, to)
		}
	}
	m.budget.Hold(nodeBytes * (s.tree.Len() - known))
}

// here returns where the end of a node's text lies.
func (m *model) here(n node) region { return m.sides[0].histories[n.attempts[0].history].here }

// marked returns a node with the mark set at the end of its text.
func (m *model) marked(n node) node {
	for i, side := range m.sides {
		n.attempts[i] = side.mark(n.attempts[i])
	}
	return n
}

// settled reports whether no more text can change either match.
func (m *model) settled(n node) bool {
	return m.sides[0].settled(n.attempts[0]) && m.sides[1].settled(n.attempts[1])
}

// matchEnds returns where the two matches end if the input ends at a node. It reports false if the input
// cannot end there, or if the mark was a wrong guess: it must stand at the end of the longer match.
func (m *model) matchEnds(n node) ([2]matchEnd, bool) {
	if m.here(n) == beforeMark || !m.constraints.satisfiedAtEnd(n.constraints) {
		return [2]matchEnd{}, false
	}
	ends := [2]matchEnd{m.sides[0].endOf(n.attempts[0]), m.sides[1].endOf(n.attempts[1])}
	return ends, max(ends[0].region, ends[1].region) == atMark
}

// mayEndAtMark reports whether the longer match can still turn out to end at the mark.
func (m *model) mayEndAtMark(n node) bool {
	may := false
	for i, side := range m.sides {
		a := n.attempts[i]
		h := side.histories[a.history]
		if side.settled(a) && h.sure.region == afterMark {
			return false
		}
		may = may || len(h.cache.endings) > 0 || h.here == atMark && side.accepts(a.state)
	}
	return may
}

// constraintsOf returns what two matches that end at a node ask of the text after them.
func constraintsOf(n node, labels [2]dfa.Label) []constraint {
	return []constraint{{0, n.attempts[0], labels[0]}, {1, n.attempts[1], labels[1]}}
}
