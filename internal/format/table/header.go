package table

import (
	"regexp"
	"slices"
	"strings"

	"github.com/munchlex/munch/internal/base/budget"
	"github.com/munchlex/munch/internal/format/notation"
)

// A layout is one way to read the lines as a table.
type layout struct {
	separator rune
	line      int      // the index of the header
	nameAt    int      // the column of names, if symbols come before it; otherwise 0
	corner    []cell   // the headings over the names and their marks
	columns   []column // the rest
	faults    []cell   // the headings among those that mean nothing
}

const (
	// maxTitle is the most lines that may come before the header.
	maxTitle = 100
	// maxHeader is the most bytes in a header and its title, spaces aside.
	maxHeader = 256 << 10
	// classWeight is what a class such as \pL counts for in those bytes, so that a header has at most 4,096.
	classWeight = 64
)

var (
	stateHeading = regexp.MustCompile(`(?i)^"?states?\b`)
	cornerWord   = regexp.MustCompile(`(?i)^\s*(?:states?\b|δ)`)
)

// headerSize returns what a line counts for against maxHeader.
func headerSize(line string) int {
	classes := strings.Count(line, `\p`) + strings.Count(line, `\P`)
	return len(line) - strings.Count(line, " ") + classWeight*classes
}

// layouts returns the ways in which the lines may be a table, the likeliest first.
func (d *document) layouts() []layout {
	for _, sample := range d.samples() {
		if found := d.layoutsLike(sample); len(found) > 0 {
			return found
		}
	}
	return nil
}

// layoutsLike returns the layouts whose header is above a sample row, and is cut as that row is.
func (d *document) layoutsLike(sample int) []layout {
	var doubtful, faulty []layout
	for _, separator := range separators {
		row := (&splitter{separator: separator}).split(d.lines[sample])
		if !separates(separator, d.lines[sample], row) {
			continue
		}
		switch l, ok := d.header(sample, row, separator); {
		case !ok:
		case separator != '\t' && separator != spaces && spansWords(row):
			doubtful = append(doubtful, l)
		case separator == spaces && len(faulty) > 0 && len(faulty[0].columns) > 1 &&
			(len(l.faults) > 0 || l.line != faulty[0].line && faulty[0].namesStates()):
			// Spaces have only cut the headings of a table with cells into words, or found a row for a header.
		case l.known() > 0:
			return append([]layout{l}, doubtful...)
		default:
			faulty = append(faulty, l)
		}
	}
	return append(doubtful, faulty...)
}

// separates reports whether a row has a separator outside its quotations.
func separates(separator rune, line notation.Piece, row []cell) bool {
	if separator == spaces || len(row) == 0 {
		return len(row) > 0
	}
	var groups notation.Grouper
	for i := 0; i < len(line.Text); i++ {
		switch rest := line.Text[i:]; {
		case rest[0] == '"':
			i += max(groups.Length(line.Text, i)-1, 0)
		case rune(rest[0]) == separator:
			return true
		case separator == '|' && rest[0] == "│"[0] && strings.IndexFunc(rest[:min(len(rest), len("│"))], isBar) == 0:
			return true
		}
	}
	return false
}

// spansWords reports whether a row's first cell is several words, as in a row
// that spaces separate and that has a comma in a set.
func spansWords(row []cell) bool {
	return len((&splitter{separator: spaces}).split(row[0].Piece)) > 1
}

// header returns the line above the sample row that has the most symbols. Of
// two it takes the first, lest a row such as "A B C" become the header, unless
// that is a title such as "Table 1".
func (d *document) header(sample int, row []cell, separator rune) (best layout, ok bool) {
	size, limit := 0, budget.Scale(maxHeader)
	for i := range min(sample, maxTitle) {
		size += headerSize(d.lines[i].Text)
		if size > limit || d.own && i > 0 {
			break
		}
		l := d.newLayout(i, row, separator)
		if len(l.columns) == 0 || ok && best.outranks(l) {
			continue
		}
		betterCorner := len(l.corner) > 0 && cornerWord.MatchString(l.corner[0].Text) &&
			!cornerWord.MatchString(d.lines[best.line].Text)
		if !ok || l.score() > best.score() || l.score() == best.score() && betterCorner {
			best, ok = l, true
		}
	}
	return best, ok
}

