package scanner

import (
	"bytes"
	"unicode/utf8"
)

// In a single walk, each lookup waits for the one before. So a block of input is cut into eight
// lanes, which are walked in one loop, where the processor overlaps their lookups.
//
// Only the first lane's start state is known. The others are walked speculatively, from the guess
// that a token starts there. When the scan gets to a lane, it mends it: it walks on from the true
// state until that converges with the stored ones. From then on those are right.
//
//	text      a   b    ·   c   d      the lane starts within a word
//	guessed   a   ab   ·'  c'  cd
//	true      xa  xab  ·'             they converge at the space, and the rest stands
const (
	lanes    = 8
	laneSize = 5120 // half as much is 5 % slower, and more gains under 1 %
	maxSlack = 640  // how much later a lane may start, to start with a line; or UTFMax earlier, with a character
	fullLane = laneSize - maxSlack - utf8.UTFMax
	minBlock = 512 // less text, or a shorter reach, is not worth the lanes
)

// A lane is a piece of the input, and the state after each of its bytes. Both start at lead.
type lane struct {
	text       [lead + laneSize]byte
	states     [lead + laneSize + 256]uint16 // so that a chunk can start anywhere
	start, end int                           // in the input
	sound      int                           // from this index on, the states are those of one unbroken walk
}

type block struct {
	lanes   [lanes]lane
	current int // the lane that was last used
	excess  int // what mending has cost, beyond a quarter of the block
	offsets chunkOffsets
	list    markList // for the vector kernels
	touched byte     // by prefetch
}

// releaseBlock passes the block on to whichever scanner needs one next.
func (s *Scanner) releaseBlock() {
	if s.block != nil {
		s.m.fast.blocks.Put(s.block)
		s.block = nil
	}
}

// inLanes makes the lane that the walk has got to the current one, after walking a new block if
// that pays. It reports whether there is one.
func (s *Scanner) inLanes() bool {
	at, b := s.walk.at, s.block
	if b == nil || at < b.lanes[0].start || at >= b.lanes[lanes-1].end {
		pays := s.end()-at >= minBlock && s.walk.reach >= minBlock && s.walk.credit <= 0
		if pays {
			s.walkBlock()
		}
		return pays
	}
	for at < b.lanes[b.current].start {
		b.current--
	}
	for at >= b.lanes[b.current].end {
		b.current++
	}
	// Steering can leave the scanner within a character, which a translated lane cannot show.
	if s.spec.Translate && at == s.walk.start {
		l := &b.lanes[b.current]
		return l.text[lead+at-l.start] != continuation
	}
	return true
}

// walkLane fills the batch from the current lane. It reports false if the exact scanner must take over.
func (s *Scanner) walkLane() bool {
	w, l := &s.walk, &s.block.lanes[s.block.current]
	s.anchor = l.start - lead
	from, to := w.at-s.anchor, lesser(w.at+w.reach, l.end)-s.anchor
	if from <= l.sound || l.states[from-1] != w.state {
		s.block.excess += mendCost * s.m.mend(l, w.state, from, to)
		w.credit = greater(w.credit, lesser(s.block.excess, maxCredit))
		if s.spec.SIMD {
			s.block.list.resume = none
		}
	}
	stop, going := s.cut(l, from, to)
	if going {
		w.at, w.state = s.anchor+stop, l.states[stop-1]
	}
	return going
}

// mend makes a lane's states true between two indexes, given the true state before the first.
// It returns how many bytes it had to walk.
func (m *machine) mend(l *lane, state uint16, from, to int) int {
	l.states[from-1] = state
	wide, states, sound := m.fast.wide, l.states[from:to], l.sound-from
	for i, b := range l.text[from:to] {
		state = wide[int(state)*m.spec.Scale+int(b)]
		if state == states[i] && i >= sound {
			l.sound = from - 1
			return i
		}
		states[i] = state
	}
	l.sound = greater(l.sound, to)
	if to == lead+l.end-l.start {
		l.sound = from - 1
	}
	return to - from
}

