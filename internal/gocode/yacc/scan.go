package yacc

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/base/diag"
)

type itemKind int

const (
	endItem itemKind = iota // also what follows a fault
	nameItem
	literalItem
	numberItem
	typeItem      // <field>
	directiveItem // %token, %%, …
	codeItem      // { … } or %{ … %}
	otherItem     // one character
)

// An item is a token of a .y file, as opposed to a token that the file declares.
type item struct {
	kind   itemKind
	text   string
	offset int
}

type scanner struct {
	*diag.Source
	at    int
	fault *diag.Diagnostic // what stopped the scanner
}

func (s *scanner) rest() string { return s.Text[s.at:] }

// stop gives up on the file, since what follows a fault of syntax cannot be trusted.
func (s *scanner) stop(d diag.Diagnostic) {
	if s.fault == nil {
		s.fault = &d
	}
	s.at = len(s.Text)
}

func (s *scanner) next() item {
	s.skipSpace()
	start := s.at
	kind := s.scan()
	if s.fault != nil {
		return item{endItem, "", s.at}
	}
	return item{kind, s.Text[start:s.at], start}
}

func (s *scanner) scan() itemKind {
	rest := s.rest()
	c, width := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		return endItem
	case strings.HasPrefix(rest, "%{"):
		s.skipPair("%{", "%}")
		return codeItem
	case strings.HasPrefix(rest, "%%"), strings.HasPrefix(rest, "%="):
		s.at += 2
		return directiveItem
	case c == '%':
		s.at++
		s.skipWhile(inName)
		return directiveItem
	case c == '{', c == '=':
		s.skipAction()
		return codeItem
	case c == '\'', c == '"':
		s.skipQuoted()
		return literalItem
	case c == '<':
		end := strings.IndexAny(rest, ">\n")
		if end < 0 || rest[end] != '>' {
			s.stop(s.Errorf(s.at, "this < has no > in its line"))
		} else {
			s.at += end + 1
		}
		return typeItem
	case isDigit(c):
		s.skipWhile(isDigit)
		return numberItem
	case unicode.IsSpace(c):
		s.stop(s.Errorf(s.at, "goyacc does not take %U as a space", c).WithFix("replace it with an ordinary one"))
		return endItem
	case inName(c):
		s.skipWhile(inName)
		return nameItem
	}
	s.at += width
	return otherItem
}

func isDigit(c rune) bool { return '0' <= c && c <= '9' }

// inName reports whether c can be part of a name.
func inName(c rune) bool {
	return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || isDigit(c) || c == '_' || c == '.' || c == '$' ||
		c > 0xA0 && !unicode.IsSpace(c)
}

func (s *scanner) skipWhile(f func(rune) bool) {
	s.at = len(s.Text) - len(strings.TrimLeftFunc(s.rest(), f))
}

func (s *scanner) skipSpace() {
	for again := true; again; again = s.skipComment() {
		s.skipWhile(func(c rune) bool { return strings.ContainsRune(" \t\n\v\r", c) })
	}
}

func (s *scanner) skipComment() bool {
	switch {
	case strings.HasPrefix(s.rest(), "//"):
		s.skipWhile(func(c rune) bool { return c != '\n' })
	case strings.HasPrefix(s.rest(), "/*"):
		s.skipPair("/*", "*/")
	default:
		return false
	}
	return true
}

func (s *scanner) skipPair(opener, closer string) {
	if n := strings.Index(s.rest()[len(opener):], closer); n >= 0 {
		s.at += len(opener) + n + len(closer)
	} else {
		s.stop(s.Errorf(s.at, "this %s has no closing %s", opener, closer))
	}
}

func (s *scanner) skipQuoted() {
	rest := s.rest()
	for i := 1; i < len(rest) && rest[i] != '\n'; i++ {
		switch rest[i] {
		case '\\':
			i++
		case rest[0]:
			s.at += i + 1
			return
		}
	}
	s.stop(s.Errorf(s.at, "this %c is not closed in its line", rest[0]))
}

// skipAction skips Go code in braces, or in yacc's oldest form, "= statement;".
func (s *scanner) skipAction() {
	start, depth := s.at, 0
	for s.at < len(s.Text) {
		switch c := s.Text[s.at]; {
		case s.skipComment():
		case c == '\'', c == '"':
			s.skipQuoted()
		case c == '`':
			s.skipPair("`", "`")
		default:
			s.at++
			switch c {
			case '{':
				depth++
			case '}':
				depth--
			}
			if depth <= 0 && (c == '}' || c == ';') {
				return
			}
		}
	}
	s.stop(s.Errorf(start, "this code has no closing }"))
}
