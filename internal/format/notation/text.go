// Package notation knows how people write the parts of an automaton: names, sets,
// symbols and marks, with what Markdown, LaTeX or a paste has left around them.
// The readers of tables, five-tuples and Python share it.
package notation

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/base/diag"
)

// A Piece is a part of a file's text.
type Piece struct {
	Text   string
	Offset int
}

// Slice returns the bytes of p from one index to another, without the space around them.
func (p Piece) Slice(from, to int) Piece {
	text := strings.TrimLeftFunc(p.Text[from:to], IsBlank)
	return Piece{strings.TrimRightFunc(text, IsBlank), p.Offset + to - len(text)}
}

// IsBlank reports whether c is a space, or takes up no room at all.
func IsBlank(c rune) bool {
	if c < utf8.RuneSelf {
		return c == ' ' || '\t' <= c && c <= '\r'
	}
	return unicode.IsSpace(c) || c == '\u200B' || c == '\uFEFF'
}

// Trim removes the blanks around text.
func Trim(text string) string { return strings.TrimFunc(text, IsBlank) }

// Cite returns a user's text as a message gives it.
func Cite(text string) string { return strconv.Quote(diag.Clip(text)) }

var quotePairs = [][2]string{{"'", "'"}, {"“", "”"}, {"‘", "’"}}

// Unquote removes the quotes of Go, of spreadsheets, or of word processors.
func Unquote(text string) (inner string, quoted bool) {
	if strings.HasPrefix(text, `"`) {
		if inner, err := strconv.Unquote(text); err == nil && !hasMacro(text) {
			return inner, true
		}
		if spreadsheetQuoteLength(text) == len(text) {
			return strings.ReplaceAll(text[1:len(text)-1], `""`, `"`), true
		}
	}
	for _, pair := range quotePairs {
		inner, ok := Between(text, pair[0], pair[1])
		if ok && (inner == "'" || !strings.Contains(inner, pair[0])) {
			return inner, true
		}
	}
	return text, false
}

// hasMacro reports whether a quotation has a command of LaTeX's that Go would take for an escape such as \r.
func hasMacro(text string) bool {
	if !strings.Contains(text, `\`) || strings.Contains(text, `\\`) {
		return false
	}
	macros := []string{`\rightarrow`, `\varnothing`, `\varepsilon`, `\text`, `\ast`, `\to `, `\to$`}
	return slices.ContainsFunc(macros, func(macro string) bool { return strings.Contains(text, macro) })
}

// Between returns what text has between a prefix and a suffix, if that is not empty.
func Between(text, prefix, suffix string) (string, bool) {
	if len(text) <= len(prefix)+len(suffix) || !strings.HasPrefix(text, prefix) || !strings.HasSuffix(text, suffix) {
		return text, false
	}
	return text[len(prefix) : len(text)-len(suffix)], true
}

// spreadsheetQuoteLength measures a quotation in which "" stands for a quote.
func spreadsheetQuoteLength(text string) int {
	for i := 1; i < len(text); i++ {
		if text[i] != '"' {
			continue
		}
		if !strings.HasPrefix(text[i:], `""`) {
			return i + 1
		}
		i++
	}
	return 0
}

// Openers are the characters that may start a group.
const Openers = `"'[{(`

// GroupLength returns the length of the quotation or the brackets that text starts with, or 0.
func GroupLength(text string) int {
	switch text[0] {
	case '"':
		return quoteLength(text)
	case '\'':
		if end := strings.IndexByte(text[1:], '\''); end > 0 {
			return end + 2
		}
	case '[':
		return bracketLength(text, ']')
	case '{':
		return bracketLength(text, '}')
	case '(':
		return bracketLength(text, ')')
	}
	return 0
}

// quoteLength takes Go's reading of a quotation or a spreadsheet's, whichever ends a word.
func quoteLength(text string) int {
	endsWord := func(length int) bool {
		next, width := utf8.DecodeRuneInString(text[length:])
		return length > 0 && (width == 0 || IsBlank(next) || strings.ContainsRune(",;:=|})]*", next))
	}
	if quote, _ := strconv.QuotedPrefix(text); endsWord(len(quote)) {
		return len(quote)
	}
	if length := spreadsheetQuoteLength(text); endsWord(length) {
		return length
	}
	return 0
}

// bracketLength counts nested brackets of the same kind. It passes over escaped characters, and outside
// square brackets, which may be a class such as [^"], also over quotations and classes.
func bracketLength(text string, closer byte) int {
	depth := 0
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == text[0]:
			depth++
		case c == closer && depth == 1:
			return i + 1
		case c == closer:
			depth--
		case c == '\\':
			i++
		case closer == ']':
		case c == '\'' && i+2 < len(text) && text[i+2] == '\'' && text[i+1] != ',':
			i += 2
		case c == '"' || c == '[':
			length := GroupLength(text[i:])
			if length == 0 {
				return 0
			}
			i += length - 1
		}
	}
	return 0
}

// A Grouper finds the groups in one line, and never searches the same text twice in vain.
type Grouper struct {
	searched [len(Openers)]int // for each opener, the index before which it starts no group
}

// Length is GroupLength for the text from an index on.
func (g *Grouper) Length(text string, at int) int {
	opener := strings.IndexByte(Openers, text[at])
	if opener < 0 || at < g.searched[opener] {
		return 0
	}
	length := GroupLength(text[at:])
	if length == 0 {
		g.Pass(text, at, len(text)-at)
	}
	return length
}

// Pass says that the opener at an index starts no group, nor does any like it within a length.
func (g *Grouper) Pass(text string, at, length int) {
	g.searched[strings.IndexByte(Openers, text[at])] = at + length
}

// Unbrace returns what is inside { }, [ ] or ( ), if they enclose all of text.
func Unbrace(text string) (string, bool) {
	if len(text) < 2 || !strings.ContainsRune("{[(", rune(text[0])) || GroupLength(text) != len(text) {
		return text, false
	}
	return text[1 : len(text)-1], true
}

// Items splits a list at the commas, semicolons and spaces that are outside its groups.
func Items(list Piece) (items []Piece) {
	var groups Grouper
	start := 0
	for i := 0; i <= len(list.Text); {
		c, width := utf8.DecodeRuneInString(list.Text[i:])
		if width > 0 && c != ',' && c != ';' && !IsBlank(c) {
			if i == start || c == '{' || c == '(' {
				width = max(width, groups.Length(list.Text, i))
			}
			i += width
			continue
		}
		if i > start {
			items = append(items, Piece{list.Text[start:i], list.Offset + start})
		}
		i += max(width, 1)
		start = i
	}
	return items
}

// Members returns the items of a list, which may be in braces.
func Members(list Piece) []Piece {
	if inner, braced := Unbrace(list.Text); braced {
		return Items(Piece{inner, list.Offset + 1})
	}
	return Items(list)
}
