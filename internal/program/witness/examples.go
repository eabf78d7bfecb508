package witness

import (
	"math"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program"
)

// An example is a whole input in which one lexer has a match with some label, in some entry.
type example struct {
	outcome entryLabel
	// The input is these three: what leads to the match, its text, and what it needs after it.
	before, match, after string
}

func (e example) input() string { return e.before + e.match + e.after }

// An entryKey names an entry of the program.
type entryKey struct{ mode, after int }

func (s *side) entryKey(at situation) entryKey { return entryKey{s.modes[at.mode].mode, at.after} }

type entryLabel struct {
	entry entryKey
	label dfa.Label
}

// An exampleList observes an input search of one lexer, and keeps the first example of each entry and label.
type exampleList struct {
	examples []example
	has      map[exampleKey]bool
}

// An exampleKey has an outcome and, for a closer, the length of the carried text, up to longText.
type exampleKey struct {
	outcome entryLabel
	carried int
}

func (*exampleList) maxLength() int { return math.MaxInt }

func (l *exampleList) visit(s *matchSearch, n node) {
	ends, ok := s.model.matchEnds(n)
	side, at := s.model.sides[0], s.from.of(0)
	key := entryLabel{side.entryKey(at), ends[0].label}
	if !n.moved && !at.context.isStuck() && s.model.constraints.satisfiedAtEnd(n.constraints) {
		key.label = side.entry(at).EOF
		ok = true
	}
	if !ok {
		return
	}
	wanted := exampleKey{outcome: key}
	if side.isRule(key.label) && side.program.Outcomes[key.label].Same != 0 {
		wanted.carried = min(len(side.modes[at.mode].text), longText)
	}
	if !l.has[wanted] {
		l.has[wanted] = true
		rest := s.model.text(s.tree.Text(n))
		_, length := side.match(at, rest)
		l.examples = append(l.examples, example{key, s.model.text(s.prefix), rest[:length], rest[length:]})
		s.model.budget.Hold(2*mapEntryBytes + runeBytes*s.length())
	}
}

// examplesOf returns an example of each outcome that some input can have in some entry.
func examplesOf(p *program.Program, budget *shortest.Budget) ([]example, error) {
	list := &exampleList{has: map[exampleKey]bool{}}
	newModel(p, p, budget).newInputSearch(list).run()
	return list.examples, budget.Err()
}
