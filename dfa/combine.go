package dfa

import (
	"fmt"
	"slices"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/base/diag"
)

// Union returns the minimal DFA for the strings that a or b accepts.
func Union(a, b *DFA) (*DFA, error) { return combine(a, b, either) }

// Intersection returns the minimal DFA for the strings that both a and b accept.
func Intersection(a, b *DFA) (*DFA, error) { return combine(a, b, both) }

// Difference returns the minimal DFA for the strings that a accepts and b does not.
func Difference(a, b *DFA) (*DFA, error) { return combine(a, b, onlyFirst) }

// Complement returns the minimal DFA for the strings that d rejects.
func (d *DFA) Complement() *DFA {
	// Each state moves up by one, to make room for a new dead state.
	c := &DFA{alphabet: d.alphabet, labels: []Label{Reject}, starts: []State{d.Start() + 1}}
	c.next = make([]State, d.alphabet.Len(), d.alphabet.Len()+len(d.next))
	for _, to := range d.next {
		c.next = append(c.next, to+1)
	}
	for _, label := range d.labels {
		c.labels = append(c.labels, labelIf(label == Reject))
	}
	return c.Minimize()
}

func labelIf(accept bool) Label {
	if accept {
		return Accept
	}
	return Reject
}

// A verdict says whether a product accepts, given whether its two sides do.
type verdict func(a, b bool) bool

func either(a, b bool) bool    { return a || b }
func both(a, b bool) bool      { return a && b }
func onlyFirst(a, b bool) bool { return a && !b }
func onlyOne(a, b bool) bool   { return a != b }

type pair struct{ a, b State }

// A product runs two DFAs side by side.
type product struct {
	a, b     *DFA
	alphabet *charset.Alphabet
	classes  [][2]int // each joint class, as a class of a and one of b
	verdict  verdict
}

func newProduct(a, b *DFA, v verdict) *product {
	sets := slices.Concat(a.alphabet.Sets(), b.alphabet.Sets())
	p := &product{a: a, b: b, verdict: v, alphabet: charset.Partition(sets...)}
	for _, set := range p.alphabet.Sets() {
		c, _ := set.Example()
		p.classes = append(p.classes, [2]int{a.alphabet.ClassOf(c), b.alphabet.ClassOf(c)})
	}
	return p
}

func (p *product) start() pair { return pair{p.a.Start(), p.b.Start()} }

// next gives the pair of dead states for any pair that can no longer accept.
func (p *product) next(s pair, class int) pair {
	s = pair{p.a.Next(s.a, p.classes[class][0]), p.b.Next(s.b, p.classes[class][1])}
	if s.a == Dead && !p.verdict(false, true) || s.b == Dead && !p.verdict(true, false) {
		return pair{}
	}
	return s
}

func (p *product) accepts(s pair) bool {
	return p.verdict(p.a.labels[s.a] != Reject, p.b.labels[s.b] != Reject)
}

func combine(a, b *DFA, v verdict) (*DFA, error) {
	p := newProduct(a.Minimize(), b.Minimize(), v)
	limit := max(DefaultMaxStates, a.Len()+b.Len())
	pairs := []pair{{}}
	number := map[pair]State{{}: Dead}
	visit := func(s pair) State {
		if _, ok := number[s]; !ok {
			number[s] = State(len(pairs))
			pairs = append(pairs, s)
		}
		return number[s]
	}
	d := &DFA{alphabet: p.alphabet, starts: []State{visit(p.start())}}
	for i := 0; i < len(pairs); i++ {
		if len(pairs)-1 > limit {
			return nil, fmt.Errorf("%w: it passes the limit of %s states", ErrTooLarge, diag.Count(limit))
		}
		if len(pairs) > MaxCells/len(p.classes) {
			return nil, errCells
		}
		d.labels = append(d.labels, labelIf(p.accepts(pairs[i])))
		for class := range p.classes {
			d.next = append(d.next, visit(p.next(pairs[i], class)))
		}
	}
	return d.Minimize(), nil
}
