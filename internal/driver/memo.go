package driver

// Longest match is quadratic where a long attempt fails again and again, as on
// "/* /* /* …". So once an attempt has failed far from its last match, the
// scanner remembers the states that it passed at every memoStep-th offset, and a
// later attempt stops when it meets one (Reps, "Maximal-munch" tokenization in
// linear time, 1998).
const memoStep = 32

type memo struct {
	failures map[failure]struct{}
	end      int // no failure is at a later offset
	pruneAt  int
}

type failure struct {
	offset int
	state  cell
}

func (f *memo) reset() {
	if f.end > 0 {
		clear(f.failures)
		f.end, f.pruneAt = 0, 0
	}
}

// checkpoint reports whether the character of a width that ends at an offset reaches a multiple of memoStep.
func checkpoint(at, width int) bool { return at&(memoStep-1) < width }

func (f *memo) failed(state cell, at, width int) bool {
	if at > f.end || !checkpoint(at, width) {
		return false
	}
	_, ok := f.failures[failure{at, state}]
	return ok
}

// remember walks from a state at one offset up to another, with no match between.
func (s *Scanner) remember(state cell, at, end int) {
	if s.memo == nil {
		s.memo = &memo{failures: map[failure]struct{}{}}
	}
	f := s.memo
	if len(f.failures) > f.pruneAt+1024 {
		ahead := map[failure]struct{}{}
		for k := range f.failures {
			if k.offset >= s.begin {
				ahead[k] = struct{}{}
			}
		}
		f.failures, f.pruneAt = ahead, 2*len(ahead)
	}
	for at < end {
		column, width := s.classAt(at)
		state, at = s.m.next[uint(state)+uint(column)], at+width
		if state != 0 && checkpoint(at, width) {
			f.failures[failure{at, state}] = struct{}{}
		}
	}
	f.end = max(f.end, end)
}
