package table

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/base/budget"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/format/notation"
	"github.com/munchlex/munch/internal/format/tuple"
)

// maxLaTeX is the most bytes in a LaTeX file. It is far more than a thesis has.
const maxLaTeX = 4 << 20

// argument matches {…}, with up to two more levels of braces inside, as in {c|*{2}{p{1cm}}}.
const argument = `\s*\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}`

var (
	texComment = regexp.MustCompile(`(?m)(?:^|[^\\])(%.*)$`)
	texTable   = regexp.MustCompile(`(?s)\\begin\{(?:(?:array|tabular|longtable|tblr)\}(?:\[\w\])?` + argument +
		`|tabular[x*]\}` + argument + argument + `|[pbv]?matrix\})` +
		`(.*?)(?:\\end\{(?:array|tabular|longtable|tblr|[pbv]?matrix)|\z)`)
	texRow = regexp.MustCompile(`(?m)&.*\\\\\s*(?:\\hline\s*)*$`)
	// texLayout matches what lays a table out. Of a cell that spans several, it leaves the last argument.
	texLayout = regexp.MustCompile(`\\\\\*?(?:\[[-\d. ]+[a-z]{2}\])?|\\(?:tabularnewline|cr)\b|` +
		`\\(?:hline|hdashline|toprule|midrule|bottomrule|endhead)\b|` +
		`\\(?:cline|hhline|cmidrule(?:\(\w*\))?)` + argument +
		`|\\multicolumn\s*\{(\d)\}` + argument + `|\\multirow` + argument + argument + `|\\.|[&~\t\n]`)
)

// IsLaTeX reports whether text has a table in LaTeX.
func IsLaTeX(text string) bool {
	text = text[:min(len(text), longestProse)]
	return strings.Contains(text, `\begin{`) && texTable.MatchString(text) ||
		strings.Contains(text, `\\`) && len(texRow.FindAllString(text, 1)) > 0
}

// withoutLaTeX returns the text of a source. If it has a table in LaTeX, that becomes one with tabs, in
// which each cell keeps its offset, and all else is blank once around has read its statements.
func withoutLaTeX(problems *diag.Collector, around *tuple.Parser) string {
	if !IsLaTeX(problems.Text) {
		return problems.Text
	}
	if !budget.Within(problems, 0, len(problems.Text), maxLaTeX, "this LaTeX file", "bytes") {
		return ""
	}
	text := []byte(problems.Text)
	for _, m := range texComment.FindAllSubmatchIndex(text, -1) {
		blank(text[m[2]:m[3]])
	}
	from, to := 0, len(text)
	tables := texTable.FindAllSubmatchIndex(text, 2)
	if len(tables) > 0 {
		from, to = tables[0][2], tables[0][3]
	}
	if len(tables) > 1 {
		problems.Fail(tables[1][0], oneTable, "a second table starts here")
	}
	for _, outside := range [][2]int{{0, from}, {to, len(text)}} {
		offset := outside[0]
		for line := range strings.Lines(string(text[offset:outside[1]])) {
			if mayBeStatement(line) {
				around.Line(notation.Piece{Text: strings.TrimSuffix(line, "\n"), Offset: offset})
			}
			offset += len(line)
		}
		blank(text[outside[0]:outside[1]])
	}
	toTabs(text[from:to])
	if from > 0 {
		text[from-1] = '\n'
	}
	return string(text)
}

// toTabs rewrites the body of a LaTeX table in place.
func toTabs(body []byte) {
	// The space that this leaves around a cell is trimmed, so a row may run over several lines.
	for _, m := range texLayout.FindAllSubmatchIndex(body, -1) {
		found := body[m[0]:m[1]]
		switch command := string(found); {
		case command == "&":
			found[0] = '\t'
		case strings.HasPrefix(command, `\\`), command == `\tabularnewline`, command == `\cr`:
			blank(found)
			found[0] = '\n'
		case strings.HasPrefix(command, `\multi`):
			columns := 1
			if m[2] >= 0 {
				columns, _ = strconv.Atoi(string(body[m[2]:m[3]])) // it is one digit
			}
			blank(found)
			copy(found, strings.Repeat("\t", max(columns-1, 0)))
			copy(found[len(found)-len(`\text`):], `\text`)
		case utf8.RuneCountInString(command) != len(`\{`): // an escaped character stays
			blank(found)
		}
	}
}

func blank(text []byte) {
	for i := range text {
		text[i] = ' '
	}
}
