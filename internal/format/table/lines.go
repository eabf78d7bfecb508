package table

import (
	"regexp"
	"slices"
	"strings"

	"github.com/munchlex/munch/internal/base/budget"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/format/notation"
	"github.com/munchlex/munch/internal/format/tuple"
)

// A document is a text with a table in it.
type document struct {
	lines []notation.Piece // those with content, with their indentation
	// own says that munch wrote the table, so that each symbol means itself and no line is prose.
	own bool
	// around has what lines such as "Start state: q0" say. They are not among the others.
	around *tuple.Definition
}

const (
	maxLines = 3_000_000 // the memory budget holds no more states
	maxLine  = 16 << 20  // a subset of 2,000,000 NFA states, the most that there can be
	// maxLenient is the most bytes in a table that may have markup and several spellings of a
	// name, which are read at 7 MB/s at worst. A larger one must be just as munch writes it.
	maxLenient = 32 << 20
	// margin is how many lines at each end of a document may be prose.
	margin = 200
	// longestProse is the most bytes in such a line.
	longestProse = 64 << 10
)

var ownHeader = regexp.MustCompile(`^(?: {1,2}state  .*\n[ *→]|\| state \| .* \|\n(?:\|---)+\|\n\| )`)

// newDocument cuts the text of a source into lines.
func newDocument(problems *diag.Collector) *document {
	text := problems.Text
	d := &document{own: ownHeader.MatchString(text[:min(len(text), 4*maxHeader)]) && strings.Contains(text, "→")}
	around := tuple.NewParser(problems)
	around.BesideTable = true
	if !d.own && !budget.Within(problems, 0, len(text), maxLenient, "a table that munch did not write", "bytes") {
		return d
	}
	if !d.own {
		text = withoutLaTeX(problems, around)
	}
	offset := 0
	for line := range strings.Lines(text) {
		p := notation.Piece{Text: line, Offset: offset}
		offset += len(line)
		if line == "\n" {
			continue
		}
		p.Text = strings.TrimRight(line, "\r\n\x1A\x00")
		if isDecoration(p.Text) {
			continue
		}
		if !budget.Within(problems, p.Offset, len(p.Text), maxLine, "this line", "bytes") ||
			!budget.Within(problems, p.Offset, len(d.lines), maxLines, "the table", "rows") {
			return d
		}
		d.lines = append(d.lines, p)
	}
	if !d.own {
		d.unquoteBlock()
		d.unquoteCells()
		d.lines = slices.DeleteFunc(d.lines, func(line notation.Piece) bool { return isDecoration(line.Text) })
		d.takeStatements(around)
	}
	d.around = around.End()
	return d
}

var quotedRow = regexp.MustCompile(`^>[> ]*\|`)

// unquoteBlock takes the > of a quotation in Markdown off each line, if the table is in one. It would mark a start.
func (d *document) unquoteBlock() {
	header := slices.IndexFunc(d.lines, func(line notation.Piece) bool { return strings.Contains(line.Text, "|") })
	if header < 0 || !quotedRow.MatchString(d.lines[header].Text) {
		return
	}
	for i, line := range d.lines {
		d.lines[i] = line.Slice(len(line.Text)-len(strings.TrimLeft(line.Text, "> ")), len(line.Text))
	}
}

// unquoteCells blanks the quotes that a spreadsheet has put around each cell of a table in Markdown, spaces and all.
func (d *document) unquoteCells() {
	for i, line := range d.lines {
		if inner, ok := notation.Between(line.Text, `""|"`, `"|""`); ok {
			d.lines[i].Text = "  | " + strings.ReplaceAll(inner, `"|"`, " | ") + " |"
		}
	}
}

// takeStatements hands the lines that state a part of the automaton to a parser.
func (d *document) takeStatements(around *tuple.Parser) {
	kept := d.lines[:0]
	for i, line := range d.lines {
		isMargin := i < margin || i >= len(d.lines)-margin
		isHeader := i == 0 && len(d.lines) > 1 && IsStartRow(d.lines[1].Text) // even if it is "s = x"
		isItem := around.AwaitsItems() && strings.HasPrefix(notation.Trim(line.Text), "- ")
		taken := false
		switch {
		case !isMargin || isHeader:
		case isItem || mayBeStatement(line.Text):
			taken = around.Line(line)
		case len(line.Text) <= longestProse && sentence.MatchString(line.Text):
			// Above a row, "Start state a b" is a header.
			taken = around.Mention(line) && (i+1 == len(d.lines) || !IsStartRow(d.lines[i+1].Text))
		}
		if !taken {
			kept = append(kept, line)
			around.End() // no list goes on into the table
		}
	}
	d.lines = kept
}

