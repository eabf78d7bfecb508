package scanner

import (
	"bytes"
	"io"
	"strconv"
	"unicode/utf8"
)

// A Position is a place in the input. Line and Column count from 1, Column in characters.
type Position struct{ Offset, Line, Column int }

// String returns "line:column".
func (p Position) String() string { return strconv.Itoa(p.Line) + ":" + strconv.Itoa(p.Column) }

// Position returns the line and the column of an offset whose text is at hand. It counts from the last one asked for.
func (s *Scanner) Position(offset int) Position {
	if !s.spec.Simple && !s.spec.Bytes && !s.spec.Newlines && s.stepTo(offset) {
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

// Line returns an offset's line, without its line end. From a reader it reads on, and may cut it 2,000 bytes away.
func (s *Scanner) Line(offset int) string {
	start := greater(s.locate(offset).lineStart, s.origin)
	text, base := s.window(offset, offset)
	for {
		line := text[greater(start-base, 0):]
		end, _ := s.findLineEnd(line)
		switch {
		case end >= 0 && s.spec.Newlines:
			return string(line[:end])
		case end >= 0:
			return string(bytes.TrimSuffix(line[:end], []byte("\r")))
		case s.in == nil || s.end()-offset >= maxLine || !s.readAhead():
			text, base = s.window(offset, offset)
			return string(text[greater(start-base, 0):])
		}
		text, base = s.window(offset, offset)
	}
}

// readAhead is read, for what is no part of scanning. So a failure does not count yet.
func (s *Scanner) readAhead() (more bool) {
	failure := s.in.failure
	more, s.in.failure = s.read(), failure
	return more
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
	for s.spec.Newlines && base == s.base && s.cutPairBefore(s.boundary(text, offset-base)) > 0 {
		more := s.readAhead() // the next character shows whether a line has ended
		if text, base = s.window(offset, offset); !more {
			break
		}
	}
	at := s.boundary(text, offset-base)
	whole := at // no cursor that is kept stands within a line end
	if s.spec.Newlines {
		whole = s.outsidePair(text, base, at)
	}
	var c cursor
	if base < s.base {
		c = s.advance(s.in.asideAt, text[:whole])
	} else {
		c = s.seek(whole)
	}
	if s.spec.Newlines && s.splitsPair(text, base, at) {
		c = s.move(c, text[whole:at], 1)
	} else if s.spec.Newlines { // the second character never came
		c = s.advance(c, text[whole:at])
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
		if lines, _ := s.countLines(s.src[to:from]); lines == 0 {
			c = s.move(c, s.src[to:from], -1)
		} else if start := s.lastLineStart(0, to); start > 0 || s.base == 0 {
			c = cursor{offset: s.base + start, lines: c.lines - lines, lineStart: s.base + start}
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
