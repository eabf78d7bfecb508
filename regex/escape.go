package regex

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/syntax"
)

var assertions = map[string]Op{`\A`: OpTextStart, `\z`: OpTextEnd, `\b`: OpWordBoundary, `\B`: OpNoWordBoundary}

// escape reads an escape outside [ ].
func (s *scanner) escape(p syntax.Piece) *Error {
	op, ok := assertions[p.Text]
	switch {
	case !ok:
		c, err := s.escapedChar(p)
		s.atom(p.Offset, char(c, s.Flags))
		return err
	case (op == OpWordBoundary || op == OpNoWordBoundary) && s.Flags&Assertions == 0:
		return s.errorf(p.Offset,
			`drop it, since the longest match wins, or end a spec's rule with "not followed by /\w/"`,
			"the word boundary %s is not supported", p.Text)
	}
	s.anchor(p.Offset, op)
	return nil
}

// escapedChar returns the character that an escape stands for.
func (s *scanner) escapedChar(p syntax.Piece) (rune, *Error) {
	start, body := p.Offset, p.Text[1:]
	c, width := utf8.DecodeRuneInString(body)
	switch {
	case body == "":
		return 0, s.errorf(start, `write \\ for a backslash`, "the pattern ends in a backslash")
	case c == 'x' && len(body) > width:
		return s.code(p, strings.Trim(body, "x{}"), 16)
	case c == '0' || len(body) > width:
		return s.code(p, body, 8)
	}
	if i := strings.IndexRune("aftnrv", c); i >= 0 {
		return rune("\a\f\t\n\r\v"[i]), nil
	}
	fix := "drop the backslash"
	switch {
	case '1' <= c && c <= '9', c == 'k':
		return 0, s.backReference(start)
	case c <= unicode.MaxASCII && !unicode.IsLetter(c):
		return c, nil
	case c == 'x', c == 'u', c == 'U':
		fix = `write a code point as \x7F or \x{10FFFF}`
	case c == 'Z':
		fix = `write \z for the end of input`
	case c == 'b':
		fix = `write \x08 for a backspace`
	case c == 'e':
		fix = `write \x1B for the escape character`
	case c == 'h':
		fix = `write [ \t] for a blank`
	}
	return 0, s.errorf(start, fix, "unknown escape %s", p.Text)
}

func (s *scanner) code(p syntax.Piece, digits string, base int) (rune, *Error) {
	n, err := strconv.ParseInt(digits, base, 32)
	switch {
	case err != nil || n > unicode.MaxRune:
		return 0, s.errorf(p.Offset, `the last code point is \x{10FFFF}`, "%s is not in Unicode", diag.Clip(p.Text))
	case n > 0xFF && s.Flags&Bytes != 0:
		return 0, s.errorf(p.Offset, `with option bytes, write its UTF-8 bytes, as in \xC3\xA9`,
			"%s is not a byte", diag.Clip(p.Text))
	}
	return rune(n), nil
}
