package program

import (
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/base/ucd"
)

// Decode returns the first character of text, which is a byte with option bytes, and its width.
func (p *Program) Decode(text string) (rune, int) {
	if p.Bytes {
		return rune(text[0]), 1
	}
	c, width := utf8.DecodeRuneInString(text)
	switch {
	case p.BadByte && c == utf8.RuneError && width == 1:
		return ucd.BadByte, width
	case p.BadByte && c == ucd.BadByte:
		return ucd.BadByteTwin, width
	}
	return c, width
}

// Chars returns the characters of a text, as the automata read them.
func (p *Program) Chars(text string) (chars []rune) {
	for text != "" {
		c, width := p.Decode(text)
		chars, text = append(chars, c), text[width:]
	}
	return chars
}

// Chars returns the characters of text, which with option bytes are its bytes.
func Chars(text string, bytes bool) []rune {
	if !bytes {
		return []rune(text)
	}
	chars := make([]rune, len(text))
	for i := range chars {
		chars[i] = rune(text[i])
	}
	return chars
}

// Text is the reverse of Chars. For a bad byte it has \xff, which is part of no character.
func (p *Program) Text(chars []rune) string {
	if p.BadByte {
		return strings.ReplaceAll(string(chars), string(rune(ucd.BadByte)), "\xff")
	}
	if !p.Bytes {
		return string(chars)
	}
	text := make([]byte, len(chars))
	for i, c := range chars {
		text[i] = byte(c)
	}
	return string(text)
}
