package files

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// People keep all sorts of things in tables, and add columns to munch's. So a table is cut
// into cells, and is munch's only if each holds what format/table writes in that place:
//
//	 state  subset  a  [0-9]  action
//	→A      {0,1}   B  -
//	*B      {2}     B  A, B   Name -> pop
//
// Below a symbol stand states of the first column. The subsets and the last column
// are optional. That one may also be headed "label", and then holds any text.

// A grid is a table's cells, the headings first. All its rows are of one length.
type grid [][]string

// Regexes for the cells.
const (
	symbolCell = `\S|" "|"\S+"|[\[(\\]\S+|badbyte` // a character, perhaps quoted; a class, a choice, or an escape
	subsetCell = `(?:\{(?:` + name + `)?\})?`
	actionCell = oneAction + `(?:(?:, else|;) ` + oneAction + `)*` // with conditions, a state can have several

	oneAction = `\S*(?: ?-> (?:skip|more|error|push|pop|mode)\b.*)?(?: \(looks ahead\))?` +
		`(?: \(if same \S+\))?(?: \(if (?:not )?after(?: [^\s()]+)*\))?`
)

// wholeCell returns a regex that matches only all of a cell.
func wholeCell(pattern string) *regexp.Regexp { return regexp.MustCompile(`\A(?:` + pattern + `)\z`) }

// isAutomaton reports whether each heading and cell is one that munch writes.
func (g grid) isAutomaton() bool {
	headings, rows := g[0], g[1:]
	states, ok := stateNames(rows)
	if !ok {
		return false
	}
	symbol, subset, action := wholeCell(symbolCell), wholeCell(subsetCell), wholeCell(actionCell)
	nameInList := regexp.MustCompile(name)
	symbols := 0
	for column := 1; column < len(headings); column++ {
		heading, isLast := headings[column], column == len(headings)-1
		var fits func(row []string) bool
		switch {
		case heading == "subset" && column == 1:
			fits = func(row []string) bool { return subset.MatchString(row[column]) }
		case heading == "action" && isLast:
			fits = func(row []string) bool { return row[column] == "" || accepts(row) && action.MatchString(row[column]) }
		case heading == "label" && isLast:
			continue
		case symbol.MatchString(heading):
			symbols++
			fits = func(row []string) bool { return areTargets(row[column], states, nameInList) }
		default:
			return false
		}
		for _, row := range rows {
			if !fits(row) {
				return false
			}
		}
	}
	return symbols > 0
}

// accepts reports whether a row's state has the mark of an accepting one.
func accepts(row []string) bool { return strings.HasPrefix(strings.TrimPrefix(row[0], "→"), "*") }

// stateNames returns the first column without its marks. It
// reports whether that has distinct names, and a start state.
func stateNames(rows [][]string) (states map[string]bool, ok bool) {
	states = map[string]bool{}
	oneName := wholeCell(name)
	hasStart := false
	for _, row := range rows {
		state, isStart := strings.CutPrefix(row[0], "→")
		state = strings.TrimPrefix(state, "*")
		if !oneName.MatchString(state) || states[state] {
			return nil, false
		}
		states[state] = true
		hasStart = hasStart || isStart
	}
	return states, hasStart
}

// areTargets reports whether a cell is "-", or lists some of the states.
func areTargets(cell string, states map[string]bool, nameInList *regexp.Regexp) bool {
	if cell == "-" || states[cell] {
		return true
	}
	// A quoted name may hold a comma and a space, so the list cannot just be split at those.
	targets := nameInList.FindAllString(cell, -1)
	for i := range targets {
		targets[i] = strings.TrimSuffix(targets[i], ",")
		if !states[targets[i]] {
			return false
		}
	}
	return cell != "" && strings.Join(targets, ", ") == cell
}

// isMarkdownTable reports whether text is an automaton's table in Markdown, and no more.
func isMarkdownTable(text []byte) bool {
	lines := slices.Collect(strings.Lines(string(text)))
	columns := strings.Count(lines[1], "---") // in the rule below the headings
	escape := regexp.MustCompile(`\\(.)`)
	var g grid
	for _, line := range slices.Delete(lines, 1, 2) {
		line, opens := strings.CutPrefix(line, "| ")
		line, closes := strings.CutSuffix(line, " |\n")
		cells := strings.Split(line, " | ") // a bar within a cell follows a backslash
		if !opens || !closes || len(cells) != columns {
			return false
		}
		for i, cell := range cells {
			cells[i] = escape.ReplaceAllString(cell, "$1")
		}
		g = append(g, cells)
	}
	return g.isAutomaton()
}

const (
	gap    = "  " // stands between two columns
	widest = 80   // format/table pads no cell further; a wider one pushes the rest of its row aside
)

// isAlignedTable reports whether text is an automaton's table and
// no more, in which each cell stands right below its heading.
func isAlignedTable(text []byte) bool {
	header, _, _ := strings.Cut(string(text), "\n")
	headings := regexp.MustCompile(` *(?:" "|\S)+ *`).FindAllString(header, -1) // each with its padding
	var g grid
	for line := range strings.Lines(string(text)) {
		rest := strings.TrimSuffix(line, "\n")
		var cells []string
		for _, heading := range headings[:len(headings)-1] {
			width := min(utf8.RuneCountInString(heading)-len(gap), widest)
			cell, after, ok := cutCell(rest, width)
			if !ok {
				return false
			}
			cells, rest = append(cells, strings.TrimRight(cell, " ")), after
		}
		cells = append(cells, rest)
		cells[0] = strings.TrimLeft(cells[0], " ") // the margin, where other rows have marks
		g = append(g, cells)
	}
	return g.isAutomaton()
}

// cutCell cuts off a row's first cell, which is padded to width
// characters. It reports whether a gap or the row's end follows.
func cutCell(row string, width int) (cell, rest string, ok bool) {
	end := 0
	for range width {
		_, size := utf8.DecodeRuneInString(row[end:])
		end += size
	}
	if width == widest {
		overflow, _, _ := strings.Cut(row[end:], gap)
		end += len(overflow)
	}
	rest, hasGap := strings.CutPrefix(row[end:], gap)
	return row[:end], rest, hasGap || rest == ""
}
