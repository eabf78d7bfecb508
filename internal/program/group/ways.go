package group

import (
	"encoding/binary"
	"slices"

	"github.com/munchlex/munch/charset"
)

// An automaton runs all the ways through a graph side by side. It is what Pike's
// simulation does for one text, worked out beforehand for every text.
type automaton struct {
	alphabet *charset.Alphabet
	moves    []move   // a row for each state, a column for each class; state 0 is dead, and 1 the start
	finish   []uint32 // by state, the step at the end of the text, or 0
	steps    *steps
}

type move struct{ to, step uint32 }

// A way is one of the paths that the text so far can take through the graph.
type way struct {
	at     int32
	owners []*site // for each name with several sites, the leftmost that has taken part; by the id of the share
}

// An advance is a way that has gone on from a state, as far as it can without reading.
type advance struct {
	way
	from  uint32   // which way of the state it started as
	marks []uint32 // those that it set, rising
}

type determinizer struct {
	*graph
	automaton
	budget  *Budget
	classes [][]int // by set of the graph

	states  [][]way
	numbers map[string]uint32 // of the states
	key     []byte

	seen  []int // by point, the last round that came to it
	round int
	ready []advance // those of the state in hand that are about to read, or to accept
}

func determinize(g *graph, budget *Budget) (*automaton, error) {
	d := &determinizer{graph: g, budget: budget, numbers: map[string]uint32{}, seen: make([]int, len(g.points))}
	d.steps = newSteps()
	if err := d.classify(); err != nil {
		return nil, err
	}
	d.states = [][]way{nil, {{at: g.start}}}
	byClass := make([][]int32, d.alphabet.Len())
	for state := 0; state < len(d.states); state++ {
		d.close(d.states[state])
		d.states[state] = nil
		d.finish = append(d.finish, d.sort(byClass))
		for class, readers := range byClass {
			if class > 0 && slices.Equal(readers, byClass[class-1]) {
				d.moves = append(d.moves, d.moves[len(d.moves)-1])
			} else {
				d.moves = append(d.moves, d.move(readers))
			}
			budget.charge(1)
			if err := budget.Err(); err != nil {
				return nil, err
			}
		}
	}
	return &d.automaton, nil
}

// classify divides the characters into the classes that the graph tells apart.
func (d *determinizer) classify() error {
	sets, index := charset.Distinct(d.sets)
	alphabet, err := partition(sets, d.budget)
	if err != nil {
		return err
	}
	d.alphabet = alphabet
	classes := make([][]int, len(sets))
	for i, set := range sets {
		classes[i] = alphabet.Classes(set)
	}
	for _, i := range index {
		d.classes = append(d.classes, classes[i])
	}
	return nil
}

// partition is charset.Partition, in which each set may pass over the ranges of all.
func partition(sets []charset.Set, budget *Budget) (*charset.Alphabet, error) {
	const sorting, passesPerUnit = 4, 8
	ranges := 0
	for _, set := range sets {
		for range set.Ranges() {
			ranges++
		}
	}
	budget.charge(ranges * (sorting + len(sets)/passesPerUnit))
	if err := budget.Err(); err != nil {
		return nil, err
	}
	return charset.Partition(sets...), nil
}

// close fills ready from the ways of a state. Of two that come to the same point, the preferred one goes on.
func (d *determinizer) close(ways []way) {
	d.round++
	d.ready = d.ready[:0]
	for i, w := range ways {
		d.follow(advance{way: w, from: uint32(i)})
	}
}

func (d *determinizer) follow(a advance) {
	d.budget.charge(1)
	if d.seen[a.at] == d.round || d.budget.Err() != nil {
		return
	}
	d.seen[a.at] = d.round
	p := &d.points[a.at]
	switch p.kind {
	case accepts, reads:
		d.ready = append(d.ready, a)
		return
	case marks:
		d.budget.charge(len(a.marks) + len(a.owners))
		a = a.pass(p)
	}
	for _, next := range p.next {
		a.at = next
		d.follow(a)
	}
}

// pass sets a point's mark, unless a site further left has already given the group its text.
func (a advance) pass(p *point) advance {
	if p.site.share.several {
		i, found := slices.BinarySearchFunc(a.owners, p.site, func(a, b *site) int { return a.share.id - b.share.id })
		switch {
		case !found:
			a.owners = slices.Insert(slices.Clip(a.owners), i, p.site)
		case a.owners[i].rank < p.site.rank:
			return a
		default:
			a.owners = slices.Clone(a.owners)
			a.owners[i] = p.site
		}
	}
	if i, found := slices.BinarySearch(a.marks, p.mark); !found {
		a.marks = slices.Insert(slices.Clip(a.marks), i, p.mark)
	}
	return a
}

// sort lists, for each class, those of ready that can read it. It returns the step for the end of the text.
func (d *determinizer) sort(byClass [][]int32) (finish uint32) {
	for class := range byClass {
		byClass[class] = byClass[class][:0]
	}
	for i, a := range d.ready {
		p := &d.points[a.at]
		if p.kind == accepts {
			finish = d.steps.number([][]uint32{a.link()})
			continue
		}
		d.budget.charge(len(d.classes[p.set]))
		if d.budget.Err() != nil {
			break
		}
		for _, class := range d.classes[p.set] {
			byClass[class] = append(byClass[class], int32(i))
		}
	}
	return finish
}

// link returns the advance as a step holds it.
func (a advance) link() []uint32 { return append([]uint32{a.from}, a.marks...) }

// move returns the move on which some of ready read a character.
func (d *determinizer) move(readers []int32) move {
	var ways []way
	var step [][]uint32
	d.round++
	for _, i := range readers {
		a := d.ready[i]
		to := d.points[a.at].next[0]
		if d.seen[to] == d.round {
			continue
		}
		d.seen[to] = d.round
		d.budget.charge(len(a.marks) + len(a.owners))
		if d.budget.Err() != nil {
			break
		}
		// To forget an owner that no site is left to ask for keeps the states few.
		owners := slices.DeleteFunc(slices.Clone(a.owners), func(s *site) bool { return to < s.share.floor })
		ways = append(ways, way{to, owners})
		step = append(step, a.link())
	}
	if len(ways) == 0 {
		return move{}
	}
	return move{d.number(ways), d.steps.number(step)}
}

// number returns the state that has these ways, and adds it if it is new.
func (d *determinizer) number(ways []way) uint32 {
	d.key = d.key[:0]
	for _, w := range ways {
		d.key = binary.AppendUvarint(d.key, uint64(w.at))
		d.key = binary.AppendUvarint(d.key, uint64(len(w.owners)))
		for _, owner := range w.owners {
			d.key = binary.AppendVarint(d.key, int64(owner.rank))
		}
	}
	d.budget.charge(wayCost * len(ways))
	state, known := d.numbers[string(d.key)]
	if !known {
		state = uint32(len(d.states))
		d.numbers[string(d.key)] = state
		d.states = append(d.states, ways)
	}
	return state
}

// wayCost is the charge for a way of a move: 32 bytes in the state, and 32 for its link in the step.
const wayCost = 4

// steps numbers the distinct steps, from 1.
type steps struct {
	all     [][][]uint32
	numbers map[string]uint32
	key     []byte
}

func newSteps() *steps { return &steps{all: make([][][]uint32, 1), numbers: map[string]uint32{}} }

func (s *steps) number(step [][]uint32) uint32 {
	s.key = s.key[:0]
	for _, link := range step {
		s.key = binary.AppendUvarint(s.key, uint64(len(link)))
		for _, n := range link {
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
