package scanner

import "encoding/binary"

// Making tokens of a lane's states takes two passes, and neither has a branch that depends on
// the text. The first lists the marked states. The second writes a token for each, and writes
// over one that is skipped. They take a chunk at a time, so small that a byte holds an offset
// or a count, and indexes an array without a bounds check.
const (
	markStep = 16            // the states that findMarks takes at a step
	chunk    = 15 * markStep // the most such steps below 256
)

type (
	chunkStates  [1 + 256]uint16 // the state before a chunk, and then those after each of its bytes
	chunkOffsets [256 + 8]uint8  // findMarks writes eight at once
)

// markTables turns the marks of eight states into offsets.
type markTables struct {
	// For each set of marks: their places among the eight, a byte for each, and how many they are.
	places [256]uint64
	counts [256]uint8
	// Constants of findMarks. Here the compiler leaves them in registers.
	marks, gather, eight uint64
}

// newMarkTables goes by the order in which findMarks gathers marks. It adds two words of four
// states, the second doubled, which puts two marks side by side in each quarter. One
// multiplication then moves the four pairs, from bits 1, 17, 33 and 49, to bits 56, 58, 60 and 62.
func newMarkTables() *markTables {
	t := &markTables{
		marks:  tagMark * 0x0001_0001_0001_0001,
		gather: 1<<(56-1) | 1<<(58-17) | 1<<(60-33) | 1<<(62-49),
		eight:  8 * 0x0101_0101_0101_0101,
	}
	for set := range t.places {
		for place := range 8 {
			if bit := place%4*2 + place/4; set>>bit&1 != 0 {
				t.places[set] |= uint64(place) << (8 * t.counts[set])
				t.counts[set]++
			}
		}
	}
	return t
}

// findMarks lists the marked ones of w, in whole steps that have a state after them, and returns how many there are.
func (t *markTables) findMarks(w []uint16, offsets *chunkOffsets) uint8 {
	_ = offsets[0] // check for nil once
	marks, gather, eight := t.marks, t.gather, t.eight
	found, base := uint8(0), uint64(0)
	for ; len(w) > markStep; w = w[markStep:] {
		a := ((uint64(w[0])|uint64(w[1])<<16|uint64(w[2])<<32|uint64(w[3])<<48)&marks +
			(uint64(w[4])|uint64(w[5])<<16|uint64(w[6])<<32|uint64(w[7])<<48)&marks*2) * gather >> 56
		b := ((uint64(w[8])|uint64(w[9])<<16|uint64(w[10])<<32|uint64(w[11])<<48)&marks +
			(uint64(w[12])|uint64(w[13])<<16|uint64(w[14])<<32|uint64(w[15])<<48)&marks*2) * gather >> 56
		first, second := found, found+t.counts[a]
		found = second + t.counts[b]
		a, b = t.places[a]+base, t.places[b]+base+eight
		binary.LittleEndian.PutUint64(offsets[first:], a)
		binary.LittleEndian.PutUint64(offsets[second:], b)
		base += 2 * eight
	}
	return found
}

// cutPlain adds a token for each of a chunk's marks from the i-th up to the n-th, and returns where
// it stopped: at a special one that needs a check, or when the batch is full. The chunk starts at
// an offset of the batch. It does not call put, so that count and span stay in registers.
func (s *Scanner) cutPlain(states *chunkStates, offsets *chunkOffsets, i, n, at uint) uint {
	_, _ = states[0], offsets[0]                     // check for nil once
	count, span := uint(s.count), uint32(s.from)<<16 // the span is that of the last token
	n &= 255                                         // it is no more, and now the compiler checks no index
	for ; ; i++ {
		for ; i < n && count < batchRoom; i++ {
			offset := uint(offsets[i])
			if states[offset+1]&tagSpecial != 0 {
				break
			}
			state := states[offset]
			span = span>>16 | uint32(at+offset)<<16
			s.spans[count], s.states[count] = span, state
			count += uint(state & tagKeep)
		}
		if i >= n || count >= batchRoom {
			break
		}
		offset := uint(offsets[i])
		special := s.rowOf(states[offset+1])
		if s.spec.Modes && len(special.events) == 0 && s.nest(states[offset], int(count)) {
			state := states[offset]
			span = span>>16 | uint32(at+offset)<<16
			s.spans[count], s.states[count] = span, state
			count += uint(state & tagKeep)
			continue
		}
		if len(special.plainEvents) == 0 {
			break
		}
		for _, e := range special.plainEvents {
			span = span>>16 | uint32(at+offset-uint(e.back))<<16
			s.spans[count], s.states[count] = span, e.row
			count += uint(e.row & tagKeep)
		}
	}
	s.count, s.from = int(count), uint16(span>>16)
	return i
}

// cut fills the batch from a lane's states between two offsets. It returns where it stopped, and
// reports false if the exact scanner must take over.
func (s *Scanner) cut(l *lane, at, to int) (stop int, going bool) {
	if s.spec.SIMD && s.kernelsPay(to-at) {
		return s.cutByKernels(l, at, to)
	}
	offsets := &s.block.offsets
	for at < to && s.count < batchRoom-chunk/8 { // with less room, most of a chunk's marks would be found in vain
		size, states := lesser(to-at, chunk), (*chunkStates)(l.states[at-1:])
		n := uint(s.m.fast.marks.findMarks(states[1:][:size+markStep], offsets))
		for n > 0 && int(offsets[n-1]) >= size {
			n--
		}
		for i := uint(0); i < n; i++ {
			i = s.cutPlain(states, offsets, i, n, uint(at))
			if i == n {
				break
			}
			offset := int(offsets[i])
			if s.count >= batchRoom {
				return at + offset, true
			}
			if !s.special(states[offset], states[offset+1], uint16(at+offset)) {
				return 0, false
			}
		}
		at += size
		s.prefetch(s.anchor + at)
	}
	return at, true
}

// prefetch asks for a chunk of the next block's text, which hides the wait for memory.
func (s *Scanner) prefetch(at int) {
	const cacheLine = 64
	if ahead := at - s.base + lanes*fullLane; ahead < len(s.src)-4*cacheLine {
		text := (*[4 * cacheLine]byte)(s.src[ahead:])
		s.block.touched += text[0] + text[cacheLine] + text[2*cacheLine] + text[3*cacheLine]
	}
}
