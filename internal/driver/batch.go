package driver

import "encoding/binary"

// collect reads the states in chunks, small enough for a byte to hold an offset
// or a count. Such a byte indexes a window without a bounds check.
const (
	group     = 16
	chunk     = 15 * group
	window    = 256
	minBatch  = 192
	batchSize = minBatch + chunk + window
)

// lookups holds the tables that turn states into tokens.
type lookups struct {
	// For each set of marks among eight states: their offsets, and how many they are.
	places [256]uint64
	counts [256]uint8
	// Constants of find. Here the compiler leaves them in registers.
	marks, gather, step uint64

	kinds [1 << 16]Kind // by wide state
	moves [1 << 16 >> tagBits]move
	pairs [0x3F20]byte // the translation of each two-byte character, by its bytes without their fixed bits
}

// A move holds a wide state's mode, and what a token that ends there does to it.
type move struct {
	mode   uint32
	change change
	single bool // the token is simple, and makes just this change
}

func newLookups() *lookups {
	t := &lookups{marks: tagMark * 0x0001_0001_0001_0001, gather: 1<<55 | 1<<41 | 1<<27 | 1<<13, step: 0x0808_0808_0808_0808}
	for set := range t.places {
		for place := range 8 {
			if bit := place%4*2 + place/4; set>>bit&1 != 0 { // where find's multiplication puts it
				t.places[set] |= uint64(place) << (8 * t.counts[set])
				t.counts[set]++
			}
		}
	}
	return t
}

// find lists the marked ones of w, in whole groups that have a state after them,
// and returns how many there are. It has no branch that depends on them.
func (t *lookups) find(w []uint16, offsets *[window + 8]uint8) uint8 {
	_ = offsets[0] // check for nil once
	marks, gather, step := t.marks, t.gather, t.step
	found, base := uint8(0), uint64(0)
	for ; len(w) > group; w = w[group:] {
		a := ((uint64(w[0])|uint64(w[1])<<16|uint64(w[2])<<32|uint64(w[3])<<48)&marks +
			(uint64(w[4])|uint64(w[5])<<16|uint64(w[6])<<32|uint64(w[7])<<48)&marks*2) * gather >> 56
		b := ((uint64(w[8])|uint64(w[9])<<16|uint64(w[10])<<32|uint64(w[11])<<48)&marks +
			(uint64(w[12])|uint64(w[13])<<16|uint64(w[14])<<32|uint64(w[15])<<48)&marks*2) * gather >> 56
		first, second := found, found+t.counts[a]
		found = second + t.counts[b]
		a, b = t.places[a]+base, t.places[b]+base+step
		binary.LittleEndian.PutUint64(offsets[first:], a)
		binary.LittleEndian.PutUint64(offsets[second:], b)
		base += 2 * step
	}
	return found
}

// tokens writes a token for each of ends, which count from the offset at, until
// one is special. It returns how many ends it took, and how many tokens it kept.
func (t *lookups) tokens(out *[window]Token, states *[window]uint16, ends []uint8, at, from int) (int, uint8) {
	_, _, _ = t.step, out[0].Kind, states[0] // check for nil once
	kept := uint8(0)
	for i, end := range ends {
		state := states[end]
		if state&tagSpecial != 0 {
			return i, kept
		}
		kind := t.kinds[state]
		out[kept].Kind = kind
		out[kept].Start = from
		from = at + int(end)
		out[kept].End = from
		kept += uint8(state & tagKeep)
	}
	return len(ends), kept
}

// agrees reports whether the block's walk started a token at pos, in the
// current mode. From such a place on, the walk is right.
func (s *Scanner) agrees() bool {
	b := s.block
	return s.pos >= b.start && s.startsToken(b.states[1+s.pos-b.start])
}

func (s *Scanner) startsToken(state uint16) bool {
	return state&tagMark != 0 && (!s.spec.Modes || s.m.lookups.moves[state>>tagBits].mode == uint32(s.mode))
}

// collect fills the batch from the block's states, from pos on.
func (s *Scanner) collect() {
	b := s.block
	b.count, b.from = 0, s.pos
	stuck := false
	for at := s.pos + 1; !stuck && b.count < minBatch && b.from-s.pos < s.reach; {
		if at >= b.limit {
			if b.count > 0 || !s.nextBlock() {
				break
			}
			at = b.start
		}
		n := min(min(b.limit-at, s.reach&^(group-1)), chunk)
		states := b.states[at-b.start:] // the state before each byte
		ends := b.offsets[:s.m.lookups.find(states[1:][:n+group], &b.offsets)]
		for !stuck && len(ends) > 0 {
			took, kept := s.m.lookups.tokens((*[window]Token)(b.tokens[b.count:]), (*[window]uint16)(states), ends, at, b.from)
			if took > 0 {
				b.count, b.from = b.count+int(kept), at+int(ends[took-1])
			}
			if ends = ends[took:]; len(ends) > 0 {
				stuck = !s.spec.Modes || !s.special(states[ends[0]], states[int(ends[0])+1], at+int(ends[0]))
				ends = ends[1:]
			}
		}
		at += n
		// Asking for the next block's text now hides the wait for memory.
		if ahead := at - s.base + blockSize; ahead < len(s.src)-window {
			text := (*[window]byte)(s.src[ahead:])
			b.touched += text[0] + text[64] + text[128] + text[192]
		}
	}
	b.used += b.from - s.pos
	if s.reach = min(2*s.reach, maxReach); stuck {
		s.reach = min(8*(b.from-s.pos), maxReach) + minReach - 2
	}
	s.batch, s.pos, s.begin = b.tokens[:b.count], b.from, b.from
}

// special takes a token that changes the mode, given the states on both sides of
// its end. It reports whether the walk is still right after that.
func (s *Scanner) special(last, next uint16, end int) bool {
	b, t := s.block, s.m.lookups
	mv, keep := &t.moves[last>>tagBits], int(last&tagKeep)
	if !mv.single || !s.apply(mv.change, 2*b.count+keep, false) {
		return false
	}
	b.tokens[b.count] = Token{t.kinds[last], b.from, end}
	b.count, b.from = b.count+keep, end
	return s.startsToken(next)
}
