package compile

import (
	"slices"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/subset"
	"github.com/munchlex/munch/thompson"
)

// Each automaton has limits of its own, but a spec can need thousands that each stay just under them.
// So all work that can grow past the spec's size is also charged to the budget of the command.
//
// The costs are in steps of about 100 ns, so that the budget lasts some 5 s. BenchmarkSteps shows how well they fit.
const (
	visitsPerStep      = 20 // of the subset construction, in which one takes about 6 ns
	nfaStateCost       = 3  // to allocate it with its edges, and to classify those
	rangeCost          = 3  // to sort a range of characters into an alphabet, and later to merge it
	intervalsPerStep   = 3  // that a set recolours as the alphabet is made, and then lists as its classes
	automatonCost      = 50 // the maps and slices that even the smallest construction allocates
	cellsPerStep       = 3  // of a table that is minimised
	dfaStateCost       = 2  // to minimise it, besides its cells
	guardCost          = 6  // to find whether a guarded branch can win in a state, and to give it an outcome
	guardRangesPerStep = 2  // of the sets of characters that this compares
)

// cellBytes is the memory for a cell of a DFA that is kept.
const cellBytes = 4

// RaiseLimit lets a limit on states that is above the default raise a budget's limit on work in proportion.
func RaiseLimit(budget *shortest.Budget, maxStates int) {
	budget.Scale(float64(maxStates) / dfa.DefaultMaxStates)
}

// A workError says that the command's budget is used up.
type workError struct {
	limit string
	cause error // from the subset construction if it ran out there, and else nil
}

func (e *workError) Error() string { return "the work in all passes the limit of " + e.limit }

func (e *workError) Unwrap() []error {
	if e.cause == nil {
		return []error{shortest.ErrLimit, dfa.ErrTooLarge}
	}
	return []error{shortest.ErrLimit, e.cause}
}

// pay charges for work that is about to be done. The error says that it must not be.
func pay(budget *shortest.Budget, steps int) error {
	if budget.Afford(steps) {
		return nil
	}
	return &workError{limit: budget.Limit()}
}

// TableCost is the charge for minimising a DFA, which many of its methods do first.
func TableCost(d *dfa.DFA) int {
	return automatonCost + dfaStateCost*d.Len() + cells(d)/cellsPerStep + rangeCost*countRanges(d.Alphabet().Sets()...)
}

func cells(d *dfa.DFA) int { return d.Len() * d.Alphabet().Len() }

func countRanges(sets ...charset.Set) (count int) {
	for _, set := range sets {
		for range set.Ranges() {
			count++
		}
	}
	return count
}

// AlphabetCost is the charge for dividing the characters into the classes that some sets tell apart. The ends of
// their ranges cut the characters into intervals, and each set visits those inside it. So n sets can cost n².
func AlphabetCost(sets []charset.Set) int {
	const few = 16 // so few sets visit an interval in about the time that it takes to sort it
	ranges := countRanges(sets...)
	if len(sets) <= few {
		return rangeCost * ranges
	}
	var cuts []rune
	for _, set := range sets {
		for r := range set.Ranges() {
			cuts = append(cuts, r.Lo, r.Hi+1)
		}
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	var intervals int64
	for _, set := range sets {
		for r := range set.Ranges() {
			first, _ := slices.BinarySearch(cuts, r.Lo)
			end, _ := slices.BinarySearch(cuts, r.Hi+1)
			intervals += int64(end - first)
		}
	}
	const most = 1 << 30 // so that the sum fits in 32 bits
	return rangeCost*ranges + int(min(intervals/intervalsPerStep, most))
}

// Determinize is the subset construction, charged to a budget. The charge covers minimising the result.
// If the budget runs out, the error wraps shortest.ErrLimit.
func Determinize(n *thompson.NFA, opts subset.Options, budget *shortest.Budget) (*dfa.DFA, error) {
	if err := pay(budget, automatonCost+AlphabetCost(n.Symbols())); err != nil {
		return nil, err
	}
	opts.Proceed = func(visits int) bool { return budget.Afford(visits / visitsPerStep) }
	d, err := subset.Construct(n, opts)
	if err != nil && budget.Exhausted() {
		return nil, &workError{limit: budget.Limit(), cause: err}
	}
	return d, err
}
