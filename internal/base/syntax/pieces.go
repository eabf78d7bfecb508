package syntax

import (
	"regexp"
	"strings"
	"unicode/utf8"
)

// A Kind is the part that a Piece plays in a regex.
type Kind uint8

// The kinds of piece.
const (
	End        Kind = iota // the end of the regex
	Char                   // one character, which outside a class may be an operator or an anchor
	Ignored                // a space or a # comment, under (?x)
	Escape                 // \n, \x41, \b, or a faulty one
	Named                  // \d, \p{Greek} or, inside a class, [:alpha:]
	Quoted                 // \Q…\E
	Open                   // (, (?:, (?i: or (?P<name>; just the ( of an unknown kind of group
	Flags                  // (?i)
	Close                  // )
	ClassOpen              // [ or [^
	Through                // the - of a range
	ClassClose             // ]
)

// A Piece is a part of a regex. It may be faulty or lack its closing bracket: package regex judges that.
type Piece struct {
	Kind   Kind
	Offset int
	Text   string

	Name    string // of a named group
	On, Off string // the flags that a group sets and clears
}

// A Cutter cuts a regex in Go's syntax into pieces. It alone knows where classes, quotations, comments and
// groups end, and it takes linear time on any text.
type Cutter struct {
	text    string
	pos     int
	slashed bool // the regex is in a spec, and ends at a slash

	free  bool   // (?x) is on
	outer []bool // whether it is on outside each open group
	place place
}

// A place is where a Cutter stands with regard to a class.
type place uint8

const (
	outside      place = iota
	firstMember        // here a ] is a character
	nextMember         // after a named class or a range, so that a - is a character
	afterChar          // here a - may make a range
	afterThrough       // here a [ is a character
)

// NewCutter returns a Cutter for a pattern, with or without free spacing at its start.
func NewCutter(pattern string, free bool) *Cutter { return &Cutter{text: pattern, free: free} }

// Free reports whether spaces and comments mean nothing at this point.
func (c *Cutter) Free() bool { return c.free }

// InClass reports whether a [ is open.
func (c *Cutter) InClass() bool { return c.place != outside }

// Rest returns the text that is still to be cut.
func (c *Cutter) Rest() string { return c.text[c.pos:] }

// Skip passes over n bytes that the caller has read itself, such as the rest of a count.
func (c *Cutter) Skip(n int) { c.pos += n }

// Next returns the next piece.
func (c *Cutter) Next() Piece {
	p := Piece{Offset: c.pos}
	switch {
	case c.atEnd():
	case c.InClass():
		p.Kind = c.member()
	case c.take("("):
		c.open(&p)
	default:
		p.Kind = c.item()
	}
	p.Text = c.text[p.Offset:c.pos]
	return p
}

// atEnd reports whether the regex stops here. In a spec only one with (?x) may span lines.
func (c *Cutter) atEnd() bool {
	if c.pos == len(c.text) {
		return true
	}
	next := c.text[c.pos]
	return c.slashed && (next == '/' && !c.InClass() || next == '\n' && !c.free)
}

func (c *Cutter) take(prefix string) bool {
	if !strings.HasPrefix(c.Rest(), prefix) {
		return false
	}
	c.pos += len(prefix)
	return true
}

func (c *Cutter) takeMatch(re *regexp.Regexp) bool {
	length := len(re.FindString(c.Rest()))
	c.pos += length
	return length > 0
}

func (c *Cutter) takeChar() rune {
	char, width := utf8.DecodeRuneInString(c.Rest())
	c.pos += width
	return char
}

// takeThrough consumes all up to a closing text and that too, or else the rest of the regex.
func (c *Cutter) takeThrough(closing string) {
	for !c.atEnd() && !c.take(closing) {
		if !c.take(`\/`) {
			c.pos++
		}
	}
}

// item cuts a piece outside a class, other than an opening parenthesis.
func (c *Cutter) item() Kind {
	switch char := c.takeChar(); {
	case c.free && strings.ContainsRune(" \t\n\r\f\v", char):
		return Ignored
	case c.free && char == '#':
		c.takeThrough("\n")
		return Ignored
	case char == '\\' && c.take("Q"):
		c.takeThrough(`\E`)
		return Quoted
	case char == '\\':
		return c.escape()
	case char == '[':
		c.take("^")
		c.place = firstMember
		return ClassOpen
	case char == ')':
		if last := len(c.outer) - 1; last >= 0 {
			c.free = c.outer[last]
			c.outer = c.outer[:last]
		}
		return Close
	}
	return Char
}

