package witness

import (
	"math"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program"
)

// An example is a whole input in which one lexer has a match with some label, in some mode.
type example struct {
	outcome modeLabel
	context context
	input   []rune
	offset  int // where the match starts, in characters
}

type modeLabel struct {
	mode  int
	label dfa.Label
}

// An exampleList observes an input search of one lexer, and keeps the first example of each mode and label.
type exampleList struct {
	examples []example
	has      map[modeLabel]bool
}

func (*exampleList) maxLength() int { return math.MaxInt }

func (l *exampleList) visit(s *matchSearch, n node) {
	ends, ok := s.model.matchEnds(n)
	key := modeLabel{s.from.modes[0], ends[0].label}
	if !n.moved && s.from.context != stuck && s.model.constraints.satisfiedAtEnd(n.constraints) {
		key.label = s.model.sides[0].program.Modes[key.mode].Entries[0].EOF
		ok = true
	}
	if ok && !l.has[key] {
		l.has[key] = true
		l.examples = append(l.examples, example{key, s.from.context, s.input(n), len(s.prefix)})
		s.model.budget.Hold(2*mapEntryBytes + runeBytes*s.length())
	}
}

// examplesOf returns an example of each outcome that some input can have in some mode.
func examplesOf(p *program.Program, budget *shortest.Budget) ([]example, error) {
	list := &exampleList{has: map[modeLabel]bool{}}
	newModel(p, p, budget).newInputSearch(list).run()
	return list.examples, budget.Err()
}
