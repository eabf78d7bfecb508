package witness

import (
	"encoding/binary"
	"slices"

	"github.com/munchlex/munch/dfa"
)

// Many DFA states share few memories, so each memory is numbered once, and its moves are worked out once.

// tables holds what has been derived from a memory.
type tables struct {
	endings []dfa.Label
	marked  int32                 // the memory once the mark is set here, or unknown
	rows    map[dfa.Label][]int32 // by the label of the DFA's state; see mover
}

const unknown = -1

// memoryBytes is what a memory takes besides its lists: itself, a run, a map of rows and an entry of the index.
const memoryBytes = 600

// intern returns the number of a memory.
func (s *side) intern(m *memory) int32 {
	key := m.key()
	s.budget.Spend(allocationSteps + len(key)/cheapSteps)
	if id, ok := s.memoryIndex[string(key)]; ok {
		return id
	}
	s.budget.Hold(memoryBytes + 12*len(key)) // a number takes a byte or more in the key, and up to 10 in the memory
	m.tables = tables{endings: s.rememberedEndings(m), marked: unknown, rows: map[dfa.Label][]int32{}}
	id := int32(len(s.memories))
	s.memoryIndex[string(key)] = id
	s.memories = append(s.memories, m)
	return id
}

// allocationSteps is the cost of building a small value on the heap and looking it up.
const allocationSteps = 6

// A key is a list of numbers, to look a value up by.
type key []byte

func (k *key) add(numbers ...int) {
	for _, n := range numbers {
		*k = binary.AppendVarint(*k, int64(n))
	}
}

func (k *key) addFlag(flag bool) { k.add(int(answerIf(flag))) }

func (k *key) addAny(a anyOf) {
	k.addFlag(a.sure)
	k.add(len(a.waits))
	for _, w := range a.waits {
		k.add(int(w.on), int(w.index))
	}
}

func (m *memory) key() key {
	k := make(key, 0, 32)
	k.add(int(m.here), m.bom, int(m.sure.end), int(m.sure.label), len(m.pending), len(m.splits))
	for _, c := range m.pending {
		k.add(int(c.end), int(c.label), int(c.on), int(c.index))
	}
	for _, sp := range m.splits {
		k.add(int(sp.label), int(sp.head), int(sp.fromMark), len(sp.later))
		for _, state := range sp.later {
			k.add(int(state))
		}
	}
	if r := m.run; r != nil {
		k.add(int(r.label), int(r.starts[0]), int(r.starts[1]), int(r.context))
		k.addFlag(r.begun)
		k.addAny(r.earlier)
		k.addAny(r.thisMark)
	}
	return k
}

// mark returns the attempt with the mark set at the present place.
func (s *side) mark(a attempt) attempt {
	m := s.memories[a.memory]
	if m.marked == unknown {
		marked := *m
		marked.here = atMark
		marked.splits = s.markSplits(m.splits)
		m.marked = s.intern(&marked)
	}
	return attempt{a.state, m.marked}
}

// A mover gives the attempts that follow one attempt.
type mover struct {
	side   *side
	state  dfa.State
	memory *memory
	row    []int32 // two memories for each char: where the DFA lives on, and where it dies
}

func (s *side) mover(a attempt) mover {
	m := s.memories[a.memory]
	label := s.DFA.Label(a.state)
	if m.rows[label] == nil {
		m.rows[label] = slices.Repeat([]int32{unknown}, 2*len(s.chars))
		s.budget.Hold(8*len(s.chars) + entryBytes)
	}
	return mover{s, a.state, m, m.rows[label]}
}

// entryBytes is about what an entry of a map takes, with a small key, a slice for a value, and room to grow.
const entryBytes = 80

func (v mover) next(char int) attempt {
	s := v.side
	state := s.next(v.state, char)
	cell := &v.row[2*char]
	if state == dfa.Dead {
		cell = &v.row[2*char+1]
	}
	if *cell == unknown {
		s.budget.Spend(len(v.memory.splits) / cheapSteps)
		*cell = s.intern(s.step(v.memory, s.DFA.Label(v.state), char, state == dfa.Dead))
	}
	return attempt{state, *cell}
}
