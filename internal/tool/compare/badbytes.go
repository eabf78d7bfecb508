package compare

import (
	"slices"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/product"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/base/ucd"
)

// pairBytes is about what a pair of states takes in a shortest.Tree.
const pairBytes = 100

// shortestOf returns a shortest text that the product of two DFAs accepts. It is product.Shortest, but
// where one of them uses badbyte, each reads the characters in its own way.
func shortestOf(
	a, b *dfa.DFA, badBytes ucd.BadByteUse, operation product.Operation, budget *shortest.Budget,
) (string, bool, error) {
	a, b = a.Minimize(), b.Minimize()
	if !badBytes.Any() {
		return product.New(a, b, operation).Shortest(budget)
	}
	sets := slices.Concat(a.Alphabet().Sets(), b.Alphabet().Sets(), badBytes.Sets())
	chars := badBytes.Chars(charset.Partition(sets...).Examples())
	tree := shortest.New([2]dfa.State{a.Start(), b.Start()})
	accepts := func(at [2]dfa.State) bool {
		return operation(a.Label(at[0]) != dfa.Reject, b.Label(at[1]) != dfa.Reject)
	}
	end, found := tree.Find(accepts, func(from [2]dfa.State) {
		if !budget.Afford(len(chars)) {
			return
		}
		known := tree.Len()
		for _, c := range chars {
			tree.Add(c, [2]dfa.State{a.Step(from[0], badBytes.ReadBy(0, c)), b.Step(from[1], badBytes.ReadBy(1, c))})
		}
		budget.Hold(pairBytes * (tree.Len() - known))
	})
	if !found {
		return "", false, budget.Err()
	}
	return badBytes.Text(tree.Text(end)), true, nil
}
