package scanner

import (
	"slices"
	"unicode/utf8"
)

// In a long string or comment, nearly every byte leads from a state to itself. The lanes pay for
// each of those as for any other. To skim is to walk in a single lane, and to leap over such loops.
//
// That wins where tokens are long, and loses where they are short. So skimming has a credit, to which it adds
// the time that it saves. When that is used up, the lanes take a block, and then it gets a little again.
// Lanes that have mostly guessed wrong add to it too: skimming never guesses.
//
//	open, walkBlock   set it to firstCredit
//	skim              takes stepCost for each step, and adds what each leap saves
//	walkLane          raises it to what mending has cost beyond the usual
const (
	skimStep = 16 // so many bytes are walked between two looks for a loop; most tokens are shorter

	// In units of what a leap saves on a byte, about a quarter of a nanosecond.
	stepCost    = 4 * skimStep // beyond what the lanes take
	leapCost    = 32
	mendCost    = 4 // for a byte
	firstCredit = 8 * stepCost
	maxCredit   = 1 << 18

	minSkim = 256 // shorter text is not worth the looks
)

// findLoops gives a loop to each state that has a large one. Such states have no mark.
func (m *machine) findLoops(f *fuser, states []uint16) {
	for i, state := range states {
		targets := f.targetsOf(i)
		if state&tagMark != 0 || !slices.Contains(targets[firstClass:], uint16(i)) {
			continue
		}
		m.fast.rows[int(state)/m.spec.Pitch].loop = newLoop(func(b int) bool {
			if !m.spec.Bytes && b >= utf8.RuneSelf {
				return m.allHighLeadTo(targets, i) // these are the bytes as they are
			}
			return int(targets[m.byteClass[b]]) == i
		})
	}
}

func (m *machine) allHighLeadTo(targets []uint16, row int) bool {
	return !slices.ContainsFunc(targets[firstClass:m.highClasses], func(to uint16) bool { return int(to) != row })
}

// skim is walkPlain, with leaps. It also stops when its credit is used up, and reports whether that is why.
func (s *Scanner) skim(text []byte, i int) (stop int, spent bool) {
	w := &s.walk
	for w.credit > 0 {
		end := lesser(i+skimStep, len(text))
		i = s.walkPlain(text[:end], i)
		w.credit -= stepCost
		if i == len(text) || s.count >= batchRoom {
			return i, false
		}
		leapt := 0
		if l := s.rowOf(w.state).loop; l != nil {
			leapt = l.length(text[i:])
			w.credit = lesser(w.credit+leapt-leapCost, maxCredit)
		}
		switch {
		case leapt > 0: // and the state stays
			i += leapt
		case s.spec.Translate && text[i] >= utf8.RuneSelf: // the lanes can take that
			w.credit = 0
		case i < end: // at a special byte
			return i, false
		}
	}
	return i, true
}
