package scanner

import (
	"cmp"
	"unicode/utf8"
)

// emit returns the text in hand, up to end, as a token.
func (s *Scanner) emit(kind Kind, end int) {
	s.last = Token{kind, s.begin, end}
	s.taken, s.begin, s.pos = 1, end, end
}

// skip drops the text in hand, up to end.
func (s *Scanner) skip(end int) {
	s.begin, s.pos = end, end
	if s.spec.Modes {
		s.commitModes() // its changes are no part of the next token, so Unread leaves them
	}
}

// current returns where the DFA starts now.
func (s *Scanner) current() *entry { return &s.m.entries[s.entryIndex()] }

func (s *Scanner) entryIndex() (index int) {
	if s.spec.Modes {
		index = int(s.mode) * s.spec.AfterClasses
	}
	if s.spec.After {
		index += int(s.after)
	}
	return index
}

// start returns the state in which a match at an offset starts.
func (s *Scanner) start(at int) cell {
	if s.spec.Anchors {
		return s.current().starts[s.context(at)]
	}
	return s.current().starts[inLine]
}

// context returns which of a mode's start states holds at an offset.
func (s *Scanner) context(at int) uint8 {
	if at == s.origin {
		return atInputStart
	}
	if s.startsLine(at - s.base) {
		return atLineStart
	}
	return inLine
}

// quick takes the usual tokens, which are ASCII and end where the walk does. It reports whether it has returned one.
func (s *Scanner) quick() bool {
	text, next, classes := s.src, s.m.next, &s.m.byteClass
	for at := uint(s.pos - s.base); ; {
		if s.spec.Memo && s.memo != nil && s.pos < s.memo.end { // this would walk a failed attempt again
			return false
		}
		if s.spec.Newlines && s.spec.Anchors && s.cutPairBefore(int(at)) > 0 { // the context is not yet known
			return false
		}
		row := uint(s.start(s.pos)) * uint(s.spec.RowStep)
		for ; at < uint(len(text)) && (s.spec.Bytes || text[at] < utf8.RuneSelf); at++ {
			to := uint(next[row+uint(classes[text[at]])])
			if to == 0 {
				break
			}
			if !s.spec.Simple && to*uint(s.spec.RowStep) == row { // while the state stays the same, no lookup has to wait for the one before
				at = s.overLoop(row, at)
			}
			row = to * uint(s.spec.RowStep)
		}
		if s.spec.Metered {
			s.work += s.base + int(at) - s.pos
		}
		o := &s.m.outcomes[next[row]]
		stopped := at < uint(len(text)) && (s.spec.Bytes || text[at] < utf8.RuneSelf)
		if !stopped && (at < uint(len(text)) || s.in != nil) || o.kind <= Error && !o.skip ||
			s.spec.Modes && o.changes != nil || s.spec.Guards && o.guard != nil ||
			s.spec.Lookahead && o.head != 0 || s.spec.Carries && o.same != 0 {
			return false
		}
		if !o.skip {
			s.emit(o.kind, s.base+int(at))
			return true
		}
		s.skip(s.base + int(at))
	}
}

// overLoop returns the index of the last byte, from src[at] on, that leads from a row to itself.
func (s *Scanner) overLoop(row, at uint) uint {
	text, next, classes := s.src, s.m.next[row:], &s.m.byteClass
	for at++; at < uint(len(text)) && (s.spec.Bytes || text[at] < utf8.RuneSelf); at++ {
		if uint(next[classes[text[at]]])*uint(s.spec.RowStep) != row {
			break
		}
	}
	return at - 1
}

// exact consumes one match, which may or may not give a token.
func (s *Scanner) exact() {
	if s.halted || s.spec.Modes && s.full || s.pos == s.end() && !s.read() {
		s.finish()
		return
	}
	switch label, end := s.match(s.pos, false); {
	case label != 0:
		s.accept(&s.m.outcomes[label], end)
	case end < 0 || !s.complete(s.pos) && s.broken() || s.spec.Bytes && !s.completeMark():
		s.cutOff()
	case s.atMark():
		s.origin = len(byteOrderMark)
		s.skip(s.origin)
	case s.spec.Unmatched && s.current().unmatched != 0:
		_, width := s.classAt(s.pos)
		s.search(s.pos + width)
	default:
		_, width := s.classAt(s.pos)
		s.fail(s.pos+width, fault{})
	}
}

// completeMark reads on while the input at hand may be the start of a byte-order mark. It reports false if that fails.
func (s *Scanner) completeMark() bool {
	for s.pos == 0 && len(s.src) < len(byteOrderMark) && string(s.src) == byteOrderMark[:len(s.src)] {
		if !s.read() {
			return !s.broken()
		}
	}
	return true
}

