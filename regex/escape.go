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
		if err != nil {
			return err
		}
		s.atom(p.Offset, char(c, s.Flags))
		return s.checkTwin(p.Offset, c)
	case op == OpWordBoundary && s.Flags&Assertions == 0:
		return s.errorf(p.Offset, boundaryAdvice, `the word boundary \b is not supported`)
	case op == OpNoWordBoundary && s.Flags&Assertions == 0:
		return s.errorf(p.Offset, noBoundaryAdvice, `the word boundary \B is not supported`)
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
	switch {
	case '1' <= c && c <= '7' && s.cutter.InClass():
		return 0, s.errorf(start, `write \x0`+body+" for the character with that code", "unknown escape %s", p.Text)
	case '1' <= c && c <= '9', c == 'k', c == 'g':
		return 0, s.backReference(start)
	case c <= unicode.MaxASCII && !unicode.IsLetter(c):
		return c, nil
	}
	s.faultEdit = s.escapeEdit(p)
	return 0, s.errorf(start, s.escapeAdvice(p, c), "unknown escape %s", p.Text)
}

func (s *scanner) code(p syntax.Piece, digits string, base int) (rune, *Error) {
	n, err := strconv.ParseInt(digits, base, 32)
	switch {
	case err != nil || n > unicode.MaxRune:
		return 0, s.errorf(p.Offset, `the last code point is \x{10FFFF}`, "%s is not in Unicode", diag.Clip(p.Text))
	case n > 0xFF && s.Flags&Bytes != 0:
		return 0, s.errorf(p.Offset, "with option bytes, write "+s.spell(rune(n))+" for its UTF-8",
			"%s is not a byte", diag.Clip(p.Text))
	}
	return rune(n), nil
}
