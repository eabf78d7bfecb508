package regex

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/diag"
	"github.com/munchlex/munch/internal/ucd"
)

// escape reads what follows a backslash outside [ ].
func (s *scanner) escape(start int) *Error {
	switch {
	case s.take("A"):
		s.anchor(start, OpTextStart)
	case s.take("z"):
		s.anchor(start, OpTextEnd)
	case s.take("b"), s.take("B"):
		return s.errorf(start, `drop it, since the longest match wins, or end a spec's rule with "not followed by /\w/"`,
			"the word boundary %s is not supported", s.text[start:s.pos])
	case s.take("Q"):
		text, _, _ := strings.Cut(s.rest(), `\E`)
		s.pos += len(text)
		s.take(`\E`)
		for _, c := range text {
			s.atom(start, Literal(string(c), s.Flags))
		}
	default:
		set, ok, err := s.escapedClass(start)
		if err != nil {
			return err
		}
		if ok {
			s.atom(start, Class(set))
			return nil
		}
		c, err := s.escapedChar(start)
		if err != nil {
			return err
		}
		s.atom(start, char(c, s.Flags))
	}
	return nil
}

var (
	octal = regexp.MustCompile(`^(?:0[0-7]{0,2}|[1-7][0-7]{1,2})`)
	hex   = regexp.MustCompile(`^x(?:([[:xdigit:]]{2})|\{([[:xdigit:]]+)\})`)
)

// escapedChar reads the rest of an escape that stands for one character.
func (s *scanner) escapedChar(start int) (rune, *Error) {
	if s.rest() == "" {
		return 0, s.errorf(start, `write \\ for a backslash`, "the pattern ends in a backslash")
	}
	if digits := octal.FindString(s.rest()); digits != "" {
		s.pos += len(digits)
		return s.code(start, digits, 8)
	}
	if m := hex.FindStringSubmatch(s.rest()); m != nil {
		s.pos += len(m[0])
		return s.code(start, m[1]+m[2], 16)
	}
	c := s.next()
	if i := strings.IndexRune("aftnrv", c); i >= 0 {
		return rune("\a\f\t\n\r\v"[i]), nil
	}
	fix := "drop the backslash"
	switch {
	case '1' <= c && c <= '9', c == 'k':
		return 0, s.backReference(start)
	case c <= unicode.MaxASCII && !unicode.IsLetter(c) && c != '0':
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
	return 0, s.errorf(start, fix, "unknown escape %s", s.text[start:s.pos])
}

func (s *scanner) code(start int, digits string, base int) (rune, *Error) {
	n, err := strconv.ParseInt(digits, base, 32)
	switch {
	case err != nil || n > unicode.MaxRune:
		return 0, s.errorf(start, `the last code point is \x{10FFFF}`, "%s is not in Unicode", diag.Clip(s.text[start:s.pos]))
	case n > 0xFF && s.Flags&Bytes != 0:
		return 0, s.errorf(start, `with option bytes, write its UTF-8 bytes, as in \xC3\xA9`, "%s is not a byte", diag.Clip(s.text[start:s.pos]))
	}
	return rune(n), nil
}

var perlClasses = map[rune]string{'d': "digit", 's': "perl space", 'w': "word"}

// escapedClass reads the rest of an escape such as \d or \p{Greek}, if one is next.
func (s *scanner) escapedClass(start int) (set charset.Set, ok bool, err *Error) {
	if s.rest() == "" || !strings.ContainsRune("dDsSwWpP", rune(s.rest()[0])) {
		return set, false, nil
	}
	letter := s.next()
	negated := unicode.IsUpper(letter)
	if name, ok := perlClasses[unicode.ToLower(letter)]; ok {
		return s.named(asciiClasses[name], negated), true, nil
	}

	var name string
	if s.take("{") {
		if name, _, ok = strings.Cut(s.rest(), "}"); !ok {
			return set, false, s.errorf(start, "add a }", `this \%c{ is never closed`, letter)
		}
		s.pos += len(name) + 1
	} else if s.rest() != "" {
		name = string(s.next())
	}
	if bare, found := strings.CutPrefix(name, "^"); found {
		name, negated = bare, !negated
	}
	if set, ok = ucd.Class(name); !ok {
		fix := `name a category such as \p{Lu}, a script such as \p{Greek}, \p{XID_Start} or \p{XID_Continue}`
		if near, found := diag.Nearest(name, ucd.Names()); found && len(name) > 2 {
			fix = `did you mean \p{` + near + `}?`
		}
		return set, false, s.errorf(start, fix, "unknown Unicode class %s", diag.Clip(s.text[start:s.pos]))
	}
	if s.Flags&Bytes != 0 {
		return set, false, s.errorf(start, `drop option bytes, or list the bytes, as in [A-Za-z\x80-\xFF]`, "a Unicode class has no meaning where a character is a byte")
	}
	return s.named(set, negated), true, nil
}

// named applies the flags to a named class. As in Go, folding comes before negation.
func (s *scanner) named(set charset.Set, negated bool) charset.Set {
	if set = s.Flags.fold(set); negated {
		return s.Flags.negate(set)
	}
	return set
}
