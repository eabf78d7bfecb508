package witness

import (
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/program"
)

// An isomorphism checks whether two lexers have the same tables but for the numbering. Most lexers that are equal
// do, and then no search is needed, however hard it would be.
//
// It pairs the modes to start from, and then whatever each pair leads to: start states, successors, labels, the
// modes that those enter. The lexers are isomorphic if the two halves of every pair look alike. Strictly that is a
// bisimulation, since a thing may be in several pairs, and it proves as much.
type isomorphism struct {
	model   *model
	visited map[pairing]bool
	queue   []pairing
	// Each pair of modes must correspond after each pair of classes that one token leaves.
	modes, classes [][2]int32
	given          kindSet
	// oneHasOption says that only one lexer has option newline. Even with the same
	// line ends, the $ of the other then holds between \r and \n, so no \r may lead to one.
	oneHasOption bool
}

// A pairing is a mode, a class of tokens, a label or a state of each side, which must correspond.
type pairing struct {
	kind  pairingKind
	index [2]int32
}

type pairingKind uint8

const (
	ofModes pairingKind = iota
	ofClasses
	ofLabels
	ofStates
	ofParts // states of a head, a tail or a veto, where one label is as good as another
)

// isomorphic reports whether the tables correspond from some pairs of modes on, and then the kinds that they may give.
// False proves nothing. It takes linear time, so it is charged to the budget, but never given up.
func (m *model) isomorphic(roots [][2]int) (kindSet, bool) {
	iso := &isomorphism{model: m, visited: map[pairing]bool{}, classes: [][2]int32{{}}, given: newKindSet()}
	iso.oneHasOption = (m.sides[0].program.Newlines == nil) != (m.sides[1].program.Newlines == nil)
	iso.pairClassesAfter([2]dfa.Label{m.sides[0].noRule, m.sides[1].noRule})
	for _, modes := range roots {
		iso.pair(ofModes, int32(modes[0]), int32(modes[1]))
	}
	// An isomorphism pairs each thing about once, so far more pairs mean that the tables differ.
	limit := 0
	for _, s := range m.sides {
		limit += 2 * (s.program.DFA.Len() + len(s.program.Outcomes) + len(s.program.Modes) + s.program.AfterClasses())
	}
	for i := 0; i < len(iso.queue); i++ {
		if len(iso.queue) > limit || !iso.check(iso.queue[i]) {
			return nil, false
		}
	}
	return iso.given, true
}

// pairClassesAfter pairs the classes that two matches can leave. Trivia leaves any that there was.
func (iso *isomorphism) pairClassesAfter(labels [2]dfa.Label) {
	a, b := iso.model.sides[0], iso.model.sides[1]
	const kept = -1
	after := [2]int{a.afterMatch(kept, labels[0]), b.afterMatch(kept, labels[1])}
	switch {
	case after[0] != kept && after[1] != kept:
		iso.pair(ofClasses, int32(after[0]), int32(after[1]))
	case after[0] != kept:
		for class := range b.program.AfterClasses() {
			iso.pair(ofClasses, int32(after[0]), int32(class))
		}
	case after[1] != kept:
		for class := range a.program.AfterClasses() {
			iso.pair(ofClasses, int32(class), int32(after[1]))
		}
	}
}

func (iso *isomorphism) pairEntries(modes, classes [2]int32) {
	x := &iso.model.sides[0].program.Modes[modes[0]].Entries[classes[0]]
	y := &iso.model.sides[1].program.Modes[modes[1]].Entries[classes[1]]
	iso.model.budget.Spend(1)
	for context := range x.Starts {
		iso.pair(ofStates, int32(x.Starts[context]), int32(y.Starts[context]))
	}
	iso.pair(ofLabels, int32(x.EOF), int32(y.EOF))
	iso.pair(ofLabels, int32(x.Unmatched), int32(y.Unmatched))
}

// pair queues a pairing. The dead state and dfa.Reject, which are 0, need no check against themselves,
// and the classes 0 are paired from the start.
func (iso *isomorphism) pair(kind pairingKind, a, b int32) {
	p := pairing{kind, [2]int32{a, b}}
	if (kind == ofModes || a != 0 || b != 0) && !iso.visited[p] {
		iso.visited[p] = true
		iso.queue = append(iso.queue, p)
	}
}

// check reports whether the halves of a pairing look alike, and queues the pairings that follow from it.
func (iso *isomorphism) check(p pairing) bool {
	a, b := iso.model.sides[0], iso.model.sides[1]
	switch p.kind {
	case ofModes:
		iso.modes = append(iso.modes, p.index)
		for _, classes := range iso.classes {
			iso.pairEntries(p.index, classes)
		}
		return true
	case ofClasses:
		iso.classes = append(iso.classes, p.index)
		for _, modes := range iso.modes {
			iso.pairEntries(modes, p.index)
		}
		return true
	case ofLabels:
		labels := [2]dfa.Label{dfa.Label(p.index[0]), dfa.Label(p.index[1])}
		return iso.model.sameAction(labels) && iso.model.sameCaptures(labels) && iso.sameOutcomes(labels)
	}
	x, y := dfa.State(p.index[0]), dfa.State(p.index[1])
	if p.kind == ofStates {
		iso.pair(ofLabels, int32(a.program.DFA.Label(x)), int32(b.program.DFA.Label(y)))
	}
	iso.model.budget.Spend(1 + len(iso.model.chars)/readsPerStep)
	for char := range iso.model.chars {
		iso.pair(p.kind, int32(a.next(x, char)), int32(b.next(y, char)))
		if p.kind == ofStates && iso.oneHasOption && a.chars[char] == '\r' && a.asksForLineEnd(a.next(x, char)) {
			return false
		}
	}
	return a.accepts(x) == b.accepts(y)
}

func (iso *isomorphism) sameOutcomes(labels [2]dfa.Label) bool {
	x, y := iso.model.sides[0].program.Outcomes[labels[0]], iso.model.sides[1].program.Outcomes[labels[1]]
	iso.given.addGiven(iso.model.sides[0], labels[0])
	iso.pairClassesAfter(labels)
	for modes := range iso.model.targets(labels) {
		iso.pair(ofModes, int32(modes[0]), int32(modes[1]))
	}
	iso.pair(ofParts, int32(x.Head), int32(y.Head))
	iso.pair(ofParts, int32(x.Tail), int32(y.Tail))
	iso.pair(ofLabels, int32(x.Otherwise), int32(y.Otherwise))
	return iso.sameGuards(x.Guard, y.Guard)
}

func (iso *isomorphism) sameGuards(x, y *program.Guard) bool {
	if x == nil || y == nil {
		return x == y
	}
	iso.pair(ofParts, int32(x.Veto), int32(y.Veto))
	a, b := iso.model.sides[0], iso.model.sides[1]
	iso.model.budget.Spend(len(a.chars) / readsPerStep)
	for char := range a.chars {
		bothTake := iso.oneHasOption && x.LineEnd && a.chars[char] == '\n'
		if !bothTake && x.Next.Contains(a.chars[char]) != y.Next.Contains(b.chars[char]) {
			return false
		}
	}
	return x.LineEnd == y.LineEnd && (!x.LineEnd || iso.model.endsLinesAlike())
}

// asksForLineEnd reports whether a match that ends in a state may have a $.
func (s *side) asksForLineEnd(state dfa.State) bool {
	return slices.ContainsFunc(s.chain(s.program.DFA.Label(state)), func(label dfa.Label) bool {
		guard := s.program.Outcomes[label].Guard
		return guard != nil && guard.LineEnd
	})
}
