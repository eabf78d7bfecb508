package codegen

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/ucd"
	"github.com/munchlex/munch/internal/program"
)

// This file writes a lexer's DFA for people, with a row for each state. Beyond ASCII, it names
// characters by number.

// What fits a screen, or a few. The notes at the ends of the rows come on top of the width.
const (
	screenWidth  = 110
	screenLength = 50 // so many rows stand under one heading
	fewScreens   = 3
)

// A stateTable is a lexer's DFA as rows of numbers. A simple scanner runs on them, and in
// any other they are a comment.
type stateTable struct {
	p       *program.Program
	columns []charset.Set
	members []rune           // a character of each column
	number  func(int) string // writes every number of the table equally wide
}

// newStateTable takes goNumbers or decimalNumbers.
func newStateTable(p *program.Program, numbers func(most int) func(int) string) *stateTable {
	t := &stateTable{p: p, columns: simpleColumns(p)}
	for _, set := range t.columns {
		t.members = append(t.members, example(set))
	}
	t.number = numbers(max(p.DFA.Len()-1, len(p.Outcomes)-1, len(t.columns)))
	return t
}

// decimalNumbers returns a function that pads the numbers up to most with spaces.
func decimalNumbers(most int) func(int) string {
	digits := len(strconv.Itoa(most))
	return func(n int) string { return fmt.Sprintf("%*d", digits, n) }
}

// goNumbers is decimalNumbers for Go code. There gofmt would take out the spaces,
// and a leading 0 means octal, so beyond 9 it takes hexadecimal.
func goNumbers(most int) func(int) string {
	if most <= 9 {
		return strconv.Itoa
	}
	digits := len(strconv.FormatInt(int64(most), 16))
	return func(n int) string { return fmt.Sprintf("0x%0*x", digits, n) }
}

// isReadable reports whether a lexer's rows fit a screen's width, and a few screens' length.
func isReadable(p *program.Program) bool {
	t := newStateTable(p, decimalNumbers)
	width := len(t.lead(dfa.Dead)) + (firstClass+len(t.columns))*len(t.number(0)+", ")
	return width <= screenWidth && p.DFA.Len() <= fewScreens*screenLength
}

// rowsLegend says how to read the rows.
const rowsLegend = "A row for each state: its outcome or 0, then the state that each class of characters leads to."

// unreadableNote returns the lines of a comment that sends the reviewers of a large table elsewhere.
func unreadableNote(p *program.Program, verdict string) []string {
	return []string{
		fmt.Sprintf("With %d states and %d classes of characters, %s.", p.DFA.Len(), len(simpleColumns(p)), verdict),
		"To review a change, read the golden listing that dfatest.Golden keeps in a .txt file, or run munch diff.",
	}
}

func (t *stateTable) lead(s dfa.State) string { return "/* " + t.number(int(s)) + " */ " }

// lines returns the rows, under a heading for each screen. Each line of a heading starts with mark.
func (t *stateTable) lines(mark string) (lines []string) {
	labels := []string{"outcome"}
	for _, set := range t.columns {
		labels = append(labels, classLabel(set, t.p))
	}
	heading := columnHeading(labels, mark, len(t.lead(dfa.Dead)), t.number)
	d, notes := t.p.DFA, t.stateNotes()
	for s := range dfa.State(d.Len()) {
		if s%screenLength == 0 {
			lines = append(lines, heading...)
		}
		cells := []string{t.number(int(d.Label(s)))}
		for _, c := range t.members {
			cells = append(cells, t.number(int(d.Step(s, c))))
		}
		lines = append(lines, t.lead(s)+strings.Join(cells, ", ")+", // "+notes[s])
	}
	return lines
}

// maxNoteLength is how much of a text or a class a comment shows.
const maxNoteLength = 40

// example returns a member of a set, the most readable of its ASCII ones if it has any.
func example(set charset.Set) rune {
	if c, _ := set.Intersect(ascii).Example(); c >= 0 {
		return c
	}
	for r := range set.Ranges() {
		return r.Lo
	}
	return 0
}

// ranges lists a set as a regex does between its brackets.
func ranges(set charset.Set) string {
	escape := func(c rune) string {
		switch {
		case c > 0xFF:
			return fmt.Sprintf(`\x{%X}`, c)
		case c > unicode.MaxASCII:
			return fmt.Sprintf(`\x%X`, c)
		case strings.ContainsRune(`\[]-`, c):
			return `\` + string(c)
		case c == '"':
			return `"`
		}
		return strings.Trim(strconv.Quote(string(c)), `"`)
	}
	var text strings.Builder
	for r := range set.Ranges() {
		text.WriteString(escape(r.Lo))
		if r.Hi > r.Lo+1 {
			text.WriteString("-")
		}
		if r.Hi > r.Lo {
			text.WriteString(escape(r.Hi))
		}
		if text.Len() > maxNoteLength {
			return text.String() + "..."
		}
	}
	return text.String()
}

// classLabel heads a column.
func classLabel(set charset.Set, p *program.Program) string {
	last := unicode.MaxRune
	if p.Bytes {
		last = 0xFF
	}
	c := example(set)
	switch {
	case set.Len() == 1 && ' ' < c && c < unicode.MaxASCII && c != '|': // a bar would pass for a guide
		return string(c)
	case p.BadByte && set.Equal(charset.Of(ucd.BadByte)):
		return "badbyte"
	case set.Contains(0) && set.Contains(last):
		return "other"
	}
	return "[" + ranges(set) + "]"
}

