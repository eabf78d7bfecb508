package scanner

// A Checkpoint is an offset, and all that decides the tokens from there on.
// It is comparable, outlives Reset, and suits any scanner of this lexer.
type Checkpoint struct {
	offset int
	modes  savedModes
	layout savedLayout
	after  afterClass
	ended  bool // an eof rule has had its turn
	halted bool // a stack is full, and the Error for that was returned
	paired bool // the character before the offset is the second of a line end, so it cannot be the first
	failed bool // an empty Error token was returned at the offset
}

// Offset returns the checkpoint's byte offset.
func (c Checkpoint) Offset() int { return c.offset }

// At returns a checkpoint that is the same but for its offset.
func (c Checkpoint) At(offset int) Checkpoint {
	c.offset = offset
	return c
}

// Save returns the place just after the last token returned.
func (s *Scanner) Save() Checkpoint {
	c := Checkpoint{offset: s.here()}
	c.failed = s.errs.empties > 0 && s.errs.emptyAt == c.offset
	if s.spec.EOFRules {
		c.ended = s.ended
	}
	if s.spec.Modes {
		c.modes = s.saveModes()
	}
	if s.spec.After && s.spec.Fast && s.count > 0 {
		c.after = s.afterTokens(s.returned())
	} else if s.spec.After {
		c.after = s.after
	}
	if s.spec.Layout {
		c.layout = s.saveLayout(c.offset)
	}
	if s.spec.Newlines && (s.spec.Anchors || s.spec.Layout) {
		c.paired = s.followsPair(c.offset - s.base)
	}
	if s.spec.Modes || s.spec.Layout {
		c.halted = s.halted && !s.broken()
	}
	return c
}

// Restore goes back or forward to c. Err forgets the errors past it. From a reader, Keep must hold the place.
func (s *Scanner) Restore(c Checkpoint) {
	if c.offset < s.base || c.offset > s.end() || s.in != nil && c.offset < lesser(s.oldest(), s.in.keep) {
		panic("scanner: Restore to a place that is outside the input, not yet read, or not held by Keep")
	}
	if s.in != nil {
		s.in.failure, s.in.before = fault{}, Token{EOF, c.offset, c.offset}
		s.in.paused.valid, s.in.cut.halts = false, false
	}
	s.errs.restore(c)
	if s.spec.Layout {
		s.restoreLayout(c.layout)
	}
	if s.spec.Fast && s.restoreInBatch(c) {
		return
	}
	s.findMark()
	s.origin = lesser(s.origin, c.offset) // at 0, the mark is yet to be skipped
	s.taken, s.begin, s.pos, s.halted = 0, c.offset, c.offset, false
	if s.spec.EOFRules {
		s.ended = c.ended && c.offset == s.end()
	}
	if s.spec.Modes {
		s.restoreModes(c.modes)
	}
	if s.spec.After {
		s.after = c.after
	}
	if s.spec.Modes || s.spec.Layout {
		s.halted = c.halted
	}
}

// restore forgets the errors past a checkpoint.
func (e *errorState) restore(c Checkpoint) {
	cameBefore := e.firstAt.Offset < c.offset || e.firstAt.Offset == c.offset && e.firstEmpty && c.failed
	if !cameBefore {
		e.firstAt = Position{}
	}
	e.emptyAt, e.empties = c.offset, 0
	if c.failed {
		e.empties = 1
	}
}
