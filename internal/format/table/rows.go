package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/format/notation"
)

// comment matches captions too.
var comment = regexp.MustCompile(`^\s*(#|//|(Figure|Fig\.|Table) [\d.]+[:.]\s)`)

// isCaption reports whether a line is prose, as below a table in a document.
func isCaption(line notation.Piece, cells []cell, separator rune) bool {
	if separator == '|' {
		isRow := IsStartRow(line.Text) && len(strings.Fields(line.Text)) <= 2 // an arrow and a name alone
		return len(cells) == 1 && !strings.ContainsFunc(line.Text, isBar) && !isRow
	}
	first, _ := utf8.DecodeRuneInString(cells[0].Text)
	if separator == spaces || len(cells) > 1 || !unicode.IsLetter(first) {
		return false
	}
	name, _, _ := strings.Cut(new(notation.Marks).Strip(cells[0].Text), " (")
	return strings.Contains(name, " ")
}

// isSentence tells prose from a row of a table that spaces separate.
func (r *reader) isSentence(line notation.Piece, cells []cell) bool {
	first, _ := utf8.DecodeRuneInString(cells[0].Text)
	columns := r.layout.columns
	return r.layout.separator == spaces && columns[len(columns)-1].use != remarks && len(cells) > len(columns)+1 &&
		unicode.IsUpper(first) && strings.HasSuffix(notation.Trim(line.Text), ".")
}

// row returns the cell with the name and the marks of a row, and a cell for each column.
func (r *reader) row(line notation.Piece) (name cell, cells []cell, ok bool) {
	if first := notation.Trim(line.Text); strings.IndexAny(first, "#/FT") == 0 && comment.MatchString(line.Text) {
		return name, nil, false
	}
	cells = nameFirst(r.rows.split(line), r.layout.nameAt)
	if len(cells) == 0 || len(cells) == 1 && isCaption(line, cells, r.layout.separator) || r.isSentence(line, cells) {
		return name, nil, false
	}
	width := min(max(len(r.layout.corner), 1), len(cells))
	if r.layout.separator == spaces {
		width = 1
	}
	name = cells[width-1]
	for _, c := range slices.Backward(cells[:width-1]) {
		if c.Text != "" {
			name.Text = c.Text + " " + name.Text
		}
	}
	if r.startsMarkdownTable(line) { // it may have more columns
		return name, cells[width:], true
	}
	return name, r.place(name, cells[width:]), true
}

// repeatsHeader reports whether a row is the header of a further table.
func (r *reader) repeatsHeader(name cell, cells []cell) bool {
	headsColumn := func(col column) bool { return col.Text == cells[0].Text }
	if len(cells) == 0 || r.own || !slices.ContainsFunc(r.layout.columns, headsColumn) {
		return false
	}
	_, isState := r.Named(cells[0].Text) // as in a table of the states 0 and 1 over the symbols 0 and 1
	return !isState && len(r.lines) > 0 && (name.Text == "" || namesStates(name.Text))
}

// startsMarkdownTable reports whether a line has no row above it, and a rule below.
func (r *reader) startsMarkdownTable(line notation.Piece) bool {
	if r.layout.separator != '|' || len(r.lines) == 0 {
		return false
	}
	below, _, _ := strings.Cut(strings.TrimPrefix(r.Text[line.Offset+len(line.Text):], "\n"), "\n")
	if !strings.Contains(below, "|") || !isDecoration(below) || !hasStroke(below) {
		return false
	}
	before := strings.TrimSuffix(r.Text[:line.Offset], "\n")
	return !strings.ContainsAny(before[strings.LastIndexByte(before, '\n')+1:], "|+")
}

