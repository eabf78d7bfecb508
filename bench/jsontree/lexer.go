package jsontree

import "strings"

const contender = "by hand"

// A Kind has the number that it has in examples/json.
type Kind uint8

// The kinds.
const (
	EOF Kind = iota
	Error
	LBrace
	RBrace
	LBracket
	RBracket
	Colon
	Comma
	True
	False
	Null
	Number
	String
)

// A lexer accepts the texts that examples/json does.
// It counts lines as it skips white space, since no token holds a line end.
type lexer struct {
	src             string
	current         Kind
	start, end      int // of the current token
	line, lineStart int
}

func (l *lexer) open(src string) { l.src, l.line = src, 1 }

func (l *lexer) kind() Kind                   { return l.current }
func (l *lexer) text() string                 { return l.src[l.start:l.end] }
func (l *lexer) position() (line, column int) { return l.line, l.start - l.lineStart + 1 }

var punctuation = [256]Kind{'{': LBrace, '}': RBrace, '[': LBracket, ']': RBracket, ':': Colon, ',': Comma}

func (l *lexer) next() {
	src, i := l.src, l.end
	for ; i < len(src) && src[i] <= ' '; i++ {
		c := src[i]
		if c == ' ' || c == '\t' || c == '\r' {
			continue
		}
		if c != '\n' {
			break
		}
		l.line++
		l.lineStart = i + 1
	}
	l.start = i
	if i == len(src) {
		l.current, l.end = EOF, i
		return
	}
	switch c := src[i]; {
	case punctuation[c] != EOF:
		l.current, l.end = punctuation[c], i+1
	case c == '"':
		l.current, l.end = quoted(src, i+1)
	case c == '-' || isDigit(c):
		l.current, l.end = number(src, i)
	case strings.HasPrefix(src[i:], "true"):
		l.current, l.end = True, i+len("true")
	case strings.HasPrefix(src[i:], "false"):
		l.current, l.end = False, i+len("false")
	case strings.HasPrefix(src[i:], "null"):
		l.current, l.end = Null, i+len("null")
	default:
		l.current, l.end = Error, i+1
	}
}

// plain tells the bytes that stand for themselves in a string.
var plain = func() (table [256]bool) {
	for c := range table {
		table[c] = c >= ' ' && c != '"' && c != '\\'
	}
	return table
}()

// quoted reads a string from after its opening quote.
func quoted(src string, i int) (kind Kind, end int) {
	for {
		for i < len(src) && plain[src[i]] {
			i++
		}
		if at(src, i) == '"' {
			return String, i + 1
		}
		if at(src, i) != '\\' {
			return Error, i
		}
		switch at(src, i+1) {
		case '"', '\\', '/', 'b', 'f', 'n', 'r', 't':
			i += len(`\n`)
		case 'u':
			if !isHex(at(src, i+2)) || !isHex(at(src, i+3)) || !isHex(at(src, i+4)) || !isHex(at(src, i+5)) {
				return Error, i
			}
			i += len(`\u0000`)
		default:
			return Error, i
		}
	}
}

func number(src string, i int) (kind Kind, end int) {
	if src[i] == '-' {
		i++
	}
	switch c := at(src, i); {
	case c == '0':
		i++
	case isDigit(c):
		i = digits(src, i+1)
	default:
		return Error, i
	}
	if at(src, i) == '.' && isDigit(at(src, i+1)) {
		i = digits(src, i+2)
	}
	if c := at(src, i); c == 'e' || c == 'E' {
		first := i + 1
		if sign := at(src, first); sign == '+' || sign == '-' {
			first++
		}
		if isDigit(at(src, first)) {
			i = digits(src, first+1)
		}
	}
	return Number, i
}

// digits returns the end of the digits from i on.
func digits(src string, i int) int {
	for i < len(src) && isDigit(src[i]) {
		i++
	}
	return i
}

// at returns a byte, or 0 past the end.
func at(src string, i int) byte {
	if i < len(src) {
		return src[i]
	}
	return 0
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
func isHex(c byte) bool   { return isDigit(c) || 'a' <= c && c <= 'f' || 'A' <= c && c <= 'F' }