// walkBlock cuts the text at the walk into lanes and walks them.
func (s *Scanner) walkBlock() {
	if s.block == nil {
		s.block, _ = s.m.fast.blocks.Get().(*block)
	}
	if s.block == nil {
		s.block = new(block)
	}
	b, text := s.block, s.src[s.walk.at-s.base:]
	whole := len(text)
	if s.spec.Translate && s.in != nil {
		whole = wholeCharacters(text)
	}
	size := lesser((whole+lanes-1)/lanes, lesser(s.walk.reach, fullLane))
	start, longest, guess := 0, 0, s.guessState(text)
	for i := range b.lanes {
		l, end := &b.lanes[i], s.laneEnd(text[:whole], (i+1)*size, size)
		l.start, l.end, l.sound = s.walk.at+start, s.walk.at+end, lead-1
		copy(l.text[lead:], text[start:end])
		if s.spec.Translate {
			s.m.translate(&l.text, lead+end-start)
		}
		l.states[lead-1] = guess
		start, longest = end, greater(longest, end-start)
	}
	if s.spec.SIMD {
		b.list.resume = none
	}
	b.current, b.lanes[0].states[lead-1] = 0, s.walk.state
	length := start
	s.walk.credit, b.excess = firstCredit, -mendCost*length/4
	if s.spec.Pairs && s.m.fast.pairs != nil {
		s.m.walkPairs(b, longest)
	} else {
		s.m.walkLanes(b, longest)
	}
}

// guessState returns the state from which the lanes of a block start, at the start of a line.
func (s *Scanner) guessState(text []byte) uint16 {
	if s.spec.Modes { // lines most often start in the mode in which the last did, whatever is open within them
		state, usualLine := s.walk.state, text[:lesser(len(text), 128)]
		for _, b := range usualLine[:bytes.IndexByte(usualLine, '\n')+1] {
			if s.spec.Translate && b >= utf8.RuneSelf {
				continue
			}
			state = s.m.fast.wide[int(state)*s.spec.Scale+int(b)]
		}
		return s.m.entries[int(s.rowOf(state).after)*s.spec.AfterClasses].fused[atLineStart]
	}
	return s.m.entries[0].fused[atLineStart]
}

// laneEnd returns a place to end a lane, from at on. After a line's end, the guess that a token
// starts is most often right.
func (s *Scanner) laneEnd(text []byte, at, size int) int {
	if at >= len(text) {
		return len(text)
	}
	if i := bytes.IndexByte(text[at:lesser(at+lesser(maxSlack, size/2), len(text))], '\n'); i >= 0 {
		return at + i + 1
	}
	if s.spec.Translate {
		return s.boundary(text, at)
	}
	return at
}

// walkLanes takes at least n steps in each lane, two at a time, since stores are cheapest side by
// side. What lies past a lane's end does no harm.
func (m *machine) walkLanes(b *block, n int) {
	wide := m.fast.wide
	_, _ = wide[0], b.current // check for nil once
	s0, s1, s2, s3 := b.guess(0), b.guess(1), b.guess(2), b.guess(3)
	s4, s5, s6, s7 := b.guess(4), b.guess(5), b.guess(6), b.guess(7)
	for i, last := lead, lesser(lead+n-1, lead+laneSize-4); i <= last; i += 4 {
		s0 = m.two(wide, &b.lanes[0], i, s0)
		s1 = m.two(wide, &b.lanes[1], i, s1)
		s2 = m.two(wide, &b.lanes[2], i, s2)
		s3 = m.two(wide, &b.lanes[3], i, s3)
		s4 = m.two(wide, &b.lanes[4], i, s4)
		s5 = m.two(wide, &b.lanes[5], i, s5)
		s6 = m.two(wide, &b.lanes[6], i, s6)
		s7 = m.two(wide, &b.lanes[7], i, s7)

		s0 = m.two(wide, &b.lanes[0], i+2, s0)
		s1 = m.two(wide, &b.lanes[1], i+2, s1)
		s2 = m.two(wide, &b.lanes[2], i+2, s2)
		s3 = m.two(wide, &b.lanes[3], i+2, s3)
		s4 = m.two(wide, &b.lanes[4], i+2, s4)
		s5 = m.two(wide, &b.lanes[5], i+2, s5)
		s6 = m.two(wide, &b.lanes[6], i+2, s6)
		s7 = m.two(wide, &b.lanes[7], i+2, s7)
	}
}

func (b *block) guess(lane int) uint { return uint(b.lanes[lane].states[lead-1]) }

// two takes two steps in a lane. It is as much as the compiler will inline.
func (m *machine) two(wide wideTable, l *lane, i int, state uint) uint {
	state = uint(wide[state*uint(m.spec.Scale)+uint(l.text[i])])
	l.states[i] = uint16(state)
	state = uint(wide[state*uint(m.spec.Scale)+uint(l.text[i+1])])
	l.states[i+1] = uint16(state)
	return state
}