// outranks reports whether l stays the header, whatever the score of a later line.
func (l layout) outranks(later layout) bool {
	// Headings that are merely alike may be a title, as are "Part 1" and "Part 2".
	if later.namesStates() && slices.ContainsFunc(l.columns, func(col column) bool { return col.guessed }) {
		return false
	}
	// Below a corner that says "state", a line with a name in its corner is a row, even if the header is faulty.
	isRow := l.namesStates() && !later.namesStates() && later.hasName()
	if isRow && len(l.corner) == 1 && len(l.faults) == 0 && len(later.faults) > 0 {
		return true
	}
	isMostlyKnown := l.known() > 0 && l.known() >= len(l.faults)
	return len(l.columns) > 1 && len(later.columns) <= len(l.columns) && (isMostlyKnown || isRow)
}

// known returns how many headings mean something.
func (l layout) known() (count int) {
	for _, col := range l.columns {
		if col.use != unknown && col.Text != "" {
			count++
		}
	}
	return count
}

// score counts a heading that means something as four times one that does not.
// A line that is mostly other words scores less than a single symbol.
func (l layout) score() int {
	const symbol = 4
	score := symbol*l.known() + len(l.faults)
	if len(l.faults) > l.known() {
		return min(score, symbol-1)
	}
	return score
}

// namesStates reports whether the corner has a word such as "state".
func (l layout) namesStates() bool {
	return slices.ContainsFunc(l.corner, func(c cell) bool { return namesStates(c.Text) })
}

func namesStates(text string) bool {
	text = notation.Respell(notation.Plain(text[:min(len(text), longestHeading)]))
	return cornerWord.MatchString(text) || slices.ContainsFunc(notation.Words(text), notation.IsStateWord)
}

func (l layout) hasName() bool {
	return slices.ContainsFunc(l.corner, func(c cell) bool { return c.Text != "" })
}

func (d *document) newLayout(line int, row []cell, separator rune) layout {
	l := layout{separator: separator, line: line}
	cells := (&splitter{separator: separator, header: true}).split(d.lines[line])
	if separator == spaces && !d.own {
		cells = phrases(d.lines[line], cells)
	}
	l.columns = newColumns(cells, d.own)
	if separator != spaces {
		l.nameAt = l.findNames(row)
		l.columns = nameFirst(l.columns, l.nameAt)
	}
	width := l.cornerWidth(nameFirst(row, l.nameAt))
	for _, col := range l.columns[:width] {
		l.corner = append(l.corner, col.cell)
	}
	l.columns = l.columns[width:]
	for _, col := range l.columns {
		if col.use == unknown {
			l.faults = append(l.faults, col.cell)
		}
	}
	return l
}

// findNames returns the column of names, if a column with another use comes before it, and otherwise 0.
func (l layout) findNames(row []cell) int {
	for i, col := range l.columns {
		isLetter := slices.Contains([]string{"Q", "q", "S", "s", "δ"}, col.symbol)
		switch {
		case (col.use == unknown || col.use == otherNames) && namesStates(col.Text):
		case isLetter && (i == 0 || l.columns[i-1].Text == "" || i < len(row) && IsStartRow(row[i].Text)):
		case col.use == unknown:
			return 0
		default:
			continue
		}
		if i > 0 && l.columns[i-1].Text == "" {
			return 0
		}
		return i
	}
	return 0
}

// cornerWidth returns how many headings stand over the names and their marks, while all are still columns.
func (l layout) cornerWidth(row []cell) int {
	if len(l.columns) == 0 {
		return 0
	}
	first := l.columns[0]
	isSymbol := first.use == moves && first.Text != "" && !strings.ContainsAny(first.symbol, "δΔ")
	if l.separator == spaces {
		return l.wordsOfCorner(isSymbol && (len(row) > len(l.columns) || first.from > row[0].to))
	}
	if l.separator == '\t' && isSymbol && len(row) > len(l.columns) { // a paste has lost the empty corner
		return 0
	}
	name := slices.IndexFunc(row, func(c cell) bool { return c.Text != "" && !notation.IsMarks(c.Text) })
	return min(max(name+1, 1), len(l.columns))
}