var (
	codePoint  = regexp.MustCompile(`^(?:0[0-7]{0,2}|[1-7][0-7]{1,2}|x[[:xdigit:]]{2}|x\{[[:xdigit:]]+\})`)
	posixClass = regexp.MustCompile(`^\[:\^?\w*:\]`)
	groupName  = regexp.MustCompile(`^\?P?<(\w+)>`)
	groupFlags = regexp.MustCompile(`^\?([imsUx]*)(?:-([imsUx]+))?([:)])`)
)

// escape cuts what follows a backslash.
func (c *Cutter) escape() Kind {
	if c.take("/") || c.atEnd() || c.takeMatch(codePoint) {
		return Escape
	}
	switch c.takeChar() {
	case 'd', 'D', 's', 'S', 'w', 'W':
		return Named
	case 'p', 'P':
		if c.take("{") {
			c.takeName()
		} else if !c.atEnd() && !c.atClassClose() {
			c.takeChar()
		}
		return Named
	}
	return Escape
}

// takeName consumes the rest of \p{…}. If the } is missing, a ] still closes the class around it.
func (c *Cutter) takeName() {
	for !c.atEnd() && !c.atClassClose() && !c.take("}") {
		c.pos++
	}
}

func (c *Cutter) atClassClose() bool { return c.InClass() && strings.HasPrefix(c.Rest(), "]") }

// PosixClass returns the name such as [:alpha:] that text starts with, or "".
func PosixClass(text string) string {
	if !strings.HasPrefix(text, "[:") {
		return ""
	}
	return posixClass.FindString(text)
}

// member cuts a piece inside a class.
func (c *Cutter) member() Kind {
	rest, was := c.Rest(), c.place
	switch {
	case was != firstMember && c.take("]"):
		c.place = outside
		return ClassClose
	case was == afterChar && len(rest) > 1 && rest[1] != ']' && c.take("-"):
		c.place = afterThrough
		return Through
	case was != afterThrough && PosixClass(rest) != "":
		c.pos += len(PosixClass(rest))
		c.place = nextMember
		return Named
	}
	kind := Char
	if c.takeChar() == '\\' {
		kind = c.escape()
	}
	c.place = afterChar
	if kind == Named || was == afterThrough {
		c.place = nextMember
	}
	return kind
}

// open cuts what follows an opening parenthesis.
func (c *Cutter) open(p *Piece) {
	p.Kind = Open
	outer := c.free
	if strings.HasPrefix(c.Rest(), "?") {
		c.groupHead(p)
	}
	if p.Kind == Open {
		c.outer = append(c.outer, outer)
	}
}

func (c *Cutter) groupHead(p *Piece) {
	if m := groupName.FindStringSubmatch(c.Rest()); m != nil {
		c.pos += len(m[0])
		p.Name = m[1]
		return
	}
	if m := groupFlags.FindStringSubmatch(c.Rest()); m != nil {
		c.pos += len(m[0])
		p.On, p.Off = m[1], m[2]
		c.free = (c.free || strings.Contains(p.On, "x")) && !strings.Contains(p.Off, "x")
		if m[3] == ")" {
			p.Kind = Flags
		}
	}
}

// Slashed measures the regex between slashes that text starts with. If it is not closed, length is where
// it breaks off, and openClass is the offset of a [ that is still open there, or else -1.
func Slashed(text string) (length int, closed bool, openClass int) {
	c := &Cutter{text: text, pos: 1, slashed: true}
	for p := c.Next(); p.Kind != End; p = c.Next() {
		if p.Kind == ClassOpen {
			openClass = p.Offset
		}
	}
	if c.InClass() {
		return c.pos, false, openClass
	}
	closed = c.take("/")
	return c.pos, closed, -1
}

// Unslash returns the pattern in a closed regex between slashes. There \/ is a slash even inside \Q…\E,
// where nothing else is an escape.
func Unslash(slashed string) string {
	body := slashed[1 : len(slashed)-1]
	if !strings.Contains(body, `\Q`) {
		return body
	}
	var pattern strings.Builder
	c := NewCutter(body, false)
	for p := c.Next(); p.Kind != End; p = c.Next() {
		if p.Kind == Quoted {
			p.Text = strings.ReplaceAll(p.Text, `\/`, "/")
		}
		pattern.WriteString(p.Text)
	}
	return pattern.String()
}
