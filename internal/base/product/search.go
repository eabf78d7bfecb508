package product

import "github.com/munchlex/munch/internal/base/shortest"

const (
	// pairBytes is what a pair takes in a shortest.Tree: 24 bytes in its list and 12 in
	// its map, both of which grow by copying and so stand partly empty.
	pairBytes = 100
	// movesPerStep is how many moves of a product, at two reads of a table each, cost one step of a budget.
	movesPerStep = 8
)

// Shortest returns a shortest text that the product accepts, if there is one. The work can grow as the
// product of the two sizes, and is least if both DFAs are minimal. The error wraps shortest.ErrLimit.
func (p *Product[State, Label]) Shortest(budget *shortest.Budget) (text string, found bool, err error) {
	held := 0
	text, found = p.search(budget, budget.Exhausted, func(visited int, _ Pair) bool {
		budget.Hold(pairBytes*visited - held)
		held = pairBytes * visited
		return true
	})
	budget.Hold(-held)
	if found {
		return text, true, nil
	}
	return "", false, budget.Err()
}

// Distinguish returns a shortest text that exactly one of a and b accepts, if there is one. It takes time and
// memory in proportion to the sum of their sizes. So it never gives up, and only charges the budget for its time.
//
// The method is Hopcroft and Karp's (1971). To visit a pair is to suppose that its two states are equivalent.
// Equivalence is transitive, so a pair that follows from those so far leads to no shorter text, and is left out.
func Distinguish[State, Label ~int32](a, b DFA[State, Label], budget *shortest.Budget) (text string, found bool) {
	// A pair that is left out may lead to a more readable text. So all are
	// visited at first, for as long as that takes no time that one would notice.
	const visitAllUpTo = 1 << 16
	equivalent := newUnionFind(a.Len() + b.Len())
	never := func() bool { return false }
	return New(a, b, symmetricDifference).search(budget, never, func(visited int, to Pair) bool {
		return visited < visitAllUpTo || equivalent.union(to.a, int32(a.Len())+to.b)
	})
}

// search returns a shortest text that the product accepts. It takes a move only if follow, which is told
// the size of the visited set, allows it. Once giveUp is true, it only looks at the pairs that it has found.
func (p *Product[State, Label]) search(
	budget *shortest.Budget, giveUp func() bool, follow func(visited int, to Pair) bool,
) (string, bool) {
	chars := p.Alphabet.Examples()
	classes := make([]int, len(chars))
	for i, c := range chars {
		classes[i] = p.Alphabet.ClassOf(c)
	}
	tree := shortest.New(p.Start())
	end, found := tree.Find(p.Accepts, func(from Pair) {
		if giveUp() {
			return
		}
		budget.Spend(len(chars) / movesPerStep)
		var last Pair
		for i, c := range chars {
			to := p.Next(from, classes[i])
			if to != (Pair{}) && to != last && follow(tree.Len(), to) {
				budget.Spend(1)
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

// A unionFind is a forest of disjoint sets. It has the parent of each element, which for a root is itself.
type unionFind []int32

func newUnionFind(n int) unionFind {
	u := make(unionFind, n)
	for i := range u {
		u[i] = int32(i)
	}
	return u
}

func (u unionFind) root(i int32) int32 {
	for u[i] != i {
		u[i] = u[u[i]]
		i = u[i]
	}
	return i
}

// union puts two elements into one set, and reports whether they were in two.
func (u unionFind) union(i, j int32) bool {
	x, y := u.root(i), u.root(j)
	u[x] = y
	return x != y
}
