package group

import (
	"encoding/binary"
	"slices"

	"github.com/munchlex/munch/charset"
)

// A taggedDFA is what Pike's simulation of a taggedNFA does, worked out beforehand for every text.
// A state stands for a list of threads in order of priority. State 0 is dead, and 1 is the start.
type taggedDFA struct {
	alphabet    *charset.Alphabet
	transitions []transition // a row for each state, a column for each class
	finish      []uint32     // by state, the step at the end of the text, or 0 if that is no match
	steps       *stepTable
}

type transition struct{ to, step uint32 }

// A thread is one path that the text so far can take through the NFA.
type thread struct {
	at int32 // a state of the NFA
	// leftmost has, for each capture whose name is repeated, the leftmost occurrence that the thread
	// has passed. It decides which tags the thread still may set. It is sorted by the capture's id.
	leftmost []*occurrence
}

// A closureItem is a thread of a state's ε-closure: it has followed ε-moves from one of the state's own.
type closureItem struct {
	thread thread
	parent uint32   // the index of the thread that it started as
	tags   []uint32 // those that it set on its ε-moves, rising
}

// origin returns the item as a step holds it: its parent, and then its tags.
func (item closureItem) origin() []uint32 { return append([]uint32{item.parent}, item.tags...) }

// A determinizer is the subset construction, with ordered lists of threads in place of sets of states.
type determinizer struct {
	nfa     *taggedNFA
	dfa     taggedDFA
	budget  *Budget
	classes [][]int // by set of the NFA, the classes in it

	states  [][]thread        // by state of the DFA; nil once its row is made
	numbers map[string]uint32 // of the states
	key     []byte            // scratch

	closure []closureItem // those of the state in hand that are about to read or to accept, by priority
	visited []int         // by state of the NFA, the last round that came to it
	round   int           // a new round empties the visited set
}

func determinize(nfa *taggedNFA, budget *Budget) (*taggedDFA, error) {
	d := &determinizer{
		nfa:     nfa,
		dfa:     taggedDFA{steps: newStepTable()},
		budget:  budget,
		states:  [][]thread{nil, {{at: nfa.start}}},
		numbers: map[string]uint32{},
		visited: make([]int, len(nfa.states)),
	}
	if err := d.classify(); err != nil {
		return nil, err
	}
	readers := make([][]int32, d.dfa.alphabet.Len())
	for state := 0; state < len(d.states); state++ {
		d.close(d.states[state])
		d.states[state] = nil
		d.dfa.finish = append(d.dfa.finish, d.finishingStep())
		d.listReaders(readers)
		var t transition
		for class := range readers {
			if class == 0 || !slices.Equal(readers[class], readers[class-1]) {
				t = d.transition(readers[class])
			}
			d.dfa.transitions = append(d.dfa.transitions, t)
			budget.charge(1)
			if err := budget.Err(); err != nil {
				return nil, err
			}
		}
	}
	return &d.dfa, nil
}

// classify divides the characters into the classes that the NFA tells apart.
func (d *determinizer) classify() error {
	sets, index := charset.Distinct(d.nfa.sets)
	alphabet, err := partition(sets, d.budget)
	if err != nil {
		return err
	}
	d.dfa.alphabet = alphabet
	classes := make([][]int, len(sets))
	for i, set := range sets {
		classes[i] = alphabet.Classes(set)
	}
	for _, i := range index {
		d.classes = append(d.classes, classes[i])
	}
	return nil
}

// partition is charset.Partition, paid for beforehand. It sorts the ranges, and then each set may pass over them all.
func partition(sets []charset.Set, budget *Budget) (*charset.Alphabet, error) {
	const (
		sortingCost   = 4 // for one range
		passesPerUnit = 8 // to pass over a range is much less than a lookup in a large map
	)
	ranges := 0
	for _, set := range sets {
		for range set.Ranges() {
			ranges++
		}
	}
	budget.charge(ranges * (sortingCost + len(sets)/passesPerUnit))
	if err := budget.Err(); err != nil {
		return nil, err
	}
	return charset.Partition(sets...), nil
}

// close fills closure from the threads of a state. It searches depth first and in order of priority,
// so of two threads that come to the same state of the NFA, the one with the higher priority goes on.
func (d *determinizer) close(threads []thread) {
	d.round++
	d.closure = d.closure[:0]
	for i, t := range threads {
		d.follow(closureItem{thread: t, parent: uint32(i)})
	}
}

func (d *determinizer) follow(item closureItem) {
	d.budget.charge(1)
	at := item.thread.at
	if d.visited[at] == d.round || d.budget.Err() != nil {
		return
	}
	d.visited[at] = d.round
	s := &d.nfa.states[at]
	switch s.op {
	case opAccept, opRead:
		d.closure = append(d.closure, item)
		return
	case opTag:
		d.budget.charge(len(item.tags) + len(item.thread.leftmost))
		item = item.withTag(s.tag, s.occurrence)
	}
	for _, next := range s.next {
		item.thread.at = next
		d.follow(item)
	}
}

