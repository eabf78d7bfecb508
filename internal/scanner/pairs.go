package scanner

import (
	"encoding/binary"
	"unsafe"
)

// A small lexer walks its lanes two bytes at a step, which halves the lookups and the stores. Its
// pair table has a column for each two of the fused table's, and an entry holds the wide state
// after either byte, the second in the upper half.
type pairTable struct {
	columns *[1 << 16]uint16 // by two bytes, the first in the lower half
	next    []uint32         // a wide state, times the pair scale, is where its row starts
}

// newPairTable returns nil on a big-endian machine, where a pairLane would swap its halves.
func (m *machine) newPairTable(f *fuser, states []uint16) *pairTable {
	if binary.NativeEndian.Uint16([]byte{1, 0}) != 1 {
		return nil
	}
	t := &pairTable{new([1 << 16]uint16), make([]uint32, (len(states)*m.spec.Pitch+2*tagSpecial)*m.spec.PairScale)}
	columns := m.wideColumns()
	for second, b := range columns {
		for first, a := range columns {
			t.columns[second<<8|first] = uint16(int(a)*m.stride + int(b))
		}
	}
	for i, state := range states {
		cells := t.next[int(state)*m.spec.PairScale:]
		for a, between := range f.targets[i*m.stride:][:m.stride] {
			for b, after := range f.targets[int(between)*m.stride:][:m.stride] {
				cells[a*m.stride+b] = uint32(states[between]) | uint32(states[after])<<16
			}
		}
	}
	return t
}

// A pairLane is the memory of a lane, seen two bytes and two states at a time.
type pairLane struct {
	text   [len(lane{}.text) / 2]uint16
	states [len(lane{}.states) / 2]uint32
	_      [3]int
}

// walkPairs does what walkLanes does. Each lane keeps its last entry.
func (m *machine) walkPairs(b *block, n int) {
	columns, next, p := m.fast.pairs.columns, &m.fast.pairs.next[0], (*[lanes]pairLane)(unsafe.Pointer(&b.lanes))
	_, _ = columns[0], p[0].text[0] // check for nil once
	s0, s1, s2, s3 := b.guess(0)<<16, b.guess(1)<<16, b.guess(2)<<16, b.guess(3)<<16
	s4, s5, s6, s7 := b.guess(4)<<16, b.guess(5)<<16, b.guess(6)<<16, b.guess(7)<<16
	for i, last := lead/2, lesser((lead+n-1)/2, (lead+laneSize)/2-2); i <= last; i += 2 {
		s0 = m.pair(columns, next, &p[0], i+1, m.pair(columns, next, &p[0], i, s0))
		s1 = m.pair(columns, next, &p[1], i+1, m.pair(columns, next, &p[1], i, s1))
		s2 = m.pair(columns, next, &p[2], i+1, m.pair(columns, next, &p[2], i, s2))
		s3 = m.pair(columns, next, &p[3], i+1, m.pair(columns, next, &p[3], i, s3))
		s4 = m.pair(columns, next, &p[4], i+1, m.pair(columns, next, &p[4], i, s4))
		s5 = m.pair(columns, next, &p[5], i+1, m.pair(columns, next, &p[5], i, s5))
		s6 = m.pair(columns, next, &p[6], i+1, m.pair(columns, next, &p[6], i, s6))
		s7 = m.pair(columns, next, &p[7], i+1, m.pair(columns, next, &p[7], i, s7))
	}
}

// pair takes one step. It leaves out the bounds check, a sixth of its work: every entry holds a
// state of the table, and every two bytes have a column.
func (m *machine) pair(columns *[1 << 16]uint16, next *uint32, l *pairLane, i int, last uint) uint {
	at := last>>16*uint(m.spec.PairScale) + uint(columns[l.text[i]])
	entry := *(*uint32)(unsafe.Add(unsafe.Pointer(next), 4*at))
	l.states[i] = entry
	return uint(entry)
}
