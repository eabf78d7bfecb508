package spec

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/syntax"
)

const (
	newlineUsage = `list each line end, as in option newline "\n" "\r\n" "\r"`

	// longestNewline is in characters. With two, the scanner need look only one character back or ahead.
	longestNewline = 2

	// marginCharacters are those that layout measures.
	marginCharacters = " \t\f"

	// specialCharacters mean more than themselves to the scanner: a bad byte, a byte-order mark, and the twins.
	specialCharacters = "\uFFFD\uFEFF" + twins
)

// resolveNewlines reads the newline options. What they may hold depends on option bytes and on the layout line.
func (r *resolver) resolveNewlines() {
	first := 0 // the offset of the option that counts
	for _, o := range r.newlines {
		switch ends, ok := r.lineEnds(o); {
		case !ok:
		case r.spec.Newlines == nil:
			r.spec.Newlines, first = ends, offsetOf(o.Name)
		case !slices.Equal(r.spec.Newlines, ends):
			r.Fail(offsetOf(o.Name), "list them all in one option",
				"option newline already lists other line ends, in line %d", r.Line(first))
		}
	}
}

// lineEnds returns the list of one option, sorted and without repeats.
func (r *resolver) lineEnds(o option) (ends []string, ok bool) {
	if len(o.Values) == 0 {
		r.Fail(endOf(o.Name), newlineUsage, "option newline needs a line end")
		return nil, false
	}
	ok = true
	for _, value := range o.Values {
		end, fine := r.text(value.Token)
		ok = fine && r.checkLineEnd(value.Token, end) && ok
		ends = append(ends, end)
	}
	slices.Sort(ends)
	if ends = slices.Compact(ends); len(ends) > syntax.MaxNewlines {
		r.Fail(offsetOf(o.Name), "list fewer", "option newline passes the limit of %d line ends", syntax.MaxNewlines)
		return nil, false
	}
	return ends, ok
}

func (r *resolver) checkLineEnd(t token, end string) bool {
	length, unit := utf8.RuneCountInString(end), "characters"
	if r.spec.Bytes {
		length, unit = len(end), "bytes"
	}
	hasMargins := r.spec.Layout != nil && r.spec.Layout.Indent != ""
	switch at := offsetOf(t); {
	case t.Value[0] == 'i':
		r.Fail(at, "drop the i, and list each spelling", "a line end cannot ignore letter case")
	case !r.spec.Bytes && !utf8.ValidString(end):
		r.Fail(at, `write a character as \u0085, or add option bytes`, "this line end is not valid UTF-8")
	case length == 0 || length > longestNewline:
		r.Fail(at, newlineUsage, "a line end is one or two %s, and %s has %d", unit, diag.Clip(t.Value), length)
	case !r.spec.Bytes && strings.ContainsAny(end, specialCharacters):
		c, _ := utf8.DecodeRuneInString(end[strings.IndexAny(end, specialCharacters):])
		r.Fail(at, "leave it out: U+FFFD, U+FDE0 and U+FDE1 serve for bad bytes, and U+FEFF is the byte-order mark",
			"a line end cannot hold %s", codePoint(c))
	case hasMargins && strings.ContainsAny(end, marginCharacters):
		r.Fail(at, "leave it out, or keep only the first kind in the layout line",
			"a line end cannot hold a space, a tab or a form feed, since layout counts those as margin")
	default:
		return true
	}
	return false
}
