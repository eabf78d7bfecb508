package scanner

// A read error makes an Error token of the text in hand, and Resume takes that token back. To the
// caller, scanning then starts again at that text. The scanner goes on from where it had got, so
// that a long token that comes in many chunks is still scanned once.

// A cutOff is the last Error token that reading caused.
type cutOff struct {
	before, token Token
	fault         fault
	halts         bool // the scanner is still halted by it
}

// paused is how far the token in hand had got when reading failed.
type paused struct {
	attempt attempt // holds for good, since it depends only on the input
	text    string  // and on this, which the mode carried

	valid     bool // the rest holds only until the caller steers
	pos       int
	mode      modeID
	unmatched int // if not 0, no rule matches from pos up to this offset
}

// An attempt is a match in progress.
type attempt struct {
	from, at, end       int
	start, state, label cell
}

// interrupt notes an attempt that reading has cut short, and returns what match then does.
func (s *Scanner) interrupt(a attempt) (label cell, end int) {
	s.in.paused.attempt = a
	if s.spec.Carries {
		s.in.paused.text = s.texts().current
	}
	return 0, -1
}

// wasInterrupted reports whether the attempt that was noted is the one from an offset and a state.
func (s *Scanner) wasInterrupted(from int, start cell) bool {
	p := &s.in.paused
	return p.attempt.from == from && p.attempt.start == start && (!s.spec.Carries || p.text == s.texts().current)
}

func (s *Scanner) pause() {
	p := &s.in.paused
	p.valid, p.pos = true, s.pos
	if s.spec.Modes {
		p.mode = s.mode
	}
	if s.spec.Unmatched {
		p.unmatched = 0
	}
	if s.spec.Fast {
		s.walk.triedFrom, s.walk.triedTo = s.begin, s.end()
	}
}

// resumed reports whether a paused token is waiting, after Resume.
func (s *Scanner) resumed() bool { return s.in.paused.valid && !s.halted }

// unpause goes on with the paused token's match.
func (s *Scanner) unpause() {
	p := &s.in.paused
	p.valid, s.pos = false, p.pos
	if s.spec.Modes {
		s.showUpTo(none)
		s.mode = p.mode
	}
	if s.spec.Unmatched && p.unmatched != 0 {
		s.search(p.unmatched)
	} else {
		s.exact()
	}
}

// dropPause gives up the paused token, which is then scanned from its start.
func (s *Scanner) dropPause() {
	if s.spec.Modes && s.resumed() {
		s.showUpTo(0)
		s.commitModes()
	}
	s.in.paused.valid = false
}