// addState adds the state of a row.
func (r *reader) addState(line notation.Piece, first cell, cells []cell) {
	if isMarkdownHeader := r.startsMarkdownTable(line); isMarkdownHeader || r.repeatsHeader(first, cells) {
		r.ended = true
		hasSymbol := func(c cell) bool { return c.Text != "" && newColumn(c, false).use == moves }
		if !isMarkdownHeader || slices.ContainsFunc(cells, hasSymbol) { // a table of examples may follow
			r.Fail(first.Offset, oneTable, "a second table starts here")
		}
		return
	}
	var m notation.Marks
	names := append(r.names[:0], r.name(first, &m))
	for i, c := range cells {
		switch use := r.layout.columns[i].use; {
		case use == moves || use == remarks || c.Text == "":
		case use == otherNames:
			names = append(names, r.name(c, &m))
		default:
			r.readMarks(c, use, &m)
		}
	}
	r.names = names
	// Cells call a state by its letter, sooner than by its set.
	isWord := func(p notation.Piece) bool { return !strings.ContainsAny(p.Text, "{[,") }
	name := names[max(slices.IndexFunc(names, isWord), 0)]
	switch old, twice := r.Named(name.Text); {
	case !utf8.ValidString(name.Text):
		r.Fail(name.Offset, "save the file as UTF-8", "this name is not valid UTF-8")
	case name.Text == "":
		r.Fail(name.Offset, "", "this row has no state in its first cell")
	case twice:
		r.Fail(name.Offset, "join the rows, with a set of states in each cell", "%s already has a row, on line %d",
			notation.Cite(name.Text), r.Line(r.Offset(old)))
	default:
		s := r.AddState(name)
		r.Mark(s, m)
		r.marked = notation.Marks{Start: r.marked.Start || m.Start, Accept: r.marked.Accept || m.Accept}
		r.lines = append(r.lines, line)
		for _, other := range names {
			for _, alias := range r.aliases(other.Text, other != name) {
				r.Alias(s, alias)
			}
		}
	}
}

// doubtfulMark matches a remark after a name that may be meant as a mark: "q (F)", or "q (final, ends in b)".
var doubtfulMark = regexp.MustCompile(`(?i)[(\[](?:[fis*]|.*\b(?:start|init|acc|fin|end state).*)[)\]]$`)

// name returns the name in a cell, and adds its marks to m.
func (r *reader) name(c cell, m *notation.Marks) notation.Piece {
	text := c.Text
	if !r.own {
		text = notation.Plain(text)
	}
	text, quoted := notation.Unquote(m.Strip(text))
	if quoted && r.layout.separator != spaces && r.layout.separator != '|' { // a spreadsheet quotes the marks too
		text = m.Strip(notation.Plain(text))
	}
	if !quoted && len(text) <= longestHeading && strings.IndexAny(text, "([") > 0 && doubtfulMark.MatchString(text) {
		r.Fail(c.Offset, "write just (start) or (final) beside the name, or put the name in quotes",
			"cannot tell whether %s starts or accepts", notation.Cite(text))
	}
	return notation.Piece{Text: text, Offset: c.Offset}
}

// twoNames matches "A = {q0,q1}", "{q0,q1} = A", "A {q0,q1}" and "q0 (even)".
var twoNames = regexp.MustCompile(`^([^\s={\[(]+|[{\[].*[}\]])\s*(?:[=:]\s*(.+)|([{\[].*[}\]])|\((.*)\))$`)

// aliases returns what cells may call a state that has a name, besides its first one.
func (r *reader) aliases(name string, isFurther bool) (aliases []string) {
	if isFurther {
		aliases = append(aliases, name)
	}
	if r.own || len(name) > longestHeading || !strings.ContainsAny(name[min(len(name), 1):], "=:{[(") {
		return aliases
	}
	if m := twoNames.FindStringSubmatch(name); m != nil {
		aliases = append(aliases, m[1], m[2]+m[3]+m[4])
	}
	return aliases
}

var (
	yes = regexp.MustCompile(`(?i)^(?:(?:yes|y|true|t|1|sim|ja|oui)\b|s[íi]|[✓✔✅☑√*★→]|->)`)
	no  = regexp.MustCompile(`(?i)^(?:(?:no|n|false|0|não|nein|non)\b|[-–—✗✘✖❌×])`)
)

// readMarks reads a cell of a column that says which states start or accept.
func (r *reader) readMarks(c cell, use use, m *notation.Marks) {
	text, _ := notation.Unquote(notation.Plain(c.Text))
	switch {
	case text == "" || m.AddWords(text) || no.MatchString(text):
	case use == starts && yes.MatchString(text):
		m.Start = true
	case use == accepts && yes.MatchString(text):
		m.Accept = true
	default:
		r.Fail(c.Offset, `write yes or no, or "start" and "final"`,
			"cannot tell what %s says of this state", notation.Cite(text))
	}
}