// match returns the longest match at an offset: its outcome or 0, and its end, or -1 if reading failed too soon.
func (s *Scanner) match(from int, anyWillDo bool) (label cell, end int) {
	if s.spec.Newlines && s.spec.Anchors && !s.complete(from) && s.broken() { // the context may depend on that character
		return 0, -1
	}
	next, start := s.m.next, s.start(from)
	state, at, end := start, from, from
	if s.in != nil && s.wasInterrupted(from, start) {
		a := &s.in.paused.attempt
		state, at, label, end = a.state, a.at, a.label, a.end
	}
	for state != 0 {
		row := int(state) * s.spec.RowStep
		accepts := next[row]
		if s.spec.Guards && s.m.outcomes[accepts].guard != nil || s.spec.Carries && s.m.outcomes[accepts].same != 0 {
			accepts = s.choose(accepts, from, at)
			if accepts == undecided {
				return s.interrupt(attempt{from, at, end, start, state, label})
			}
		}
		if s.spec.Unmatched && anyWillDo && accepts != 0 { // a search asks only whether there is one
			if s.spec.Memo && at-from > longAttempt && s.end() > shortInput && (!s.spec.Carries || s.m.outcomes[accepts].same == 0) {
				s.remember(start, from, from, at, succeeds)
			}
			return accepts, at
		}
		if accepts != 0 {
			label, end = accepts, at
		}
		column, width := class(0), 1
		if i := uint(at - s.base); i < uint(len(s.src)) && (s.spec.Bytes || s.src[i] < utf8.RuneSelf) {
			column = s.m.byteClass[s.src[i]]
		} else if s.in != nil && at+utf8.UTFMax > s.end() && cmp.Or(next[row+firstClass:row+s.m.stride]...) == 0 {
			break // no character could lead on, so there is no need to wait for one
		} else if !s.spec.Simple && s.awaitsOnlyASCII(row, at) {
			break
		} else if column, width = s.classAt(at); width == 0 {
			break
		} else if width < 0 {
			return s.interrupt(attempt{from, at, end, start, state, label})
		}
		state, at = next[row+int(column)], at+width
		if s.spec.Metered {
			s.work += width
		}
		if s.spec.Memo && s.memo != nil && s.memo.knows(state, at, width, fails) {
			break
		}
		if s.spec.Memo && s.spec.Unmatched && anyWillDo && s.memo != nil && s.memo.knows(state, at, width, succeeds) {
			if at-from > longAttempt {
				s.remember(start, from, from, at, succeeds)
			}
			return undecided, at // any label will do
		}
	}
	if s.spec.Memo && at-end > longAttempt && s.end() > shortInput {
		s.remember(start, from, end, at, fails)
	}
	return label, end
}

// awaitsOnlyASCII reports whether the part of a character at an offset is enough to show that a row does not lead on.
func (s *Scanner) awaitsOnlyASCII(row, at int) bool {
	return at < s.end() && at+utf8.UTFMax > s.end() && cmp.Or(s.m.next[row+firstClass:row+s.m.highClasses]...) == 0
}

// complete reads until the character at an offset is at hand, and reports whether it is.
func (s *Scanner) complete(at int) bool {
	for at == s.end() || !s.spec.Bytes && !utf8.FullRune(s.src[at-s.base:]) {
		if !s.read() {
			return false
		}
	}
	return true
}

// classAt returns the class and the width of the character at an offset: 0 at the end of input, -1 if reading failed.
func (s *Scanner) classAt(at int) (class, int) {
	if at+utf8.UTFMax > s.end() && !s.complete(at) && s.broken() {
		return 0, -1
	}
	if at == s.end() {
		return 0, 0
	}
	text := s.src[at-s.base:]
	if !s.spec.Bytes && text[0] >= utf8.RuneSelf {
		c, width := s.m.decode(text)
		return s.m.classOf(c), width
	}
	return s.m.byteClass[text[0]], 1
}

// accept carries out the outcome of a match that ends at end.
func (s *Scanner) accept(o *outcome, end int) {
	if s.spec.Lookahead && o.head != 0 {
		end = s.headEnd(o, end)
	}
	switch {
	case s.spec.Modes && len(o.changes) > 0 && !s.changeMode(o, end):
	case s.spec.More && o.more:
		s.pos = end
	case o.skip:
		s.skip(end)
	case o.kind == Error:
		s.fail(end, because(cmp.Or(o.message, invalidToken)))
	default:
		s.emit(o.kind, end)
	}
}

const (
	invalidToken  = "invalid token"
	unexpectedEnd = "unexpected end of input"
)

// cutOff makes an Error of the text that reading did not finish. Only EOF follows.
func (s *Scanner) cutOff() {
	s.pause()
	s.fail(s.end(), s.in.failure)
	s.halted = true
	s.in.cut = cutOff{s.in.before, s.last, s.in.failure, true}
}

// finish gives what comes at the end of input, or of scanning.
func (s *Scanner) finish() {
	if s.spec.Fast {
		s.releaseBlock()
	}
	switch {
	case s.spec.Modes && s.full && !s.halted:
		s.overflow(s.pos, tooManyModes)
	case (s.spec.Modes || s.spec.Layout) && s.halted && s.in == nil:
		s.begin = s.end()
		s.emit(EOF, s.end())
	case s.broken() && !s.halted:
		s.cutOff()
	case s.spec.EOFRules && !s.halted && !s.ended && s.current().eof != 0:
		s.ended = true
		s.accept(&s.m.outcomes[s.current().eof], s.pos)
	case s.spec.More && s.begin < s.pos:
		if s.spec.EOFRules {
			s.ended = true
		}
		s.fail(s.pos, because(unexpectedEnd))
	default:
		s.emit(EOF, s.pos)
	}
}
