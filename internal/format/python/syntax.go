package python

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/base/budget"
	"github.com/munchlex/munch/internal/base/diag"
)

type kind int8

const (
	identifier kind = iota // with its dots, as in self.states
	number
	text    // a string
	sign    // an operator, a comma or a line end
	bracket // with all that it holds
)

// A node is a token, or a pair of brackets.
type node struct {
	kind   kind
	text   string // of a string, its value; of brackets, the first
	offset int
	inside nodes
}

type nodes []node

func (n node) is(k kind, text string) bool { return n.kind == k && n.text == text }

// split cuts nodes at the signs that are among separators, and leaves out what is empty.
func (ns nodes) split(separators string) (parts []nodes) {
	start := 0
	for i := 0; i <= len(ns); i++ {
		if i < len(ns) && (ns[i].kind != sign || !strings.Contains(separators, ns[i].text)) {
			continue
		}
		if i > start {
			parts = append(parts, ns[start:i])
		}
		start = i + 1
	}
	return parts
}

// cut splits nodes around the first sign with a text.
func (ns nodes) cut(text string) (before, after nodes, found bool) {
	for i, n := range ns {
		if n.is(sign, text) {
			return ns[:i], ns[i+1:], true
		}
	}
	return ns, nil, false
}

const (
	maxTokens = 1_000_000 // as for a spec
	maxDepth  = 200       // Python's own limit
)

// parse cuts Python into tokens, and nests them by their brackets. That is all the syntax that data has.
func parse(problems *diag.Collector) nodes {
	src := problems.Text
	open := nodes{{kind: bracket}} // the file, and the brackets that are not closed yet
	add := func(n node) { open[len(open)-1].inside = append(open[len(open)-1].inside, n) }
	for i, count := 0, 0; i < len(src) && !problems.Failed(); {
		c, length := utf8.DecodeRuneInString(src[i:])
		rest := src[i:]
		switch {
		case c == '#', strings.HasPrefix(rest, "// "):
			line, _, _ := strings.Cut(rest, "\n")
			i += len(line)
			continue
		case strings.HasPrefix(rest, "\\\n"):
			i += len("\\\n")
			continue
		case unicode.IsSpace(c) && (c != '\n' || len(open) > 1), c == 0, c == '\x1A', c == '\u200B', c == '\uFEFF':
			i += length
			continue
		case strings.ContainsRune("([{", c) && len(open) > maxDepth:
			problems.Fail(i, "", "the brackets pass the limit of %d levels", maxDepth)
		case strings.ContainsRune("([{", c):
			open = append(open, node{kind: bracket, text: rest[:1], offset: i})
		case strings.ContainsRune(")]}", c) && open[len(open)-1].text != openers[c]:
			problems.Fail(i, "", "this %c closes no %s", c, openers[c])
		case strings.ContainsRune(")]}", c):
			closed := open[len(open)-1]
			open = open[:len(open)-1]
			add(closed)
		default:
			var n node
			n, length = token(rest)
			n.offset = i
			add(n)
		}
		count++
		budget.Within(problems, i, count, maxTokens, "this file", "tokens")
		i += length
	}
	if last := open[len(open)-1]; len(open) > 1 && !problems.Failed() {
		problems.Fail(last.offset, "", "this %s is never closed", last.text)
	}
	return open[0].inside
}

var openers = map[rune]string{')': "(", ']': "[", '}': "{"}

// quotes pairs each way to open a string with its end. The curly ones come of a word processor.
var quotes = [][2]string{{`"""`, `"""`}, {"'''", "'''"}, {`"`, `"`}, {"'", "'"}, {"‘", "’"}, {"“", "”"}, {"’", "’"}}

// token returns the token that src starts with, and its length.
func token(src string) (node, int) {
	for _, quote := range quotes {
		if !strings.HasPrefix(src, quote[0]) {
			continue
		}
		if value, length, ok := stringAt(src, quote); ok {
			return node{kind: text, text: value}, length
		}
		line, _, _ := strings.Cut(src, "\n") // prose, such as "it's"
		return node{kind: sign, text: quote[0]}, len(line)
	}
	inWord := func(c rune) bool { return c == '_' || c == '.' || unicode.In(c, unicode.L, unicode.N) }
	first, width := utf8.DecodeRuneInString(src)
	switch word := src[:len(src)-len(strings.TrimLeftFunc(src, inWord))]; {
	case strings.HasPrefix(src, ">>>"), strings.HasPrefix(src, "..."): // the prompts of a session
		return node{kind: sign, text: ","}, len(">>>")
	case unicode.IsDigit(first):
		return node{kind: number, text: word}, len(word)
	case word != "":
		return node{kind: identifier, text: word}, len(word)
	case len(src) > 1 && src[1] == '=' && strings.ContainsRune("=!<>+-|&^*/", first):
		width = len("+=")
	}
	return node{kind: sign, text: src[:width]}, width
}

// stringAt returns the value and the length of the string that src starts with.
func stringAt(src string, quote [2]string) (value string, length int, ok bool) {
	isLong := strings.Count(quote[0], quote[0][:1]) == 3
	var out strings.Builder
	for rest := src[len(quote[0]):]; rest != "" || isLong; {
		switch {
		case strings.HasPrefix(rest, quote[1]):
			return out.String(), len(src) - len(rest) + len(quote[1]), true
		case rest == "": // a long string that is never closed takes the rest of the file
			return out.String(), len(src), true
		case rest[0] == '\n' && !isLong:
			return "", 0, false
		case rest[0] == '\\' && len(rest) > 1 && strings.Contains(`'"/`, rest[1:2]):
			out.WriteByte(rest[1])
			rest = rest[2:]
			continue
		case rest[0] == '\\':
			if c, _, tail, err := strconv.UnquoteChar(rest, 0); err == nil {
				out.WriteRune(c)
				rest = tail
				continue
			}
		}
		out.WriteByte(rest[0])
		rest = rest[1:]
	}
	return "", 0, false
}
