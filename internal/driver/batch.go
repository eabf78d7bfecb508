package driver

import "encoding/binary"

// collect reads the marks in chunks, small enough for a byte to hold an offset.
const (
	chunk     = 256
	batchSize = 2 * chunk
)

// An offsetTable lists, for each set of eight bits, the bits that are set.
type offsetTable struct {
	places [256]uint64
	counts [256]uint8
}

func newOffsetTable() *offsetTable {
	t := new(offsetTable)
	for set := range t.places {
		for bit := range 8 {
			if set>>bit&1 != 0 {
				t.places[set] |= uint64(bit) << (8 * t.counts[set])
				t.counts[set]++
			}
		}
	}
	return t
}

// find lists the marked ones among the first n states, rounded up to eight, and
// returns how many there are. It has no branch that depends on them.
func (t *offsetTable) find(states *[chunk]uint16, n int, offsets *[chunk + 8]uint8) int {
	const (
		marks  = 0x0001_0001_0001_0001
		gather = 1<<48 | 1<<33 | 1<<18 | 1<<3
	)
	found, base := uint(0), uint64(0)
	for i := 0; i < n; i += 8 {
		w := (*[8]uint16)(states[i&(chunk-8):])
		low := uint64(w[0]) | uint64(w[1])<<16 | uint64(w[2])<<32 | uint64(w[3])<<48
		high := uint64(w[4]) | uint64(w[5])<<16 | uint64(w[6])<<32 | uint64(w[7])<<48
		set := uint8((low&marks | high&marks<<4) * gather >> 48)
		binary.LittleEndian.PutUint64(offsets[uint8(found):], t.places[set]+base)
		found += uint(t.counts[set])
		base += 0x0808_0808_0808_0808
	}
	return int(found)
}

// agrees reports whether the block's walk started a token at pos, in the
// current mode. From such a place on, the walk is right.
func (s *Scanner) agrees() bool {
	b := s.block
	return s.pos >= b.start && s.startsToken(b.states[1+s.pos-b.start])
}

func (s *Scanner) startsToken(state uint16) bool {
	return state&tagMark != 0 && (!s.spec.Modes || s.m.rows[state>>(8-s.spec.Shift)].mode == uint32(s.mode))
}

// collect fills the batch from the block's states, from pos on.
func (s *Scanner) collect() {
	b := s.block
	b.count, b.from = 0, s.pos
	stuck := false
	for at := s.pos + 1; !stuck && b.count < chunk && b.from-s.pos < s.reach; {
		if at >= b.limit {
			if b.count > 0 || !s.nextBlock() {
				break
			}
			at = b.start
		}
		n := min(min(b.limit-at, s.reach&^7), chunk)
		states := b.states[at-b.start:] // the state before each byte
		ends := b.offsets[:s.m.offsets.find((*[chunk]uint16)(states[1:]), n, &b.offsets)]
		for !stuck && len(ends) > 0 {
			if ends = ends[s.tokens((*[chunk]uint16)(states), ends, at):]; len(ends) > 0 {
				stuck = !s.spec.Modes || !s.special(states[ends[0]:], at+int(ends[0]))
				ends = ends[1:]
			}
		}
		at += n
	}
	b.used += b.from - s.pos
	if s.reach = min(2*s.reach, maxReach); stuck {
		s.reach = min(8*(b.from-s.pos), maxReach) + minReach - 2
	}
	s.batch, s.pos, s.begin = b.tokens[:b.count], b.from, b.from
}

// tokens adds a token for each of ends, which count from the offset at, until
// one is special. It returns how many ends it took.
func (s *Scanner) tokens(states *[chunk]uint16, ends []uint8, at int) int {
	b, kinds := s.block, s.m.kinds[:s.spec.Mask>>8+1]
	n, from := b.count, b.from
	i := 0
	for ; i < len(ends); i++ {
		state := states[ends[i]]
		if state&tagSpecial != 0 {
			break
		}
		end := at + int(ends[i])
		b.tokens[n&(batchSize-1)] = Token{kinds[state>>(8-s.spec.Shift)], from, end}
		n += int(state / tagKeep & 1)
		from = end
	}
	b.count, b.from = n, from
	return i
}

// special takes a token that changes the mode, given the states on both sides of
// its end. It reports whether the walk is still right after that.
func (s *Scanner) special(states []uint16, end int) bool {
	b := s.block
	o := &s.m.outcomes[s.m.next[s.m.rows[states[0]>>(8-s.spec.Shift)].state]]
	if !o.simple() {
		return false
	}
	key := 2*b.count + int(states[0]/tagKeep&1)
	for i, c := range o.changes {
		if !s.apply(c, key, false) {
			s.undoFrom(len(s.modes.log) - i)
			return false
		}
	}
	b.tokens[b.count&(batchSize-1)] = Token{o.kind, b.from, end}
	b.count, b.from = b.count+key&1, end
	return s.startsToken(states[1])
}
