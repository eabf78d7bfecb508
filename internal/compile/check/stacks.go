package check

import (
	"slices"

	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/spec"
)

// A modeGraph says where changes of mode can lead, without a stack. It knows only which mode can lie
// right beneath which, so it may find a way that no input takes, but it misses none.
type modeGraph struct {
	budget  *shortest.Budget
	beneath [][]int // by mode, sorted
	grown   bool    // since this was last cleared
}

// noMode lies beneath the first mode of a stack.
const noMode = -1

// modeGraph follows the rules of the entered modes. The result is not whole if the budget runs out.
func (c *checker) modeGraph() *modeGraph {
	g := &modeGraph{budget: c.budget, beneath: make([][]int, len(c.spec.Modes)), grown: true}
	entered := c.enteredModes()
	for _, mode := range entered {
		if c.spec.Modes[mode].Extern { // Go code may enter it anywhere
			g.putOver(mode, append([]int{noMode}, entered...))
		}
	}
	g.putOver(0, []int{noMode})
	for g.grown && !c.budget.Exhausted() {
		g.grown = false
		for _, mode := range entered {
			for _, rule := range c.spec.Modes[mode].Rules {
				g.follow(mode, c.parsed.Action(rule).Changes)
			}
		}
	}
	return g
}

func (c *checker) enteredModes() (modes []int) {
	for mode, entered := range c.entered {
		if entered {
			modes = append(modes, mode)
		}
	}
	return modes
}

// follow returns the modes in which some changes can end, and those in which one of their pops can fail.
func (g *modeGraph) follow(mode int, changes []program.Change) (tops, failed []int) {
	g.budget.Spend(1)
	tops = []int{mode}
	for _, change := range changes {
		switch change.Verb {
		case spec.Pop:
			bottoms := slices.DeleteFunc(slices.Clone(tops), func(mode int) bool { return !g.isOver(mode, noMode) })
			failed = g.union(failed, bottoms)
			tops = slices.DeleteFunc(g.allBeneath(tops), func(mode int) bool { return mode == noMode })
		case spec.Push:
			g.putOver(change.Mode, tops)
			tops = []int{change.Mode}
		case spec.Replace:
			g.putOver(change.Mode, g.allBeneath(tops))
			tops = []int{change.Mode}
		}
	}
	return tops, failed
}

func (g *modeGraph) isOver(mode, beneath int) bool {
	_, found := slices.BinarySearch(g.beneath[mode], beneath)
	return found
}

func (g *modeGraph) allBeneath(modes []int) (beneath []int) {
	for _, mode := range modes {
		beneath = g.union(beneath, g.beneath[mode])
	}
	return beneath
}

func (g *modeGraph) putOver(mode int, beneath []int) {
	if all := g.union(g.beneath[mode], beneath); len(all) > len(g.beneath[mode]) {
		g.beneath[mode], g.grown = all, true
	}
}

// union returns only a if the budget has run out.
func (g *modeGraph) union(a, b []int) []int {
	const modesPerStep = 2 // to copy and to sort
	if !g.budget.Afford(1 + (len(a)+len(b))/modesPerStep) {
		return a
	}
	all := slices.Concat(a, b)
	slices.Sort(all)
	return slices.Compact(all)
}
