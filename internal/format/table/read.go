// Package table reads transition tables as people type and paste them, and
// writes tables that it can read.
package table

import (
	"regexp"
	"slices"
	"strings"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/budget"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/format/notation"
	"github.com/munchlex/munch/thompson"
)

const oneTable = "keep one table in each file"

// typedByHand is the most bytes in a table for which a second layout is tried if the first fails.
const typedByHand = 1 << 20

// Read returns the NFA of the table in src, and warnings. The error is a diag.List.
func Read(src *diag.Source) (*thompson.NFA, diag.List, error) {
	problems := diag.NewCollector(src)
	d := newDocument(problems)
	if problems.Failed() {
		return nil, nil, problems.Err()
	}
	if header, separator, ok := d.findList(); ok {
		return d.readList(problems, header, separator)
	}
	var first error
	for _, l := range d.layouts() {
		r := &reader{Builder: notation.NewBuilder(diag.NewCollector(src), len(d.lines)), layout: l, own: d.own}
		r.read(d)
		if !r.Failed() {
			return r.NFA, r.List(), nil
		}
		if first == nil {
			first = r.Err()
		}
		if len(src.Text) > typedByHand {
			break
		}
	}
	if len(d.lines) > 0 && IsStartRow(d.lines[0].Text) {
		problems.Fail(d.lines[0].Offset, `put a header above it, as in "state a b"`,
			"the table starts with a state, and has no header of symbols")
		return nil, nil, problems.Err()
	}
	if first != nil {
		return nil, nil, first
	}
	if d.isHeaderAlone() {
		return nil, nil, diag.List{NotFound(src, "found no transition table: this header has no rows below it")}
	}
	if len(d.lines) == 0 || budget.Within(problems, 0, headerSize(d.lines[0].Text), maxHeader, "the header", "bytes") {
		problems.Add(NotFound(src, "found no transition table"))
	}
	return nil, nil, problems.Err()
}

// NotFound returns an error about a whole file, with a sample table as its fix.
func NotFound(src *diag.Source, message string) diag.Diagnostic {
	const fix = "a table has a header of symbols and a row for each state, where -> marks the start and * accepts:"
	const sample = "state  a      b\n->q0   q0,q1  q0\n*q1    -      -"
	return diag.WithSample(src.Errorf(0, "%s", message).WithFix(fix), sample)
}

// A Likeness says how much a text is like a table.
type Likeness int

// The degrees of likeness.
const (
	Unlike Likeness = iota
	Vague           // its header and its rows could be any words
	Clear           // it has a header of symbols or of states, over rows
)

// Resembles returns how much text is like a table.
func Resembles(text string) Likeness {
	d := newDocument(diag.NewCollector(diag.NewSource("", text)))
	if _, _, ok := d.findList(); ok || d.own || d.isHeaderAlone() {
		return Clear
	}
	likeness := Unlike
	if stateHeading.MatchString(text) || IsLaTeX(text) {
		likeness = Vague
	}
	for _, l := range d.layouts() {
		hasCells := l.separator == '|' || l.separator == '\t'
		hasCorner := l.namesStates()
		switch {
		case len(l.faults) == 0 && (hasCells || hasCorner), hasCells && hasCorner && len(l.faults) < len(l.columns):
			return Clear
		case len(l.faults) == 0 && (l.separator != spaces || len(l.columns) > 1), hasCells && hasCorner:
			likeness = Vague
		}
	}
	return likeness
}

type reader struct {
	*notation.Builder
	layout layout
	own    bool
	lines  []notation.Piece // by state; one that only a cell names has none
	marked notation.Marks   // whether any row has each mark
	listed map[string]bool  // the keys of the states that the lines around the table name
	ended  bool             // at a second table

	foreseen int // the least that the moves of the rows so far will cost

	// These are reused from row to row.
	rows   splitter
	placed []cell
	names  []notation.Piece
}

// read takes the states from the rows, and then the moves. It cuts each row twice, since all the cells
// of a large table would take more memory than its automaton.
func (r *reader) read(d *document) {
	body := d.lines[r.layout.line+1:]
	r.Exact = len(r.Text) > budget.Scale(maxLenient)
	r.rows = splitter{separator: r.layout.separator, exact: r.Exact}
	r.readHeader()
	if len(body) > dfa.MaxCells/len(r.layout.columns) {
		r.Fail(body[0].Offset, "", "the table passes the limit of %s cells", diag.Count(dfa.MaxCells))
	}
	if r.Failed() {
		return
	}
	for _, line := range body {
		if r.Stopped() || r.ended {
			break
		}
		if name, cells, ok := r.row(line); ok {
			r.addState(line, name, cells)
			r.foresee(line, cells)
		}
	}
	if r.Stopped() || r.ended && r.Failed() {
		return
	}
	r.listed = d.around.Listed()
	r.addMoves()
	if r.Failed() {
		return
	}
	if !d.around.Apply(r.Builder, notation.Start, r.marked.Start) {
		r.Fail(body[0].Offset, `put → or -> before its name, or add a line such as "Start state: q0"`,
			"the table has no start state")
	}
	d.around.Apply(r.Builder, notation.Accept, r.marked.Accept)
	if r.Failed() {
		return
	}
	if m, ok := d.around.MoveNotIn(r.Builder); ok {
		r.Warn(diag.UnreadMove, m.From.Offset, "add it to the table",
			"only the moves in the table are read, and this one is not among them")
	}
	r.Review("put a * before each accepting state")
}

