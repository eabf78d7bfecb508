package witness

import (
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/shortest"
)

// An entry is a situation in which both lexers start a match.
type entry struct {
	modes   [2]int
	context context
	owed    owed
}

// fromTheStart is the entry of a whole input.
var fromTheStart = entry{context: atZero}

// A node is a point of the search: an attempt of each lexer on the same text, with the same mark.
type node struct {
	attempts [2]attempt
	owed     owed
	context  context // for a match that would start here; it is kept only up to the mark
	moved    bool    // the text is not empty
}

// nodeBytes is what a node takes in a shortest.Tree: 40 bytes in its list and 28 in
// its map, both of which grow by copying and so stand partly empty.
const nodeBytes = 130

// A search tries every text, with the mark at every place, on the first match after an entry.
type search struct {
	*model
	entry
	tree   *shortest.Tree[node]
	prefix []rune // the input before the entry, if the entry is part of a walk
	// partners lists, by the label of the first side, those of the second with
	// which some text gives matches that are in step. agreed has them in the order found.
	partners map[dfa.Label][]dfa.Label
	agreed   [][2]dfa.Label
}

// An observer is shown each node of each search, nearest first.
type observer interface {
	see(s *search, n node)
	// limit returns the length of the longest input that is still of interest.
	limit() int
}

// search shows o every node after an entry. The caller must release the result.
func (m *model) search(e entry, prefix []rune, o observer) *search {
	root := node{owed: e.owed, context: e.context}
	for i, side := range m.sides {
		root.attempts[i] = side.begin(e.modes[i], e.context)
	}
	s := &search{model: m, entry: e, prefix: prefix, partners: map[dfa.Label][]dfa.Label{}}
	s.tree = shortest.New(root, m.marked(root))
	m.budget.Hold(nodeBytes * s.tree.Len())
	for n := range s.tree.Places() {
		if len(prefix)+s.tree.Depth() > o.limit() || m.budget.Exhausted() {
			break
		}
		o.see(s, n)
		s.notePartners(n)
		s.expand(n)
	}
	return s
}

func (s *search) release() { s.budget.Hold(-nodeBytes * s.tree.Len()) }

// here returns where the end of a node's text lies.
func (m *model) here(n node) place { return m.sides[0].memories[n.attempts[0].memory].here }

func (m *model) marked(n node) node {
	for i, side := range m.sides {
		n.attempts[i] = side.mark(n.attempts[i])
	}
	return n
}

// verdicts returns where the two matches end if the input ends at a node. It
// reports false if the input cannot end there, or the mark is not at the end of the longer match.
func (m *model) verdicts(n node) ([2]verdict, bool) {
	if m.here(n) == beforeMark || !m.debts.paidAtEnd(n.owed) {
		return [2]verdict{}, false
	}
	v := [2]verdict{m.sides[0].verdict(n.attempts[0]), m.sides[1].verdict(n.attempts[1])}
	return v, max(v[0].end, v[1].end) == atMark
}

func (s *search) notePartners(n node) {
	v, ok := s.verdicts(n)
	if !ok || v[0].end != v[1].end {
		return
	}
	labels := [2]dfa.Label{v[0].label, v[1].label}
	if s.inStep(labels) && !slices.Contains(s.partners[labels[0]], labels[1]) {
		s.partners[labels[0]] = append(s.partners[labels[0]], labels[1])
		s.agreed = append(s.agreed, labels)
	}
}

// expand adds the nodes after each character, and for those without a mark, with the mark there too.
func (s *search) expand(n node) {
	if s.settled(n) && n.owed == nothingOwed {
		return
	}
	unmarked := s.here(n) == beforeMark
	movers := [2]mover{s.sides[0].mover(n.attempts[0]), s.sides[1].mover(n.attempts[1])}
	known := s.tree.Len()
	s.budget.Spend(allocationSteps + len(s.chars)/cheapSteps)
	var last node
	for char, c := range s.chars {
		to := node{owed: s.debts.next(n.owed, char), moved: true}
		if to.owed == broken {
			continue
		}
		to.attempts = [2]attempt{movers[0].next(char), movers[1].next(char)}
		if unmarked && s.anchors {
			to.context = contextAfter(c)
		}
		if to == last { // the earlier character reads better
			continue
		}
		last = to
		if unmarked && s.settled(to) { // both matches have ended before any mark to come
			continue
		}
		if unmarked {
			s.budget.Spend(1)
			s.tree.Add(c, to)
			to = s.marked(to)
		}
		if s.mayEndAtMark(to) {
			s.budget.Spend(1)
			s.tree.Add(c, to)
		}
	}
	s.budget.Hold(nodeBytes * (s.tree.Len() - known))
}

func (m *model) settled(n node) bool {
	return m.sides[0].settled(n.attempts[0]) && m.sides[1].settled(n.attempts[1])
}

// mayEndAtMark reports whether the longer match can still turn out to end at the mark.
func (m *model) mayEndAtMark(n node) bool {
	may := false
	for i, side := range m.sides {
		a := n.attempts[i]
		memory := side.memories[a.memory]
		if side.settled(a) && memory.sure.end == afterMark {
			return false
		}
		may = may || len(memory.endings) > 0 || memory.here == atMark && side.accepts(a.state)
	}
	return may
}

// input returns the whole input that leads to a node.
func (s *search) input(n node) []rune {
	input := slices.Concat(s.prefix, s.tree.Text(n))
	s.budget.Spend(allocationSteps + len(input)/cheapSteps)
	return input
}
