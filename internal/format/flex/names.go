package flex

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/base/gonames"
)

// A namespace hands out names that differ from each other.
type namespace struct {
	spell func(string) string // what a name is called where it must be unique
	taken map[string]bool
	tried map[string]int // the last number put after each wish
}

func newNamespace(spell func(string) string, reserved ...string) *namespace {
	n := &namespace{spell, map[string]bool{}, map[string]int{}}
	for _, name := range reserved {
		n.taken[spell(name)] = true
	}
	return n
}

// claim returns wish if that is free, and else wish with a number.
func (n *namespace) claim(wish string) string {
	name, stem := wish, wish
	if isDigit(wish[len(wish)-1]) {
		stem += "_"
	}
	for n.taken[n.spell(name)] {
		n.tried[wish] = max(n.tried[wish]+1, 2)
		name = stem + strconv.Itoa(n.tried[wish])
	}
	n.taken[n.spell(name)] = true
	return name
}

// patternWords are those that the language of specs reads as operators inside a pattern.
var patternWords = []string{"until", "followed", "by", "not", "eof"}

func fragmentName(definition string) string {
	name := strings.ReplaceAll(definition, "-", "_")
	if slices.Contains(patternWords, name) {
		name += "_"
	}
	return name
}

// usableKind returns name, or the like of it if the generated file needs that.
func usableKind(name string) string {
	if gonames.Reserved(name) || gonames.Kind(name) == "Error" || name == "_" {
		return name + "Tok"
	}
	return name
}

var alphanumerics = regexp.MustCompile(`[A-Za-z\d]+`)

// camel makes InComment of IN_COMMENT and of in-comment.
func camel(name string) string {
	var b strings.Builder
	for _, part := range alphanumerics.FindAllString(name, -1) {
		if part == strings.ToUpper(part) {
			part = strings.ToLower(part)
		}
		b.WriteString(gonames.Kind(part))
	}
	return strings.TrimLeft(b.String(), "0123456789")
}

func modeName(condition string) string {
	name := cmp.Or(camel(condition), "State")
	return strings.ToLower(name[:1]) + name[1:]
}

var charNames = map[byte]string{
	0: "Nul", '\t': "Tab", '\n': "Newline", '\r': "Return", ' ': "Blank", '!': "Bang",
	'"': "Quote", '#': "Hash", '$': "Dollar", '%': "Percent", '&': "Amp", '\'': "Apostrophe",
	'(': "LParen", ')': "RParen", '*': "Star", '+': "Plus", ',': "Comma", '-': "Minus",
	'.': "Dot", '/': "Slash", ':': "Colon", ';': "Semicolon", '<': "Less", '=': "Equal",
	'>': "Greater", '?': "Question", '@': "At", '[': "LBracket", '\\': "Backslash", ']': "RBracket",
	'^': "Caret", '_': "Underscore", '`': "Backquote", '{': "LBrace", '|': "Pipe", '}': "RBrace",
	'~': "Tilde",
}

func charName(b byte) string {
	switch name, ok := charNames[b]; {
	case ok:
		return name
	case isDigit(b):
		return fmt.Sprintf("Digit%c", b)
	case isLetter(b) && b >= 'a':
		return fmt.Sprintf("Lower%c", b^caseBit)
	case isLetter(b):
		return fmt.Sprintf("Upper%c", b)
	}
	return fmt.Sprintf("Byte%02X", b)
}

var (
	lineEnds    = charset.Of('\n', '\r')
	whiteSpace  = charset.Span(0, ' ')
	digits      = charset.Span('0', '9')
	letters     = charset.Span('a', 'z').Union(charset.Span('A', 'Z'))
	punctuation = charset.Span('!', '~').Minus(letters).Minus(digits)
)

func within(set, bound charset.Set) bool { return !set.IsEmpty() && set.Minus(bound).IsEmpty() }

// takesMost reports whether a set has more bytes than ASCII, as . and [^a] do.
func takesMost(set charset.Set) bool { return set.Len() > utf8.RuneSelf }

// isAnyCharacter reports whether a pattern takes one byte, and leaves out one at most, as . does.
func isAnyCharacter(n *node) bool { return n.length == 1 && n.bytes.Len() >= allBytes.Len()-1 }

// describe returns a name for what a pattern matches, or "" if none comes to mind.
func describe(n *node) string {
	const longest = 30 // bytes of a literal that still make a readable name
	opening := n
	for opening.op == opSequence {
		opening = opening.subs[0]
	}
	switch {
	case n.op == opFragment:
		return camel(n.fragment.name)
	case within(n.bytes, lineEnds):
		return "Newline"
	case within(n.bytes, whiteSpace):
		return "Space"
	case n.op == opRepeat && n.subs[0].op == opFragment && !n.bytes.Equal(digits):
		return describe(n.subs[0])
	case opening.op == opText && strings.HasPrefix(opening.text, `\`) && n.length != 1:
		return "Escape"
	case opening.op == opText && len(opening.text) <= longest && len(camel(opening.text)) > 1:
		return camel(opening.text)
	case n.op == opText && len(n.text) <= 3 && opening.text != "//":
		var name strings.Builder
		for _, b := range []byte(n.text) {
			name.WriteString(charName(b))
		}
		return name.String()
	case isAnyCharacter(n):
		return "Other"
	case opening.op != opText:
	case opening.text == "#" && takesMost(n.bytes), opening.text == "--",
		strings.HasPrefix(opening.text, "//"), strings.HasPrefix(opening.text, "/*"):
		return "Comment"
	case opening.text == `"`, opening.text == "'":
		return "Quoted"
	}
	switch {
	case within(n.first, digits):
		return "Number"
	case within(n.first, letters.Union(charset.Of('_'))):
		return "Word"
	case within(n.bytes, punctuation):
		return "Symbol"
	}
	return ""
}
