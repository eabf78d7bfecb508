package witness

import (
	"iter"
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/spec"
)

// roots returns the pairs of modes that are entered by no rule: main, and the extern
// modes, which are paired by name and the rest in order. It also returns, for each
// side, the extern modes that are left over.
func (m *model) roots() (pairs [][2]int, unpaired [2][]int) {
	pairs = [][2]int{{0, 0}}
	for i, s := range m.sides {
		others := m.sides[1-i].modesByName()
		for mode, info := range s.program.Modes {
			other, found := others[info.Name]
			switch {
			case info.Extern && found:
				var pair [2]int
				pair[i], pair[1-i] = mode, other
				pairs = append(pairs, pair)
			case info.Extern:
				unpaired[i] = append(unpaired[i], mode)
			}
		}
	}
	for len(unpaired[0]) > 0 && len(unpaired[1]) > 0 {
		pairs = append(pairs, [2]int{unpaired[0][0], unpaired[1][0]})
		unpaired = [2][]int{unpaired[0][1:], unpaired[1][1:]}
	}
	return pairs, unpaired
}

func (s *side) modesByName() map[string]int {
	modes := map[string]int{}
	for mode, info := range s.program.Modes {
		modes[info.Name] = mode
	}
	return modes
}

// targets yields the pairs of modes that two matches in step can leave the lexers in, at once or
// after a pop. That includes the m of "mode m, pop", where they stay if the pop fails.
func (m *model) targets(labels [2]dfa.Label) iter.Seq[[2]int] {
	a, b := m.sides[0].action(labels[0]).Changes, m.sides[1].action(labels[1]).Changes
	return func(yield func([2]int) bool) {
		for i, change := range a {
			if change.Verb == spec.Pop || i+1 < len(a) && undoes(a[i+1].Verb, change.Verb) {
				continue
			}
			if !yield([2]int{change.Mode, b[i].Mode}) {
				return
			}
		}
	}
}

// undoes reports whether a change is sure to leave the mode that the change before it entered.
func undoes(later, earlier spec.Verb) bool {
	return later == spec.Replace || later == spec.Pop && earlier == spec.Push
}

// A modeSearch runs a match search for each pair of modes that the lexers reach together, in each context, and
// with "if after", after each pair of classes. If none finds a difference, the lexers are equal.
//
// Unlike an input search it keeps no constraints, and does not ask which texts can follow the match that led to a
// mode. Go code that steers a scanner can bring any text before any of those modes, so a difference counts even if
// no input shows it.
type modeSearch struct {
	model    *model
	queue    []configuration
	searched []configuration
	visited  map[configuration]bool
	flow     *classFlow // nil without "if after"
	// halfEnded has the contexts of afterFirst, if they count.
	halfEnded []context

	given        kindSet // by the matches in step
	sameCaptures bool    // all of those give their modes the same texts
}

func (m *model) newModeSearch(roots [][2]int) *modeSearch {
	ms := &modeSearch{model: m, visited: map[configuration]bool{}, given: newKindSet(), sameCaptures: true}
	if m.anchors {
		ms.halfEnded = m.lines.halfEndedContexts()
	}
	if m.sides[0].program.AfterClasses() > 1 || m.sides[1].program.AfterClasses() > 1 {
		ms.flow = newClassFlow(ms, roots)
	}
	for _, modes := range roots {
		ms.add(modes, startOfInput.after, atZero)
	}
	return ms
}

// add queues a pair of modes, after a pair of classes, in a context and in those that can come after it.
func (ms *modeSearch) add(modes, after [2]int, first context) {
	for c := first; c >= inLine; c-- {
		ms.addOne(configuration{modes: modes, after: after, context: c})
	}
	for _, c := range ms.halfEnded {
		ms.addOne(configuration{modes: modes, after: after, context: c})
	}
}

func (ms *modeSearch) addOne(from configuration) {
	if ms.flow != nil { // without one, the match searches have paid for this
		ms.model.budget.Spend(1)
	}
	if !ms.visited[from] && !ms.isLikeInLine(from) {
		ms.model.budget.Hold(2 * mapEntryBytes)
		ms.visited[from] = true
		ms.queue = append(ms.queue, from)
	}
}

// isLikeInLine reports whether the search for inLine makes that for a configuration needless.
func (ms *modeSearch) isLikeInLine(from configuration) bool {
	switch {
	case from.context == inLine, from.context >= atZero:
		return false
	case from.context == afterBOM:
		return !ms.model.anchors
	}
	for i, s := range ms.model.sides {
		if starts := s.entry(from.of(i)).Starts; starts[program.AtLineStart] != starts[program.InLine] {
			return false
		}
	}
	return true
}

// run shows o the searches of all that is queued, until done says that this is enough.
func (ms *modeSearch) run(o observer, done func() bool) {
	for len(ms.queue) > 0 && !done() && !ms.model.budget.Exhausted() {
		from := ms.queue[0]
		ms.queue = ms.queue[1:]
		s := ms.model.searchMatch(from, nil, o)
		s.release()
		ms.searched = append(ms.searched, from)
		ms.given.addGiven(ms.model.sides[0], ms.model.sides[0].entry(from.of(0)).EOF)
		for _, labels := range s.agreed {
			ms.follow(from, labels)
		}
		if len(ms.queue) == 0 && ms.flow != nil {
			ms.flow.catchUp()
		}
	}
}

// follow queues where two matches in step lead.
func (ms *modeSearch) follow(from configuration, labels [2]dfa.Label) {
	m := ms.model
	ms.given.addGiven(m.sides[0], labels[0])
	ms.sameCaptures = ms.sameCaptures && m.sameCaptures(labels)
	first := atLineStart
	if m.sides[0].mayBeEmpty(labels[0]) && from.context < afterFirst {
		first = max(first, from.context)
	}
	if ms.flow != nil {
		if labels[0] == m.sides[0].skippedBOM {
			first = afterBOM
		}
		ms.flow.add(flowStep{from, labels, first})
		return
	}
	for modes := range m.targets(labels) {
		ms.add(modes, from.after, first)
	}
}

// sameChanges reports whether two matches leave the stacks of modes equally high, and the input in the same context.
func (m *model) sameChanges(labels [2]dfa.Label) bool {
	a, b := m.sides[0], m.sides[1]
	sameVerb := func(x, y program.Change) bool { return x.Verb == y.Verb }
	return (labels[0] == a.skippedBOM) == (labels[1] == b.skippedBOM) &&
		slices.EqualFunc(a.action(labels[0]).Changes, b.action(labels[1]).Changes, sameVerb)
}
