package group

import (
	"reflect"
	"slices"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/base/ucd"
	"github.com/munchlex/munch/internal/scanner"
)

// Difference returns a shortest text that within accepts, and in which a and b find a group of some
// name in different places. A name that one of them lacks is absent there. A nil within accepts all.
//
// The offsets of tags are unbounded, so a search cannot keep them. It runs both matchers side by side on
// all texts, breadth first, and guesses instead: the thread that will win on each side, and one tag that will
// differ. A tag differs once only one side sets it, and is the same again when both set it in one step,
// which refutes the guess. At the end of a text the guesses can be checked.
//
// For (?P<x>a*)a* and (?P<x>a?)a*, both sides start x at 0. On the second a only the right side ends x,
// so the search guesses that tag. At the end of aa only the left side ends x, so the guess holds.
func Difference(a, b *Matcher, within *dfa.DFA, budget *Budget) (text []rune, found bool, err error) {
	return DifferenceAcross([2]*Matcher{a, b}, [2]*dfa.DFA{within}, ucd.BadByteUse{}, budget)
}

// DifferenceAcross is Difference for the matchers of two lexers, of which only one may use badbyte.
// Each lexer has a DFA of its own that must accept the text. The text is for badBytes.Text.
func DifferenceAcross(
	matchers [2]*Matcher, within [2]*dfa.DFA, badBytes ucd.BadByteUse, budget *Budget,
) (text []rune, found bool, err error) {
	return difference(matchers, within, Holding{}, badBytes, budget)
}

// A Holding asks that one of two matchers match the text, and that its group then hold one of some texts.
// Each must have just one group, of the same name. The zero Holding asks nothing.
type Holding struct {
	Side  int
	Texts *dfa.DFA
}

// DifferenceHolding is DifferenceAcross among the texts that meet a Holding.
func DifferenceHolding(
	matchers [2]*Matcher, holding Holding, badBytes ucd.BadByteUse, budget *Budget,
) (text []rune, found bool, err error) {
	return difference(matchers, [2]*dfa.DFA{}, holding, badBytes, budget)
}

func difference(
	matchers [2]*Matcher, within [2]*dfa.DFA, holding Holding, badBytes ucd.BadByteUse, budget *Budget,
) (text []rune, found bool, err error) {
	if reflect.DeepEqual(matchers[0], matchers[1]) {
		return nil, false, nil
	}
	s, err := newSearch(matchers, within, holding, badBytes, budget)
	if err != nil {
		return nil, false, err
	}
	end, found := s.tree.Find(func(p config) bool { return budget.Err() != nil || s.isWitness(p) }, s.expand)
	if err := budget.Err(); err != nil || !found {
		return nil, false, err
	}
	return s.tree.Text(end), true, nil
}

const (
	noThread = -1 // the guess that a matcher will not match the text
	noTag    = -1
)

// configCost is the charge for a config in the search, which keeps it twice, in about 128 bytes.
const configCost = 12

// A run is where one matcher is, and the thread that is guessed to win.
type run struct {
	state  uint32
	thread int32
}

// A config is a node of the search: all that it knows and guesses after some text.
type config struct {
	sides     [2]run
	within    [2]dfa.State
	differing int32 // a tag that the two sides have at different offsets, or noTag
	held      held
}

// held is how far the group of a Holding has got in the DFA of its texts.
type held struct {
	state    dfa.State // after the characters since the group last started
	accepted bool      // where the group last ended
}

// afterTags returns the state once the guessed threads have set their tags.
func (h Holding) afterTags(at held, tags [2][]int32) held {
	if slices.Contains(tags[h.Side], startTag) {
		at.state = h.Texts.Start()
	}
	if slices.Contains(tags[h.Side], endTag) {
		at.accepted = h.Texts.Label(at.state) != dfa.Reject
	}
	return at
}

// A side is a matcher as the search sees it.
type side struct {
	table   *scanner.GroupTable
	within  *dfa.DFA // nil for all texts
	chars   []rune   // those of the search, as this side reads them
	columns []uint32 // by character of the search
	tags    []int32  // by tag of the matcher, the search's number for it
}

type search struct {
	sides   [2]side
	chars   []rune
	tree    *shortest.Tree[config]
	holding Holding
	budget  *Budget
}

// matchesNothing stands in for a nil Matcher. Its one state is dead.
var matchesNothing = &Matcher{
	Width: scanner.GroupClasses,
	Table: scanner.GroupTable{Rows: make([]uint32, scanner.GroupClasses)},
}

