package table

import (
	"slices"

	"github.com/munchlex/munch/internal/format/notation"
)

// place gives each column its cell of a row; the last columns may get none. It returns nil if it has reported an error.
func (r *reader) place(name cell, cells []cell) []cell {
	want := len(r.layout.columns)
	if r.layout.separator != spaces {
		if len(cells) > want {
			r.Fail(cells[want].Offset, "put a set of states in braces, as in {q0,q1}",
				"the row of %s has %d cells of moves, and the header has %d", cite(name), len(cells), want)
			return nil
		}
		return cells
	}

	if r.layout.columns[want-1].use == remarks && len(cells) >= want-1 { // an action is any number of words
		return cells[:want-1]
	}
	if len(cells) == 0 {
		return nil
	}
	aligned := r.align(cells)
	switch {
	case len(cells) == want && (aligned == nil || slices.Equal(aligned, cells)):
		return cells
	case len(cells) != want && aligned != nil:
		return aligned
	}
	r.Fail(cells[min(want, len(cells)-1)].Offset, "write - for no move, and a set of states as {q0,q1}",
		"cannot tell which of the %d columns each cell in the row of %s belongs to", want, cite(name))
	return nil
}

// align puts each cell in the one column whose heading it stands below, or else
// joins it to a cell one space before it. It returns nil if that does not work.
func (r *reader) align(cells []cell) []cell {
	placed := r.placed[:0]
	next := 0
	for _, c := range cells {
		for next < len(r.layout.columns) && r.layout.columns[next].to <= c.from {
			next++
		}
		below := func(i int) bool { return i < len(r.layout.columns) && r.layout.columns[i].from < c.to }
		switch last := len(placed) - 1; {
		case below(next) && !below(next+1) && next > last:
			placed = append(placed, make([]cell, next-last-1)...)
			placed = append(placed, c)
		case !below(next) && last >= 0 && placed[last].to+1 == c.from &&
			placed[last].from == r.layout.columns[last].from && r.roomy():
			placed[last].Text = r.Text[placed[last].Offset : c.Offset+len(c.Text)]
			placed[last].to = c.to
		default:
			return nil
		}
	}
	r.placed = placed
	return placed
}

// roomy reports whether the header is laid out in columns, not just spaced.
func (r *reader) roomy() bool {
	return len(r.layout.columns) == 1 || r.layout.columns[1].from > r.layout.columns[0].to+1
}

// cite returns the name of a row for a message.
func cite(name cell) string { return notation.Cite(new(notation.Marks).Strip(name.Text)) }
