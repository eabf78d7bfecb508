package scanner

import (
	"bytes"
	"io"
	"unicode/utf8"
)

// A cursor is an offset, and what lies before it in the input and in its line.
type cursor struct{ offset, lines, lineStart, chars, units int }

// locate returns the cursor at the start of the character that an offset lies in.
func (s *Scanner) locate(offset int) cursor {
	s.findMark()
	if s.spec.Newlines {
		return s.withoutMark(s.cursorNearLineEnd(offset))
	}
	return s.withoutMark(s.cursorAt(s.characterAt(offset)))
}

// withoutMark takes a byte-order mark that was skipped out of a cursor's columns.
func (s *Scanner) withoutMark(c cursor) cursor {
	if c.lineStart < s.origin {
		chars := 1
		if s.spec.Bytes {
			chars = len(byteOrderMark)
		}
		c.chars, c.units = greater(c.chars-chars, 0), greater(c.units-1, 0)
	}
	return c
}

// characterAt returns text that holds an offset, the offset of that text, and the index at which the character starts.
func (s *Scanner) characterAt(offset int) (text []byte, base, at int) {
	text, base = s.window(offset, offset)
	return text, base, s.boundary(text, offset-base)
}

func (s *Scanner) cursorAt(text []byte, base, at int) cursor {
	if base < s.base {
		return s.advance(s.in.asideAt, text[:at])
	}
	return s.seek(at)
}

// cursorNearLineEnd allows for an offset between the two characters of a line end, where no cursor that is kept may stand.
func (s *Scanner) cursorNearLineEnd(offset int) cursor {
	text, base, at := s.characterAt(offset)
	for more := base == s.base; more && s.cutPairBefore(at) > 0; {
		more = s.readAhead() // the next character shows whether a line has ended
		text, base, at = s.characterAt(offset)
		more = more && base == s.base
	}
	first := s.outsidePair(text, base, at)
	c := s.cursorAt(text, base, first)
	if s.splitsPair(text, base, at) {
		return s.move(c, text[first:at], 1)
	}
	return s.advance(c, text[first:at])
}

// boundary returns the start of the character that text[at] is part of. That may be one of
// which a reader has given only the first bytes, so that no cursor ever stands within a character.
func (s *Scanner) boundary(text []byte, at int) int {
	if s.spec.Bytes || at < len(text) && utf8.RuneStart(text[at]) {
		return at
	}
	mayGoOn := s.in != nil && s.in.err != io.EOF //nolint:errorlint // Only io.EOF itself is the end.
	for i := at - 1; i >= 0 && i > at-utf8.UTFMax; i-- {
		if _, width := utf8.DecodeRune(text[i:]); i+width > at || mayGoOn && !utf8.FullRune(text[i:]) {
			return i
		}
	}
	return at
}

// longMove is a move of the cursor that costs more than noting where it came from.
const longMove = 256

// seek moves the scanner's cursor to src[to], where a character starts.
func (s *Scanner) seek(to int) cursor {
	c := s.cursor
	// A caller may ask in turn for both ends of a token that grows with each chunk.
	if far := distance(c.offset, s.base+to); far > longMove && s.in != nil {
		if s.in.left.offset >= s.base && distance(s.in.left.offset, s.base+to) < far {
			c = s.in.left
		}
		s.in.left = s.cursor
	}
	if from := c.offset - s.base; to < from {
		if lines, _ := s.countLines(s.src[to:from]); lines == 0 {
			c = s.move(c, s.src[to:from], -1)
		} else if start := s.lastLineStart(0, to); start > 0 || s.base == 0 {
			c = cursor{offset: s.base + start, lines: c.lines - lines, lineStart: s.base + start}
		} else {
			c = s.in.baseAt
		}
	}
	s.cursor = s.advance(c, s.src[c.offset-s.base:to])
	if !s.spec.Simple {
		s.run = run{}
	}
	return s.cursor
}

func distance(a, b int) int { return greater(a-b, b-a) }

// advance returns the cursor after text, which starts at c.
func (s *Scanner) advance(c cursor, text []byte) cursor {
	if lines, i := s.countLines(text); lines > 0 {
		c, text = cursor{offset: c.offset + i, lines: c.lines + lines, lineStart: c.offset + i}, text[i:]
	}
	return s.move(c, text, 1)
}

// move takes a cursor within its line: forward over text if step is 1, and back if it is -1.
func (s *Scanner) move(c cursor, text []byte, step int) cursor {
	if s.spec.Metered {
		s.work += len(text)
	}
	c.offset += step * len(text)
	for width := 0; len(text) > 0; text = text[width:] {
		if !s.spec.Simple && text[0] < utf8.RuneSelf {
			width = asciiPrefix(text)
			c.chars, c.units = c.chars+step*width, c.units+step*width
		} else if s.spec.Bytes { // a token may end within a character, so each byte counts alone
			width = 1
			c.chars, c.units = c.chars+step, c.units+step*unitsOfByte[text[0]>>4]
		} else {
			_, width = utf8.DecodeRune(text)
			c.chars, c.units = c.chars+step, c.units+step*(1+width/utf8.UTFMax) // four bytes make two units
		}
	}
	return c
}

// unitsOfByte has the UTF-16 units that a byte of UTF-8 stands for, by its upper half.
var unitsOfByte = [16]int{1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 1, 1, 1, 2}

const byteOrderMark = "\uFEFF"

func (s *Scanner) atMark() bool { return s.pos == 0 && bytes.HasPrefix(s.src, []byte(byteOrderMark)) }

// findMark sets origin if scanning is yet to skip a byte-order mark, as it does where no rule matches one.
func (s *Scanner) findMark() {
	if s.atMark() {
		if !s.spec.Simple {
			s.m.load()
		}
		if s.in != nil { // this is no part of scanning, so a failure to read does not count yet
			defer func(failure fault) { s.in.failure = failure }(s.in.failure)
		}
		if _, end := s.match(0, false); end == 0 {
			s.origin = len(byteOrderMark)
		}
	}
}
