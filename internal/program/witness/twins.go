package witness

import (
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/program"
)

// twins checks whether two lexers have the same tables but for the numbering. Most
// lexers that are equal do, and then no search is needed, however hard it would be.
type twins struct {
	*model
	seen  map[twin]bool
	queue []twin
}

// A twin is a claim that something of one side is like something of the other.
type twin struct {
	what  twinKind
	index [2]int32
}

type twinKind uint8

const (
	twinModes twinKind = iota
	twinLabels
	twinStates
	twinParts // states of a head, a tail or a veto, where one label is as good as another
)

// areTwins reports whether the tables are alike from some pairs of modes on. False proves nothing.
func (m *model) areTwins(roots [][2]int) bool {
	t := &twins{model: m, seen: map[twin]bool{}}
	for _, modes := range roots {
		t.claim(twinModes, int32(modes[0]), int32(modes[1]))
	}
	// Twins pair each thing about once, so far more pairs mean that the tables differ.
	limit := 0
	for _, s := range m.sides {
		limit += 2 * (s.DFA.Len() + len(s.Outcomes) + len(s.Modes))
	}
	for i := 0; i < len(t.queue); i++ {
		if len(t.queue) > limit || !t.holds(t.queue[i]) {
			return false
		}
	}
	return true
}

// claim queues a twin. The dead state and dfa.Reject, which are 0, need no check against themselves.
func (t *twins) claim(what twinKind, a, b int32) {
	claim := twin{what, [2]int32{a, b}}
	if (what == twinModes || a != 0 || b != 0) && !t.seen[claim] {
		t.seen[claim] = true
		t.queue = append(t.queue, claim)
	}
}

// holds checks a claim as far as it can by itself, and makes the claims that it rests on.
func (t *twins) holds(claim twin) bool {
	a, b := t.sides[0], t.sides[1]
	switch claim.what {
	case twinModes:
		x, y := a.Modes[claim.index[0]], b.Modes[claim.index[1]]
		for context := range x.Starts {
			t.claim(twinStates, int32(x.Starts[context]), int32(y.Starts[context]))
		}
		t.claim(twinLabels, int32(x.EOF), int32(y.EOF))
		t.claim(twinLabels, int32(x.Unmatched), int32(y.Unmatched))
		return true
	case twinLabels:
		labels := [2]dfa.Label{dfa.Label(claim.index[0]), dfa.Label(claim.index[1])}
		return t.sameAction(labels) && t.sameOutcomes(labels)
	}
	x, y := dfa.State(claim.index[0]), dfa.State(claim.index[1])
	if claim.what == twinStates {
		t.claim(twinLabels, int32(a.DFA.Label(x)), int32(b.DFA.Label(y)))
	}
	for char := range t.chars {
		t.claim(claim.what, int32(a.next(x, char)), int32(b.next(y, char)))
	}
	return a.accepts(x) == b.accepts(y)
}

func (t *twins) sameOutcomes(labels [2]dfa.Label) bool {
	x, y := t.sides[0].Outcomes[labels[0]], t.sides[1].Outcomes[labels[1]]
	for modes := range t.targets(labels) {
		t.claim(twinModes, int32(modes[0]), int32(modes[1]))
	}
	t.claim(twinParts, int32(x.Head), int32(y.Head))
	t.claim(twinParts, int32(x.Tail), int32(y.Tail))
	t.claim(twinLabels, int32(x.Otherwise), int32(y.Otherwise))
	return t.sameGuards(x.Guard, y.Guard)
}

func (t *twins) sameGuards(x, y *program.Guard) bool {
	if x == nil || y == nil {
		return x == y
	}
	t.claim(twinParts, int32(x.Veto), int32(y.Veto))
	return x.CRLF == y.CRLF && x.Next.Equal(y.Next)
}
