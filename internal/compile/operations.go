package compile

import (
	"errors"
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/product"
	"github.com/munchlex/munch/regex"
	"github.com/munchlex/munch/subset"
	"github.com/munchlex/munch/thompson"
)

// This file builds the DFAs of until, & and -, which Thompson's construction cannot express.

// operation returns the DFA of an until, a & or a -, whose operands have been prepared.
func (p *Patterns) operation(n *regex.Node) (*dfa.DFA, error) {
	id := p.ids.of(n)
	if d, known := p.operations[id]; known {
		return d, nil
	}
	build := p.combine
	if n.Op == regex.OpUntil {
		build = p.until
	}
	d, err := build(n)
	if err != nil {
		return nil, err
	}
	p.operations[id] = d
	p.budget.Hold(cellBytes * cells(d))
	return d, nil
}

func (p *Patterns) until(n *regex.Node) (*dfa.DFA, error) {
	d, err := p.DFA(regex.Concat(p.anything, n.Subs[0]))
	if err != nil {
		return nil, err
	}
	if err := pay(p.budget, TableCost(d)); err != nil {
		return nil, err
	}
	return d.Shortest(), nil
}

// combine returns the DFA of a & or a -. That is the product of its operands' DFAs.
//
// But an operand's DFA can be huge where the result is tiny: /[ab]*a[ab]{15}/ has 65,536 states, and
// its & with "ab" has one. So where an operand blows up, combine first tries the product of the NFAs, in
// which each side keeps the other from going far. That serves a - b too, which equals a - (a & b).
func (p *Patterns) combine(n *regex.Node) (*dfa.DFA, error) {
	left, right := n.Subs[0], n.Subs[1]
	var common *dfa.DFA
	if p.blowsUp(left) || p.blowsUp(right) {
		common = p.smallIntersection(left, right)
	}
	if common != nil && n.Op == regex.OpIntersect {
		return common, nil
	}
	a, err := p.DFA(left)
	if err != nil {
		return nil, err
	}
	if common != nil {
		return p.product(a, common, product.Difference)
	}
	b, err := p.DFA(right)
	if err != nil {
		return nil, err
	}
	if n.Op == regex.OpIntersect {
		return p.product(a, b, product.Intersection)
	}
	return p.product(a, b, product.Difference)
}

// linearStates is the most states that an automaton may have and still count as about as large as its NFA.
// An attempt that is given up there has wasted only a few times the work of making the NFA.
func (p *Patterns) linearStates(nfaStates int) int { return min(4*nfaStates+256, p.maxStates) }

// blowsUp reports whether a pattern's DFA has yet to be built, and is much larger than its NFA.
func (p *Patterns) blowsUp(n *regex.Node) bool {
	_, err := p.minimalDFA(n, p.linearStates)
	var limit *subset.LimitError
	return errors.As(err, &limit) && limit.States
}

// smallIntersection returns the minimal DFA of what two patterns both match, or nil if it is not quickly found.
func (p *Patterns) smallIntersection(left, right *regex.Node) *dfa.DFA {
	a, errA := p.NFA(left)
	b, errB := p.NFA(right)
	if errA != nil || errB != nil {
		return nil
	}
	most := p.linearStates(a.Len() + b.Len())
	const pairsPerState = 8 // a subset of the product has a pair for each two members of the sides' subsets
	both := p.intersectNFAs(a, b, min(pairsPerState*most, thompson.MaxStates))
	if both == nil {
		return nil
	}
	d, err := Determinize(both, subset.Options{MaxStates: most}, p.budget)
	if err != nil {
		return nil
	}
	return d.Minimize()
}

// intersectNFAs returns an NFA whose states are pairs of a state of a and one of b. Either side takes its ε-moves
// alone, and both read a character together. It returns nil if there are more than most pairs, or the budget runs out.
func (p *Patterns) intersectNFAs(a, b *thompson.NFA, most int) *thompson.NFA {
	type pair struct{ a, b thompson.State }
	both := &thompson.NFA{}
	var pairs []pair
	states := map[pair]thompson.State{}
	stateOf := func(to pair) thompson.State {
		s, known := states[to]
		if !known {
			s = both.AddState("")
			states[to] = s
			pairs = append(pairs, to)
		}
		return s
	}
	both.AddStart(stateOf(pair{a.Starts()[0], b.Starts()[0]}))
	for s := thompson.State(0); int(s) < len(pairs); s++ {
		from := pairs[s]
		if len(pairs) > most || !p.budget.Afford(nfaStateCost+len(a.Epsilon(from.a))+len(b.Epsilon(from.b))) {
			return nil
		}
		if a.Label(from.a) != dfa.Reject && b.Label(from.b) != dfa.Reject {
			both.SetLabel(s, dfa.Accept)
		}
		for _, to := range a.Epsilon(from.a) {
			both.AddEpsilon(s, stateOf(pair{to, from.b}))
		}
		for _, to := range b.Epsilon(from.b) {
			both.AddEpsilon(s, stateOf(pair{from.a, to}))
		}
		for _, x := range a.Edges(from.a) {
			for _, y := range b.Edges(from.b) {
				if !p.budget.Afford(countRanges(x.On, y.On)) {
					return nil
				}
				if on := x.On.Intersect(y.On); !on.IsEmpty() {
					both.AddEdge(s, on, stateOf(pair{x.To, y.To}))
				}
			}
		}
	}
	return both
}

// product returns the minimal product of two minimal DFAs. Unlike dfa.Intersection,
// it pays for each row before it builds it, and heeds a raised limit on states.
func (p *Patterns) product(a, b *dfa.DFA, operation product.Operation) (*dfa.DFA, error) {
	if err := pay(p.budget, AlphabetCost(slices.Concat(a.Alphabet().Sets(), b.Alphabet().Sets()))); err != nil {
		return nil, err
	}
	both := product.New(a, b, operation)
	width := both.Alphabet.Len()
	maxStates := max(p.maxStates, dfa.DefaultMaxStates, a.Len()+b.Len())
	table, err := both.Table(func(states int) error {
		switch {
		case states-1 > maxStates:
			return &subset.LimitError{Limit: diag.Count(maxStates) + " states", States: true}
		case states > dfa.MaxCells/width:
			return &subset.LimitError{Limit: diag.Count(dfa.MaxCells) + " table cells (states × classes)"}
		}
		// A state and a cell each take a look-up in a map, and then have to be minimised.
		return pay(p.budget, 2*dfaStateCost+width/2)
	})
	if err != nil {
		return nil, err
	}
	d, err := dfa.New(both.Alphabet, table.Next, table.Labels, table.Start)
	if err != nil {
		return nil, err
	}
	return d.Minimize(), nil
}