func newSearch(matchers [2]*Matcher, within [2]*dfa.DFA, holding Holding, badBytes ucd.BadByteUse, budget *Budget) (*search, error) {
	s := &search{holding: holding, budget: budget}
	sets := badBytes.Sets()
	var start config
	if texts := holding.Texts; texts != nil {
		sets = append(sets, texts.Alphabet().Sets()...)
		start.held = held{texts.Start(), texts.Accepts("")}
	}
	for i, texts := range within {
		if texts != nil {
			sets = append(sets, texts.Alphabet().Sets()...)
			s.sides[i].within, start.within[i] = texts, texts.Start()
		}
	}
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
	s.chars = badBytes.Chars(alphabet.Examples())

	numbers := map[string]int32{}
	for i, m := range matchers {
		s.sides[i].table = &m.Table
		for _, c := range s.chars {
			c = badBytes.ReadBy(i, c)
			s.sides[i].chars = append(s.sides[i].chars, c)
			column := slices.IndexFunc(columns[i], func(set charset.Set) bool { return set.Contains(c) })
			s.sides[i].columns = append(s.sides[i].columns, uint32(max(column, scanner.GroupDecode)))
		}
		for _, name := range m.Names {
			if _, known := numbers[name]; !known {
				numbers[name] = int32(2 * len(numbers))
			}
			s.sides[i].tags = append(s.sides[i].tags, numbers[name], numbers[name]+1)
		}
	}

	var starts []config
	start.differing = noTag
	for _, threads := range [][2]int32{{0, 0}, {0, noThread}, {noThread, 0}} {
		start.sides = [2]run{{s.sides[0].table.Start, threads[0]}, {s.sides[1].table.Start, threads[1]}}
		starts = append(starts, start)
	}
	s.tree = shortest.New(starts...)
	return s, nil
}

// A successor is a child of a guessed thread, with the tags that it sets.
type successor struct {
	thread int32
	tags   []int32
}

// successors returns the children of a thread in a step.
func (d *side) successors(thread int32, step uint32, budget *Budget) []successor {
	if thread == noThread || step == 0 {
		return []successor{{thread: thread}}
	}
	var successors []successor
	budget.charge(len(d.table.Steps[step]))
	for i, origin := range d.table.Steps[step] {
		if int32(origin[0]) != thread {
			continue
		}
		child := successor{thread: int32(i)}
		for _, tag := range origin[1:] {
			child.tags = append(child.tags, d.tags[tag])
		}
		budget.charge(len(origin))
		successors = append(successors, child)
	}
	return successors
}

// differingAfter returns the guesses at a tag that differs, after the two sides have set some.
func (s *search) differingAfter(differing int32, a, b []int32) []int32 {
	if differing != noTag {
		if slices.Contains(a, differing) && slices.Contains(b, differing) {
			return nil
		}
		return []int32{differing}
	}
	s.budget.charge(len(a) * len(b))
	guesses := []int32{noTag}
	for _, tag := range slices.Concat(a, b) {
		if slices.Contains(a, tag) != slices.Contains(b, tag) {
			guesses = append(guesses, tag)
		}
	}
	return guesses
}

// expand adds the configs that one more character leads to.
func (s *search) expand(p config) {
	s.budget.charge(len(s.chars))
chars:
	for i, c := range s.chars {
		next := p
		for j, d := range &s.sides {
			if d.within == nil {
				continue
			}
			next.within[j] = d.within.Step(p.within[j], d.chars[i])
			if next.within[j] == dfa.Dead {
				continue chars
			}
		}
		var successors [2][]successor
		for j := range s.sides {
			d, at := &s.sides[j], &next.sides[j]
			at.state = d.table.Rows[at.state+d.columns[i]]
			if at.state == 0 && at.thread != noThread {
				continue chars
			}
			successors[j] = d.successors(at.thread, d.table.Rows[at.state+scanner.GroupEnter], s.budget)
		}
		for _, a := range successors[0] {
			for _, b := range successors[1] {
				s.budget.charge(1)
				if s.budget.Err() != nil {
					return
				}
				next.sides[0].thread, next.sides[1].thread = a.thread, b.thread
				if h := s.holding; h.Texts != nil {
					next.held = h.afterTags(p.held, [2][]int32{a.tags, b.tags})
					next.held.state = h.Texts.Step(next.held.state, s.sides[h.Side].chars[i])
				}
				for _, differing := range s.differingAfter(p.differing, a.tags, b.tags) {
					next.differing = differing
					s.budget.charge(configCost)
					s.tree.Add(c, next)
				}
			}
		}
	}
}

// isWitness reports whether the text may end here with all guesses right, and with a tag that differs.
func (s *search) isWitness(p config) bool {
	var tags [2][]int32
	for i, at := range p.sides {
		d := &s.sides[i]
		if d.within != nil && d.within.Label(p.within[i]) == dfa.Reject {
			return false
		}
		finish := d.table.Rows[at.state+scanner.GroupFinish]
		successors := d.successors(at.thread, finish, s.budget)
		if (finish == 0) != (at.thread == noThread) || len(successors) == 0 {
			return false
		}
		tags[i] = successors[0].tags
	}
	if h := s.holding; h.Texts != nil && (p.sides[h.Side].thread == noThread || !h.afterTags(p.held, tags).accepted) {
		return false
	}
	differing := s.differingAfter(p.differing, tags[0], tags[1])
	return slices.ContainsFunc(differing, func(tag int32) bool { return tag != noTag })
}
