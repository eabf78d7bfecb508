package tuple

// Notes use arrows for more than moves: for a run, a renaming, a grammar or a wrong attempt.
//
//	δ(q0, a) = q1
//	The run on a:
//	q0 → q1 (1)
//
// No line alone tells which it is. But people keep to one form for the moves, so the surest form
// in the text gives them. An arrow in another form is reported, unless it only repeats a move.

import (
	"cmp"
	"slices"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/format/notation"
)

// A form is a way to write a move. The lower it is, the surer that a move is meant.
type form uint8

const (
	written   form = iota // δ(p, a) = q, or an entry in the list of moves
	alone                 // p --a--> q
	dashed                // p --a--> q, q --b--> r
	typeset               // p \xrightarrow{a} q
	raised                // p →a q
	path                  // p --a--> q --b--> r
	worded                // p → q on a
	bracketed             // p → q (a)
)

// goesWith reports whether a form belongs to the moves of a text whose surest form is given.
func (f form) goesWith(surest form) bool { return f == surest || f == dashed && surest == alone }

// A step is a move on one symbol to one state, in a spelling that can be compared.
type step struct{ from, on, to string }

func (m Move) steps() (steps []step) {
	from := notation.Key(m.From.Text)
	on, _ := notation.Unquote(m.On.Text)
	for _, to := range notation.Members(m.To) {
		if !notation.IsNothing(to.Text) {
			steps = append(steps, step{from, on, notation.Key(to.Text)})
		}
	}
	return steps
}

// chooseMoves takes the arrows that are no moves out of the definition.
func (b *builder) chooseMoves() {
	moves := b.def.Moves
	if len(moves) == 0 {
		return
	}
	first := slices.MinFunc(moves, func(m, n Move) int { return cmp.Compare(m.form, n.form) })
	if first.form == bracketed {
		b.Note(diag.LineReading, first.On.Offset, "write a move as q0 --a--> q1", "what stands in brackets after an arrow is read as its symbol")
	}
	if !slices.ContainsFunc(moves, func(m Move) bool { return !m.form.goesWith(first.form) }) {
		return
	}
	// An arrow that has a line to itself is a move even beside δ, since saved files mix the two.
	isRead := func(m Move) bool { return m.form.goesWith(first.form) || m.form == alone }
	known := map[step]bool{}
	for _, m := range moves {
		if m.form.goesWith(first.form) {
			for _, s := range m.steps() {
				known[s] = true
			}
		}
	}
	for _, m := range moves {
		switch {
		case m.form.goesWith(first.form), !slices.ContainsFunc(m.steps(), func(s step) bool { return !known[s] }):
		case isRead(m):
			b.Note(diag.LineReading, m.From.Offset, "if it is a remark, start the line with //",
				"this arrow is read as a move, beside those in the form of line %d", b.Line(first.From.Offset))
		default:
			b.unread = append(b.unread, m)
		}
	}
	b.def.Moves = slices.DeleteFunc(moves, func(m Move) bool { return !isRead(m) })
}

// checkUnread reports the arrows that were left out, if they touch a state. One with
// nothing else of the automaton's is likelier a renaming than a move, and gets only a note.
func (b *builder) checkUnread() {
	isState := func(name notation.Piece) bool {
		_, ok := b.Find(name)
		return ok
	}
	reported := 0 // the last line
	for _, m := range b.unread {
		leaves, enters := isState(m.From), slices.ContainsFunc(notation.Members(m.To), isState)
		line := b.Line(m.From.Offset)
		if line == reported || !leaves && !enters {
			continue
		}
		reported = line
		report := b.Note
		if _, isSymbol := b.symbols[m.On.Text]; isSymbol || leaves && enters {
			report = b.Warn
		}
		report(diag.UnreadMove, m.From.Offset, "if it is one, write all the moves in one form", "this line is not read as a move")
	}
}
