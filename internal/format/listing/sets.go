package listing

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/base/ucd"
)

// A setWriter writes sets of characters in brackets. The part of a class such as \p{L}
// that lies beyond ASCII would fill a page each time, so it gets a name, and is listed once.
type setWriter struct {
	bytes, badBytes bool
	readable        charset.Set // sets are written without the other characters
	named           []charset.Set
}

// rangesPerLine is the most ranges beyond ASCII in one line. At up to 19 columns each, they stay within 120.
const rangesPerLine = 6

var ascii = charset.Span(0, unicode.MaxASCII)

// set writes the characters of a set, and then its bad byte. Brackets never stand for that, not even with ^.
func (w *setWriter) set(set charset.Set) string {
	set = set.Intersect(w.readable)
	if !w.badBytes {
		return w.characters(set)
	}
	switch chars := ucd.RealChars(set); {
	case !set.Contains(ucd.BadByte):
		return w.characters(chars)
	case chars.IsEmpty():
		return badByte
	default:
		return w.characters(chars) + " " + badByte
	}
}

func (w *setWriter) characters(set charset.Set) string {
	wide := set.Minus(ascii)
	if len(slices.Collect(wide.Ranges())) <= rangesPerLine {
		return w.brackets(set)
	}
	i := slices.IndexFunc(w.named, wide.Equal)
	if i < 0 {
		i = len(w.named)
		w.named = append(w.named, wide)
	}
	if narrow := set.Intersect(ascii); !narrow.IsEmpty() {
		return w.brackets(narrow) + " " + setName(i)
	}
	return setName(i)
}

func setName(i int) string { return "{set" + strconv.Itoa(i+1) + "}" }

func (w *setWriter) definitions() string {
	var text strings.Builder
	for i, set := range w.named {
		text.WriteString("\nset " + setName(i) + "\n")
		for ranges := range slices.Chunk(slices.Collect(set.Ranges()), rangesPerLine) {
			text.WriteString("  [" + w.ranges(ranges, false) + "]\n")
		}
	}
	return text.String()
}

func (w *setWriter) brackets(set charset.Set) string {
	if set.Contains(unicode.MaxRune) {
		return "[^" + w.ranges(slices.Collect(set.Complement().Ranges()), !w.bytes) + "]"
	}
	return "[" + w.ranges(slices.Collect(set.Ranges()), !w.bytes) + "]"
}

// ranges writes the inside of brackets. Beyond ASCII, it writes only letters as they are, and only if asked to.
func (w *setWriter) ranges(ranges []charset.Range, letters bool) string {
	var text strings.Builder
	for _, r := range ranges {
		text.WriteString(escape(r.Lo, letters))
		if r.Hi > r.Lo+1 {
			text.WriteByte('-')
		}
		if r.Hi > r.Lo {
			text.WriteString(escape(r.Hi, letters))
		}
	}
	return text.String()
}

const (
	controls       = "\t\n\r"
	controlLetters = "tnr"
	special        = `\[]^-`
)

// plainScripts are written from left to right, and are the same in every version of Unicode below plainLimit.
var plainScripts = []*unicode.RangeTable{unicode.Latin, unicode.Greek, unicode.Cyrillic}

const plainLimit = 0x500

func escape(c rune, letters bool) string {
	switch i := strings.IndexRune(controls, c); {
	case i >= 0:
		return `\` + controlLetters[i:i+1]
	case strings.ContainsRune(special, c):
		return `\` + string(c)
	case ' ' <= c && c <= '~', letters && c < plainLimit && unicode.IsLetter(c) && unicode.In(c, plainScripts...):
		return string(c)
	case c <= 0xFF:
		return fmt.Sprintf(`\x%02X`, c)
	}
	return fmt.Sprintf(`\x{%X}`, c)
}

// parseBrackets returns the characters of a word such as [a-z_] or [^\n].
func parseBrackets(word string) (set charset.Set, ok bool) {
	text, opened := strings.CutPrefix(word, "[")
	text, closed := strings.CutSuffix(text, "]")
	if !opened || !closed {
		return set, false
	}
	text, negated := strings.CutPrefix(text, "^")
	var ranges []charset.Range
	for text != "" {
		var r charset.Range
		r.Lo, text = cutCharacter(text)
		r.Hi = r.Lo
		if rest, isRange := strings.CutPrefix(text, "-"); isRange {
			r.Hi, text = cutCharacter(rest)
		}
		if r.Lo < 0 || r.Hi < r.Lo {
			return set, false
		}
		ranges = append(ranges, r)
	}
	if negated {
		return charset.FromRanges(ranges...).Complement(), true
	}
	return charset.FromRanges(ranges...), true
}

// cutCharacter returns the first character inside brackets, or -1 if it is malformed, and the rest.
func cutCharacter(text string) (rune, string) {
	c, width := utf8.DecodeRuneInString(text)
	switch {
	case c == utf8.RuneError && width <= 1, c != '\\' && strings.ContainsRune(special, c), text == `\`:
		return -1, ""
	case c != '\\':
		return c, text[width:]
	case strings.IndexByte(controlLetters, text[1]) >= 0:
		return rune(controls[strings.IndexByte(controlLetters, text[1])]), text[2:]
	case strings.IndexByte(special, text[1]) >= 0:
		return rune(text[1]), text[2:]
	}
	var digits, rest string
	if inside, braced := strings.CutPrefix(text, `\x{`); braced && strings.Contains(inside, "}") {
		digits, rest, _ = strings.Cut(inside, "}")
	} else if text[1] == 'x' && len(text) >= len(`\xFF`) {
		digits, rest = text[2:4], text[4:]
	}
	n, err := strconv.ParseUint(digits, 16, 31)
	if err != nil || n > unicode.MaxRune {
		return -1, ""
	}
	return rune(n), rest
}
