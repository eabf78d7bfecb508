package scanner

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

// drawLane fills a lane with states, of which from few to all are marked.
func drawLane(random *rand.Rand) *lane {
	l := new(lane)
	markOneIn, specialOneIn := 1+random.IntN(8), 1+random.IntN(200)
	for i := range l.states {
		l.states[i] = uint16(random.Uint32()) &^ (tagMark | tagSpecial)
		if random.IntN(markOneIn) == 0 {
			l.states[i] |= tagMark
			if random.IntN(specialOneIn) == 0 {
				l.states[i] |= tagSpecial
			}
		}
	}
	return l
}

// checkKernels holds the kernels to a plain loop over a stretch of a lane.
func checkKernels(t *testing.T, random *rand.Rand, tables *uint8, size int) {
	l, list, at := drawLane(random), new(markList), lead+random.IntN(laneSize-size+1)
	marks := []uint16{0} // where the first token starts
	for i := at; i < at+size; i++ {
		if l.states[i]&tagMark != 0 {
			marks = append(marks, uint16(i))
		}
	}
	found := findKernel(&l.states[at-1], at, size, &list.offsets[1], &list.ended[0], tables, nil)
	require.Equal(t, marks, list.offsets[:1+found], "the marks of %d states", size)

	s, room := new(Scanner), 1+random.IntN(batchRoom)
	taken, kept := keepKernel(&list.offsets[0], &list.ended[0], tables, &s.spans[0], &s.states[0], room)
	spans, states := []uint32{}, []uint16{}
	for i, end := range marks[1:][:taken] {
		require.Zero(t, l.states[end]&tagSpecial, "the kernel passed a special mark")
		if state := l.states[end-1]; state&tagKeep != 0 {
			spans = append(spans, uint32(marks[i])|uint32(end)<<16)
			states = append(states, state&^tagSpecial)
		}
	}
	require.Equal(t, spans, s.spans[:kept])
	require.Equal(t, states, s.states[:kept])
	require.LessOrEqual(t, kept, room)
	const keepStep = 8 // the marks that keepKernel takes at once
	if taken < found && kept+keepStep <= room {
		require.NotZero(t, l.states[marks[1+taken]]&tagSpecial, "the kernel stopped for no reason")
	}
}

func TestTheKernelsAtEverySizeAroundTheEdges(t *testing.T) {
	if !hasKernels() {
		t.Skip("this machine cannot run the vector kernels")
	}
	random, tables := rand.New(rand.NewPCG(1, 1)), &newVectorTables().shuffles[0][0]
	for size := 1; size <= 20*findStep; size++ {
		checkKernels(t, random, tables, size)
	}
	for size := laneSize - 2*findStep; size <= laneSize; size++ {
		checkKernels(t, random, tables, size)
	}
}
