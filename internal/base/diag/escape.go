package diag

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Unsafe reports whether a terminal would obey c instead of showing it: it is a
// control character, a line or paragraph separator, or changes the direction of text.
func Unsafe(c rune) bool {
	return unicode.IsControl(c) || unicode.In(c, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// Escape returns a user's text, such as a file's name, fit for one line of a terminal.
// Unsafe characters and invalid bytes become Go's escapes, as in \n, \x1b and \u202e.
func Escape(text string) string { return escape(text, "") }

// EscapeLines is Escape for a whole message, which keeps its newlines and tabs.
func EscapeLines(text string) string { return escape(text, "\n\t") }

func escape(text, keep string) string {
	var out strings.Builder
	for len(text) > 0 {
		c, size := utf8.DecodeRuneInString(text)
		char := text[:size]
		invalid := c == utf8.RuneError && size == 1
		if invalid || Unsafe(c) && !strings.ContainsRune(keep, c) {
			char = strings.Trim(strconv.QuoteToASCII(char), `"`)
		}
		out.WriteString(char)
		text = text[size:]
	}
	return out.String()
}
