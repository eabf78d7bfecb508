package witness

import (
	"math"
	"slices"
)

// A selector observes searches, runs the real scanner on their counterexamples, and keeps the best.
type selector struct {
	// wholeInputs is set while it observes an input search. Then it goes on until a counterexample
	// is confirmed. In a mode search any will do, so it looks only at those that are as short as the first.
	wholeInputs bool
	shortest    int              // the length of the shortest counterexample in the present search
	confirmed   *counterexample  // the best on which the real scanners give different tokens
	latent      []counterexample // the best of the others, which may show in what comes after them
	tried       map[counterexampleClass]tally
}

// A counterexampleClass stands for the counterexamples that are much alike.
type counterexampleClass struct {
	modes [2]int
	after [2]int
	ends  [2]matchEnd
}

// A tally counts the counterexamples of a class that were scanned, since the shortest of them.
type tally struct{ count, shortest int }

// A selector only guesses at a witness, which mostly spares the token search. So it can afford to be brief.
const (
	maxTries  = 8  // how many counterexamples of one class are scanned
	maxLatent = 12 // how many latent ones are kept; each may cost a token search
)

// startSearch readies a selector for a search. It keeps the counterexamples so far.
func (sel *selector) startSearch(wholeInputs bool) {
	sel.wholeInputs, sel.shortest, sel.tried = wholeInputs, math.MaxInt, map[counterexampleClass]tally{}
}

func (sel *selector) found() bool { return sel.confirmed != nil || len(sel.latent) > 0 }

// hasWitness reports whether a whole input has been confirmed.
func (sel *selector) hasWitness() bool { return sel.confirmed != nil && sel.confirmed.whole }

func (sel *selector) maxLength() int {
	switch {
	case !sel.wholeInputs:
		return sel.shortest
	case sel.hasWitness():
		return len(sel.confirmed.input)
	}
	return math.MaxInt
}

func (sel *selector) visit(s *matchSearch, n node) {
	ends, differ := s.differing(n)
	if !differ {
		return
	}
	sel.shortest = min(sel.shortest, s.length())
	class := counterexampleClass{s.from.modes, s.from.after, ends}
	tried := sel.tried[class]
	if tried.count == 0 || s.length() < tried.shortest {
		tried = tally{shortest: s.length()}
	}
	if tried.count == maxTries {
		return
	}
	tried.count++
	sel.tried[class] = tried
	s.model.budget.Hold(mapEntryBytes)

	c := s.counterexample(n, sel.wholeInputs)
	if sel.confirmed != nil && compareCounterexamples(c, *sel.confirmed) >= 0 {
		return
	}
	switch {
	case s.model.confirm(s.model.startOf(c), s.model.text(c.input)) != nil:
		sel.confirmed = &c
	case s.model.budget.Exhausted(): // the scan was cut short, and says nothing
	case tried.count == 1:
		sel.latent = append(sel.latent, c)
		slices.SortStableFunc(sel.latent, compareCounterexamples)
		sel.latent = sel.latent[:min(len(sel.latent), maxLatent)]
	}
}
