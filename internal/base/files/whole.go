package files

import (
	"bytes"
	encoding "encoding/json"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode/utf8"
)

// isSavedAutomaton reports whether text is one JSON object that has
// only munch's keys. Its spaces do not count: formatters change them.
func isSavedAutomaton(text []byte) bool {
	var object map[string]encoding.RawMessage
	if encoding.Unmarshal(text, &object) != nil {
		return false
	}
	for key := range object {
		if !slices.Contains([]string{"format", "version", "symbols", "start", "states"}, key) {
			return false
		}
	}
	return true
}

// isMarkdownTable reports whether text is one table and no more, with a start state.
func isMarkdownTable(text []byte) bool {
	lines := slices.Collect(bytes.Lines(text))
	bars := bytes.Count(lines[1], []byte("|")) // in the rule below the headings
	for _, row := range lines[2:] {
		isRow := bytes.HasPrefix(row, []byte("| ")) && bytes.HasSuffix(row, []byte(" |\n"))
		// A bar within a cell follows a backslash.
		if !isRow || 1+bytes.Count(row, []byte(" |")) != bars {
			return false
		}
	}
	return bytes.Contains(text, []byte("\n| →"))
}

const (
	gap    = "  " // stands between two columns
	widest = 80   // format/table pads no cell further; a wider one pushes the rest of its row aside
)

// isAlignedTable reports whether text is one table and no more, with a
// start state, in which each cell stands right below its heading.
func isAlignedTable(text []byte) bool {
	header, body, _ := strings.Cut(string(text), "\n")
	headings := regexp.MustCompile(` *(?:" "|\S)+ *`).FindAllString(header, -1) // each with its padding
	last := headings[len(headings)-1]
	// The last cell has the targets of a move. Or it has an action or a label, which is any text, or none.
	hasActions := last == "action" || last == "label"
	targets := regexp.MustCompile(`\A` + names + `\z`)

	for row := range strings.Lines(body) {
		row = strings.TrimSuffix(row, "\n")
		for i, heading := range headings[:len(headings)-1] {
			width := min(utf8.RuneCountInString(heading)-len(gap), widest)
			cell, rest, found := cutCell(row, width)
			mayEnd := hasActions && i == len(headings)-2
			isMargin := i == 0 // which holds a state's marks, or spaces
			if cell == "" || !found && !mayEnd || cell[0] == ' ' && !isMargin {
				return false
			}
			row = rest
		}
		if !hasActions && !targets.MatchString(row) {
			return false
		}
	}
	return strings.Contains("\n"+body, "\n→") || strings.Contains("\n"+body, "\n →")
}

// cutCell cuts a row at the gap after its first cell, which is padded to width characters.
func cutCell(row string, width int) (cell, rest string, found bool) {
	end := 0
	for range width {
		_, size := utf8.DecodeRuneInString(row[end:])
		end += size
	}
	if width == widest {
		overflow, _, _ := strings.Cut(row[end:], gap)
		end += len(overflow)
	}
	rest, found = strings.CutPrefix(row[end:], gap)
	if !found && rest != "" {
		return "", "", false
	}
	return row[:end], rest, found
}

// isPrintedRegex tells a line that show --format regex wrote from a note, a password or a
// version number. All of those are regexes too, so what reads as prose or data is spared.
// If the new output is a regex as well, the user has said that the file is for one, and less proof will do.
func isPrintedRegex(line string, forRegex bool) bool {
	line = strings.TrimSuffix(line, "\n")
	if _, err := syntax.Parse(line, syntax.Perl); err != nil {
		return false
	}
	// An escape such as \p{Latin} is no word, and a class may hold any sign.
	bare := regexp.MustCompile(`\\[pPx]\{[^}]*\}|\\.`).ReplaceAllString(line, `\`)
	outsideClasses := regexp.MustCompile(class).ReplaceAllString(bare, "[]")
	has := func(text, pattern string) bool { return regexp.MustCompile(pattern).MatchString(text) }

	hasWord := has(bare, `[\pL\pN]{4}`)
	hasSpace := strings.Contains(strings.ReplaceAll(outsideClasses, " ∪ ", "|"), " ")
	switch {
	case hasSpace && !forRegex:
		return false
	case hasSpace && has(bare, `[\pL\pN]{2}[,:]? | [\pL\pN]{2}| \+`): // between words, or in a typed "a + b"
		return false
	case has(outsideClasses, `\w\.\w`) || encoding.Valid([]byte(line)): // 1.2.3, [1,2]
		return false
	case forRegex:
		return !hasWord || strings.ContainsAny(bare, "|*∪")
	}
	return !hasWord && strings.ContainsAny(bare, "|*+?[∪")
}
