package scanner

import "unicode/utf8"

// walkAlone fills the batch by a walk in a single lane, which needs no block. It suits a short
// input, and a short reach. It reports false if the exact scanner must take over.
func (s *Scanner) walkAlone() bool {
	w := &s.walk
	s.anchor = w.at - lead
	text := s.src[w.at-s.base:]
	text = text[:lesser(len(text), w.reach)]
	skims := len(text) >= minSkim && w.credit > 0
	for done, spent := 0, false; ; done++ {
		if skims {
			done, spent = s.skim(text, done)
		} else {
			done = s.walkPlain(text, done)
		}
		w.at = s.anchor + lead + done
		if done == len(text) || s.count >= batchRoom || spent {
			return true
		}
		if s.spec.Translate && text[done] >= utf8.RuneSelf {
			if s.spec.Modes {
				s.mode = s.rowOf(w.state).mode
			}
			return false
		}
		before := w.state
		w.state = s.m.fast.wide[int(before)*s.spec.Scale+int(text[done])]
		if !s.special(before, w.state, uint16(lead+done)) {
			return false
		}
	}
}

// walkPlain walks from text[i] up to a special state, and returns where it stopped. It notes a
// token at every byte and counts only the real ones, so it has no branch to mispredict.
func (s *Scanner) walkPlain(text []byte, i int) int {
	wide := s.m.fast.wide
	_ = wide[0] // check for nil once
	state, count := uint(s.walk.state), uint(s.count)
	span := uint32(s.from) | uint32(lead+i)<<16 // of the token in hand, if it ends here
	fresh := uint32(lead+i) * (1 | 1<<16)       // of one that starts here
	for ; uint(i) < uint(len(text)) && count < batchRoom; i++ {
		b := text[i]
		if s.spec.Translate && b >= utf8.RuneSelf {
			break
		}
		s.spans[count], s.states[count] = span, uint16(state)
		next := uint(wideColumn(wide[b:])[state*uint(s.spec.Scale)]) // so that only this load waits for the last
		if next&tagSpecial != 0 {
			break
		}
		if next&tagMark != 0 {
			span = fresh
		}
		count += next / tagMark & state & tagKeep
		state, span, fresh = next, span+1<<16, fresh+(1|1<<16)
	}
	s.walk.state, s.count, s.from = uint16(state), int(count), uint16(span)
	return i
}
