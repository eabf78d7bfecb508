package dfa

import "github.com/munchlex/munch/internal/base/shortest"

// Each witness below is a shortest one, and is made of printable characters
// where there is a choice.

// Equal reports whether a and b accept the same strings. If not, exactly one of
// them accepts the witness. It takes time and memory in proportion to the sum of
// their sizes, so it always has an answer. Labels do not count: to compare two
// lexers with their kinds, use lexer.Compare.
func Equal(a, b *DFA) (equal bool, witness string) {
	// Hopcroft and Karp (1971): a pair that follows from the pairs so far, as equality is
	// transitive, leads to no shorter witness. It may lead to a more readable one, so this starts late.
	const plainPairs = 1 << 16
	alike := newUnions(a.Len() + b.Len())
	witness, found := newProduct(a, b, onlyOne).find(func(known int, to pair) bool {
		return known < plainPairs || alike.join(int(to.a), a.Len()+int(to.b))
	})
	return !found, witness
}

// Subset reports whether b accepts every string that a accepts. If not, a
// accepts the witness and b does not.
//
// The work can grow as the product of the two sizes. Past some five million pairs
// of states Subset gives up, and reports false with an empty string that is no witness.
func Subset(a, b *DFA) (subset bool, witness string) {
	witness, possible := findWithinBudget(a, b, onlyFirst)
	return !possible, witness
}

// Overlap reports whether some string is accepted by both a and b. If so, the
// witness is one.
//
// It gives up where Subset does, and then reports true with an empty string that is no witness.
func Overlap(a, b *DFA) (overlap bool, witness string) {
	witness, overlap = findWithinBudget(a, b, both)
	return overlap, witness
}

// IsEmpty reports whether d accepts nothing. If not, it accepts the witness.
func (d *DFA) IsEmpty() (empty bool, witness string) {
	d = d.language()
	witness, found := newProduct(d, d, both).find(func(int, pair) bool { return true })
	return !found, witness
}

// pairBytes is what a pair takes in a shortest.Tree: 24 bytes in its list and 12 in
// its map, both of which grow by copying and so stand partly empty.
const pairBytes = 100

// findWithinBudget returns a text that the product accepts. It reports false only if there is none.
func findWithinBudget(a, b *DFA, v verdict) (witness string, possible bool) {
	var budget shortest.Budget
	held := 0
	witness, found := newProduct(a.language(), b.language(), v).find(func(known int, _ pair) bool {
		budget.Spend(1)
		budget.Hold(pairBytes * (known - held))
		held = known
		return !budget.Exhausted()
	})
	return witness, found || budget.Exhausted()
}

// find returns a shortest text that the product accepts. It takes a move only
// if follow, which is told how many pairs are known, allows it.
func (p *product) find(follow func(known int, to pair) bool) (string, bool) {
	chars := p.alphabet.Examples()
	classes := make([]int, len(chars))
	for i, c := range chars {
		classes[i] = p.alphabet.ClassOf(c)
	}
	tree := shortest.New(p.start())
	end, found := tree.Find(p.accepts, func(s pair) {
		var last pair
		for i, c := range chars {
			to := p.next(s, classes[i])
			if to != (pair{}) && to != last && follow(tree.Len(), to) {
				tree.Add(c, to)
			}
			last = to
		}
	})
	if !found {
		return "", false
	}
	return string(tree.Text(end)), true
}

// language returns the canonical DFA of d's language. The product of two such
// DFAs that are equal is no larger than either.
func (d *DFA) language() *DFA {
	return d.From(d.Start()).Relabel(func(Label) Label { return Accept }).Minimize()
}

// unions is a union-find forest: the parent of each element, which for a root is itself.
type unions []int32

func newUnions(n int) unions {
	u := make(unions, n)
	for i := range u {
		u[i] = int32(i)
	}
	return u
}

func (u unions) root(i int32) int32 {
	for u[i] != i {
		u[i] = u[u[i]]
		i = u[i]
	}
	return i
}

// join puts two elements into one set, and reports whether they were in two.
func (u unions) join(i, j int) bool {
	x, y := u.root(int32(i)), u.root(int32(j))
	u[x] = y
	return x != y
}
