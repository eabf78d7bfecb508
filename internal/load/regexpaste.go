package load

// A regex that is copied from a program often comes with what surrounded it there: /^\d+$/i, or r"^\d+$".
// munch never takes that off, since /static/ and "[^"]*" are regexes too. It says so, and what to write.

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/syntax"
)

// A paste is a pattern with its delimiters.
type paste struct {
	delimiters string // what a message calls them
	bare       string // the pattern that was meant
}

var (
	// delimited matches a prefix such as r or qr, an opening delimiter, the rest up to the last delimiter, and flags.
	delimited = regexp.MustCompile("(?s)^\\s*(r|R|@|m|qr|%r|)([/\"'`#~“‘])(.+)([/\"'`#~”’])([a-z]*)[;,]?\\s*$")
	// comment matches the start of a regex for C's comments, which start and end with a slash.
	comment = regexp.MustCompile(`^(?:\\\*|\[\*\]|/)`)

	closers = map[string]string{"“": "”", "‘": "’"}
)

// pasted reports whether a pattern has most likely kept its delimiters.
func pasted(pattern string) (paste, bool) {
	m := delimited.FindStringSubmatch(pattern)
	if m == nil {
		return paste{}, false
	}
	prefix, opener, body, closer := m[1], m[2], m[3], m[4]
	flags, areFlags := syntax.InlineFlags(m[5])
	if !areFlags || closer != opener && closer != closers[opener] {
		return paste{}, false
	}
	// No text can have a delimiter before its start, or after its end.
	isAnchored := strings.HasPrefix(body, "^") || strings.HasPrefix(body, `\A`) || endsInAnchor(body)
	switch opener {
	case "/":
		length, _, _ := syntax.Slashed("/" + body + "/")
		isWhole := length == len(body)+len("//") && !comment.MatchString(body)
		return paste{"slashes", flags + body}, isAnchored || isWhole
	case "#", "~":
		return paste{"delimiters", flags + body}, isAnchored
	}
	// A string of Go or Java has \\d for \d.
	unquoted, err := strconv.Unquote(`"` + body + `"`)
	if opener == `"` && prefix == "" && err == nil && strings.Contains(body, `\\`) {
		body = unquoted
	}
	isRaw := (prefix == "r" || prefix == "@") && !strings.Contains(body, opener)
	return paste{"quotes", flags + body}, isAnchored || isRaw
}

// endsInAnchor reports whether the last piece of a pattern is $ or \z.
func endsInAnchor(pattern string) bool {
	c := syntax.NewCutter(pattern, false)
	last := ""
	for p := c.Next(); p.Kind != syntax.End; p = c.Next() {
		last = p.Text
	}
	return !c.InClass() && (last == "$" || last == `\z`)
}

// fix says what to write without the delimiters, and how to say that they are meant.
func (p paste) fix() string {
	return "if the " + p.delimiters + " are meant, put the regex in ( ); if not, drop them and write " + diag.Clip(p.bare)
}
