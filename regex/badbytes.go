package regex

// With the flag BadBytes, ucd.BadByte stands for a byte that is not valid UTF-8, and ucd.BadByteTwin for
// both of those characters. Each set that a pattern names loses the first, and negation then brings it in.
// So [^"] and \PL take a bad byte, and [\x00-\x{10FFFF}] and \p{Any} do not.

import (
	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/base/syntax"
	"github.com/munchlex/munch/internal/base/ucd"
)

// positive applies the flags to a set that a pattern names, before any negation.
func (f Flags) positive(set charset.Set) charset.Set {
	if f&BadBytes != 0 && set.Contains(ucd.BadByte) {
		set = set.Minus(charset.Of(ucd.BadByte))
	}
	return f.fold(set)
}

// checkTwin refuses a character that cannot stand alone.
func (s *scanner) checkTwin(start int, c rune) *Error {
	if c != ucd.BadByte && c != ucd.BadByteTwin {
		return nil
	}
	return s.checkTwins(start, charset.Of(c), charset.Set{})
}

// checkTwins refuses a class that lists just one of the two characters, unless its named classes hold both anyway.
func (s *scanner) checkTwins(start int, listed, named charset.Set) *Error {
	hasOne := listed.Contains(ucd.BadByte) != listed.Contains(ucd.BadByteTwin)
	if s.Flags&BadBytes != 0 && hasOne && !named.Contains(ucd.BadByteTwin) {
		return s.errorf(start, syntax.TwinsFix, syntax.TwinsMessage)
	}
	return nil
}