// withTag sets a tag, unless an occurrence further left has already given the group its text.
// Items share their slices, so it changes none in place.
func (item closureItem) withTag(tag uint32, o *occurrence) closureItem {
	if o.capture.repeated {
		leftmost := item.thread.leftmost
		byCapture := func(a, b *occurrence) int { return a.capture.id - b.capture.id }
		i, found := slices.BinarySearchFunc(leftmost, o, byCapture)
		switch {
		case !found:
			leftmost = slices.Insert(slices.Clip(leftmost), i, o)
		case leftmost[i].position < o.position:
			return item
		default:
			leftmost = slices.Clone(leftmost)
			leftmost[i] = o
		}
		item.thread.leftmost = leftmost
	}
	if i, found := slices.BinarySearch(item.tags, tag); !found {
		item.tags = slices.Insert(slices.Clip(item.tags), i, tag)
	}
	return item
}

// finishingStep returns the step for the end of the text, or 0 if no thread of the closure accepts.
// The NFA has one accepting state, so at most one does.
func (d *determinizer) finishingStep() uint32 {
	for _, item := range d.closure {
		if d.nfa.states[item.thread.at].op == opAccept {
			return d.dfa.steps.number([][]uint32{item.origin()})
		}
	}
	return 0
}

// listReaders gives each class the indexes in closure of the threads that can read it.
func (d *determinizer) listReaders(readers [][]int32) {
	for class := range readers {
		readers[class] = readers[class][:0]
	}
	for i, item := range d.closure {
		s := &d.nfa.states[item.thread.at]
		if s.op != opRead {
			continue
		}
		d.budget.charge(len(d.classes[s.set]))
		if d.budget.Err() != nil {
			return
		}
		for _, class := range d.classes[s.set] {
			readers[class] = append(readers[class], int32(i))
		}
	}
}

// transition returns the transition on which some threads of the closure read a character.
func (d *determinizer) transition(readers []int32) transition {
	var threads []thread
	var step [][]uint32
	d.round++
	for _, i := range readers {
		item := d.closure[i]
		to := d.nfa.states[item.thread.at].next[0]
		if d.visited[to] == d.round {
			continue
		}
		d.visited[to] = d.round
		d.budget.charge(len(item.tags) + len(item.thread.leftmost))
		if d.budget.Err() != nil {
			break
		}
		// Once a name cannot occur again, it no longer matters which occurrence the thread
		// passed. To remember it would double the states for each such name.
		isPast := func(o *occurrence) bool { return to < o.capture.lowest }
		leftmost := slices.DeleteFunc(slices.Clone(item.thread.leftmost), isPast)
		threads = append(threads, thread{to, leftmost})
		step = append(step, item.origin())
	}
	if len(threads) == 0 {
		return transition{}
	}
	return transition{d.intern(threads), d.dfa.steps.number(step)}
}

// intern returns the state that has these threads, and adds it if it is new.
func (d *determinizer) intern(threads []thread) uint32 {
	d.key = d.key[:0]
	for _, t := range threads {
		d.key = binary.AppendUvarint(d.key, uint64(t.at))
		d.key = binary.AppendUvarint(d.key, uint64(len(t.leftmost)))
		for _, o := range t.leftmost {
			d.key = binary.AppendVarint(d.key, int64(o.position))
		}
	}
	d.budget.charge(threadCost * len(threads))
	state, known := d.numbers[string(d.key)]
	if !known {
		state = uint32(len(d.states))
		d.numbers[string(d.key)] = state
		d.states = append(d.states, threads)
	}
	return state
}

// threadCost is the charge for a thread of a transition: 32 bytes in the state, and 32 for its origin in the step.
const threadCost = 4

// A stepTable numbers the distinct steps, from 1. A step has the origin of each thread of a state.
type stepTable struct {
	all     [][][]uint32
	numbers map[string]uint32
	key     []byte // scratch
}

func newStepTable() *stepTable {
	return &stepTable{all: make([][][]uint32, 1), numbers: map[string]uint32{}}
}

func (s *stepTable) number(step [][]uint32) uint32 {
	s.key = s.key[:0]
	for _, origin := range step {
		s.key = binary.AppendUvarint(s.key, uint64(len(origin)))
		for _, n := range origin {
			s.key = binary.AppendUvarint(s.key, uint64(n))
		}
	}
	number, known := s.numbers[string(s.key)]
	if !known {
		number = uint32(len(s.all))
		s.numbers[string(s.key)] = number
		s.all = append(s.all, step)
	}
	return number
}
