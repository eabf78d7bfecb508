package table

// Headings that are alike but for one symbol each have that symbol, whatever their other words are:
//
//	Zustand   Folgezustand bei a   Folgezustand bei b
//
// So a table needs no word that munch knows.

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/format/notation"
)

// headingPart matches a quotation, a class, a range or a list, a word, or any other character.
// A word ends where Latin letters meet others, since some scripts put no space there.
var headingPart = regexp.MustCompile(`'.'|"."|\[[^\]]+\]|\w(?:[-,]\w)+\b|[\p{Latin}\d]+|[^\P{L}\p{Latin}]+|\S`)

// mostAlike bounds the headings that are compared, each with each. A table with more was not typed with words.
const mostAlike = 64

// newColumns reads the headings of a header.
func newColumns(cells []cell, own bool) []column {
	columns := make([]column, len(cells))
	for i, c := range cells {
		columns[i] = newColumn(c, own)
	}
	isUnknown := func(col column) bool { return col.use == unknown }
	if own || len(columns) > mostAlike || !slices.ContainsFunc(columns, isUnknown) {
		return columns
	}
	parts := make([][]string, len(columns))
	for i, col := range columns {
		parts[i] = partsOf(col.cell)
	}
	for i := range columns {
		for j := 0; j < len(columns) && isUnknown(columns[i]); j++ {
			if symbol, ok := differingSymbol(parts[i], parts[j]); ok {
				columns[i].use, columns[i].symbol, columns[i].guessed = moves, symbol, true
				columns[i].symbols, _ = notation.ParseSymbols(symbol)
			}
		}
	}
	return columns
}

// alikePhrases finds such headings where single spaces separate all words, as in "Zustand bei a bei b". It cuts
// equal runs of words off the end, and returns them after the words of the corner, or else nil.
func alikePhrases(words []cell, join func(first, last cell) cell) []cell {
	const longestRun = 8 // words in one heading
	for length := 2; length <= longestRun && len(words) <= mostAlike*longestRun; length++ {
		var runs []cell
		corner := words
		for len(corner) >= length {
			run := join(corner[len(corner)-length], corner[len(corner)-1])
			if len(runs) > 0 && !areAlike(run, runs[0]) {
				break
			}
			runs = slices.Insert(runs, 0, run)
			corner = corner[:len(corner)-length]
		}
		if len(runs) > 1 {
			return slices.Concat(corner, runs)
		}
	}
	return nil
}

func areAlike(a, b cell) bool {
	_, ok := differingSymbol(partsOf(a), partsOf(b))
	return ok
}

// partsOf cuts a heading into its parts. A machine with output is no acceptor, however alike its headings are.
func partsOf(heading cell) []string {
	if len(heading.Text) > longestHeading || namesOutput(heading.Text) {
		return nil
	}
	text, _ := notation.Unquote(notation.Plain(heading.Text))
	return headingPart.FindAllString(text, -1)
}

func namesOutput(heading string) bool {
	return slices.Contains(notation.Words(heading[:min(len(heading), longestHeading)]), "output")
}

// differingSymbol returns the symbol of a heading, if another has the same words around a different symbol.
func differingSymbol(heading, other []string) (symbol string, ok bool) {
	if len(heading) != len(other) {
		return "", false
	}
	hasWord := false
	for i, part := range heading {
		switch {
		case part != other[i] && isSymbol(part) && isSymbol(other[i]):
			if symbol != "" {
				return "", false
			}
			symbol = part
		case strings.EqualFold(part, other[i]), notation.IsTypo(part, other[i]), notation.IsTypo(other[i], part):
			hasWord = hasWord || isWord(part)
		default:
			return "", false
		}
	}
	return symbol, symbol != "" && hasWord
}

func isSymbol(text string) bool {
	_, ok := notation.ParseSymbols(text)
	return ok
}

// isWord tells a word from a name such as q or q0, so that a row of states is no header.
func isWord(text string) bool {
	return utf8.RuneCountInString(text) > 1 && !strings.ContainsFunc(text, func(c rune) bool { return !unicode.IsLetter(c) })
}
