package witness

import (
	"math"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program"
)

// A gift is a whole input in which one lexer has a match with some label, in some mode.
type gift struct {
	modeLabel
	context context
	input   []rune
	offset  int // where the match starts, in characters
}

type modeLabel struct {
	mode  int
	label dfa.Label
}

// A giftList observes a walk of one lexer, and keeps the first gift for each mode and label.
type giftList struct {
	gifts []gift
	given map[modeLabel]bool
}

func (*giftList) limit() int { return math.MaxInt }

func (l *giftList) see(s *search, n node) {
	verdicts, ok := s.verdicts(n)
	key := modeLabel{s.modes[0], verdicts[0].label}
	if !n.moved && s.context != stuck && s.debts.paidAtEnd(n.owed) {
		key.label = s.sides[0].Modes[key.mode].EOF
		ok = true
	}
	if ok && !l.given[key] {
		l.given[key] = true
		l.gifts = append(l.gifts, gift{key, s.context, s.input(n), len(s.prefix)})
		s.budget.Hold(2*entryBytes + 4*(len(s.prefix)+s.tree.Depth()))
	}
}

// giftsOf returns a gift for each outcome that some input can have in some mode.
func giftsOf(p *program.Program, budget *shortest.Budget) ([]gift, error) {
	list := &giftList{given: map[modeLabel]bool{}}
	newModel(p, p, budget).newWalk(list).run()
	return list.gifts, budget.Err()
}
