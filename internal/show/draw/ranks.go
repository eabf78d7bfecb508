package draw

import (
	"fmt"
	"math"
	"slices"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/show/view"
)

// A ranking gives each state its column, and so decides the shape of the picture. Textbooks draw
// every edge forward unless it closes a cycle. That is clearest, but can make a long strip of a
// small automaton. Then other rankings are tried, and the one that reads best on a slide wins.

const (
	slideWidth, slideHeight = 1280, 720
	// Past this many states no shape fits a slide, and folding is not worth the time of a layout.
	maxFolded = 100
	// Another ranking must be this much better than the textbook's to replace it.
	textbookBonus = 1.3
)

// arrange returns the best picture of a, with all its text as spell writes it.
func arrange(a *view.Automaton, spell func(string) string) (*picture, error) {
	if len(a.States) > MaxStates {
		return nil, fmt.Errorf("%w: it passes the limit of %s states", ErrTooLarge, diag.Count(MaxStates))
	}
	edges := a.Edges()
	labels := edgeLabels(a, edges)
	for i, text := range labels {
		labels[i] = spell(text)
	}
	spelled := *a
	spelled.States = slices.Clone(a.States)
	for i, s := range a.States {
		spelled.States[i].Name, spelled.States[i].Action = spell(s.Name), spell(s.Action)
	}
	next := make([][]int, len(a.States))
	for _, e := range edges {
		next[e.From] = append(next[e.From], e.To)
	}

	var best *picture
	var tried [][]int
	lowest := math.Inf(1)
	try := func(rank []int, bonus float64) {
		if slices.ContainsFunc(tried, func(r []int) bool { return slices.Equal(r, rank) }) {
			return
		}
		tried = append(tried, rank)
		if countBoxes(edges, rank) > maxBoxes {
			return
		}
		p := place(&spelled, edges, labels, rank)
		if cost := p.cost() / bonus; cost < lowest {
			best, lowest = p, cost
		}
	}
	isStrip := func() bool { return best.width > slideWidth && best.width*slideHeight > best.height*slideWidth }

	rank := longestPaths(next, a.Starts())
	try(rank, textbookBonus)
	// Thompson's NFAs stay as they are built: a part between its start and its end.
	if best == nil || isStrip() && !a.HasEpsilon() {
		rank = shortestPaths(next, a.Starts())
		try(rank, 1)
	}
	if best == nil {
		return nil, fmt.Errorf("%w: its edges pass the limit of %s bends", ErrTooLarge, diag.Count(maxBoxes))
	}
	if isStrip() && !a.HasEpsilon() && len(a.States) <= maxFolded {
		// Cutting a strip into n rows divides its aspect ratio by about n².
		rows := int(math.Sqrt(best.width / best.height * slideHeight / slideWidth))
		try(fold(rank, max(rows, 2)), 1)
		try(fold(rank, rows+1), 1)
	}
	return best, nil
}

// cost is how much the picture must shrink to fit a slide, and more for one whose edges cross.
func (p *picture) cost() float64 {
	shrink := max(p.width/slideWidth, p.height/slideHeight)
	tangle := float64(p.crossings()) / float64(len(p.edges)+1)
	return shrink * math.Sqrt(1+tangle)
}

func countBoxes(edges []view.Edge, rank []int) (boxes int) {
	for _, e := range edges {
		boxes += 2 * max(rank[e.From]-rank[e.To], rank[e.To]-rank[e.From])
	}
	return boxes
}

// longestPaths ranks the states so that every edge leads to a higher rank, but for
// those that close a cycle.
func longestPaths(next [][]int, starts []int) []int {
	var order []int // in which the search finishes with them
	seen := make([]bool, len(next))
	var visit func(s int)
	visit = func(s int) {
		if !seen[s] {
			seen[s] = true
			for _, to := range next[s] {
				visit(to)
			}
			order = append(order, s)
		}
	}
	for _, s := range starts {
		visit(s)
	}
	for s := range next {
		visit(s)
	}
	rank := make([]int, len(next))
	ranked := make([]bool, len(next))
	for _, s := range slices.Backward(order) {
		ranked[s] = true
		for _, to := range next[s] {
			if !ranked[to] {
				rank[to] = max(rank[to], rank[s]+1)
			}
		}
	}
	return rank
}

// shortestPaths ranks each state by its distance from the start.
func shortestPaths(next [][]int, starts []int) []int {
	rank := make([]int, len(next))
	seen := make([]bool, len(next))
	search := func(queue ...int) {
		for _, s := range queue {
			seen[s] = true
		}
		for ; len(queue) > 0; queue = queue[1:] {
			for _, to := range next[queue[0]] {
				if !seen[to] {
					seen[to] = true
					rank[to] = rank[queue[0]] + 1
					queue = append(queue, to)
				}
			}
		}
	}
	search(starts...)
	for s := range next {
		if !seen[s] {
			search(s)
		}
	}
	return rank
}

// fold cuts the ranks into rows, of which every second runs from right to left.
func fold(rank []int, rows int) []int {
	columns := slices.Max(rank)/rows + 1
	folded := make([]int, len(rank))
	for s, r := range rank {
		folded[s] = r % columns
		if r/columns%2 == 1 {
			folded[s] = columns - 1 - folded[s]
		}
	}
	return folded
}
