package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/label"
)

// A column is a heading with its meaning.
type column struct {
	cell
	symbols []charset.Set
	epsilon bool
	remark  bool // it holds no moves
}

var (
	bareRange = regexp.MustCompile(`^[\pL\pN]-[\pL\pN]$`)
	wordy     = regexp.MustCompile(`(?i)^(?:(?:input|on)\b\s*[=:]?\s*(.+)|δ\(\w+,\s*(.+)\))$`)
)

// heading reads a symbol, a class, a list of them, or a word for ε.
func heading(c cell) (col column, ok bool) {
	col.cell = c
	text, _ := unquote(c.text)
	if trimmed := strings.TrimFunc(text, isBlank); trimmed != "" {
		text = trimmed
	}
	if word := strings.ToLower(text); word == subsetColumn || word == actionColumn {
		col.remark = true
		return col, true
	}
	if text = wordy.ReplaceAllString(text, "$1$2"); col.add(text) {
		return col, true
	}
	list := strings.Split(text, ",")
	return col, len(list) > 1 && !slices.ContainsFunc(list, func(item string) bool { return !col.add(strings.TrimSpace(item)) })
}

func (col *column) add(text string) bool {
	text, _ = unquote(text)
	set, ok := charset.Of([]rune(text)...), utf8.RuneCountInString(text) == 1
	switch {
	case label.IsEpsilon(text):
		col.epsilon = true
		return true
	case !utf8.ValidString(text) || text == "":
		return false
	case ok:
	case bareRange.MatchString(text):
		set, ok = label.Parse("[" + text + "]")
	case strings.ContainsRune(`[(\`, rune(text[0])):
		set, ok = label.Parse(text)
	}
	if ok {
		col.symbols = append(col.symbols, set)
	}
	return ok
}

// A layout is one way to read the lines as a table.
type layout struct {
	separator rune
	line      int      // the index of the header
	corner    []cell   // the headings over the names and their marks
	columns   []column // the rest
	faults    []cell   // the headings among those that mean nothing
}

// maxTitle is the most lines that may come before the header.
const maxTitle = 100

// layouts returns the ways in which lines may be a table, the likeliest first.
// The header is above the start state's row, and is cut as that row is.
func layouts(lines []cell) []layout {
	sample := slices.IndexFunc(lines, func(line cell) bool { return IsStartRow(line.text) })
	if sample < 0 {
		sample = len(lines) - 1
	}
	var sound, faulty []layout
	for _, separator := range separators {
		if sample <= 0 || separator != spaces && !strings.ContainsFunc(lines[sample].text, func(c rune) bool { return c == separator || separator == '|' && isBar(c) }) {
			continue
		}
		for i := range min(sample, maxTitle) {
			l := newLayout(lines, i, sample, separator)
			if len(l.columns) == 0 {
				continue
			}
			if len(l.faults) == 0 {
				sound = append(sound, l)
				continue
			}
			faulty = append(faulty, l)
			// A line as full as the rows is their header. Were it taken for a title, a row would become the header.
			if len(sound) == 0 && separator != ',' && len(l.columns) > 1 && len(l.faults) < len(l.columns) {
				return []layout{l}
			}
		}
		if len(sound) > 0 {
			break
		}
	}
	if len(sound) == 0 {
		sound = faulty
	}
	slices.SortStableFunc(sound, func(a, b layout) int { return len(b.columns) - len(a.columns) })
	return sound[:min(len(sound), 3)]
}

func newLayout(lines []cell, line, sample int, separator rune) layout {
	cells := split(lines[line], separator, true)
	l := layout{separator: separator, line: line}
	var valid []bool
	for _, c := range cells {
		col, ok := heading(c)
		l.columns, valid = append(l.columns, col), append(valid, ok)
	}
	if len(cells) == 0 {
		return l
	}
	row := split(lines[sample], separator, false)
	first := 1
	switch {
	case separator == spaces && slices.Contains(valid, false): // the corner may be several words
		for first = len(cells); valid[first-1]; {
			first--
		}
	case separator == spaces || separator == '\t':
		if valid[0] && !strings.ContainsAny(cells[0].text, "δΔ") && (len(row) > len(cells) || separator == spaces && cells[0].from > row[0].to) {
			first = 0
		}
	}
	if separator != spaces && first > 0 { // the corner ends with the column of names
		first = max(slices.IndexFunc(row, func(c cell) bool { return c.text != "" && !isMarks(c.text) })+1, 1)
	}
	first = min(first, len(cells))
	l.corner, l.columns = cells[:first], l.columns[first:]
	for i := range l.columns {
		if col := &l.columns[i]; !valid[first+i] && col.text != "" {
			l.faults = append(l.faults, col.cell)
		}
	}
	return l
}

// IsStartRow reports whether a line begins with an arrow and a name.
func IsStartRow(line string) bool {
	var m marks
	for {
		rest := m.strip(strings.TrimLeft(line, "|│║┃,;\"'`$"))
		if rest == line {
			break
		}
		line = rest
	}
	return m.start && line != ""
}

// lookAlikes pairs Cyrillic and Greek letters with the Latin ones that they pass for.
const lookAlikes = "аaеeоoрpсcуyхxіiјjѕsАAВBЕEКKМMНHОOРPСCТTХXοoνvΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΥYΧX"

// latinTwin returns the Latin letter that c looks like, or else c.
func latinTwin(c rune) rune {
	if i := strings.IndexRune(lookAlikes, c); c > unicode.MaxASCII && i >= 0 {
		return rune(lookAlikes[i+utf8.RuneLen(c)])
	}
	return c
}
