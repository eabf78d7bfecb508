package scanner

import "strconv"

// A modeStack holds the modes beneath the current one, and an undo log. That has the changes since
// the start of the last token, or of all that was scanned ahead, so that steering can take them back.
type modeStack struct {
	stack  byteStack // each mode takes the same few bytes
	texts  modeTexts // those before the log
	log    []step
	done   int         // how many steps of the log the stack shows
	pinned int         // the value of taken at which SetMode confirmed the mode of a batch's token, or 0
	start  *savedModes // those before the log, once Save has had to undo a long one
}

// A step is a change of mode that was made.
type step struct {
	verb     uint8
	from, to Mode
	key      int       // in a batch, a stepKey; else byRule or byCaller
	texts    modeTexts // after it
}

const (
	byRule = iota
	byCaller
)

func (s *Scanner) push(m Mode) {
	if s.spec.Metered {
		s.work++
	}
	for i := range s.spec.ModeBytes {
		s.modes.stack.bytes = append(s.modes.stack.bytes, byte(uint32(m)>>(8*i)))
	}
}

func (s *Scanner) pop() Mode {
	rest, m := len(s.modes.stack.bytes)-s.spec.ModeBytes, uint32(0)
	for i := range s.spec.ModeBytes {
		m |= uint32(s.modes.stack.bytes[rest+i]) << (8 * i)
	}
	s.modes.stack.bytes = s.modes.stack.bytes[:rest]
	return Mode(m)
}

// apply makes a change and logs it, unless the stack is too empty or too full.
func (s *Scanner) apply(c change, key int) bool {
	ms, to, depth := &s.modes, c.target, len(s.modes.stack.bytes)
	switch {
	case c.verb == verbPop && depth == 0, c.verb == verbPush && depth == maxDepth*s.spec.ModeBytes:
		return false
	case c.verb == verbPop:
		to = s.pop()
	case c.verb == verbPush:
		s.push(s.mode)
	case s.spec.Carries && c.verb == verbCarry:
		to = s.mode
	}
	ms.log = append(ms.log, step{verb: c.verb, from: s.mode, to: to, key: key})
	if s.spec.Carries {
		ms.log[ms.done].texts = s.texts().after(depth, len(ms.stack.bytes))
	}
	ms.done++
	s.mode = to
	return true
}

// changeMode makes the outcome's changes. If one is impossible, it makes an Error of the match.
func (s *Scanner) changeMode(o *outcome, end int) bool {
	for _, c := range o.changes {
		if s.apply(c, byRule) {
			if s.spec.Carries && c.capture != 0 && !s.carryGroup(c.capture, end) {
				return false
			}
			if s.spec.More {
				s.shortenLog()
			}
			continue
		}
		switch {
		case c.verb == verbPush:
			s.overflow(end, tooManyModes)
		case end > s.pos:
			s.fail(end, fault{reason: reason{quoteFrom: s.pos - s.begin + 1}})
		case end == s.end():
			s.fail(end, because(unexpectedEnd))
		default: // an empty Error would come again and again
			_, width := s.classAt(end)
			s.fail(end+width, fault{})
		}
		return false
	}
	return true
}

// shortenLog joins a token's last two steps if one will do. However long a nested comment
// is, its log is then no longer than its changes of depth make necessary.
func (s *Scanner) shortenLog() {
	ms := &s.modes
	n := len(ms.log)
	if n < 2 {
		return
	}
	switch before, last := &ms.log[n-2], ms.log[n-1]; {
	case before.verb == verbPush && last.verb == verbPop:
		ms.log = ms.log[:n-2]
	case before.verb != verbPop && last.verb == verbReplace:
		before.to, ms.log = last.to, ms.log[:n-1]
		if s.spec.Carries {
			before.texts = last.texts
		}
	}
	ms.done = len(ms.log)
}

const tooManyModes = "the mode stack passes the limit of 100,000 entries"

// commitModes makes the steps that the stack shows final, and drops the others.
func (s *Scanner) commitModes() {
	ms := &s.modes
	if s.spec.Carries {
		ms.texts = s.texts()
	}
	ms.log, ms.done, ms.start = ms.log[:0], 0, nil
}

// undo takes the last step that the stack shows off it.
func (s *Scanner) undo() {
	s.modes.done--
	switch st := s.modes.log[s.modes.done]; st.verb {
	case verbPush:
		s.pop()
	case verbPop:
		s.push(st.to)
	}
}

