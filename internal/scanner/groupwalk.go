package scanner

import (
	"slices"
	"sync"
	"unicode/utf8"
)

// A groupWalk is a small groupTable of one pass, in a form that is quicker to walk: it has a column
// for each byte, and it leaps over loops. It is built on first use, and leaves to the table whatever needs decoding.
type groupWalk struct {
	built  sync.Once
	states []groupWalkState // the first is dead; nil if the table has no such form
	start  uint8
}

type groupWalkState struct {
	next         [256]uint8
	enter, final []uint32 // the tags to set on entering it, and if the text ends here
	accepts      bool
	loop         *loop
}

func (w *groupWalk) build(g *groupTable, width int) {
	if g.TwoPasses || len(g.Rows)/width > len(groupWalkState{}.next) {
		return
	}
	tagsOf := func(step uint32) []uint32 {
		if step == 0 {
			return nil
		}
		return g.Steps[step][0][1:]
	}
	w.states, w.start = make([]groupWalkState, len(g.Rows)/width), uint8(int(g.Start)/width)
	for i := 1; i < len(w.states); i++ {
		state, row := &w.states[i], g.Rows[i*width:]
		state.enter, state.final, state.accepts = tagsOf(row[groupEnter]), tagsOf(row[groupFinish]), row[groupFinish] != 0
		for b, column := range g.ByteColumns {
			state.next[b] = uint8(int(row[column]) / width)
		}
		if row[groupEnter] != 0 {
			continue
		}
		leaves := func(column uint32) bool { return int(row[column]) != i*width }
		highStay := len(g.WideColumns) > 0 && !slices.ContainsFunc(g.WideColumns, leaves)
		state.loop = newLoop(func(b int) bool { return int(state.next[b]) == i || b >= utf8.RuneSelf && highStay })
	}
}

// findTags is that of the table, as far as it gets. It reports false if the text does not match, or needs decoding.
func (w *groupWalk) findTags(text []byte, tags []int) bool {
	states := w.states
	state := &states[w.start]
	for i := 0; uint(i) < uint(len(text)); {
		next := state.next[text[i]]
		if next == 0 {
			return false
		}
		state = &states[next]
		i++
		for _, tag := range state.enter {
			tags[tag] = i
		}
		if state.loop != nil {
			i += state.loop.length(text[i:])
		}
	}
	for _, tag := range state.final {
		tags[tag] = len(text) + 1
	}
	return state.accepts
}

// findQuickly sets the tags of a text's groups if the walk can, and reports whether it has. Else it leaves them 0.
func (w *groupWalk) findQuickly(g *groupTable, width int, text []byte, tags []int) bool {
	w.built.Do(func() { w.build(g, width) })
	if w.states != nil && w.findTags(text, tags) {
		return true
	}
	for tag := range tags {
		tags[tag] = 0
	}
	return false
}
