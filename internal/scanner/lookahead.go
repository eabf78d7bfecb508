package scanner

import "slices"

// undecided is the label for a guard whose character could not be read.
const undecided = ^cell(0)

// choose returns the first outcome, from label on, that counts for the match between two offsets.
func (s *Scanner) choose(label cell, from, at int) cell {
	for label != 0 {
		o := &s.m.outcomes[label]
		holds, certain := !s.spec.Carries || o.same == 0 || s.holdsSame(label, from, at), true
		if s.spec.Guards && holds && o.guard != nil {
			holds, certain = s.passesGuard(o, at)
		}
		if !certain {
			return undecided
		}
		if holds {
			break
		}
		label = o.otherwise
	}
	return label
}

// passesGuard reports whether an outcome's guard holds at an offset, as every guard does at the
// end of input. That is not certain if reading fails first.
func (s *Scanner) passesGuard(o *outcome, at int) (holds, certain bool) {
	column, width := s.classAt(at)
	switch {
	case width <= 0:
		return true, width == 0
	case o.veto != 0:
		return s.escapes(o.veto, at)
	case o.crlf && !o.guard[column]:
		return s.beforeLineEnd(at)
	}
	return o.guard[column], true
}

// escapes reports whether no text at an offset matches the pattern of a not followed by, which
// starts at a state. That is not certain if reading fails first.
func (s *Scanner) escapes(state cell, at int) (escapes, certain bool) {
	for state != 0 {
		if s.m.label(state) != 0 {
			return false, true
		}
		column, width := s.classAt(at)
		if width <= 0 {
			return true, width == 0
		}
		state, at = s.m.step(state, column), at+width
	}
	return true, true
}

// A thread follows the lookahead from one place where the token could end.
type thread struct {
	state cell
	from  int
}

type threads struct {
	live   []thread // the latest start is last
	merged int      // how many there were when they were last merged
}

// headEnd returns where the token ends in a match, up to end, that includes a
// followed by part: after the longest head whose rest the lookahead matches.
func (s *Scanner) headEnd(o *outcome, end int) int {
	var room [16]thread
	tails := threads{live: room[:0]}
	for at, head := s.pos, o.head; ; {
		if s.m.label(head) != 0 {
			tails.live = append(tails.live, thread{o.tail, at})
		}
		if at >= end {
			return s.lastMatching(tails, end)
		}
		column, width := s.classAt(at)
		head, tails, at = s.m.step(head, column), s.stepThreads(tails, column), at+width
	}
}

// stepThreads takes threads one character further, in place.
func (s *Scanner) stepThreads(old threads, column class) threads {
	live := old.live[:0]
	for _, t := range old.live {
		t.state = s.m.step(t.state, column)
		if t.state != 0 {
			live = append(live, t)
		}
	}
	if len(live) < 2*greater(old.merged, 1) {
		return threads{live, old.merged}
	}
	if s.spec.Metered {
		s.work += len(live) * len(live)
	}
	live = mergeThreads(live)
	return threads{live, len(live)}
}

// lastMatching returns the from of the last thread whose lookahead has matched, or else otherwise.
func (s *Scanner) lastMatching(tails threads, otherwise int) int {
	for i := len(tails.live) - 1; i >= 0; i-- {
		if t := tails.live[i]; s.m.label(t.state) != 0 {
			return t.from
		}
	}
	return otherwise
}

// mergeThreads keeps one thread for each state. Two in one state are alike from there on, and the later wins.
// It compares each with each, so it should wait until their number has doubled.
func mergeThreads(live []thread) []thread {
	merged := live[:0]
	for _, t := range live {
		merged = slices.DeleteFunc(merged, func(other thread) bool { return other.state == t.state })
		merged = append(merged, t)
	}
	return merged
}
