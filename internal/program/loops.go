package program

import (
	"slices"

	"github.com/munchlex/munch/dfa"
)

// Runaways returns the states from which an attempt can go on without bound and
// without being sure of a match.
func (p *Program) Runaways() []dfa.State {
	var unsure []dfa.State
	for s := dfa.Dead + 1; int(s) < p.DFA.Len(); s++ {
		label := p.DFA.Label(s)
		for p.Outcomes[label].MayFail() {
			label = p.Outcomes[label].Otherwise
		}
		if label == dfa.Reject {
			unsure = append(unsure, s)
		}
	}
	return endless(p.DFA, unsure)
}

// Loops reports whether some text leads from a live state into a cycle.
func (p *Program) Loops(start dfa.State) bool {
	states := Reachable(p.DFA, start)
	slices.Sort(states)
	return len(endless(p.DFA, states)) > 0
}

// endless returns those of some sorted states from which a walk can go on for ever without leaving them.
//
// It takes away each state that has no successor among those left, as a topological sort
// does. The states that remain are on a cycle, or lead to one.
func endless(d *dfa.DFA, states []dfa.State) []dfa.State {
	// These count states by their index in states.
	successors := make([]int32, len(states))
	predecessors := make([][]int32, len(states))
	var removed []int32

	for i, s := range states {
		previous := dfa.Dead
		for class := range d.Alphabet().Len() {
			to := d.Next(s, class)
			if to == previous { // most neighbouring classes lead to the same state
				continue
			}
			previous = to
			if j, inside := slices.BinarySearch(states, to); inside && !endsWith(predecessors[j], int32(i)) {
				successors[i]++
				predecessors[j] = append(predecessors[j], int32(i))
			}
		}
		if successors[i] == 0 {
			removed = append(removed, int32(i))
		}
	}
	for next := 0; next < len(removed); next++ {
		for _, i := range predecessors[removed[next]] {
			successors[i]--
			if successors[i] == 0 {
				removed = append(removed, i)
			}
		}
	}

	var remaining []dfa.State
	for i, left := range successors {
		if left > 0 {
			remaining = append(remaining, states[i])
		}
	}
	return remaining
}

func endsWith(list []int32, last int32) bool { return len(list) > 0 && list[len(list)-1] == last }