// columnHeading returns the comment lines above a table whose first column is indent
// characters in. A label that is wider than its column stands higher, with a guide below it:
//
//	//      outcome
//	//      |  other
//	//      |  |  a  b
//	//      0  1  2  3
func columnHeading(labels []string, mark string, indent int, number func(int) string) []string {
	width := len(number(0) + ", ")
	padding := strings.Count(number(0), " ") // a label stands above the first digit of a small number
	levels := make([]int, len(labels))
	for i := len(labels) - 1; i >= 0; i-- {
		for covered := i + 1; covered < len(labels) && (covered-i)*width <= len(labels[i]); covered++ {
			levels[i] = max(levels[i], levels[covered]+1)
		}
	}
	var heading []string
	for level := slices.Max(levels); level >= -1; level-- {
		line := mark
		for i, label := range labels {
			at := indent + i*width + padding
			switch {
			case level < 0:
				label, at = number(i), at-padding
			case levels[i] < level:
				continue
			case levels[i] > level:
				label = "|"
			}
			line += strings.Repeat(" ", at-len(line)) + label
		}
		heading = append(heading, line)
	}
	return heading
}

// A route is a shortest way to a state.
type route struct {
	from    string // the start state, in words
	text    []rune // or its end
	clipped bool
	aside   bool // it is in the automaton of a lookahead
}

// stateNotes returns, by state, a shortest text that reaches it and what it accepts.
func (t *stateTable) stateNotes() []string {
	routes := make([]*route, t.p.DFA.Len())
	for _, mode := range t.p.Modes {
		from := ""
		if len(t.p.Modes) > 1 {
			from = " in " + mode.Name
		}
		for after, entry := range mode.Entries {
			from := from + afterNote(t.p, after)
			t.explore(routes, entry.Starts[program.InLine], route{from: from})
			t.explore(routes, entry.Starts[program.AtLineStart], route{from: from + " at a line's start"})
			t.explore(routes, entry.Starts[program.AtInputStart], route{from: from + " at the input's start"})
		}
	}
	for label, o := range t.p.Outcomes {
		of := " of outcome " + strings.TrimSpace(t.number(label))
		if o.Head != dfa.Dead { // a rule whose head matches nothing may still have a tail
			t.explore(routes, o.Head, route{from: " as the head" + of, aside: true})
			t.explore(routes, o.Tail, route{from: " as the tail" + of, aside: true})
		}
		if o.Guard != nil {
			t.explore(routes, o.Guard.Veto, route{from: " as the veto" + of, aside: true})
		}
	}

	notes := []string{"dead"}
	for s := dfa.Dead + 1; int(s) < len(routes); s++ {
		notes = append(notes, t.stateNote(routes[s], t.p.DFA.Label(s)))
	}
	return notes
}

// afterNote names a class of the last token by one of its kinds. It is empty for the class of the start of input.
func afterNote(p *program.Program, after int) string {
	if after == 0 {
		return ""
	}
	kinds := p.KindsWith(func(r program.Role) bool { return r.After == after })
	if len(kinds) > 1 {
		return " after " + kinds[0] + " or its like"
	}
	return " after " + strings.Join(kinds, "")
}

// explore finds, breadth first, the routes to the states that have none yet.
func (t *stateTable) explore(routes []*route, start dfa.State, first route) {
	if start == dfa.Dead || routes[start] != nil {
		return
	}
	readableFirst := slices.SortedFunc(slices.Values(t.members), func(a, b rune) int {
		_, rankA := charset.Of(a).Intersect(ascii).Example()
		_, rankB := charset.Of(b).Intersect(ascii).Example()
		return cmp.Or(rankA-rankB, int(a-b))
	})
	routes[start] = &first
	queue := []dfa.State{start}
	for i := 0; i < len(queue); i++ {
		for _, c := range readableFirst {
			to := t.p.DFA.Step(queue[i], c)
			if to == dfa.Dead || routes[to] != nil {
				continue
			}
			longer := *routes[queue[i]]
			longer.text = append(slices.Clip(longer.text), c)
			if len(longer.text) > maxNoteLength {
				longer.text, longer.clipped = longer.text[1:], true
			}
			routes[to] = &longer
			queue = append(queue, to)
		}
	}
}

func (t *stateTable) stateNote(r *route, label dfa.Label) string {
	if r == nil {
		return "never reached"
	}
	note := strconv.QuoteToASCII(t.p.Text(r.text)) + r.from
	if r.clipped {
		note = "..." + note
	}
	switch {
	case label == dfa.Reject:
		return note
	case r.aside:
		return note + " matches"
	}
	o := t.p.Outcomes[label]
	action := ucd.Escape(t.p.Describe(o.Action, true))
	if actions, givesNoToken := strings.CutPrefix(action, "-> "); givesNoToken {
		action = "(" + actions + ")"
	}
	note += " accepts " + action
	if o.Guard != nil {
		note += ", if what follows allows"
	}
	if o.Same != 0 {
		note += ", if same " + ucd.Escape(t.p.CaptureName(o.Same))
	}
	return note
}
