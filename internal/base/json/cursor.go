package json

import (
	"encoding/json"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A cursor walks JSON that is known to be valid. encoding/json checks the syntax, but
// decodes a large automaton ten times too slowly, and does not tell where each value is.
type cursor struct {
	text   string
	offset int
}

// peek returns the first byte of the next value or bracket. In valid JSON, commas and colons are mere spacing.
func (c *cursor) peek() byte {
	for {
		switch b := c.text[c.offset]; b {
		case ' ', '\t', '\r', '\n', ',', ':':
			c.offset++
		default:
			return b
		}
	}
}

// next returns the offset of the next value.
func (c *cursor) next() int {
	c.peek()
	return c.offset
}

// take passes a bracket, if it comes next.
func (c *cursor) take(bracket byte) bool {
	found := c.peek() == bracket
	if found {
		c.offset++
	}
	return found
}

// raw passes a value, and returns its text.
func (c *cursor) raw() string {
	start := c.next()
	for depth := 0; depth > 0 || c.offset == start; {
		switch c.peek() {
		case '[', '{':
			depth++
			c.offset++
		case ']', '}':
			depth--
			c.offset++
		case '"':
			c.passString()
		default:
			c.passWord()
		}
	}
	return c.text[start:c.offset]
}

func (c *cursor) passString() {
	for c.offset++; c.text[c.offset] != '"'; c.offset++ {
		if c.text[c.offset] == '\\' {
			c.offset++
		}
	}
	c.offset++
}

// passWord passes a number, true, false or null.
func (c *cursor) passWord() {
	for c.offset < len(c.text) {
		if b := c.text[c.offset]; b <= ' ' || b == ',' || b == ']' || b == '}' {
			return
		}
		c.offset++
	}
}

// string passes a value, and returns it if it is a string. It is a copy, so that the file's text can be freed.
func (c *cursor) string() (text string, ok bool) {
	raw := c.raw()
	if raw[0] != '"' {
		return "", false
	}
	if !strings.Contains(raw, `\`) && utf8.ValidString(raw) {
		return strings.Clone(raw[1 : len(raw)-1]), true
	}
	err := json.Unmarshal([]byte(raw), &text)
	return text, err == nil
}

// index passes a value, and returns it if it is a whole number. It allows 1.0 for 1.
func (c *cursor) index() (Index, bool) {
	n, err := strconv.ParseInt(strings.TrimSuffix(c.raw(), ".0"), 10, 32)
	return Index(n), err == nil
}

// null passes a null, if it comes next.
func (c *cursor) null() bool { return c.peek() == 'n' && c.raw() == "null" }