// showUpTo makes the stack show just the log's steps before a key.
func (s *Scanner) showUpTo(key int) {
	ms := &s.modes
	for ms.done > 0 && ms.log[ms.done-1].key >= key {
		s.undo()
	}
	for ; ms.done < len(ms.log) && ms.log[ms.done].key < key; ms.done++ {
		switch st := ms.log[ms.done]; st.verb {
		case verbPush:
			s.push(st.from)
		case verbPop:
			s.pop()
		}
	}
}

// showReturned makes the stack show the steps up to the last token that was returned from the batch.
func (s *Scanner) showReturned() {
	if s.spec.Layout && s.layout.held {
		s.showUpTo(2*s.taken - 1)
	} else {
		s.showUpTo(2 * s.taken)
	}
}

// undoRules takes back the last token's changes, but not the caller's since then.
func (s *Scanner) undoRules() {
	log := s.modes.log
	for s.modes.done > 0 {
		s.undo()
		s.mode = log[s.modes.done].from
	}
	s.commitModes()
	for _, st := range log {
		if st.key == byCaller {
			s.apply(change{verb: st.verb, target: st.to}, byCaller)
		}
		if s.spec.Carries && st.verb == verbCarry {
			s.setText(st.texts.current)
		}
	}
	s.commitModes()
}

// hideRules is undoRules for a paused token. It leaves the stack and the log, which the token
// will need again unless the caller steers.
func (s *Scanner) hideRules() {
	if len(s.modes.log) > 0 {
		s.mode = s.modes.log[0].from
	}
}

// Mode returns the mode after the last token.
func (s *Scanner) Mode() Mode {
	if s.spec.Layout && s.spec.Fast && s.layout.held {
		return s.rowOf(s.states[s.taken-1]).mode
	}
	if s.spec.Fast && s.count > 0 {
		return s.rowOf(s.states[s.taken-1]).after
	}
	return s.mode
}

// SetMode replaces the mode, from the end of the last token on.
func (s *Scanner) SetMode(m Mode) {
	// To set the mode that holds changes nothing, unless Unread then takes back the rule that entered it.
	switch {
	case m != s.Mode() || s.spec.Carries && s.Carried() != "" || s.spec.Layout && s.spec.Fast && s.layout.held:
		s.steer(verbReplace, m)
	case s.spec.Fast && s.count > 0:
		s.modes.pinned = s.taken
	case s.taken > 0 && len(s.modes.log) > 0:
		s.steer(verbReplace, m)
	}
}

// PushMode enters a mode, from the end of the last token on. If the stack is
// full, the next token is an Error and scanning ends.
func (s *Scanner) PushMode(m Mode) {
	if !s.steer(verbPush, m) {
		s.full = true
	}
}

// PopMode returns to the mode before the last push, and reports whether there was one.
func (s *Scanner) PopMode() bool { return s.steer(verbPop, 0) }

func (s *Scanner) steer(verb uint8, m Mode) bool {
	if !s.spec.Simple {
		s.m.load()
	}
	if uint(m) >= uint(len(s.m.entries)/s.spec.AfterClasses) {
		panic("scanner: there is no mode " + strconv.FormatUint(uint64(m), 10))
	}
	s.settle()
	return s.apply(change{verb: verb, target: m}, byCaller)
}

// savedModes is all the modes of a scanner as a value. Equal modes give equal values.
type savedModes struct {
	mode  Mode
	full  bool // PushMode has found the stack full
	stack savedStack
	texts modeTexts
}

func (s *Scanner) saveModes() savedModes {
	if s.spec.Fast && s.count > 0 {
		s.showReturned()
	} else if s.in != nil && s.resumed() {
		return s.savePaused()
	}
	return s.saveShown()
}

// savePaused returns the modes at the start of a paused token. They are the same after each of its chunks.
func (s *Scanner) savePaused() savedModes {
	if s.modes.start != nil {
		return *s.modes.start
	}
	s.showUpTo(0)
	saved := s.saveShown()
	if len(s.modes.log) > shallowBytes { // a shorter one is cheaper to undo again than this is to allocate
		s.modes.start = new(savedModes)
		*s.modes.start = saved
	}
	return saved
}

// saveShown returns the modes that the stack shows.
func (s *Scanner) saveShown() savedModes {
	saved := savedModes{mode: s.Mode(), full: s.full, stack: s.modes.stack.save()}
	if s.spec.Carries {
		saved.texts = s.texts()
	}
	return saved
}

func (s *Scanner) restoreModes(saved savedModes) {
	s.mode, s.full = saved.mode, saved.full
	s.modes.stack.restore(saved.stack)
	s.commitModes()
	if s.spec.Carries {
		s.modes.texts = saved.texts
	}
}
