// Package product runs two DFAs side by side. A state of their product is a pair of states, one of
// each, and whether it accepts is a Boolean function of whether the two do.
//
// Package dfa builds the product to combine two DFAs, and searches it to compare them. The searches
// are here so that munch's own commands can charge them to a budget and learn when they give up,
// for which the signatures of package dfa have no room.
package product

import (
	"slices"

	"github.com/munchlex/munch/charset"
)

// A DFA is a *dfa.DFA, which cannot be named here, since its package imports this one.
// State 0 is dead, and label 0 rejects.
type DFA[State, Label ~int32] interface {
	Alphabet() *charset.Alphabet
	Len() int
	Start() State
	Next(s State, class int) State
	Label(s State) Label
}

// An Operation says whether a product accepts, given whether its two sides do.
type Operation func(a, b bool) bool

// Union accepts what either side does.
func Union(a, b bool) bool { return a || b }

// Intersection accepts what both sides do.
func Intersection(a, b bool) bool { return a && b }

// Difference accepts what only the first side does.
func Difference(a, b bool) bool { return a && !b }

func symmetricDifference(a, b bool) bool { return a != b }

// A Pair is a state of a product. The zero Pair is the dead state.
type Pair struct{ a, b int32 }

// A Product is the product of two DFAs. It keeps no table: its moves are worked out when they are asked for.
type Product[State, Label ~int32] struct {
	Alphabet *charset.Alphabet // the classes that either side tells apart

	a, b      DFA[State, Label]
	classes   [][2]int // each class of Alphabet, as a class of a and one of b
	operation Operation
}

// New returns the product of a and b.
func New[State, Label ~int32](a, b DFA[State, Label], operation Operation) *Product[State, Label] {
	sets := slices.Concat(a.Alphabet().Sets(), b.Alphabet().Sets())
	p := &Product[State, Label]{Alphabet: charset.Partition(sets...), a: a, b: b, operation: operation}
	for _, set := range p.Alphabet.Sets() {
		c, _ := set.Example()
		p.classes = append(p.classes, [2]int{a.Alphabet().ClassOf(c), b.Alphabet().ClassOf(c)})
	}
	return p
}

// Start returns the pair of the start states.
func (p *Product[State, Label]) Start() Pair { return Pair{int32(p.a.Start()), int32(p.b.Start())} }

// Next returns the pair after a class of the Alphabet. If one side has died, and
// the operation cannot accept without it, that is the dead pair.
func (p *Product[State, Label]) Next(from Pair, class int) Pair {
	a := p.a.Next(State(from.a), p.classes[class][0])
	b := p.b.Next(State(from.b), p.classes[class][1])
	if a == 0 && !p.operation(false, true) || b == 0 && !p.operation(true, false) {
		return Pair{}
	}
	return Pair{int32(a), int32(b)}
}

// Accepts reports whether a pair is an accepting state.
func (p *Product[State, Label]) Accepts(s Pair) bool {
	return p.operation(p.a.Label(State(s.a)) != 0, p.b.Label(State(s.b)) != 0)
}
