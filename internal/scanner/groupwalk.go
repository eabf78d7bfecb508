package scanner

import (
	"slices"
	"sync"
	"unicode/utf8"
)

// A groupWalk is a small groupTable of one pass, in a form that is quicker to walk: it has a column
// for each byte, and it leaps over loops. It is built on first use, and leaves to the table whatever needs decoding.
type groupWalk struct {
	built sync.Once
	start *groupWalkState // nil if the table has no such form
}

type groupWalkState struct {
	next  [256]*groupWalkState // nil is dead, or needs decoding
	enter []uint32             // the tags to set on entering it
	row   int                  // in the table

	// The bytes of a loop lead to inLoop, and stay there. That is this state, or one that is like it but sets no tags.
	loop   *loop
	inLoop *groupWalkState
}

// maxGroupWalk keeps a walk's states within some 200 KB.
const maxGroupWalk = 100

func (w *groupWalk) build(g *groupTable, width int) {
	if g.TwoPasses || len(g.Rows)/width > maxGroupWalk {
		return
	}
	states := make([]*groupWalkState, len(g.Rows)/width)
	for i := 1; i < len(states); i++ {
		states[i] = new(groupWalkState)
	}
	for i := 1; i < len(states); i++ {
		state, row := states[i], g.Rows[i*width:][:width]
		state.enter, state.row = g.tagsOf(row[groupEnter]), i*width
		for b, column := range g.ByteColumns {
			state.next[b] = states[int(row[column])/width]
		}
		for _, to := range row[groupClasses:] {
			if twin := g.Rows[to:][:width]; to != 0 && twin[groupEnter] == 0 && slices.Equal(twin[groupClasses:], row[groupClasses:]) {
				state.loop, state.inLoop = g.loopTo(row, to), states[int(to)/width]
				break
			}
		}
	}
	w.start = states[int(g.Start)/width]
}

// tagsOf returns the tags that a step of a table of one pass sets.
func (g *groupTable) tagsOf(step uint32) []uint32 {
	if step == 0 {
		return nil
	}
	return g.Steps[step][0][1:]
}

// loopTo returns the bytes that lead from a row to a state.
func (g *groupTable) loopTo(row []uint32, state uint32) *loop {
	leaves := func(column uint32) bool { return row[column] != state }
	highStay := len(g.WideColumns) > 0 && !slices.ContainsFunc(g.WideColumns, leaves)
	return newLoop(func(b int) bool { return !leaves(g.ByteColumns[b]) || b >= utf8.RuneSelf && highStay })
}

// walk sets the tags of a text's groups as far as it gets. It returns the place from which the table must go on.
func (w *groupWalk) walk(g *groupTable, width int, text []byte, tags []int) groupPlace {
	w.built.Do(func() { w.build(g, width) })
	state := w.start
	if state == nil {
		return groupPlace{state: int(g.Start)}
	}
	i := 0
	for uint(i) < uint(len(text)) {
		next := state.next[text[i]]
		if next == nil {
			break
		}
		state = next
		i++
		for _, tag := range state.enter {
			tags[tag] = i
		}
		if state.loop != nil {
			if length := state.loop.length(text[i:]); length > 0 {
				state, i = state.inLoop, i+length
			}
		}
	}
	return groupPlace{state.row, i}
}
