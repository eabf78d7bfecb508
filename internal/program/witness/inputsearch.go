package witness

import (
	"cmp"
	"container/heap"
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/spec"
)

// An inputSearch finds every configuration that a whole input leads to while the lexers stay in step,
// and shows an observer the match search from each. It is Dijkstra's algorithm: the nodes are
// configurations, the edges are matches, and the cost is the length of the input.
//
// There is no end to the stacks of modes, so it keeps none. What happens between a push and its pop does
// not depend on the modes beneath. So that stretch is explored once, as a frame, much as a compiler
// summarises a procedure. A push is a call of the frame, and a pop is a return: each return is
// joined to each call, whichever of the two is found first (Reps, Horwitz and Sagiv, "Precise
// interprocedural dataflow analysis via graph reachability", 1995).
type inputSearch struct {
	model    *model
	observer observer
	// betweenMatches hears of each item from which a match starts. afterChanges hears of
	// each match whose changes of mode have all been made, or have ended in a pop that failed.
	betweenMatches func(it item)
	afterChanges   func(it item, failed bool)

	queue   queue
	serial  int // of the last item queued
	frames  map[point]*frame
	visited map[visitKey]*antichain
	edges   map[configuration][]edge // the frames share them
}

// A point is where the lexers stand between two matches, or between two changes of mode of one match.
type point struct {
	config  configuration
	changes modeChanges // zero between two matches
}

// A frame is the part of the search from a push to its pop. The root frame has no callers.
type frame struct {
	prefix  []rune // the shortest input that leads to the push
	callers []item // at the push
	returns []item // just after the pop
}

// An item is a point within a frame, and a text that leads there from the start of the frame.
type item struct {
	frame  *frame
	at     point
	text   []rune
	rank   int // of the last edge
	serial int // it keeps the order of the queue stable
}

// itemBytes is what an item takes besides its text, with its entry in the visited set.
const itemBytes = 400

func (it item) bytes() int { return itemBytes + runeBytes*len(it.text) }

// length returns the length of the shortest whole input that leads to an item.
func (it item) length() int { return len(it.frame.prefix) + len(it.text) }

// input returns that input.
func (it item) input() []rune { return slices.Concat(it.frame.prefix, it.text) }

// A visitKey is the key of the visited set: a frame, and a point in it. The point
// is without its constraints, since the set has an antichain of those for each key.
type visitKey struct {
	frame *frame
	at    point
}

func (it item) visitKey() visitKey {
	it.at.config.constraints = unconstrained
	return visitKey{it.frame, it.at}
}

func (m *model) newInputSearch(o observer) *inputSearch {
	return &inputSearch{
		model: m, observer: o, betweenMatches: func(item) {}, afterChanges: func(item, bool) {},
		frames: map[point]*frame{}, visited: map[visitKey]*antichain{}, edges: map[configuration][]edge{},
	}
}

// run searches until nothing is left that the observer cares for, or until the budget is exhausted.
func (s *inputSearch) run() {
	s.add(item{frame: &frame{}, at: point{config: startOfInput}}, nil)
	for len(s.queue) > 0 && !s.model.budget.Exhausted() {
		it := heap.Pop(&s.queue).(item)
		switch {
		case it.length() > s.observer.maxLength():
			return
		case !s.visit(it):
			s.model.budget.Hold(-it.bytes())
		case it.at.changes.labels[0] != dfa.Reject:
			s.change(it)
		default:
			s.match(it)
		}
	}
}

// add queues an item, with some more text.
func (s *inputSearch) add(it item, more []rune) {
	s.serial++
	it.serial = s.serial
	it.text = slices.Concat(it.text, more)
	if it.at.changes.done > 0 && s.isDone(it.at.changes) {
		s.afterChanges(it, false)
		it.at.changes = modeChanges{}
	}
	s.model.budget.Spend(2*allocationSteps + len(it.text)/copiedPerStep)
	if list := s.visited[it.visitKey()]; list == nil || !slices.Contains(*list, unconstrained) {
		s.model.budget.Hold(it.bytes())
		heap.Push(&s.queue, it)
	}
}