// sentence matches a line that starts with words, and has none of the gaps and bars of a row.
var sentence = regexp.MustCompile(`^[-*#\s]*\pL+ \pL{2,}[ ,](?: ?[^\s|│║┃])+\s*$`)

var statementSign = regexp.MustCompile(`[=:]| is | are `)

// mayBeStatement reports whether a line has the sign of a statement, and no cells after it.
func mayBeStatement(line string) bool {
	hasBarAsSymbol := strings.HasPrefix(line, "δ(") || strings.HasPrefix(line, "Σ = {")
	if len(line) > longestProse || strings.ContainsFunc(line, isBar) && !hasBarAsSymbol {
		return false
	}
	sign := statementSign.FindStringIndex(line)
	return sign != nil && !strings.Contains(notation.Trim(line[sign[1]:]), "\t")
}

func isBar(c rune) bool { return c == '|' || c == '│' || c == '║' || c == '┃' }

// isDecoration reports whether a line is a row without text, a rule, or a code fence.
func isDecoration(line string) bool {
	isEmpty := func(c rune) bool { return notation.IsBlank(c) || isBar(c) || c == ',' || c == ';' }
	isRule := func(c rune) bool {
		return notation.IsBlank(c) || strings.ContainsRune("-=+|:_", c) || '─' <= c && c <= '╿'
	}
	rest := strings.TrimLeftFunc(line, isEmpty)
	for strings.HasPrefix(rest, `""`) {
		rest = strings.TrimLeftFunc(rest[len(`""`):], isEmpty)
	}
	if rest == "" || strings.HasPrefix(rest, "```") || strings.HasPrefix(rest, "~~~") {
		return true
	}
	return strings.TrimLeftFunc(line, isRule) == "" && hasStroke(line)
}

// hasStroke tells a rule from a header of the symbols + - and =.
func hasStroke(line string) bool {
	inStroke := false
	for _, c := range line {
		if inStroke && strings.ContainsRune("-=_:─═━", c) {
			return true
		}
		inStroke = strings.ContainsRune("-=_:─═━", c)
	}
	return strings.HasPrefix(strings.TrimPrefix(notation.Trim(line), "|"), "-|")
}

// laterStart matches a row whose mark is not first: "{0,1}  →A", or "q0 (start)".
var laterStart = regexp.MustCompile(
	`(?i)^[\s|"]*(?:[{\[][^}\]]*[}\]][\s|,;"]+\*?(?:→|-+>)|` +
		`[^\s|(\[]+\s*[(\[][a-z ,/]{0,20}\b(?:start|initial)[a-z ,/]*[)\]])`)

// laterCell matches a row in which some cell starts with an arrow.
var laterCell = regexp.MustCompile(`[\t|;,][ "*$]*(?:→|->|\\rightarrow|\\to\b)`)

// IsStartRow reports whether a line begins with a name that is marked as the start.
func IsStartRow(line string) bool {
	const enough = 256 // bytes, for the marks and a name
	head := notation.Plain(line[:min(len(line), enough)])
	if notation.IsMarks(head) {
		return false
	}
	var m notation.Marks
	for rest, before := head, ""; rest != before; {
		before = rest
		rest = m.Strip(strings.TrimLeft(rest, "|│║┃,;\"'`$") + " .") // the dot keeps the end of the row out of it
		rest = strings.TrimSuffix(strings.TrimSuffix(rest, "."), " ")
	}
	return m.Start || strings.ContainsAny(head, "({[") && laterStart.MatchString(head)
}

// samples returns the rows by which to tell the header and the separator, the likeliest first.
func (d *document) samples() []int {
	inMarkdown := func(line notation.Piece) bool { return strings.HasPrefix(notation.Trim(line.Text), "|") }
	top := d.lines[:min(len(d.lines), margin)]
	first := slices.IndexFunc(top, inMarkdown)
	isMarkdown := first >= 0 && first+1 < len(d.lines) && inMarkdown(d.lines[first+1])

	var samples []int
	start := slices.IndexFunc(d.lines, func(line notation.Piece) bool {
		return (!isMarkdown || inMarkdown(line)) && IsStartRow(line.Text)
	})
	if start > 0 {
		samples = append(samples, start)
	}
	later := slices.IndexFunc(top, func(line notation.Piece) bool {
		return (!isMarkdown || inMarkdown(line)) && laterCell.MatchString(line.Text[:min(len(line.Text), longestProse)])
	})
	if start < 0 && later > 0 {
		samples = append(samples, later)
	}
	last := len(d.lines) - 1
	for i, line := range slices.Backward(top) {
		if isMarkdown && inMarkdown(line) || !isMarkdown && strings.Contains(notation.Trim(line.Text), "\t") {
			last = i
			break
		}
	}
	if last > 0 && last != start {
		samples = append(samples, last)
	}
	return samples
}
