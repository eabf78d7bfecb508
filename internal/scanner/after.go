package scanner

// A rule with "if after" competes only after some kinds of token. Kinds that no condition tells
// apart are in one after-class, and class 0 is also that of the start of input. A mode has an entry
// for each class, so a condition only chooses where the DFA starts:
//
//	Semicolon = "\n" if after Name RParen     class 0: at the start, and after all other kinds
//	                                          class 1: after Name and RParen

// afterClass is the class of the last token.
type afterClass = uint16

// A role is what a kind means to conditions and to the layout.
type role struct {
	after   afterClass
	trivia  bool // both pass over it
	nesting int8 // 1 for an opening bracket, and -1 for a closing one
}

// afterTokens returns the class after the first n tokens of the batch. Without a batch, the last token counts as its first.
func (s *Scanner) afterTokens(n int) afterClass {
	for i := n - 1; i >= 0; i-- {
		kind := s.last.Kind
		if s.spec.Fast && i > 0 {
			kind = s.unpack(i).Kind
		}
		if r := s.m.roles[kind]; !r.trivia && kind != EOF {
			return r.after
		}
	}
	return s.afterBefore
}

// passTokens moves the class on, over the tokens that refill has found.
func (s *Scanner) passTokens() {
	s.afterBefore = s.after
	switch {
	case s.spec.Fast && s.count > 0:
		s.after = s.afterTokens(s.count)
	case !s.halted: // no rule gives the Error of a reader or of a limit
		s.after = s.afterTokens(1)
	}
}
