package flex

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// maxBeside is the longest comment that shares a line with its rule.
const maxBeside = 60

// annotate puts an action beside its entry, unless the entry says it all, and adds its topics to the summary.
func (c *converter) annotate(first *entry, r *rule, e effect) {
	action, line := c.file.text(r.action), c.file.Line(r.offset)
	if !e.rest && len(e.topics) == 0 {
		first.beside = c.commentsOf(action)
		return
	}
	var titles []string
	for _, about := range slices.Sorted(slices.Values(e.topics)) {
		c.notes.add(about, line)
		titles = append(titles, topics[about].title)
	}
	label := fmt.Sprintf("line %d:", line)
	switch {
	case len(titles) > 0:
		label = fmt.Sprintf("TODO line %d (%s):", line, strings.Join(titles, "; "))
	case first.fate == "":
		c.notes.add(tokenCode, line)
	default:
		c.notes.add(skippedCode, line)
	}
	switch code := codeLines(action); {
	case len(code) == 1 && len(label)+len(code[0]) < maxBeside && len(titles) == 0 && first.kind != "":
		first.beside = label + " " + code[0]
	case len(code) == 1 && len(label)+len(code[0]) < summaryWidth:
		first.above = append(first.above, label+" "+code[0])
	default:
		first.above = append(first.above, label)
		for _, text := range code {
			first.above = append(first.above, "  "+text)
		}
	}
}

// commentsOf returns the comments of an action as one line.
func (c *converter) commentsOf(action string) string {
	var lines []string
	for action != "" {
		t := cutToken(action, c.file.golex)
		action = action[len(t.text):]
		if t.tokenType == commentToken {
			lines = append(lines, commentLines(t.text)...)
		}
	}
	return strings.Join(lines, " ")
}

// codeLines returns an action without its outer braces, its blank lines and its margin.
func codeLines(action string) (lines []string) {
	if trimmed := strings.TrimSpace(action); strings.HasPrefix(trimmed, "{") && strings.HasSuffix(trimmed, "}") {
		action = trimmed[1 : len(trimmed)-1]
	}
	margin := len(action) * len(tab)
	all := strings.Split(strings.ReplaceAll(action, "\t", tab), "\n")
	for _, line := range all[1:] {
		if text := strings.TrimSpace(line); text != "" && text[0] != '#' {
			margin = min(margin, indentOf(line))
		}
	}
	all[0] = strings.TrimSpace(all[0])
	for _, line := range all {
		line = strings.TrimRight(line, blanks)
		if line != "" {
			lines = append(lines, line[min(margin, indentOf(line)):])
		}
	}
	return lines
}

const tab = "    "

func indentOf(line string) int { return len(line) - len(strings.TrimLeft(line, " ")) }

// comment returns a user's text as one line of comment, whatever it holds.
func comment(text string) string { return strings.TrimRight("# "+printable(text), " ") }

func printable(text string) string {
	return strings.Map(func(c rune) rune {
		switch {
		case unicode.IsSpace(c):
			return ' '
		case unicode.IsGraphic(c), c == '\u200C', c == '\u200D': // the joiners are part of words and emoji
			return c
		}
		return unicode.ReplacementChar
	}, text)
}
