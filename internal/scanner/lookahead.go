package scanner

import "slices"

// undecided is the label for a guard whose character could not be read.
const undecided = ^cell(0)

// choose returns the first outcome, from label on, whose guard holds at an
// offset. Every guard holds at the end of input.
func (s *Scanner) choose(label cell, at int) cell {
	column, width := s.classAt(at)
	if width < 0 {
		return undecided
	}
	for o := &s.m.outcomes[label]; width > 0 && o.guard != nil; o = &s.m.outcomes[label] {
		holds, certain := o.guard[column], true
		if o.veto != 0 {
			holds, certain = s.escapes(o.veto, at)
		} else if !holds && o.crlf && s.src[at-s.base] == '\r' {
			certain = at+1 < s.end() || s.read() || !s.broken()
			holds = at+1 < s.end() && s.src[at+1-s.base] == '\n'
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

// headEnd returns where the token ends in a match, up to end, that includes a
// followed by part: after the longest head whose rest the lookahead matches.
func (s *Scanner) headEnd(o *outcome, end int) int {
	var room [16]thread
	threads := room[:0] // the latest start is last
	crowded := 2        // how many threads there must be for merging them to pay
	for at, head := s.pos, o.head; ; {
		if s.m.label(head) != 0 {
			threads = append(threads, thread{o.tail, at})
		}
		if at >= end {
			break
		}
		column, width := s.classAt(at)
		head, at = s.m.step(head, column), at+width
		live := threads[:0]
		for _, t := range threads {
			t.state = s.m.step(t.state, column)
			if t.state != 0 {
				live = append(live, t)
			}
		}
		threads = live
		if len(threads) >= crowded {
			if s.spec.Metered {
				s.work += len(threads) * len(threads)
			}
			threads = mergeThreads(threads)
			crowded = 2 * len(threads)
		}
	}
	for _, t := range threads {
		if s.m.label(t.state) != 0 {
			end = t.from
		}
	}
	return end
}

// mergeThreads keeps one thread for each state. Two in one state are alike from there on, and the later wins.
// It compares each with each, so it should wait until their number has doubled.
func mergeThreads(threads []thread) []thread {
	merged := threads[:0]
	for _, t := range threads {
		merged = slices.DeleteFunc(merged, func(other thread) bool { return other.state == t.state })
		merged = append(merged, t)
	}
	return merged
}
