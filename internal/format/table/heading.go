package table

import (
	"regexp"
	"slices"
	"strings"

	"github.com/munchlex/munch/internal/format/notation"
	"github.com/munchlex/munch/internal/show/label"
)

// A use is what a column holds.
type use int

const (
	unknown    use = iota // its heading means nothing
	moves                 // it may also be a column without a heading
	remarks               // text for people
	otherNames            // another name for the row's state
	starts                // yes or no
	accepts               // yes or no
	anyMarks              // words such as "start" and "final"
)

// A column is a heading with its meaning.
type column struct {
	cell
	use     use
	symbols notation.Symbols
	symbol  string // the symbols as they are written, without the words around them
	guessed bool   // its use or its symbol is a guess, which a note points out
}

var (
	remarkHeading = regexp.MustCompile(`(?i)^(?:(?:` + actionColumn + `|` + labelColumn +
		`|note|comment|remark|description|meaning|explanation|interpretation)s?|.{1,7}[- ]?closure\s*(?:\(\w+\))?)$`)
	nameHeading = regexp.MustCompile(`(?i)^(?:(?:[dn]fa|new|renamed) (?:states?|name)|(?:state )?name|` +
		subsetColumn + `s?|(?:nfa )?(?:state |sub)?set)$`)
	marksHeading = regexp.MustCompile(
		`(?i)^(?:(?:state )?type|kind|status|(?:start|initial) ?/ ?(?:final|accept(?:ing)?))$`)
	// call matches δ(q, a) and move(T, a), also inside an ε-closure.
	call = regexp.MustCompile(`^(?:\S{1,16}\()?\S{0,8}\s*\(\s*[^\s,()]{0,16}\s*,\s*(.+?)\s*\){1,2}$`)
	// variable matches x = 0.
	variable = regexp.MustCompile(`(?:^|[\s(])\pL\s*=\s*`)
)

// longestHeading is the most bytes in a heading that has words.
const longestHeading = 100

// newColumn reads a heading. In a table of munch's own, none has markup or words.
func newColumn(c cell, own bool) column {
	col := column{cell: c, use: moves, symbol: c.Text}
	if !own {
		col.symbol = notation.Plain(c.Text)
	}
	var ok bool
	col.symbols, ok = notation.ParseSymbols(col.symbol)
	if ok || c.Text == "" {
		return col
	}
	col.use = unknown
	text, _ := notation.Unquote(col.symbol)
	text = notation.Trim(text)
	switch {
	case len(text) > longestHeading:
		return col
	case own && text == subsetColumn:
		col.use = remarks
		return col
	}
	col.readWords(text)
	if col.use != unknown {
		return col
	}
	if respelled := notation.Respell(text); respelled != text {
		col.readWords(respelled)
		col.guessed = col.use != moves && col.use != unknown
	}
	return col
}

// readWords finds the use of a column whose heading is no bare symbol.
func (col *column) readWords(text string) {
	switch role := notation.RoleOf(text); {
	case text == "":
		col.use = moves
	case remarkHeading.MatchString(text):
		col.use = remarks
	case nameHeading.MatchString(text):
		col.use = otherNames
	case marksHeading.MatchString(text):
		col.use = anyMarks
	case role == notation.Start:
		col.use = starts
	case role == notation.Accept, strings.EqualFold(strings.TrimSuffix(text, "?"), "accepts"):
		col.use = accepts
	default:
		var ok bool
		col.symbol = symbolAmongWords(text)
		if col.symbols, ok = notation.ParseSymbols(col.symbol); ok {
			col.use = moves
		}
	}
}

// symbolAmongWords returns the 0 of "Next state for input 0", "δ(q, 0)", "x = 0" or "0-transition".
func symbolAmongWords(heading string) string {
	if m := call.FindStringSubmatch(heading); m != nil {
		return m[1]
	}
	var rest []string
	for _, word := range strings.Fields(variable.ReplaceAllString(heading, " ")) {
		if len(word) > 1 {
			word = strings.TrimSuffix(strings.Trim(word, "()"), ":")
		}
		// "input=0" and "ε-move" have no space between the symbol and the word.
		if at := strings.IndexAny(word, "=:-_("); at > 0 && notation.IsHeadingWord(word[:at]) {
			word = word[at+1:]
		} else if at > 0 && notation.IsHeadingWord(word[at+1:]) {
			word = word[:at]
		}
		if word != "" && !notation.IsHeadingWord(word) {
			rest = append(rest, word)
		}
	}
	if len(rest) > 1 && (rest[0] == "=" || rest[0] == ":") {
		rest = rest[1:]
	}
	symbol := strings.Join(rest, " ")
	if len(rest) == 2 { // as in "ε (epsilon)"
		if !slices.ContainsFunc(rest, func(word string) bool { return !label.IsEpsilon(word) }) {
			return rest[0]
		}
	}
	if slices.Contains([]string{"empty", "empty string", "null"}, strings.ToLower(symbol)) {
		return "ε"
	}
	return symbol
}
