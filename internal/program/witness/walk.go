package witness

import (
	"cmp"
	"container/heap"
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/spec"
)

// A walk finds every entry that a whole input leads to, shortest input first.
//
// There is no end to the stacks of modes, so it keeps none. What happens between
// a push and its pop does not depend on the modes beneath, so that stretch is
// explored once, as a frame, and joined to every push that leads to it (Reps,
// Horwitz and Sagiv, "Precise interprocedural dataflow analysis", 1995).
type walk struct {
	*model
	observer observer
	// If set, passed hears of each point between two matches, and changed of each
	// match whose changes of mode have all been made, or have ended in a pop that failed.
	passed  func(it item)
	changed func(it item, failed bool)

	queue  queue
	serial int
	frames map[point]*frame
	seen   map[sighting]*easiest
	exits  map[entry][]exit
}

// A point is where the lexers stand between two matches, or between two changes of mode.
type point struct {
	modes [2]int
	turn
	done int // how many of the turn's changes have been made
}

// between returns the point without the match that led to it.
func (p point) between() point {
	return point{modes: p.modes, turn: turn{context: p.context, owed: p.owed}}
}

func (m *model) isDone(p point) bool { return p.done == len(m.sides[0].action(p.labels[0]).Changes) }

// A frame is the part of a walk from a push to its pop. The root frame has no callers.
type frame struct {
	prefix  []rune // the shortest input that leads to the push
	callers []item // at the push
	returns []item // just after the pop
}

// An item is a point within a frame.
type item struct {
	point
	frame  *frame
	text   []rune // from the start of the frame
	weight int    // that of the last exit
	serial int
}

func (it item) length() int { return len(it.frame.prefix) + len(it.text) }

func (it item) input() []rune { return slices.Concat(it.frame.prefix, it.text) }

// A sighting is an item without its text and its debts.
type sighting struct {
	frame *frame
	point point
}

func (it item) sighting() sighting {
	it.owed = nothingOwed
	return sighting{it.frame, it.point}
}

// itemBytes is what an item takes besides its text, with its sighting.
const itemBytes = 400

func (m *model) newWalk(o observer) *walk {
	return &walk{
		model: m, observer: o, passed: func(item) {}, changed: func(item, bool) {},
		frames: map[point]*frame{}, seen: map[sighting]*easiest{}, exits: map[entry][]exit{},
	}
}

// run shows the observer the search of each entry that some whole input leads to.
func (w *walk) run() {
	w.add(item{frame: &frame{}, point: point{turn: turn{context: atZero}}}, nil)
	for len(w.queue) > 0 && !w.budget.Exhausted() {
		it := heap.Pop(&w.queue).(item)
		switch {
		case it.length() > w.observer.limit():
			return
		case !w.isNew(it):
			w.budget.Hold(-itemBytes - 4*len(it.text))
		case it.labels[0] != dfa.Reject:
			w.change(it)
		default:
			w.match(it)
		}
	}
}

// add queues an item, with some more text.
func (w *walk) add(it item, more []rune) {
	w.serial++
	it.serial = w.serial
	it.text = slices.Concat(it.text, more)
	if it.done > 0 && w.isDone(it.point) {
		w.changed(it, false)
		it.point = it.between()
	}
	w.budget.Spend(2*allocationSteps + len(it.text)/copiedPerStep)
	if list := w.seen[it.sighting()]; list == nil || !slices.Contains(*list, nothingOwed) {
		w.budget.Hold(itemBytes + 4*len(it.text))
		heap.Push(&w.queue, it)
	}
}

// copiedPerStep is how many characters can be copied for one step of the budget.
const copiedPerStep = 64

func (w *walk) isNew(it item) bool {
	s := it.sighting()
	if w.seen[s] == nil {
		w.seen[s] = &easiest{}
	}
	return w.debts.admit(w.seen[s], it.owed)
}

// match queues the points after each match that can come next.
func (w *walk) match(it item) {
	w.passed(it)
	e := entry{it.modes, it.context, it.owed}
	exits, ok := w.exits[e]
	if !ok {
		s := w.search(e, it.input(), w.observer)
		exits = s.exits()
		s.release()
		w.exits[e] = exits
	}
	for _, x := range exits {
		it.turn, it.weight = x.turn, x.weight
		w.add(it, x.text)
	}
}

// change makes the next change of mode.
func (w *walk) change(it item) {
	after := it
	after.done++
	var verb spec.Verb
	for i, side := range w.sides {
		change := side.action(it.labels[i]).Changes[it.done]
		verb, after.modes[i] = change.Verb, change.Mode
	}
	switch {
	case verb == spec.Replace:
		w.add(after, nil)
	case verb == spec.Push:
		w.push(it, after.point)
	case len(it.frame.callers) > 0:
		w.pop(after)
	default: // the pop fails, and the changes before it stand
		w.changed(it, true)
		after.point = it.between()
		if it.empty {
			after.context = stuck
		}
		w.add(after, nil)
	}
}

func (w *walk) push(caller item, inside point) {
	if w.isDone(inside) {
		w.changed(caller, false)
		inside = inside.between()
	}
	f := w.frames[inside]
	if f == nil {
		f = &frame{prefix: caller.input()}
		w.budget.Hold(itemBytes + 4*len(f.prefix))
		w.frames[inside] = f
		w.add(item{frame: f, point: inside, weight: caller.weight}, nil)
	}
	f.callers = append(f.callers, caller)
	for _, popped := range f.returns {
		w.resume(caller, popped)
	}
}

// callersModes stands for the modes that a pop returns to, which differ from caller to caller.
var callersModes = [2]int{-1, -1}

func (w *walk) pop(popped item) {
	if w.isDone(popped.point) {
		w.changed(popped, false)
		popped.point = popped.between()
	}
	popped.modes = callersModes
	if !w.isNew(popped) {
		return
	}
	f := popped.frame
	f.returns = append(f.returns, popped)
	for _, caller := range f.callers {
		w.resume(caller, popped)
	}
}

func (w *walk) resume(caller, popped item) {
	if !w.budget.Exhausted() {
		caller.turn, caller.done, caller.weight = popped.turn, popped.done, popped.weight
		w.add(caller, popped.text)
	}
}

// A queue is a heap of items.
type queue []item

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q queue) Less(i, j int) bool {
	a, b := &q[i], &q[j]
	return cmp.Or(a.length()-b.length(), a.weight-b.weight, a.serial-b.serial) < 0
}
func (q *queue) Push(it any) { *q = append(*q, it.(item)) }
func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
