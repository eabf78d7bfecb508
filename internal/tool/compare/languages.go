package compare

import (
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/product"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/base/ucd"
	"github.com/munchlex/munch/internal/program/witness"
)

// Beyond returns a shortest text that a accepts and b does not. It is dfa.Subset, with an error where that gives up.
func Beyond(a, b *dfa.DFA, badBytes ucd.BadByteUse) (text string, found bool, err error) {
	return shortestOf(a, b, badBytes, product.Difference, &shortest.Budget{})
}

// Shared returns a shortest text that both a and b accept. It is dfa.Overlap, with an error where that gives up.
func Shared(a, b *dfa.DFA, badBytes ucd.BadByteUse) (text string, found bool, err error) {
	return shortestOf(a, b, badBytes, product.Intersection, &shortest.Budget{})
}

// languageDifference is Diff for two automata. Once begun it always ends in an answer,
// so it is refused only if earlier work has used up the budget.
func languageDifference(a, b *dfa.DFA, budget *shortest.Budget) (*Difference, error) {
	if err := budget.Err(); err != nil {
		return nil, err
	}
	text, found := product.Distinguish(a, b, budget)
	if !found {
		return nil, nil
	}
	return acceptedBy(a, b, text), nil
}

// languageChanges is Changes for two minimal automata.
func languageChanges(a, b *dfa.DFA, budget *shortest.Budget) ([]witness.Change, error) {
	var changes []witness.Change
	for _, c := range []struct {
		what       string
		has, lacks *dfa.DFA
	}{{witness.Gains, b, a}, {witness.Loses, a, b}} {
		text, found, err := product.New(c.has, c.lacks, product.Difference).Shortest(budget)
		if err != nil {
			return nil, err
		}
		if found {
			topic := witness.Topic{Kind: "Match", What: c.what}
			changes = append(changes, witness.Change{Topic: topic, Difference: *acceptedBy(a, b, text)})
		}
	}
	return changes, nil
}

func acceptedBy(a, b *dfa.DFA, text string) *Difference {
	says := map[bool]string{true: "accepts", false: "rejects"}
	return &Difference{Input: text, A: says[a.Accepts(text)], B: says[b.Accepts(text)]}
}
