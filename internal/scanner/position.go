package scanner

import (
	"bytes"
	"io"
	"strconv"
	"unicode/utf8"
)

// A Position is a place in the input. Line and Column count from 1, Column in characters. Only \n ends a line.
type Position struct{ Offset, Line, Column int }

// String returns "line:column".
func (p Position) String() string { return strconv.Itoa(p.Line) + ":" + strconv.Itoa(p.Column) }

// Position returns the line and the column of an offset whose text is at hand. It counts from the last one asked for.
func (s *Scanner) Position(offset int) Position {
	if !s.spec.Simple && !s.spec.Bytes && s.stepTo(offset) {
		return Position{offset, s.cursor.lines + 1, s.cursor.chars + 1}
	}
	c := s.locate(offset)
	if s.spec.Bytes {
		return Position{offset, c.lines + 1, greater(offset-greater(c.lineStart, s.origin), 0) + 1}
	}
	return Position{offset, c.lines + 1, c.chars + 1}
}

// ByteColumn returns the column of an offset in bytes, from 1, as go/token counts.
func (s *Scanner) ByteColumn(offset int) int { return offset - s.locate(offset).lineStart + 1 }

// UTF16Column returns the column of an offset in UTF-16 units, from 1. An editor's protocol wants one less.
func (s *Scanner) UTF16Column(offset int) int { return s.locate(offset).units + 1 }

// Line returns an offset's line, without its \n or \r\n. From a reader it reads on, and may cut it 2,000 bytes away.
func (s *Scanner) Line(offset int) string {
	start := greater(s.locate(offset).lineStart, s.origin)
	text, base := s.window(offset, offset)
	for more := s.in != nil; more && s.end()-offset < maxLine && bytes.IndexByte(text[offset-base:], '\n') < 0; {
		failure := s.in.failure // scanning has not run into a new one
		more, s.in.failure = s.read(), failure
		text, base = s.window(offset, offset)
	}
	line := bytes.SplitAfterN(text[greater(start-base, 0):], []byte("\n"), 2)[0]
	return string(bytes.TrimSuffix(bytes.TrimSuffix(line, []byte("\r\n")), []byte("\n")))
}

// A cursor is an offset, and what lies before it in the input and in its line.
type cursor struct{ offset, lines, lineStart, chars, units int }

// shortStep is as far as a loop over bytes is faster than the calls that locate makes.
const shortStep = 64

// stepTo is the usual case of locate: the offset lies a little way on, over ASCII, and no byte-order
// mark matters. It moves the scanner's cursor, and reports whether that got there.
func (s *Scanner) stepTo(offset int) bool {
	c := &s.cursor
	held := offset <= s.end() && (s.in == nil || offset >= s.oldest())
	if uint(offset-c.offset) > shortStep || !held || c.lineStart < s.origin || c.offset == 0 {
		return false
	}
	for _, b := range s.src[c.offset-s.base : offset-s.base] {
		if b >= utf8.RuneSelf {
			return false
		}
		c.offset, c.chars, c.units = c.offset+1, c.chars+1, c.units+1
		if b == '\n' {
			*c = cursor{offset: c.offset, lines: c.lines + 1, lineStart: c.offset}
		}
	}
	return true
}

// locate returns the cursor at the start of the character that an offset lies in.
func (s *Scanner) locate(offset int) cursor {
	s.findMark()
	text, base := s.window(offset, offset)
	var c cursor
	if at := s.boundary(text, offset-base); base < s.base {
		c = s.advance(s.in.asideAt, text[:at])
	} else {
		c = s.seek(at)
	}
	if c.lineStart < s.origin && c.offset >= s.origin { // the byte-order mark takes no column
		c.chars, c.units = c.chars-1, c.units-1
	}
	return c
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
		if lines := bytes.Count(s.src[to:from], []byte("\n")); lines == 0 {
			c = s.move(c, s.src[to:from], -1)
		} else if i := bytes.LastIndexByte(s.src[:to], '\n'); i >= 0 || s.base == 0 {
			c = cursor{offset: s.base + i + 1, lines: c.lines - lines, lineStart: s.base + i + 1}
		} else {
			c = s.in.baseAt
		}
	}
	s.cursor = s.advance(c, s.src[c.offset-s.base:to])
	return s.cursor
}

func distance(a, b int) int { return greater(a-b, b-a) }

// advance returns the cursor after text, which starts at c.
func (s *Scanner) advance(c cursor, text []byte) cursor {
	if lines := bytes.Count(text, []byte("\n")); lines > 0 {
		i := bytes.LastIndexByte(text, '\n') + 1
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
			c.units += step * unitsOfByte[text[0]>>4]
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
		if _, end := s.match(0, false); end == 0 {
			s.origin = len(byteOrderMark)
		}
	}
}
