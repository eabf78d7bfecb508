package dfa

import (
	"github.com/munchlex/munch/internal/base/product"
	"github.com/munchlex/munch/internal/base/shortest"
)

// Each witness below is a shortest one, and is made of printable characters
// where there is a choice.

// Equal reports whether a and b accept the same strings. If not, exactly one of
// them accepts the witness. It takes time and memory in proportion to the sum of
// their sizes, so it always has an answer. Labels do not count: to compare two
// lexers with their kinds, use lexer.Compare.
func Equal(a, b *DFA) (equal bool, witness string) {
	witness, found := product.Distinguish(a, b, &shortest.Budget{})
	return !found, witness
}

// Subset reports whether b accepts every string that a accepts. If not, a
// accepts the witness and b does not.
//
// The work can grow as the product of the two sizes. Past some five million pairs
// of states Subset gives up, and reports false with an empty string that is no witness.
func Subset(a, b *DFA) (subset bool, witness string) {
	witness, found, err := product.New(a.language(), b.language(), product.Difference).Shortest(&shortest.Budget{})
	return !found && err == nil, witness
}

// Overlap reports whether some string is accepted by both a and b. If so, the
// witness is one.
//
// It gives up where Subset does, and then reports true with an empty string that is no witness.
func Overlap(a, b *DFA) (overlap bool, witness string) {
	witness, found, err := product.New(a.language(), b.language(), product.Intersection).Shortest(&shortest.Budget{})
	return found || err != nil, witness
}

// IsEmpty reports whether d accepts nothing. If not, it accepts the witness.
func (d *DFA) IsEmpty() (empty bool, witness string) {
	return Equal(d.language(), d.From(Dead))
}

// language returns the canonical DFA of d's language. The product of two such
// DFAs that are equal is no larger than either.
func (d *DFA) language() *DFA {
	return d.From(d.Start()).Relabel(func(Label) Label { return Accept }).Minimize()
}
