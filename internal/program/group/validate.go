package group

import (
	"errors"
	"math"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/scanner"
)

// Validate reports why a matcher that was read from a file is not safe to run.
func (m *Matcher) Validate() error {
	t := &m.Table
	isState := func(cell uint32) bool { return int(cell) < len(t.Rows) && int(cell)%m.Width == 0 }
	isColumn := func(column uint32) bool { return scanner.GroupClasses <= column && int(column) < m.Width }
	isNonZero := func(cell uint32) bool { return cell != 0 }
	switch {
	case m.Width <= scanner.GroupClasses || len(t.Rows)%m.Width != 0 || !isState(t.Start):
		return errors.New("its rows are not all of one length, or it has no start")
	case slices.ContainsFunc(t.Rows[:m.Width], isNonZero) || t.Rows[t.Start+scanner.GroupEnter] != 0:
		return errors.New("its first state is not dead, or its start has a step")
	case len(t.Steps) == 0 || !all(t.Steps[1:], m.isStep):
		return errors.New("a step is malformed")
	case !m.columnsFit(isColumn):
		return errors.New("a character has no column")
	}
	for row := range slices.Chunk(t.Rows, m.Width) {
		enter, finish := int(row[scanner.GroupEnter]), int(row[scanner.GroupFinish])
		if max(enter, finish) >= len(t.Steps) || finish != 0 && len(t.Steps[finish]) != 1 {
			return errors.New("a state names a step that does not fit")
		}
		if row[scanner.GroupDecode] != 0 || !all(row[scanner.GroupClasses:], isState) {
			return errors.New("a move leads to no state")
		}
	}
	if !m.parentsExist() { // a listing calls a thread a way
		return errors.New("a step comes from a way that does not exist")
	}
	return nil
}

func all[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

func (m *Matcher) isStep(step [][]uint32) bool {
	isTag := func(tag uint32) bool { return int(tag) < 2*len(m.Names) }
	isOrigin := func(origin []uint32) bool { return len(origin) > 0 && all(origin[1:], isTag) }
	return len(step) > 0 && (m.Table.TwoPasses || len(step) == 1) && all(step, isOrigin)
}

func (m *Matcher) columnsFit(isColumn func(uint32) bool) bool {
	t := &m.Table
	if len(t.WideStarts) == 0 { // a character is a byte
		return len(t.WideColumns) == 0 && all(t.ByteColumns[:], isColumn)
	}
	return all(t.ByteColumns[:utf8.RuneSelf], isColumn) &&
		all(t.ByteColumns[utf8.RuneSelf:], func(column uint32) bool { return column == scanner.GroupDecode }) &&
		len(t.WideColumns) == len(t.WideStarts) && all(t.WideColumns, isColumn) &&
		t.WideStarts[0] == utf8.RuneSelf && slices.Max(t.WideStarts) <= unicode.MaxRune &&
		slices.IsSortedFunc(t.WideStarts, func(later, earlier rune) int { return int(later) - int(earlier) - 1 })
}

// parentsExist reports whether each step names only threads that the step before it is sure to have.
func (m *Matcher) parentsExist() bool {
	t := &m.Table
	needs := make([]int, len(t.Steps)) // by step, how many threads must come before it
	for i, step := range t.Steps {
		for _, origin := range step {
			needs[i] = max(needs[i], int(min(origin[0], math.MaxInt32-1))+1)
		}
	}
	// The threads of a state with a step pass on to the stepless states after it. Starting
	// with the states that have the fewest, each stepless one needs only one visit.
	threads := func(state uint32) int { return max(len(t.Steps[t.Rows[state+scanner.GroupEnter]]), 1) }
	sources := []uint32{t.Start}
	for state := 0; state < len(t.Rows); state += m.Width {
		if t.Rows[state+scanner.GroupEnter] != 0 {
			sources = append(sources, uint32(state))
		}
	}
	slices.SortFunc(sources, func(a, b uint32) int { return threads(a) - threads(b) })
	seen := map[uint32]bool{}
	for _, source := range sources {
		for todo := []uint32{source}; len(todo) > 0; todo = todo[1:] {
			row := t.Rows[todo[0]:][:m.Width]
			if needs[row[scanner.GroupFinish]] > threads(source) {
				return false
			}
			for _, to := range row[scanner.GroupClasses:] {
				enter := t.Rows[to+scanner.GroupEnter]
				if needs[enter] > threads(source) {
					return false
				}
				if enter == 0 && !seen[to] {
					seen[to] = true
					todo = append(todo, to)
				}
			}
		}
	}
	return true
}
