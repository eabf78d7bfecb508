package regex

// This file says what to write for the escapes of Perl, Java, Python and JavaScript that Go lacks.

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/syntax"
)

// boundaryAdvice is for \b. The longest match takes care of most words, but only if a rule matches them:
// without one, teal is found in steal.
const boundaryAdvice = `drop it, and in a spec add a rule below for other words, such as Word = /\w+/; ` +
	`for one at the end, also end the rule with "not followed by /\w/"`

// noBoundaryAdvice is for \B.
const noBoundaryAdvice = `write the \w that stands beside it; at the end of a spec's rule, write "followed by /\w/"`

// advice has the escapes for which it is the same inside a class and outside.
var advice = map[rune]string{
	'b': `write \x08 for a backspace`, // outside a class it is no unknown escape
	'e': `write \x1B for the escape character`,
	'E': `delete it, or put \Q before the text that it ends`,
	'G': "delete it: each token starts where the last one ended",
	'K': `match the text before it with a rule of its own, or name the part after it, as in (?P<name>…)`,
	'l': `write [a-z] for a small letter; inside [ ], write a-z`,
	'L': `write \p{L} for a letter, and (?i) for any letter case`,
	'c': `write a control character by its code, as \x01 for \cA`,
	'N': `write the character itself, or its code point, as in \x{20AC}`,
	'u': codePointAdvice, 'U': codePointAdvice, 'x': codePointAdvice, 'o': codePointAdvice,
}

const codePointAdvice = `write a code point as \x7F or \x{10FFFF}`

// escapeAdvice returns the fix for an unknown escape, whose letter is c.
func (s *scanner) escapeAdvice(p syntax.Piece, c rune) string {
	inClass, rest := s.cutter.InClass(), s.text[p.Offset:]
	if code, written, ok := foreignCharacter(rest); ok {
		return fmt.Sprintf("write %s for %s", s.spell(code), written)
	}
	// Perl's vertical space, but for the characters that are no bytes.
	lineEnds := `\n-\r\x85\x{2028}\x{2029}`
	if s.Flags&Bytes != 0 {
		lineEnds = `\n-\r`
	}
	isNotNewline := c == 'N' && !strings.HasPrefix(rest, `\N{`)
	// In a negated class, \H, \V and \N are negated twice, which leaves just what they exclude.
	const wholeClass = " for the whole class, without the characters that its other members match"
	negated := inClass && s.negated
	switch {
	case negated && c == 'H':
		return `write [ \t]` + wholeClass
	case negated && c == 'V':
		return `write [` + lineEnds + `]` + wholeClass
	case negated && isNotNewline:
		return `write [\n]` + wholeClass
	case negated && c == 'R':
		return `write ` + lineEnds + ` for a line end`
	case negated && strings.ContainsRune("ABzZX", c):
		return "delete it: [^ ] excludes only single characters"
	case c == 'h' && inClass:
		return `write \t\x20 for a blank`
	case c == 'h':
		return `write [ \t] for a blank`
	case c == 'Q':
		return `inside [ ], drop \Q and \E, and put a backslash before each \, ], ^ and -`
	case inClass && (strings.ContainsRune("ABzZHRVX", c) || isNotNewline):
		return "take it out of the [ ], and join the two with |"
	case c == 'H':
		return `write [^ \t] for anything but a blank`
	case isNotNewline:
		return `write [^\n] for anything but a line end`
	case c == 'R':
		return `write (?:\r\n|[` + lineEnds + `]) for any line end`
	case c == 'V':
		return `write [^` + lineEnds + `] for anything but a line end`
	case c == 'X':
		return `write (?:\r\n|\P{M}\p{M}*) for a character with its combining marks; a flag or a joined emoji is several`
	case c == 'Z':
		return `write \z for the end of input`
	case strings.ContainsRune("mMy", c):
		return "if it is a word boundary, " + boundaryAdvice
	case advice[c] != "":
		return advice[c]
	}
	return `drop the backslash, or write \` + p.Text + " to match it too"
}

// escapeEdit returns the edit for an unknown escape that gives a character by its number.
func (s *scanner) escapeEdit(p syntax.Piece) diag.Edit {
	code, written, ok := foreignCharacter(s.text[p.Offset:])
	isSeveralBytes := code > unicode.MaxASCII && s.Flags&Bytes != 0
	if !ok || isSeveralBytes && s.cutter.InClass() { // a class cannot hold a sequence
		return diag.Edit{}
	}
	return s.replace(p.Offset, written, s.spell(code))
}

// foreignCodes are the other ways to give a character by its number, which is the group.
var foreignCodes = []struct {
	pattern *regexp.Regexp
	base    int
}{
	{regexp.MustCompile(`^\\u([[:xdigit:]]{4})`), 16},
	{regexp.MustCompile(`^\\U([[:xdigit:]]{8})`), 16},
	{regexp.MustCompile(`^\\(?:u\{|N\{U\+)([[:xdigit:]]{1,6})\}`), 16},
	{regexp.MustCompile(`^\\x([[:xdigit:]])`), 16},
	{regexp.MustCompile(`^\\o\{([0-7]{1,7})\}`), 8},
}

var (
	controlEscape = regexp.MustCompile(`^\\c[?-\[\]-_a-z]`)
	surrogatePair = regexp.MustCompile(`^\\u([Dd][89ABab][[:xdigit:]]{2})\\u([Dd][C-Fc-f][[:xdigit:]]{2})`)
)

// foreignCharacter returns the character of an escape such as \u00E9 or \cG that text starts with, and that escape.
func foreignCharacter(text string) (c rune, written string, ok bool) {
	number := func(digits string, base int) rune {
		n, _ := strconv.ParseInt(digits, base, 32) // past a rune, this is the largest one
		return rune(n)
	}
	if written := controlEscape.FindString(text); written != "" {
		const controlBit = 0x40 // G is 0x47, and Ctrl-G is 0x07
		return unicode.ToUpper(rune(written[len(`\c`)])) ^ controlBit, written, true
	}
	if m := surrogatePair.FindStringSubmatch(text); m != nil {
		return utf16.DecodeRune(number(m[1], 16), number(m[2], 16)), m[0], true
	}
	for _, code := range foreignCodes {
		if m := code.pattern.FindStringSubmatch(text); m != nil {
			c := number(m[1], code.base)
			return c, m[0], utf8.ValidRune(c)
		}
	}
	return 0, "", false
}

// spell returns an escape for a character. Where a character is a byte, it gives those of its UTF-8.
func (s *scanner) spell(c rune) string {
	switch {
	case c <= unicode.MaxASCII:
		return fmt.Sprintf(`\x%02X`, c)
	case s.Flags&Bytes == 0:
		return fmt.Sprintf(`\x{%X}`, c)
	}
	var bytes strings.Builder
	for _, b := range []byte(string(c)) {
		fmt.Fprintf(&bytes, `\x%02X`, b)
	}
	if s.cutter.InClass() {
		return "(?:" + bytes.String() + "), outside the [ ],"
	}
	return "(?:" + bytes.String() + ")"
}