func (s *inputSearch) isDone(c modeChanges) bool {
	return c.done == len(s.model.sides[0].action(c.labels[0]).Changes)
}

// visit adds an item to the visited set, and reports whether it can lead anywhere new.
func (s *inputSearch) visit(it item) bool {
	key := it.visitKey()
	if s.visited[key] == nil {
		s.visited[key] = &antichain{}
	}
	return s.model.constraints.admit(s.visited[key], it.at.config.constraints)
}

// match queues the point after each match that can come next.
func (s *inputSearch) match(it item) {
	s.betweenMatches(it)
	from := it.at.config
	edges, ok := s.edges[from]
	if !ok {
		search := s.model.searchMatch(from, it.input(), s.observer)
		edges = search.edges()
		search.release()
		s.edges[from] = edges
	}
	for _, e := range edges {
		it.at = point{configuration{from.modes, e.effect.after, e.effect.context, e.constraints}, e.effect.changes}
		it.rank = e.rank
		s.add(it, e.text)
	}
}

// change makes the next change of mode. The matches are in step, so its verb is the same on both sides.
func (s *inputSearch) change(it item) {
	changes := it.at.changes
	after := it
	after.at.changes.done++
	var verb spec.Verb
	for i, side := range s.model.sides {
		change := side.action(changes.labels[i]).Changes[changes.done]
		verb, after.at.config.modes[i] = change.Verb, side.entered(change, changes.text)
	}
	switch {
	case verb == spec.Replace:
		s.add(after, nil)
	case verb == spec.Push:
		s.push(it, after.at)
	case len(it.frame.callers) > 0:
		s.pop(after)
	default: // the pop fails, and the changes before it stand
		s.afterChanges(it, true)
		after.at = point{config: it.at.config}
		after.at.config.after = s.model.afterError(changes.after)
		if changes.empty { // the Error is yet to come
			after.at.config.after, after.at.config.context = changes.after, it.at.config.context.gotStuck()
		}
		s.add(after, nil)
	}
}

// push calls the frame that starts at a point. It opens the frame if this is its first call.
func (s *inputSearch) push(caller item, inside point) {
	if s.isDone(inside.changes) {
		s.afterChanges(caller, false)
		inside.changes = modeChanges{}
	}
	f := s.frames[inside]
	if f == nil {
		f = &frame{prefix: caller.input()}
		s.model.budget.Hold(itemBytes + runeBytes*len(f.prefix))
		s.frames[inside] = f
		s.add(item{frame: f, at: inside, rank: caller.rank}, nil)
	}
	f.callers = append(f.callers, caller)
	for _, popped := range f.returns {
		s.resume(caller, popped)
	}
}

// callersModes stands for the modes that a pop returns to, which differ from caller to caller.
var callersModes = [2]int{-1, -1}

// pop returns from an item's frame to each of its callers so far.
func (s *inputSearch) pop(popped item) {
	if s.isDone(popped.at.changes) {
		s.afterChanges(popped, false)
		popped.at.changes = modeChanges{}
	}
	popped.at.config.modes = callersModes
	if !s.visit(popped) {
		return
	}
	f := popped.frame
	f.returns = append(f.returns, popped)
	for _, caller := range f.callers {
		s.resume(caller, popped)
	}
}

// resume goes on in a caller's frame and modes, after the text of the frame that it called.
func (s *inputSearch) resume(caller, popped item) {
	if s.model.budget.Exhausted() {
		return
	}
	modes := caller.at.config.modes
	caller.at, caller.rank = popped.at, popped.rank
	caller.at.config.modes = modes
	s.add(caller, popped.text)
}

// A queue is a heap of items, with the shortest input on top.
type queue []item

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q queue) Less(i, j int) bool {
	a, b := &q[i], &q[j]
	return cmp.Or(a.length()-b.length(), a.rank-b.rank, a.serial-b.serial) < 0
}
func (q *queue) Push(it any) { *q = append(*q, it.(item)) }
func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
