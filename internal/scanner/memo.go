package scanner

// Longest match is quadratic where a long attempt fails again and again, as on
// "/* /* /* …". So once an attempt has failed far from its last match, the
// scanner remembers the states that it passed at every memoStep-th offset, called
// a post, and a later attempt stops when it meets one (Reps, "Maximal-munch"
// tokenization in linear time, 1998).
const (
	memoStep    = 8            // with eight bytes for a post, the memo is no larger than the text
	longAttempt = 4 * memoStep // a shorter failure is cheaper to repeat than to remember
	shortInput  = 256          // on no more text than this, all attempts together cost less than allocating
	rareStep    = 8            // only every eighth post takes more than two failures
	minPrune    = 1024         // fewer of those are not worth a pass to drop the old ones
)

type memo struct {
	slots [][2]uint32 // the first two failures at each post
	end   int         // no failure is at a later offset
	first int         // the post of slots[0]

	others  map[failure]struct{} // further failures
	pruneAt int
}

type failure struct {
	post int
	key  uint32
}

func (f *memo) reset() {
	f.slots, f.first, f.end, f.pruneAt = f.slots[:0], 0, 0, 0
	if len(f.others) > 0 {
		f.others = map[failure]struct{}{}
	}
}

// failureAt names a state after a character that ends at an offset. It reports
// false unless that character reaches a post, which it can pass by 3 bytes.
func failureAt(state cell, at, width int) (failure, bool) {
	return failure{int(uint(at) / memoStep), uint32(state)<<2 | uint32(at&3)}, at&(memoStep-1) < width
}

// failedBefore reports whether an earlier attempt failed from this state and place.
func (f *memo) failedBefore(state cell, at, width int) bool {
	k, ok := failureAt(state, at, width)
	return ok && f.has(k)
}

func (f *memo) has(k failure) bool {
	i := k.post - f.first
	if i < 0 || i >= len(f.slots) {
		return false
	}
	slot := &f.slots[i]
	if slot[0] == k.key || slot[1] == k.key {
		return true
	}
	if slot[1] == 0 || k.post%rareStep != 0 {
		return false
	}
	_, ok := f.others[k]
	return ok
}

func (f *memo) add(k failure) {
	switch i := k.post - f.first; {
	case i < 0 || f.has(k):
	case f.slots[i][0] == 0:
		f.slots[i][0] = k.key
	case f.slots[i][1] == 0:
		f.slots[i][1] = k.key
	case k.post%rareStep == 0:
		f.others[k] = struct{}{}
	}
}

// cover makes room for the posts between two offsets. Now and then it
// drops those before, so that a stream takes bounded memory.
func (f *memo) cover(from, to int) {
	if behind := from/memoStep - f.first; behind > len(f.slots)*3/4 {
		f.slots = append(f.slots[:0], f.slots[lesser(behind, len(f.slots)):]...)
		f.first = from / memoStep
	} else if behind < 0 { // after Restore; as much room again keeps a run of those linear
		missing := lesser(greater(-behind, len(f.slots)), f.first)
		f.slots = append(make([][2]uint32, missing), f.slots...)
		f.first -= missing
	}
	f.slots = append(f.slots, make([][2]uint32, greater(to/memoStep+1-f.first-len(f.slots), 0))...)
	f.end = greater(f.end, to)
	if len(f.others) > f.pruneAt+minPrune {
		ahead := map[failure]struct{}{}
		for k := range f.others {
			if k.post >= from/memoStep {
				ahead[k] = struct{}{}
			}
		}
		f.others, f.pruneAt = ahead, 2*len(ahead)
	}
}

// remember walks an attempt again, from its start at an offset up to end. Past the offset matched, it failed.
func (s *Scanner) remember(state cell, at, matched, end int) {
	if s.memo == nil {
		s.memo = &memo{others: map[failure]struct{}{}}
	}
	if s.spec.Carries {
		matched = greater(matched, s.lastSame(state, at, end))
	}
	s.memo.cover(s.begin, end)
	for at < end {
		column, width := s.classAt(at)
		state, at = s.m.step(state, column), at+width
		if k, ok := failureAt(state, at, width); ok && state != 0 && at > matched {
			s.memo.add(k)
		}
	}
}
