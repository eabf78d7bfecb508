package jflap

import (
	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/thompson"
)

// JFLAP 7's simulator takes the ε-closure after a transition that reads a string, but not after one
// that reads a range. Its Step with Closure and its Fast Run then reject what they should accept.

// A rangeMove is a transition that JFLAP reads as a range.
type rangeMove struct {
	from, to thompson.State
	on       charset.Set
	offset   int
}

// beyond returns the states that matter among those that ε-moves lead to from a state: those that
// accept or read. It takes one from steps for each move that it follows, and stops when none are left.
func beyond(state int, epsilon func(int) []int, matters func(int) bool, steps *int) (found []int) {
	if len(epsilon(state)) == 0 {
		return nil
	}
	seen := map[int]bool{state: true}
	for todo := []int{state}; len(todo) > 0 && *steps > 0; todo = todo[1:] {
		for _, to := range epsilon(todo[0]) {
			*steps--
			if seen[to] {
				continue
			}
			seen[to] = true
			todo = append(todo, to)
			if matters(to) {
				found = append(found, to)
			}
		}
	}
	return found
}

// maxSteps bounds the search of closures to about a second.
const maxSteps = 5_000_000

// checkRanges warns of each range after which JFLAP misses a state.
func (r *reader) checkRanges() {
	n := r.file.NFA
	epsilon := func(s int) (targets []int) {
		for _, to := range n.Epsilon(thompson.State(s)) {
			targets = append(targets, int(to))
		}
		return targets
	}
	matters := func(s int) bool {
		return n.Label(thompson.State(s)) != dfa.Reject || len(n.Edges(thompson.State(s))) > 0
	}
	steps := maxSteps
	for _, m := range r.ranges {
		if steps <= 0 || r.FullOfWarnings() {
			return
		}
		for _, s := range beyond(int(m.to), epsilon, matters, &steps) {
			steps -= len(n.Edges(m.from))
			if steps > 0 && !leadsTo(n, m.from, m.on, thompson.State(s)) {
				r.Warn(diag.JFLAPReading, m.offset, "munch show --stage nfa -o FILE.jff writes a copy that JFLAP runs correctly",
					"JFLAP's simulator takes no ε-move after a range, so it never gets from here to %s; munch does",
					diag.Clip(n.Name(thompson.State(s))))
				break
			}
		}
	}
}

// leadsTo reports whether each character of a set has a move from one state to another.
func leadsTo(n *thompson.NFA, from thompson.State, on charset.Set, to thompson.State) bool {
	for _, e := range n.Edges(from) {
		if e.To == to {
			on = on.Minus(e.On)
		}
	}
	return on.IsEmpty()
}