// foresee counts the moves of a large table as its rows are found, since looking them up takes most of the time.
func (r *reader) foresee(line notation.Piece, cells []cell) {
	if !r.Exact || r.ended {
		return
	}
	for i, c := range cells {
		if r.layout.columns[i].use == moves && c.Text != "-" && c.Text != "" {
			r.foreseen += budget.Move
		}
	}
	r.Budget.Foresee(line.Offset, r.foreseen)
}

var tapeMove = regexp.MustCompile(`^\([^,]{1,20},[^,]{1,20},\s*[LR]\)$`)

func (r *reader) addMoves() {
	var targets []thompson.State
	unknown := r.unknown
	for s, line := range r.lines {
		_, cells, _ := r.row(line)
		for i, c := range cells {
			col := &r.layout.columns[i]
			if col.use != moves || c.Text == "-" {
				continue
			}
			if strings.HasSuffix(c.Text, ")") && tapeMove.MatchString(c.Text) {
				r.Fail(c.Offset, "", "this is a move of a Turing machine, and munch reads only finite automata")
				return
			}
			targets = r.Resolve(targets[:0], c.Piece, unknown)
			if len(targets) > 0 && !col.symbols.Epsilon && len(col.symbols.Sets) == 0 {
				r.Fail(c.Offset, "write its symbol in the header, or ε for moves that read nothing",
					"the column of this cell has no heading")
			}
			r.AddMoves(c.Offset, thompson.State(s), col.symbols, targets)
		}
		if r.Stopped() {
			return
		}
	}
}

// noRow has the words in a cell that need no row: those for the dead state, and those that join a list.
var noRow = []string{"dead", "trap", "error", "reject", "nowhere", "or", "and", "∪"}

// unknown reads a name that no row has, unless it is for the marks around it.
func (r *reader) unknown(p notation.Piece) []thompson.State {
	var m notation.Marks
	name := notation.Piece{Text: m.Strip(p.Text), Offset: p.Offset}
	switch {
	case name.Text == "" && !m.Accept, slices.Contains(noRow, strings.ToLower(strings.Trim(p.Text, "()"))):
		return nil
	case name.Text == p.Text || name.Text == "":
		return r.missing(p)
	}
	if _, ok := r.Find(name); !ok && m.Accept && !strings.ContainsAny(name.Text, `{["'`) {
		s := r.AddState(name) // a final state needs no row
		r.Mark(s, notation.Marks{Accept: true})
		r.marked.Accept = true
		return []thompson.State{s}
	}
	states := r.Resolve(nil, name, r.missing)
	if m.Accept && len(states) == 1 && r.NFA.Label(states[0]) == dfa.Reject {
		r.Fail(p.Offset, "put a * before its row too, or take this one away",
			"%s is marked as accepting here, but not in its row", notation.Cite(name.Text))
	}
	return states
}

func (r *reader) missing(name notation.Piece) []thompson.State {
	if r.listed[notation.Key(name.Text)] {
		return []thompson.State{r.AddState(name)}
	}
	if states := r.runTogether(name.Text); states != nil {
		r.WarnOnce(diag.StateReading, name, "put commas between the states, or give it a row",
			"%s has no row, so it is read as a set of states")
		return states
	}
	if !r.Full() {
		fix := r.Suggest(name.Text, "give it a row, or write - for no move")
		r.Fail(name.Offset, fix, "the state %s has no row", notation.Cite(name.Text))
	}
	return nil
}

var (
	numbered    = regexp.MustCompile(`\pL+_?\d+`)
	allNumbered = regexp.MustCompile(`^(?:\pL+_?\d+){2,}$`)
)

// runTogether returns the states of a set that is written q0q1, or nil.
func (r *reader) runTogether(text string) (states []thompson.State) {
	if r.Exact || len(text) > longestHeading || !allNumbered.MatchString(text) {
		return nil
	}
	for _, name := range numbered.FindAllString(text, -1) {
		s, ok := r.Find(notation.Piece{Text: name})
		if !ok {
			return nil
		}
		states = append(states, s)
	}
	return states
}
