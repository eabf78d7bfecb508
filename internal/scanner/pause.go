package scanner

// paused is how far a token had got when reading failed. After Resume the scanner goes on from
// there, so that a long token that comes in many chunks is still scanned once.
type paused struct {
	attempt attempt // holds for good, since it depends only on the input

	valid      bool // the rest holds only until the caller steers
	begin, pos int
	unmatched  int    // no rule matches from pos up to this offset
	steps      []step // the changes of mode that the token's more rules have made
}

// An attempt is a match in progress.
type attempt struct {
	from, at, end       int
	start, state, label cell
}

func (s *Scanner) pause() {
	p := &s.in.paused
	p.valid, p.begin, p.pos = true, s.begin, s.pos
	if s.spec.Modes {
		p.steps = append(p.steps[:0], s.modes.log...)
	}
	if s.spec.Fast {
		s.walk.triedFrom, s.walk.triedTo = s.begin, s.end()
	}
}

// unpause takes up the paused token if that is the one in hand, and reports whether it is.
func (s *Scanner) unpause() bool {
	p := &s.in.paused
	resumed := p.valid && p.begin == s.begin
	p.valid = false
	if !resumed {
		p.unmatched = 0
		return false
	}
	s.pos = p.pos
	if s.spec.Modes {
		for _, st := range p.steps {
			s.apply(change{st.verb, st.to}, byRule)
		}
	}
	return true
}

// interrupt notes an attempt that reading has cut short, and returns what match then does.
func (s *Scanner) interrupt(a attempt) (label cell, end int) {
	s.in.paused.attempt = a
	return 0, -1
}
