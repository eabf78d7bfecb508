package regex

import (
	"regexp"
	"strings"
	"unicode"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/diag"
)

var asciiClasses = map[string]charset.Set{
	"alnum": spans("09AZaz"), "alpha": spans("AZaz"), "ascii": spans("\x00\x7F"),
	"blank": spans("\t\t  "), "cntrl": spans("\x00\x1F\x7F\x7F"), "digit": spans("09"),
	"graph": spans("!~"), "lower": spans("az"), "print": spans(" ~"),
	"punct": spans("!/:@[`{~"), "space": spans("\t\r  "), "upper": spans("AZ"),
	"word": spans("09AZ__az"), "xdigit": spans("09AFaf"),
	"perl space": spans("\t\n\f\r  "), // \s leaves out \v
}

// spans reads ranges written as pairs of bytes.
func spans(pairs string) (set charset.Set) {
	for i := 0; i < len(pairs); i += 2 {
		set = set.Union(charset.Span(rune(pairs[i]), rune(pairs[i+1])))
	}
	return set
}

var posixClass = regexp.MustCompile(`^\[:(\^?)(\w*):\]`)

// class reads what follows a [.
func (s *scanner) class(start int) *Error {
	if m := posixClass.FindString(s.text[start:]); m != "" {
		s.warn(start, "write ["+m+"]", m+" is a named class only inside [ ]; here it lists its own letters")
	}
	negated := s.take("^")
	var (
		listed []charset.Range
		named  charset.Set
	)
	for first := true; first || !s.take("]"); first = false {
		if s.rest() == "" {
			return s.errorf(start, `add a ], or write \[ for the character`, "this [ is never closed")
		}
		set, ok, err := s.namedMember()
		if err != nil {
			return err
		}
		if ok {
			named = named.Union(set)
			continue
		}
		r, err := s.rangeMember()
		if err != nil {
			return err
		}
		listed = append(listed, r)
	}
	set := s.Flags.fold(charset.FromRanges(listed...)).Union(named)
	if negated {
		set = s.Flags.negate(set)
	}
	s.atom(start, Class(set))
	return nil
}

// namedMember reads [:alpha:], \d or \p{Greek}, if one is next.
func (s *scanner) namedMember() (set charset.Set, ok bool, err *Error) {
	start := s.pos
	if m := posixClass.FindStringSubmatch(s.rest()); m != nil {
		if set, ok = asciiClasses[m[2]]; !ok {
			return set, false, s.errorf(start, "the names are alnum, alpha, ascii, blank, cntrl, digit, graph, lower, print, punct, space, upper, word and xdigit",
				"unknown class %s", diag.Clip(m[0]))
		}
		s.pos += len(m[0])
		return s.named(set, m[1] != ""), true, nil
	}
	if s.take(`\`) {
		if set, ok, err = s.escapedClass(start); !ok {
			s.pos = start
		}
	}
	return set, ok, err
}

// rangeMember reads a character, or two with a - between them.
func (s *scanner) rangeMember() (r charset.Range, err *Error) {
	start := s.pos
	if strings.HasPrefix(s.rest(), "&&") {
		s.warn(start, `to intersect in a spec, use &, as in /[a-z]/ & /[^aeiou]/`, "&& inside a class is the character &, not an intersection")
	}
	if r.Lo, err = s.member(); err != nil {
		return r, err
	}
	r.Hi = r.Lo
	if len(s.rest()) > 1 && s.rest()[1] != ']' && s.take("-") {
		if r.Hi, err = s.member(); err == nil && r.Hi < r.Lo {
			err = s.errorf(start, `swap its ends, or write \- for a hyphen`, "the range %s runs backwards", s.text[start:s.pos])
		}
	}
	return r, err
}

func (s *scanner) member() (rune, *Error) {
	start := s.pos
	c := s.next()
	switch {
	case c == '\\':
		return s.escapedChar(start)
	case c > unicode.MaxASCII && s.Flags&Bytes != 0:
		return 0, s.errorf(start, `write it outside the class, or list bytes such as \xE9`, "%c takes several bytes, and with option bytes a class matches one", c)
	}
	return c, nil
}
