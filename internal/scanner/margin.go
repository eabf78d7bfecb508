package scanner

import (
	"encoding/binary"
	"math/bits"
)

// A margin is the blanks that open a line, as far as they lie before some offset. It depends only on
// the text. The scanner keeps the last one, so that many statements in one long line cost no more than one.
type margin struct {
	from, to int // the offsets for which it holds
	width    int
	closed   bool // the line has something else after the blanks
}

// marginAt returns the margin at an offset that is at hand.
func (s *Scanner) marginAt(offset int) margin {
	m := s.layout.margin
	if offset < m.from || m.to < s.base { // start again from the text that is at hand
		m = margin{}
		if s.in != nil {
			m = s.in.baseMargin
		}
	}
	if m.from < s.origin && offset >= s.origin { // the first line starts after a byte-order mark
		m = margin{from: s.origin, to: s.origin}
	}
	if offset > m.to {
		if s.spec.Metered {
			s.work += offset - m.to
		}
		if start := s.lastLineStart(m.to-s.base, offset-s.base); start > 0 {
			m = margin{from: s.base + start, to: s.base + start}
		}
		m = s.overBlanks(m, offset)
	}
	if !s.spec.Newlines || s.cutPairBefore(offset-s.base) == 0 { // else it is not yet known whether a line starts here
		s.layout.margin = m
	}
	return m
}

// overBlanks takes a margin on to an offset of its line.
func (s *Scanner) overBlanks(m margin, offset int) margin {
	for ; !m.closed && m.from < offset; m.from++ {
		switch s.src[m.from-s.base] {
		case ' ':
			m.width++
		case '\t':
			m.width += s.m.layout.tab - m.width%s.m.layout.tab
		case '\f':
			m.width = 0
		default:
			m.closed = true
		}
	}
	m.to = offset
	return m
}

// spacesBefore returns how many spaces text ends with. It may miss those among its first seven bytes.
func spacesBefore(text []byte) (spaces int) {
	const eightSpaces = ' ' * 0x0101_0101_0101_0101
	for ; len(text) >= 8; text = text[:len(text)-8] {
		if others := binary.LittleEndian.Uint64(text[len(text)-8:]) ^ eightSpaces; others != 0 {
			return spaces + bits.LeadingZeros64(others)/8
		}
		spaces += 8
	}
	return spaces
}

// marginOf returns the width of the margin of the line that t starts in. That is not certain if reading fails first.
func (s *Scanner) marginOf(t Token) (width int, certain bool) {
	if !s.spec.Simple { // most often a line starts with some spaces, and then the token
		at := t.Start - s.base
		spaces := spacesBefore(s.src[:at])
		if at < len(s.src) && s.src[at] > ' ' && s.startsLine(at-spaces) {
			return spaces, true
		}
	}
	m := s.marginAt(t.Start)
	for !m.closed { // the token may start among the blanks
		if m.to == s.end() && !s.read() {
			return m.width, !s.broken()
		}
		m = s.overBlanks(m, s.end())
	}
	return m.width, true
}
