package scanner

import "bytes"

// A lineEnd is one of those that option newline lists. The pairs come before the single characters.
//
// They are found from the start of the input on, and the longest counts. So whether an offset splits
// a pair can depend on text far back. With Lua's \r\n and \n\r:
//
//	text     x  \r \n \r \n \r  y
//	ends        └───┘ └───┘ └┘       of the four places within the run, every other one splits a pair
type lineEnd struct{ first, second string }

// A pairPlace is an offset between two characters that can form a pair, and whether they do.
type pairPlace struct {
	offset int
	splits bool
}

func startsWith(text []byte, prefix string) bool {
	return len(text) >= len(prefix) && string(text[:len(prefix)]) == prefix
}

func endsWith(text []byte, suffix string) bool {
	return len(text) >= len(suffix) && string(text[len(text)-len(suffix):]) == suffix
}

// isCutFrom reports whether text is the start of a longer one.
func isCutFrom(text []byte, whole string) bool {
	return len(text) < len(whole) && string(text) == whole[:len(text)]
}

// lineEndAt returns the length of the line end that text starts with, or 0.
func (m *machine) lineEndAt(text []byte) int {
	for _, e := range m.lineEnds {
		if startsWith(text, e.first) && startsWith(text[len(e.first):], e.second) {
			return len(e.first) + len(e.second)
		}
	}
	return 0
}

// mayBecomeLineEnd reports whether more input could make text a line end, or a longer one.
func (m *machine) mayBecomeLineEnd(text []byte) bool {
	for _, e := range m.lineEnds {
		if isCutFrom(text, e.first) || startsWith(text, e.first) && isCutFrom(text[len(e.first):], e.second) {
			return true
		}
	}
	return false
}

// findLineEnd returns where the first line end of text starts, or -1, and its length.
func (s *Scanner) findLineEnd(text []byte) (at, length int) {
	if !s.spec.Newlines {
		return bytes.IndexByte(text, '\n'), 1
	}
	for at, b := range text {
		if !s.m.startsLineEnd[b] {
			continue
		}
		if length := s.m.lineEndAt(text[at:]); length > 0 {
			return at, length
		}
	}
	return -1, 0
}

// beforeLineEndByte returns how many bytes of text come before the first that may start a line end.
func (s *Scanner) beforeLineEndByte(text []byte) int {
	if s.spec.Newlines {
		for at, b := range text {
			if s.m.startsLineEnd[b] {
				return at
			}
		}
	} else if at := bytes.IndexByte(text, '\n'); at >= 0 {
		return at
	}
	return len(text)
}

// countLines returns how many lines end in text, and where the last of them does.
func (s *Scanner) countLines(text []byte) (lines, lastStart int) {
	if !s.spec.Newlines {
		if lines = bytes.Count(text, []byte("\n")); lines == 0 {
			return 0, 0
		}
		return lines, bytes.LastIndexByte(text, '\n') + 1
	}
	for { // neither end of the text splits a pair
		at, length := s.findLineEnd(text[lastStart:])
		if at < 0 {
			return lines, lastStart
		}
		lines, lastStart = lines+1, lastStart+at+length
	}
}

// lastLineStart returns the last index of src at which a line starts, after from and up to to; or 0.
func (s *Scanner) lastLineStart(from, to int) int {
	if !s.spec.Newlines {
		if i := bytes.LastIndexByte(s.src[from:to], '\n'); i >= 0 {
			return from + i + 1
		}
		return 0
	}
	for at := to; at > from; at-- {
		if s.startsLine(at) {
			return at
		}
	}
	return 0
}

// startsLine reports whether a line end lies just before src[at]. The character there must be at hand.
func (s *Scanner) startsLine(at int) bool {
	if !s.spec.Newlines {
		return at > 0 && s.src[at-1] == '\n'
	}
	for _, e := range s.m.lineEnds {
		if e.second == "" && endsWith(s.src[:at], e.first) && !s.splitsPair(s.src, s.base, at) {
			return true
		}
	}
	return s.followsPair(at)
}

// followsPair reports whether a line end of two characters lies just before src[at].
func (s *Scanner) followsPair(at int) bool {
	for _, e := range s.m.lineEnds {
		if e.second != "" && endsWith(s.src[:at], e.second) {
			return s.splitsPair(s.src, s.base, at-len(e.second))
		}
	}
	return false
}

// pairAround returns the width of the character before text[at] if it and the one there can form a pair, or 0.
func (m *machine) pairAround(text []byte, at int) int {
	for _, e := range m.lineEnds {
		if e.second != "" && endsWith(text[:at], e.first) && startsWith(text[at:], e.second) {
			return len(e.first)
		}
	}
	return 0
}

// cutPairBefore is pairAround for a pair whose second character has yet to be read.
func (s *Scanner) cutPairBefore(at int) int {
	for _, e := range s.m.lineEnds {
		if s.in != nil && endsWith(s.src[:at], e.first) && isCutFrom(s.src[at:], e.second) {
			return len(e.first)
		}
	}
	return 0
}

// splitsPair reports whether text[at] is the second character of a line end. The text starts at the offset base.
//
// In a run of characters of which each two can form a pair, the answer is no at the start, and changes with every
// character. So it follows from any place in the same run whose answer is known, before or after this one.
// The place that was last asked about is most often near, which keeps a long run linear.
func (s *Scanner) splitsPair(text []byte, base, at int) bool {
	if s.m.pairAround(text, at) == 0 {
		return false
	}
	if known := s.pair.offset - base; known > 0 && known < len(text) {
		earlier, later := lesser(at, known), greater(at, known)
		if stop, odd := s.backOverPairs(text, later, earlier); stop == earlier { // one run has both
			s.pair = pairPlace{base + at, s.pair.splits != odd}
			return s.pair.splits
		}
	}
	_, odd := s.backOverPairs(text, at, 0)
	s.pair = pairPlace{base + at, odd}
	return odd
}

// backOverPairs goes back from text[at] while each two characters can form a pair, at most to an
// index. It returns where it stopped, and whether it has passed an odd number of characters.
func (s *Scanner) backOverPairs(text []byte, at, limit int) (stop int, odd bool) {
	for at > limit {
		width := s.m.pairAround(text, at)
		if width == 0 {
			break
		}
		at, odd = at-width, !odd
		if s.spec.Metered {
			s.work += width
		}
	}
	return at, odd
}

// outsidePair returns an index of text, which starts at the offset base, or the start of the pair that it splits.
func (s *Scanner) outsidePair(text []byte, base, at int) int {
	if base == s.base {
		if first := at - s.cutPairBefore(at); first < at && !s.splitsPair(text, base, first) {
			return first
		}
	}
	if s.splitsPair(text, base, at) {
		return at - s.m.pairAround(text, at)
	}
	return at
}

// beforeLineEnd reports whether a line end starts at an offset. That is not certain if reading fails first.
func (s *Scanner) beforeLineEnd(at int) (holds, certain bool) {
	if !s.spec.Newlines { // the guard itself allows \n
		if s.src[at-s.base] != '\r' {
			return false, true
		}
		certain = at+1 < s.end() || s.read() || !s.broken()
		return at+1 < s.end() && s.src[at+1-s.base] == '\n', certain
	}
	if s.splitsPair(s.src, s.base, at-s.base) {
		return false, true
	}
	for s.m.lineEndAt(s.src[at-s.base:]) == 0 {
		if !s.m.mayBecomeLineEnd(s.src[at-s.base:]) {
			return false, true
		}
		if !s.read() {
			return false, !s.broken()
		}
	}
	return true, true
}
