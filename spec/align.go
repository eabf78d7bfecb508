package spec

import (
	"strings"
	"unicode/utf8"
)

// A row is a line of a formatted spec, cut into the cells that are aligned.
type row struct {
	head    string // the name of a rule, or let and a name
	body    string // from the = on, or all of another line
	actions string // from the -> on
	comment string

	inMode      bool
	brace       bool // it opens or closes a mode
	hanging     bool // it continues a statement,
	hang        int  // so many columns right of that one's start,
	belowEquals bool // or else of its =
}

func (r *row) blank() bool { return r.head == "" && r.body == "" && r.comment == "" }

const indent = "    "

// A line that is wider than this before a cell does not push its neighbours' cells to the right.
const (
	widestHead   = 40
	widestBody   = 80
	widestAction = 100
)

// render lays out each block: the rows between blank lines and the braces of modes.
func render(rows []row) string {
	var out strings.Builder
	for start, end := 0, 0; start < len(rows); start = end {
		end++
		if rows[start].blank() {
			if end < len(rows) && rows[end].body != "}" && (!rows[start-1].brace || rows[start-1].body == "}") {
				out.WriteByte('\n')
			}
			continue
		}
		for !rows[start].brace && end < len(rows) && !rows[end].brace && !rows[end].blank() {
			end++
		}
		for _, line := range align(rows[start:end]) {
			out.WriteString(line)
			out.WriteByte('\n')
		}
		if out.Len() > MaxSize {
			break
		}
	}
	return out.String()
}

func align(block []row) []string {
	lines := make([]string, len(block))
	for i, r := range block {
		lines[i] = r.head
		if r.inMode {
			lines[i] = indent + r.head
		}
	}
	appendColumn(lines, widestHead, func(i int) string {
		if block[i].head == "" {
			return ""
		}
		return block[i].body
	})
	equals := 0 // its column in the statement at hand
	for i, r := range block {
		switch {
		case r.head != "":
			equals = min(utf8.RuneCountInString(lines[i][:len(lines[i])-len(r.body)]), widestHead+1)
		case r.hanging && r.belowEquals:
			lines[i] = strings.Repeat(" ", equals+r.hang) + r.body
		case r.hanging:
			lines[i] += strings.Repeat(" ", r.hang) + r.body
		default:
			equals = len(lines[i])
			lines[i] += r.body
		}
		if r.body == "" {
			lines[i] += r.comment
		}
	}
	appendColumn(lines, widestBody, func(i int) string { return block[i].actions })
	appendColumn(lines, widestAction, func(i int) string {
		if block[i].body == "" {
			return ""
		}
		return block[i].comment
	})
	return lines
}

// appendColumn adds to each line its cell, if it has one, so that the cells start in one column.
func appendColumn(lines []string, widest int, cell func(i int) string) {
	width := func(line string) int {
		if strings.Contains(line, "\n") { // a literal or a regex spans lines
			return widest + 1
		}
		return utf8.RuneCountInString(line)
	}
	column := 0
	for i, line := range lines {
		if cell(i) != "" && width(line) <= widest {
			column = max(column, width(line))
		}
	}
	for i, line := range lines {
		if cell(i) != "" {
			lines[i] += strings.Repeat(" ", max(column-width(line), 0)+1) + cell(i)
		}
	}
}
