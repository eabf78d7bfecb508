package scanner

import (
	"bytes"
	"strconv"
)

// A Position is a place in the input. Line and Column count from 1, Column in characters.
type Position struct{ Offset, Line, Column int }

// String returns "line:column".
func (p Position) String() string { return strconv.Itoa(p.Line) + ":" + strconv.Itoa(p.Column) }

// Position returns the line and the column of an offset whose text is at hand. It counts from the last one asked for.
func (s *Scanner) Position(offset int) Position {
	if s.spec.Simple {
		c := s.locate(offset)
		return Position{offset, c.lines + 1, c.chars + 1}
	}
	return s.quickPosition(offset, (*Scanner).findPosition)
}

// ByteColumn returns the column of an offset in bytes, from 1, as go/token counts.
func (s *Scanner) ByteColumn(offset int) int {
	if s.spec.Simple {
		return offset - s.locate(offset).lineStart + 1
	}
	return s.quickByteColumn(offset, (*Scanner).findCursor)
}

// UTF16Column returns the column of an offset in UTF-16 units, from 1. An editor's protocol wants one less.
func (s *Scanner) UTF16Column(offset int) int {
	if s.spec.Simple {
		return s.locate(offset).units + 1
	}
	return s.quickUTF16Column(offset, (*Scanner).findCursor)
}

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
