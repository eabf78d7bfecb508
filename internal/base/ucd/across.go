package ucd

import (
	"slices"

	"github.com/munchlex/munch/charset"
)

// Of two lexers, only one may use badbyte. A search that runs both then needs four characters
// where each lexer has three:
//
//	in the input   in the search   with badbyte   without
//	a bad byte     BadByte         BadByte        U+FFFD
//	U+FFFD         U+FFFD          U+FFFD         U+FFFD
//	U+FDE0         U+FDE0          U+FDE0         U+FDE0
//	U+FDE1         Displaced       U+FDE0         U+FDE1

// Displaced stands for a real U+FDE1 in such a search. It is a surrogate, so no text has it.
const Displaced rune = 0xDDE1

// BadByteUse says, for each of two lexers, whether it uses badbyte.
type BadByteUse [2]bool

// Any reports whether BadByte stands for a bad byte in a search on the two.
func (u BadByteUse) Any() bool { return u[0] || u[1] }

// Sets returns what a search's alphabet must set apart, besides the classes of the two lexers.
func (u BadByteUse) Sets() []charset.Set {
	if !u.Any() {
		return nil
	}
	return []charset.Set{charset.Of(BadByte)}
}

// Chars returns the characters of a search, given one of each class of its alphabet.
func (u BadByteUse) Chars(examples []rune) []rune {
	if u[0] == u[1] {
		return examples
	}
	return append(slices.Clip(examples), Displaced)
}

// ReadBy returns a character of the search as the automata of one of the lexers read it.
func (u BadByteUse) ReadBy(lexer int, c rune) rune {
	switch {
	case c == BadByte && u.Any() && !u[lexer]:
		return '\uFFFD'
	case c == Displaced && u[lexer]:
		return BadByteTwin
	case c == Displaced:
		return BadByte
	}
	return c
}

// Text returns characters of the search as UTF-8, with \xff for a bad byte.
func (u BadByteUse) Text(chars []rune) string {
	if !u.Any() {
		return string(chars)
	}
	var text []byte
	for _, c := range chars {
		switch c {
		case BadByte:
			text = append(text, 0xff)
		case Displaced:
			text = append(text, string(BadByte)...)
		default:
			text = append(text, string(c)...)
		}
	}
	return string(text)
}
