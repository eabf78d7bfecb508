package regex

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/syntax"
)

var asciiClasses = map[string]charset.Set{
	"alnum": spans("09AZaz"), "alpha": spans("AZaz"), "ascii": spans("\x00\x7F"),
	"blank": spans("\t\t  "), "cntrl": spans("\x00\x1F\x7F\x7F"), "digit": spans("09"),
	"graph": spans("!~"), "lower": spans("az"), "print": spans(" ~"),
	"punct": spans("!/:@[`{~"), "space": spans("\t\r  "), "upper": spans("AZ"),
	"word": spans("09AZ__az"), "xdigit": spans("09AFaf"),
	"perl space": spans("\t\n\f\r  "), // \s leaves out \v
}

const classNames = "the names are alnum, alpha, ascii, blank, cntrl, digit, graph, lower, print, punct, space, " +
	"upper, word and xdigit"

// spans reads ranges written as pairs of bytes.
func spans(pairs string) (set charset.Set) {
	for i := 0; i < len(pairs); i += 2 {
		set = set.Union(charset.Span(rune(pairs[i]), rune(pairs[i+1])))
	}
	return set
}

// classOrSetExpression reads a class as Go does, and points out one that is a set expression elsewhere.
func (s *scanner) classOrSetExpression(open syntax.Piece) *Error {
	if s.noted {
		return s.class(open)
	}
	e, ok := setExpressionAt(s.text[open.Offset:])
	err := s.class(open)
	if !ok {
		return err
	}
	s.noted = true
	switch class := s.since(open.Offset); {
	case err != nil:
		if _, isSound := e.set(s.Flags); isSound {
			err.Fix = "Go's syntax has no operators on classes; " + e.advice(s.Flags)
		}
	case strings.Contains(class, "&&"): // && has a warning of its own
	case class == e.text:
		s.note(diag.ClassOperator, open.Offset, e.advice(s.Flags), "in a class, -- starts a range, and subtracts nothing")
	default:
		s.note(diag.ClassOperator, open.Offset, e.advice(s.Flags),
			"this class ends at its first ], so the "+diag.Clip(strings.TrimPrefix(e.text, class))+" after it is text")
	}
	return err
}

// class reads what follows a [.
func (s *scanner) class(open syntax.Piece) *Error {
	start := open.Offset
	if name := syntax.PosixClass(s.text[start:]); name != "" {
		fix, edit := "write ["+name+"]", s.replace(start, name, "["+name+"]")
		if asciiClasses[strings.Trim(name, "[:^]")].IsEmpty() {
			fix = `write [\` + name[len("["):] + " for those letters; " + classNames
			edit = diag.Edit{}
		}
		s.warn(diag.BarePosixClass, start, edit, fix, name+" is a named class only inside [ ]; here it lists its own letters")
	}
	var (
		listed []charset.Range
		named  charset.Set
		lowAt  int // the offset of the last listed character
	)
	for p := s.cutter.Next(); p.Kind != syntax.ClassClose; p = s.cutter.Next() {
		var err *Error
		switch p.Kind {
		case syntax.End:
			err = s.errorf(start, `add a ], or write \[ for the character`, "this [ is never closed")
		case syntax.Named:
			var set charset.Set
			set, err = s.namedClass(p)
			named = named.Union(set)
		case syntax.Through:
			err = s.endRange(&listed[len(listed)-1], lowAt)
		default:
			if strings.HasPrefix(s.text[p.Offset:], "&&") {
				s.warn(diag.ClassOperator, p.Offset, diag.Edit{}, `to intersect in a spec, use &, as in /[a-z]/ & /[^aeiou]/`,
					"&& inside a class is the character &, not an intersection")
			}
			var c rune
			c, err = s.member(p)
			listed = append(listed, charset.Range{Lo: c, Hi: c})
			lowAt = p.Offset
		}
		if err != nil {
			return err
		}
	}
	members := charset.FromRanges(listed...)
	if err := s.checkTwins(start, members, named); err != nil {
		return err
	}
	set := s.Flags.positive(members).Union(named)
	if open.Text == "[^" {
		set = s.Flags.negate(set)
	}
	s.atom(start, Class(set))
	return nil
}

// endRange reads the character after the - of a range that was written at start.
func (s *scanner) endRange(r *charset.Range, start int) (err *Error) {
	r.Hi, err = s.member(s.cutter.Next())
	if err == nil && r.Hi < r.Lo {
		return s.errorf(start, `swap its ends, or write \- for a hyphen`, "the range %s runs backwards", s.since(start))
	}
	return err
}

// member returns the one character that a piece of a class stands for.
func (s *scanner) member(p syntax.Piece) (rune, *Error) {
	c, _ := utf8.DecodeRuneInString(p.Text)
	switch {
	case p.Kind == syntax.Named:
		return 0, s.errorf(p.Offset, `write \- for a hyphen`, "a range cannot end in the class %s", diag.Clip(p.Text))
	case p.Kind == syntax.Escape:
		return s.escapedChar(p)
	case c > unicode.MaxASCII && s.Flags&Bytes != 0:
		return 0, s.errorf(p.Offset, `write it outside the class, or list bytes such as \xE9`,
			"%c takes several bytes, and with option bytes a class matches one", c)
	}
	return c, nil
}

var perlClasses = map[rune]string{'d': "digit", 's': "perl space", 'w': "word"}

// namedClass returns the characters of [:alpha:], \d or \p{Greek}. As in Go, folding comes before negation.
func (s *scanner) namedClass(p syntax.Piece) (set charset.Set, err *Error) {
	letter := rune(p.Text[1])
	negated := unicode.IsUpper(letter)
	switch letter {
	case ':':
		name := strings.Trim(p.Text, "[:]")
		negated = strings.HasPrefix(name, "^")
		set = asciiClasses[strings.TrimPrefix(name, "^")]
		if set.IsEmpty() {
			err = s.errorf(p.Offset, classNames, "unknown class %s", diag.Clip(p.Text))
		}
	case 'p', 'P':
		negated = negated != strings.HasPrefix(p.Text[2:], "{^")
		set, err = s.unicodeClass(p)
	default:
		set = asciiClasses[perlClasses[unicode.ToLower(letter)]]
	}
	set = s.Flags.positive(set)
	if negated {
		set = s.Flags.negate(set)
	}
	return set, err
}
