package group

import (
	"reflect"
	"slices"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/scanner"
)

// Difference returns a shortest text that within accepts, and in which a and b find a group of some
// name in different places. A name that one of them lacks is absent there. A nil within accepts all.
//
// It runs both matchers on all texts at once, and guesses two things: the way that will win on each
// side, and one mark that will differ. A mark differs when only one side sets it, and is the same
// again when both do. At the end of a text the guesses can be checked.
func Difference(a, b *Matcher, within *dfa.DFA, budget *Budget) (text []rune, found bool, err error) {
	if reflect.DeepEqual(a, b) {
		return nil, false, nil
	}
	s, err := newSearch(a, b, within, budget)
	if err != nil {
		return nil, false, err
	}
	end, found := s.tree.Find(func(p place) bool { return budget.Err() != nil || s.endsApart(p) }, s.expand)
	if err := budget.Err(); err != nil || !found {
		return nil, false, err
	}
	return s.tree.Text(end), true, nil
}

const (
	noWay  = -1 // the guess that a matcher will not match the text
	noMark = -1
)

// placeCost is the charge for a place in the search, which keeps it twice, in about 128 bytes.
const placeCost = 12

// A position is where one matcher is, and the way that is guessed to win.
type position struct {
	state uint32
	way   int32
}

type place struct {
	sides  [2]position
	within dfa.State
	apart  int32 // a mark that the two sides have in different places, or noMark
}

// A side is a matcher as the search sees it.
type side struct {
	*scanner.GroupTable
	columns []uint32 // by character of the search
	marks   []int32  // by mark of the matcher, the search's number for it
}

type search struct {
	sides  [2]side
	within *dfa.DFA
	chars  []rune
	tree   *shortest.Tree[place]
	budget *Budget
}

// matchesNothing stands in for a nil Matcher. Its one state is dead.
var matchesNothing = &Matcher{
	Width: scanner.GroupClasses,
	Table: scanner.GroupTable{Rows: make([]uint32, scanner.GroupClasses)},
}

func newSearch(a, b *Matcher, within *dfa.DFA, budget *Budget) (*search, error) {
	s := &search{within: within, budget: budget}
	var sets []charset.Set
	var start place
	if within != nil {
		sets, start.within = within.Alphabet().Sets(), within.Start()
	}
	matchers := []*Matcher{a, b}
	var columns [2][]charset.Set
	for i, m := range matchers {
		if m == nil {
			matchers[i] = matchesNothing
			continue
		}
		budget.charge(len(m.Table.ByteColumns))
		columns[i] = m.Columns()
		sets = append(sets, columns[i]...)
	}
	alphabet, err := partition(sets, budget)
	if err != nil {
		return nil, err
	}
	s.chars = alphabet.Examples()

	numbers := map[string]int32{}
	for i, m := range matchers {
		s.sides[i].GroupTable = &m.Table
		for _, c := range s.chars {
			column := slices.IndexFunc(columns[i], func(set charset.Set) bool { return set.Contains(c) })
			s.sides[i].columns = append(s.sides[i].columns, uint32(max(column, scanner.GroupDecode)))
		}
		for _, name := range m.Names {
			if _, known := numbers[name]; !known {
				numbers[name] = int32(2 * len(numbers))
			}
			s.sides[i].marks = append(s.sides[i].marks, numbers[name], numbers[name]+1)
		}
	}

	var starts []place
	start.apart = noMark
	for _, ways := range [][2]int32{{0, 0}, {0, noWay}, {noWay, 0}} {
		start.sides = [2]position{{s.sides[0].Start, ways[0]}, {s.sides[1].Start, ways[1]}}
		starts = append(starts, start)
	}
	s.tree = shortest.New(starts...)
	return s, nil
}

// An option is a way that a guessed one can become, and the marks that it sets.
type option struct {
	way   int32
	marks []int32
}

// options returns what can become of a way in a step.
func (s *search) options(d *side, way int32, step uint32) []option {
	if way == noWay || step == 0 {
		return []option{{way: way}}
	}
	var options []option
	s.budget.charge(len(d.Steps[step]))
	for i, link := range d.Steps[step] {
		if int32(link[0]) != way {
			continue
		}
		o := option{way: int32(i)}
		for _, mark := range link[1:] {
			o.marks = append(o.marks, d.marks[mark])
		}
		s.budget.charge(len(link))
		options = append(options, o)
	}
	return options
}

// apartAfter returns the guesses at a mark that differs, after the two sides have set some.
func (s *search) apartAfter(apart int32, a, b []int32) []int32 {
	if apart != noMark {
		if slices.Contains(a, apart) && slices.Contains(b, apart) {
			return nil
		}
		return []int32{apart}
	}
	s.budget.charge(len(a) * len(b))
	guesses := []int32{noMark}
	for _, mark := range slices.Concat(a, b) {
		if slices.Contains(a, mark) != slices.Contains(b, mark) {
			guesses = append(guesses, mark)
		}
	}
	return guesses
}

func (s *search) expand(p place) {
	s.budget.charge(len(s.chars))
chars:
	for i, c := range s.chars {
		next := p
		if s.within != nil {
			next.within = s.within.Step(p.within, c)
			if next.within == dfa.Dead {
				continue
			}
		}
		var options [2][]option
		for j := range s.sides {
			d, at := &s.sides[j], &next.sides[j]
			at.state = d.Rows[at.state+d.columns[i]]
			if at.state == 0 && at.way != noWay {
				continue chars
			}
			options[j] = s.options(d, at.way, d.Rows[at.state+scanner.GroupEnter])
		}
		for _, a := range options[0] {
			for _, b := range options[1] {
				s.budget.charge(1)
				if s.budget.Err() != nil {
					return
				}
				next.sides[0].way, next.sides[1].way = a.way, b.way
				for _, apart := range s.apartAfter(p.apart, a.marks, b.marks) {
					next.apart = apart
					s.budget.charge(placeCost)
					s.tree.Add(c, next)
				}
			}
		}
	}
}

// endsApart reports whether all guesses are right if the text ends here.
func (s *search) endsApart(p place) bool {
	if s.within != nil && s.within.Label(p.within) == dfa.Reject {
		return false
	}
	var marks [2][]int32
	for i, at := range p.sides {
		d := &s.sides[i]
		finish := d.Rows[at.state+scanner.GroupFinish]
		options := s.options(d, at.way, finish)
		if (finish == 0) != (at.way == noWay) || len(options) == 0 {
			return false
		}
		marks[i] = options[0].marks
	}
	apart := s.apartAfter(p.apart, marks[0], marks[1])
	return slices.ContainsFunc(apart, func(mark int32) bool { return mark != noMark })
}
