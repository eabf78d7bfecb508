package witness

import (
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/spec"
)

// A classFlow is the part of a mode search for "if after". Without that, a pop leads nowhere new: the mode
// beneath has been searched. With it, the pop brings that mode another class of last token. So a classFlow
// keeps which modes can lie beneath which, and makes the matches again whenever that has grown.
type classFlow struct {
	search  *modeSearch
	steps   []flowStep          // the matches that change modes
	beneath map[[2]int][][2]int // by pair of modes
	isKnown map[[2][2]int]bool  // the same, as a set
	grown   bool                // beneath has, since the steps were last made
	steered bool                // there are extern modes, so Go code can bring any mode after any token
}

// A flowStep is two matches in step.
type flowStep struct {
	from   configuration
	labels [2]dfa.Label
	first  context // the first that can come after them; see modeSearch.add
}

// These stand beneath a pair of modes where no modes of the search do.
var (
	bottom       = [2]int{-1, -1} // nothing, so a pop fails
	unknownModes = [2]int{-2, -2} // what Go code may have pushed
)

func newClassFlow(search *modeSearch, roots [][2]int) *classFlow {
	f := &classFlow{search: search, beneath: map[[2]int][][2]int{}, isKnown: map[[2][2]int]bool{}, steered: len(roots) > 1}
	for _, modes := range roots {
		f.putBeneath(modes, bottom)
		f.putBeneath(modes, unknownModes)
	}
	f.putBeneath(unknownModes, unknownModes)
	return f
}

func (f *classFlow) putBeneath(top, beneath [2]int) {
	f.search.model.budget.Spend(1)
	if pair := [2][2]int{top, beneath}; !f.isKnown[pair] {
		f.search.model.budget.Hold(mapEntryBytes)
		f.isKnown[pair], f.grown = true, true
		f.beneath[top] = append(f.beneath[top], beneath)
	}
}

// add queues where two matches lead.
func (f *classFlow) add(step flowStep) {
	if len(f.search.model.sides[0].action(step.labels[0]).Changes) > 0 {
		f.search.model.budget.Hold(mapEntryBytes)
		f.steps = append(f.steps, step)
	}
	f.follow(step)
}

// follow makes a step's changes of mode on every stack that is known so far, and queues the results.
func (f *classFlow) follow(step flowStep) {
	m := f.search.model
	tops := [][2]int{step.from.modes}
	seconds := m.sides[1].action(step.labels[1]).Changes
	for i, change := range m.sides[0].action(step.labels[0]).Changes {
		entered := [2]int{change.Mode, seconds[i].Mode}
		if change.Verb == spec.Pop {
			tops = f.pop(step, tops)
			continue
		}
		for _, top := range tops {
			if change.Verb == spec.Push {
				f.putBeneath(entered, top)
				continue
			}
			for _, beneath := range f.beneath[top] {
				f.putBeneath(entered, beneath)
			}
		}
		tops = [][2]int{entered}
	}
	for _, top := range tops {
		f.queue(top, m.afterMatches(step.from.after, step.labels), step.first)
	}
}

// pop returns the modes that a pop from some others can return to. Where it can fail, it queues the result.
func (f *classFlow) pop(step flowStep, tops [][2]int) (returned [][2]int) {
	m := f.search.model
	seen := map[[2]int]bool{}
	for _, top := range tops {
		m.budget.Spend(len(f.beneath[top]))
		for _, beneath := range f.beneath[top] {
			if beneath == bottom {
				f.queue(top, m.afterError(step.from.after), atLineStart)
			} else if !seen[beneath] {
				seen[beneath] = true
				returned = append(returned, beneath)
			}
		}
	}
	return returned
}

func (f *classFlow) queue(modes, after [2]int, first context) {
	if modes != unknownModes {
		f.search.add(modes, after, first)
	}
}

// catchUp is for when the search's queue has run empty. It queues what the steps have missed so far.
func (f *classFlow) catchUp() {
	ms := f.search
	for f.grown && !ms.model.budget.Exhausted() {
		f.grown = false
		for _, step := range f.steps {
			f.follow(step)
		}
	}
	if !f.steered {
		return
	}
	var modes, classes [][2]int
	for _, from := range ms.searched {
		modes, classes = append(modes, from.modes), append(classes, from.after)
	}
	classes = distinctPairs(classes)
	for _, pair := range distinctPairs(modes) {
		for i := 0; i < len(classes) && !ms.model.budget.Exhausted(); i++ {
			ms.add(pair, classes[i], atLineStart)
		}
	}
}

func distinctPairs(pairs [][2]int) [][2]int {
	slices.SortFunc(pairs, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	return slices.Compact(pairs)
}
