package scanner

// Longest match is quadratic where a long attempt fails again and again, as on
// "/* /* /* …". So once an attempt has failed far from its last match, the
// scanner remembers the states that it passed at every memoStep-th offset, called
// a post, and a later attempt stops when it meets one (Reps, "Maximal-munch"
// tokenization in linear time, 1998). A post has room for two visits, and only a rare one
// takes more. So a later attempt reads at most memoStep × rareStep bytes in vain, which is still linear.
const (
	memoStep    = 8            // with eight bytes for a post, the memo is no larger than the text
	longAttempt = 4 * memoStep // a shorter failure is cheaper to repeat than to remember
	shortInput  = 256          // on no more text than this, all attempts together cost less than allocating
	rareStep    = 8            // only every eighth post takes more than two visits
	minPrune    = 1024         // fewer of those are not worth a pass to drop the old ones
)

type memo struct {
	slots [][2]uint32 // the first two visits at each post
	end   int         // no visit is at a later offset
	first int         // the post of slots[0]

	others  map[visit]struct{} // further visits
	pruneAt int
}

// A visit is a state of an attempt at a post.
type visit struct {
	post int
	key  uint32
}

func (f *memo) reset() {
	f.slots, f.first, f.end, f.pruneAt = f.slots[:0], 0, 0, 0
	if len(f.others) > 0 {
		f.others = map[visit]struct{}{}
	}
}

// What became of an attempt.
const (
	fails = iota
	// succeeds is for the search of an unmatched rule. The match that ends its text may not be
	// taken after all, since the rule's action or kind can bring other rules into play.
	succeeds
)

// visitAt names a state after a character that ends at an offset, and a result. It reports
// false unless that character reaches a post, which it can pass by 3 bytes. The key has,
// from its highest bits down, the state, one bit for the result, and two for those bytes.
func visitAt(state cell, at, width int, result uint32) (visit, bool) {
	return visit{int(uint(at) / memoStep), uint32(state)<<3 | result<<2 | uint32(at&3)}, at&(memoStep-1) < width
}

// knows reports whether an earlier attempt had a result from this state and place.
func (f *memo) knows(state cell, at, width int, result uint32) bool {
	k, ok := visitAt(state, at, width, result)
	return ok && f.has(k)
}

func (f *memo) has(k visit) bool {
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

func (f *memo) add(k visit) {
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
		ahead := map[visit]struct{}{}
		for k := range f.others {
			if k.post >= from/memoStep {
				ahead[k] = struct{}{}
			}
		}
		f.others, f.pruneAt = ahead, 2*len(ahead)
	}
}

// remember walks an attempt again, from its start at an offset up to end. Past the offset matched, it had a result.
func (s *Scanner) remember(state cell, at, matched, end int, result uint32) {
	if s.memo == nil {
		s.memo = &memo{others: map[visit]struct{}{}}
	}
	if s.spec.Carries && result == fails {
		matched = greater(matched, s.lastSame(state, at, end))
	}
	s.memo.cover(s.begin, end)
	for at < end {
		column, width := s.classAt(at)
		state, at = s.m.step(state, column), at+width
		if k, ok := visitAt(state, at, width, result); ok && state != 0 && at > matched {
			s.memo.add(k)
		}
	}
}
