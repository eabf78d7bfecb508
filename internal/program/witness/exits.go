package witness

import (
	"slices"

	"github.com/munchlex/munch/dfa"
)

// An exit is a match that both lexers make in step.
type exit struct {
	text []rune
	turn
	weight int // of equally long exits, the lightest is followed first
}

// A turn is all that a match leaves behind.
type turn struct {
	context context
	owed    owed

	// These are zero unless the match changes the mode.
	labels [2]dfa.Label
	from   int // the first side's mode at the match
	empty  bool
}

// The weights of exits. One that owes nothing makes the others needless, so it goes first.
// But an Error in a witness would distract, so a few tokens that owe something go before it.
const (
	freeToken = iota
	earlyToken
	freeError
	owing // plus the number of debts

	maxEarlyTokens = 2 // each costs a search
)

// exits returns the ways on from a search that has ended, without those that an earlier one makes needless.
func (s *search) exits() []exit {
	type group struct {
		turn
		isError bool
	}
	var exits []exit
	best := map[group]*easiest{}
	free := s.freeTurns()
	for n := range s.tree.Places() {
		for _, labels := range s.agreedAt(n) {
			g := group{s.turn(n, labels), s.sides[0].action(labels[0]).IsError()}
			if best[g] == nil {
				best[g] = &easiest{}
			}
			isFull := free[g.turn] && len(*best[g]) >= maxShortCuts
			if slices.Contains(*best[g], nothingOwed) || isFull && !s.isFree(n, labels) {
				continue
			}
			x := exit{turn: g.turn}
			x.owed = s.debts.add(n.owed, n.attempts, labels)
			if !s.debts.admit(best[g], x.owed) || !s.debts.pay(x.owed).possible {
				continue
			}
			x.text = s.tree.Text(n)
			x.weight = s.weigh(x.owed, g.isError, len(*best[g]))
			s.budget.Hold(2*entryBytes + 4*len(x.text))
			exits = append(exits, x)
		}
	}
	return exits
}

// maxShortCuts is how many exits that owe something are kept, if a longer one with the same turn owes
// nothing. They lead nowhere new, and there can be thousands, but they make for shorter inputs.
const maxShortCuts = 6

// freeTurns returns the turns for which some exit owes nothing.
func (s *search) freeTurns() map[turn]bool {
	free := map[turn]bool{}
	for n := range s.tree.Places() {
		for _, labels := range s.agreedAt(n) {
			if t := s.turn(n, labels); !free[t] {
				free[t] = s.isFree(n, labels)
			}
		}
	}
	return free
}

// isFree reports whether any text may follow matches that end at a node.
func (s *search) isFree(n node, labels [2]dfa.Label) bool {
	return n.owed == nothingOwed &&
		s.debts.isFree(debt{0, n.attempts[0], labels[0]}) && s.debts.isFree(debt{1, n.attempts[1], labels[1]})
}

// agreedAt returns the labels of the matches in step that may end at a node.
func (s *search) agreedAt(n node) [][2]dfa.Label {
	if s.here(n) != atMark || s.budget.Exhausted() {
		return nil
	}
	var agreed [][2]dfa.Label
	seconds := s.sides[1].endings(n.attempts[1])
	for _, first := range s.sides[0].endings(n.attempts[0]) {
		for _, second := range s.partners[first] {
			s.budget.Spend(1 + len(seconds)/copiedPerStep)
			if slices.Contains(seconds, second) {
				agreed = append(agreed, [2]dfa.Label{first, second})
			}
		}
	}
	return agreed
}

// weigh returns the weight of an exit, which is the nth of those with its turn.
func (s *search) weigh(o owed, isError bool, nth int) int {
	switch {
	case o == nothingOwed && isError:
		return freeError
	case o == nothingOwed:
		return freeToken
	case !isError && nth <= maxEarlyTokens:
		return earlyToken
	}
	return owing + len(s.debts.sets[o].debts)
}

// turn returns what matches that end at a node leave behind, but for their debts.
func (s *search) turn(n node, labels [2]dfa.Label) turn {
	t := turn{context: n.context}
	first := s.sides[0]
	if labels[0] == first.skippedBOM && s.anchors {
		t.context = afterBOM
	}
	if len(first.action(labels[0]).Changes) > 0 {
		t.labels = labels
		t.from = s.modes[0]
		t.empty = !n.moved
	}
	return t
}