// wordsOfCorner is cornerWidth where spaces separate. The corner may be several words, but it
// takes in no symbol, and no word that stands apart: either would lose a column in silence.
func (l layout) wordsOfCorner(mayBeAbsent bool) int {
	width := 0
	for i, col := range l.columns {
		standsApart := i > 0 && col.from > l.columns[i-1].to+1 && !notation.IsHeadingWord(col.Text)
		// The slash of "State / Input" is no symbol.
		isSlash := i == 1 && (col.Text == "/" || col.Text == `\`) && len(l.columns) > 2 && namesInput(l.columns[2].Text)
		isSymbol := i > 0 && col.use == moves && !isSlash && (col.Text != "Σ" || width < 2)
		if standsApart || isSymbol {
			break
		}
		if col.use == unknown || i > 0 && col.use == moves {
			width = i + 1
		}
	}
	if width == 0 && !mayBeAbsent {
		return 1
	}
	return width
}

func namesInput(heading string) bool {
	first, _, _ := strings.Cut(heading, " ")
	return first == "Σ" || notation.IsHeadingWord(first)
}

// phrases joins the words of a header that make up one heading, as in "Present state   Input 0   Input 1".
func phrases(line notation.Piece, words []cell) []cell {
	join := func(first, last cell) cell {
		return cell{line.Slice(first.Offset-line.Offset, last.Offset-line.Offset+len(last.Text)), first.from, last.to}
	}
	var apart, near []cell // the phrases that wide gaps set apart; and those that end in a symbol
	for i, word := range words {
		if i > 0 && word.from == words[i-1].to+1 && line.Text[word.Offset-line.Offset-1] == ' ' {
			apart[len(apart)-1] = join(apart[len(apart)-1], word)
		} else {
			apart = append(apart, word)
		}
		last := len(near) - 1
		leadsIn := last > 0 && len(near[last].Text) < longestHeading &&
			symbolAmongWords(notation.Respell(near[last].Text)) == "" &&
			!notation.IsStateWord(strings.ToLower(near[last].Text))
		if leadsIn || last >= 0 && len(word.Text) > 1 && nameHeading.MatchString(join(near[last], word).Text) {
			near[last] = join(near[last], word)
		} else {
			near = append(near, word)
		}
	}
	isUnknown := func(col column) bool { return col.use == unknown }
	hasSymbol := func(c cell) bool { return slices.ContainsFunc(strings.Fields(c.Text)[1:], isLetterOrDigit) }
	if len(apart) > 1 && !hasSymbol(apart[0]) && !slices.ContainsFunc(newColumns(apart[1:], false), isUnknown) {
		return apart
	}
	if len(near) > 1 && slices.ContainsFunc(newColumns(near[1:], false), isUnknown) {
		if alike := alikePhrases(words, join); alike != nil {
			return alike
		}
	}
	return near
}

var letterOrDigit = regexp.MustCompile(`^[a-z0-9]$`)

func isLetterOrDigit(word string) bool { return letterOrDigit.MatchString(word) }

// nameFirst moves one cell to the front.
func nameFirst[T cell | column](cells []T, at int) []T {
	if at == 0 || at >= len(cells) {
		return cells
	}
	return slices.Concat(cells[at:at+1], cells[:at], cells[at+1:])
}

// isHeaderAlone reports whether the one line of a document is a row of cells with symbols in them.
func (d *document) isHeaderAlone() bool {
	if len(d.lines) != 1 || headerSize(d.lines[0].Text) > maxHeader {
		return false
	}
	line := d.lines[0].Text
	if !strings.Contains(line, "\t") && !strings.HasPrefix(notation.Trim(line), "| ") {
		return false
	}
	return slices.ContainsFunc(separators[:2], func(c rune) bool { return d.newLayout(0, nil, c).known() > 0 })
}
