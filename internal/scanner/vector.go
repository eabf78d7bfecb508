package scanner

// Two AVX2 kernels do what findMarks and cutPlain do, each by a compression. The first takes a
// whole lane: it keeps the offsets of the marked states, and the states before them. The second
// fills a batch from those: it keeps the tokens that are not skipped, and stops at a special one.
// Neither reads the input, only a lane's states. They are in the files beside this one.

const (
	findStep = 16 // the states that findKernel takes at once; it may write as many entries past the last mark

	// A stop at a special mark costs the kernels about what they save on so many marks, or on so many
	// bytes. After a lane where they did not pay, the portable path takes the next few.
	marksPerStop  = 16
	bytesPerStop  = 256
	portableLanes = 4
)

// vectorTables is laid out as the assembly expects.
type vectorTables struct {
	shuffles [256][16]uint8 // by eight bits, a shuffle that brings those of eight words to the front
	offsets  [8]uint16      // from 0 up
}

func newVectorTables() *vectorTables {
	t := new(vectorTables)
	for set := range t.shuffles {
		shuffle := t.shuffles[set][:0]
		for word := range uint8(8) {
			if set>>word&1 != 0 {
				shuffle = append(shuffle, 2*word, 2*word+1)
			}
		}
	}
	for i := range t.offsets {
		t.offsets[i] = uint16(i)
	}
	return t
}

// A markList is the marks of a stretch of a lane, and how far the scan has got among them.
type markList struct {
	offsets [1 + laneSize + findStep]uint16 // before the next is where its token starts
	ended   [laneSize + findStep]uint16     // the state before each mark, with the mark's special bit

	next, count, specials int
	bytes, to             int // the stretch's length, and where it ends in its lane
	resume                int // the input's offset from which the list can go on, or none
}

// kernelsPay reports whether the kernels are to take a stretch of so many bytes.
func (s *Scanner) kernelsPay(bytes int) bool {
	s.walk.portable = greater(s.walk.portable-lesser(bytes, 2*chunk), 0) // a batch seldom covers more
	return s.m.fast.vector != nil && s.walk.portable == 0
}

// cutByKernels is cut, by the vector kernels.
func (s *Scanner) cutByKernels(l *lane, at, to int) (stop int, going bool) {
	list, tables := &s.block.list, &s.m.fast.vector.shuffles[0][0]
	if list.resume != s.anchor+at {
		ahead := &s.src[lesser(s.anchor+at-s.base+lanes*fullLane, len(s.src)-1)] // to be prefetched
		list.count = findKernel(&l.states[at-1], at, to-at, &list.offsets[1], &list.ended[0], tables, ahead)
		list.next, list.specials, list.bytes, list.to = 0, 0, to-at, to
	}
	list.resume = none
	for list.next < list.count {
		list.offsets[list.next] = s.from
		taken, kept := keepKernel(&list.offsets[list.next], &list.ended[list.next], tables,
			&s.spans[s.count], &s.states[s.count], batchRoom-s.count)
		list.next += taken
		s.count, s.from = s.count+kept, list.offsets[list.next]
		if list.next == list.count {
			break
		}
		end := list.offsets[list.next+1]
		if list.ended[list.next]&tagSpecial == 0 || s.count >= batchRoom { // the batch is full
			list.resume = s.anchor + int(end)
			return int(end), true
		}
		if !s.special(l.states[end-1], l.states[end], end) {
			return 0, false
		}
		list.next++
		list.specials++
	}
	if list.specials > list.count/marksPerStop+list.bytes/bytesPerStop {
		s.walk.portable = portableLanes * laneSize
	}
	return list.to, true
}
