package scanner

import (
	"bytes"
	"unicode/utf8"
)

// A parser asks for the position of nearly every token, and most lie in the same line as the last, with
// only ASCII between. So the scanner measures the run of ASCII after its cursor, up to the line's end.
// Within that run a position is one comparison and one addition, which the compiler inlines.
//
//	text     x := "é" + y⏎
//	runs     └─────┘└────┘     each has the offset after its last character too
type run struct {
	offsets uint // how many it has, from the cursor's on; 0 if it has not been measured
	inline  uint // the same; but 0 where there is more to do: from a reader, and after a byte-order mark
	asciiTo int  // the text is ASCII from the cursor up to here
}

const (
	asciiAhead = 1 << 10 // one call of asciiPrefix serves many lines, and reads little of a huge one
	farStep    = 512     // further on, counting the lines is faster than going from one to the next
)

// These take the slow way as an argument because that leaves their callers cheap enough to inline.

func (s *Scanner) quickPosition(offset int, find func(*Scanner, int) (line, column int)) (p Position) {
	p = Position{offset, s.cursor.lines + 1, s.cursor.chars + offset - s.cursor.offset + 1}
	if uint(offset-s.cursor.offset) >= s.run.inline {
		p.Line, p.Column = find(s, offset)
	}
	return p
}

func (s *Scanner) quickByteColumn(offset int, find func(*Scanner, int) cursor) int {
	if uint(offset-s.cursor.offset) < s.run.inline {
		return offset - s.cursor.lineStart + 1
	}
	return offset - find(s, offset).lineStart + 1
}

func (s *Scanner) quickUTF16Column(offset int, find func(*Scanner, int) cursor) int {
	if uint(offset-s.cursor.offset) < s.run.inline {
		return offset - s.cursor.offset + s.cursor.units + 1
	}
	return find(s, offset).units + 1
}

func (s *Scanner) findPosition(offset int) (line, column int) {
	if s.enterRun(offset) && !s.hasMarkInLine() {
		return s.cursor.lines + 1, s.cursor.chars + offset - s.cursor.offset + 1
	}
	c := s.findCursor(offset)
	return c.lines + 1, c.chars + 1
}

// findCursor is locate, but tries the runs first.
func (s *Scanner) findCursor(offset int) cursor {
	if !s.enterRun(offset) {
		return s.locate(offset)
	}
	c := s.cursor
	c.chars += offset - c.offset
	c.units += offset - c.offset
	if s.hasMarkInLine() {
		s.findMark()
		return s.withoutMark(c)
	}
	return c
}

// enterRun moves the cursor on from run to run, and reports whether it has found one with an offset in it.
func (s *Scanner) enterRun(offset int) bool {
	c, r := &s.cursor, &s.run
	if offset < c.offset || offset > s.end() || s.in != nil && offset < lesser(s.oldest(), s.in.keep) {
		return false
	}
	for uint(offset-c.offset) >= r.offsets {
		if offset-c.offset-int(r.offsets) > farStep {
			return false
		}
		if r.offsets > 0 && !s.leaveRun(offset) {
			return false
		}
		from := c.offset - s.base
		if r.asciiTo <= c.offset {
			r.asciiTo = c.offset + asciiPrefix(s.src[from:lesser(from+asciiAhead, len(s.src))])
		}
		length := s.beforeLineEndByte(s.src[from : r.asciiTo-s.base])
		if r.offsets = uint(length + 1); s.in == nil && !s.hasMarkInLine() {
			r.inline = r.offsets
		}
	}
	return true
}

// leaveRun moves the cursor to the end of its run, and over a line end there, but not past an offset.
// It reports false if it takes locate to go on.
func (s *Scanner) leaveRun(offset int) bool {
	c, length := &s.cursor, int(s.run.offsets)-1
	rest := s.src[c.offset+length-s.base:]
	lineEnd := 0
	switch {
	case !s.spec.Newlines && rest[0] == '\n':
		lineEnd = 1
	case s.spec.Newlines && s.m.startsLineEnd[rest[0]]:
		lineEnd = s.m.lineEndAt(rest)
		if lineEnd == 0 || c.offset+length+lineEnd > offset || s.in != nil && s.m.mayBecomeLineEnd(rest) {
			return false
		}
	case rest[0] >= utf8.RuneSelf:
		return false
	default: // the run was cut short
		c.offset, c.chars, c.units = c.offset+length, c.chars+length, c.units+length
		return true
	}
	start := c.offset + length + lineEnd
	*c = cursor{offset: start, lines: c.lines + 1, lineStart: start}
	return true
}

// hasMarkInLine reports whether the cursor's line starts with a byte-order mark, which may or may not take a column.
func (s *Scanner) hasMarkInLine() bool {
	return s.cursor.lineStart == 0 && (s.origin > 0 || s.base == 0 && bytes.HasPrefix(s.src, []byte(byteOrderMark)))
}
