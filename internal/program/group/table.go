package group

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/scanner"
)

// table lays the automaton out for the scanner, with as few states as its steps allow.
func (a *taggedDFA) table(bytes bool, budget *Budget) (*Matcher, error) {
	m := &Matcher{}
	m.Table.TwoPasses = slices.ContainsFunc(a.steps.all, threadsDisagree)
	kept := newStepTable()
	d, labels, err := a.withStepsInStates(kept, m.Table.TwoPasses, budget)
	if err != nil {
		return nil, err
	}
	d = d.Minimize()

	m.Width = scanner.GroupClasses + d.Alphabet().Len()
	m.Table.Start = uint32(int(d.Start()) * m.Width)
	m.Table.Steps = kept.all
	m.Table.Rows = make([]uint32, d.Len()*m.Width)
	for s := range dfa.State(d.Len()) {
		row := m.Table.Rows[int(s)*m.Width:]
		row[scanner.GroupEnter] = labels[d.Label(s)].enter
		row[scanner.GroupFinish] = labels[d.Label(s)].finish
		for class := range d.Alphabet().Len() {
			row[scanner.GroupClasses+class] = uint32(int(d.Next(s, class)) * m.Width)
		}
	}
	SetColumns(&m.Table, d.Alphabet(), bytes)

	numbers := len(m.Table.ByteColumns) + 2*len(m.Table.WideStarts)
	for _, step := range kept.all {
		for _, origin := range step {
			numbers += len(origin)
		}
	}
	budget.charge(cellCost * numbers)
	return m, budget.Err()
}

// threadsDisagree reports whether the tags that a step sets depend on which thread will win.
func threadsDisagree(step [][]uint32) bool {
	return slices.ContainsFunc(step, func(origin []uint32) bool { return !slices.Equal(origin[1:], step[0][1:]) })
}

// isIdentity reports whether each thread of a step keeps its index and sets no tag, so that the step can be left out.
func isIdentity(step [][]uint32) bool {
	for thread, origin := range step {
		if len(origin) > 1 || origin[0] != uint32(thread) {
			return false
		}
	}
	return true
}

// A label is the steps of a state: on entering it, and at the end of the text.
type label struct{ enter, finish uint32 }

// withStepsInStates moves the steps from the transitions into the states, as one turns a Mealy
// machine into a Moore machine: a state that is entered by three different steps becomes three
// states. The scanner then needs one lookup for a character, and package dfa can minimise the result.
//
// It returns that DFA, and what its labels mean. The steps that the labels name are added to kept.
func (a *taggedDFA) withStepsInStates(kept *stepTable, twoPasses bool, budget *Budget) (*dfa.DFA, []label, error) {
	simplify := func(number uint32) [][]uint32 {
		step := a.steps.all[number]
		if twoPasses || number == 0 {
			return step
		}
		return [][]uint32{append([]uint32{0}, step[0][1:]...)} // all threads count as one
	}
	entering := make([]uint32, len(a.steps.all)) // by step of the automaton, its number in kept
	for _, m := range a.transitions {
		if m.step != 0 && entering[m.step] == 0 && !isIdentity(simplify(m.step)) {
			entering[m.step] = kept.number(simplify(m.step))
		}
	}

	width := a.alphabet.Len()
	states := []transition{{}, {to: 1}}
	numbers := map[transition]dfa.State{{}: dfa.Dead, {to: 1}: 1}
	meanings := []label{{}}
	labelOf := map[label]dfa.Label{}
	labels := []dfa.Label{dfa.Reject}
	next := make([]dfa.State, width)
	for i := 1; i < len(states); i++ {
		budget.charge(cellCost * (scanner.GroupClasses + width))
		if err := budget.Err(); err != nil {
			return nil, nil, err
		}
		l := label{enter: states[i].step}
		if finish := a.finish[states[i].to]; finish != 0 {
			l.finish = kept.number(simplify(finish))
		}
		if labelOf[l] == dfa.Reject {
			labelOf[l] = dfa.Label(len(meanings))
			meanings = append(meanings, l)
		}
		labels = append(labels, labelOf[l])
		for _, m := range a.transitions[int(states[i].to)*width:][:width] {
			m.step = entering[m.step]
			if _, known := numbers[m]; !known {
				numbers[m] = dfa.State(len(states))
				states = append(states, m)
			}
			next = append(next, numbers[m])
		}
	}
	d, err := dfa.New(a.alphabet, next, labels, 1)
	return d, meanings, err
}

// SetColumns tells a table the column of each character.
func SetColumns(t *scanner.GroupTable, alphabet *charset.Alphabet, bytes bool) {
	for b := range t.ByteColumns {
		t.ByteColumns[b] = scanner.GroupDecode
		if bytes || b < utf8.RuneSelf {
			t.ByteColumns[b] = uint32(scanner.GroupClasses + alphabet.ClassOf(rune(b)))
		}
	}
	if bytes {
		return
	}
	var starts []rune
	for _, set := range alphabet.Sets() {
		for r := range set.Intersect(charset.Span(utf8.RuneSelf, unicode.MaxRune)).Ranges() {
			starts = append(starts, r.Lo)
		}
	}
	slices.Sort(starts)
	sameClass := func(a, b rune) bool { return alphabet.ClassOf(a) == alphabet.ClassOf(b) }
	t.WideStarts = slices.CompactFunc(starts, sameClass)
	for _, c := range t.WideStarts {
		t.WideColumns = append(t.WideColumns, uint32(scanner.GroupClasses+alphabet.ClassOf(c)))
	}
}

// Columns returns the characters of each column of the table. The first few have none.
func (m *Matcher) Columns() []charset.Set {
	ranges := make([][]charset.Range, m.Width)
	for b, column := range m.Table.ByteColumns {
		if column != scanner.GroupDecode {
			ranges[column] = append(ranges[column], charset.Range{Lo: rune(b), Hi: rune(b)})
		}
	}
	for i, column := range m.Table.WideColumns {
		r := charset.Range{Lo: m.Table.WideStarts[i], Hi: unicode.MaxRune}
		if i+1 < len(m.Table.WideStarts) {
			r.Hi = m.Table.WideStarts[i+1] - 1
		}
		ranges[column] = append(ranges[column], r)
	}
	columns := make([]charset.Set, m.Width)
	for column := range columns {
		columns[column] = charset.FromRanges(ranges[column]...)
	}
	return columns
}
