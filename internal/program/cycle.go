package program

import (
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/spec"
)

// A rule may match the empty text if it looks ahead, and changes the mode or has "if after". The scanner then stays at the same
// character, so such rules must not lead from mode to mode for ever. For one class of characters they form
// a pushdown automaton that reads nothing, and the question is whether it can run without end.
//
// There are too many stacks to try. But until the mode on top is popped, nothing depends on what lies beneath.
// So the search looks only at heads: the mode on top, with the changes that a rule has yet to make. For each it
// works out a summary, once: the changes that can be left to make when that mode has been popped. A run
// is endless exactly if it comes back to a head whose summary is still being worked out.
//
// The class of the last token is a register of that automaton. It goes with the changes, into heads and summaries.
//
// Say that main has "push a", and a has "pop, push b". The summary of a is {"push b"}. So main goes on with
// "push b" on top of itself, and needs the summary of b. If b has "pop", that is {nothing}, which leaves
// main on top with no changes to make. That is where the search began: a cycle.

// FindEmptyCycle returns an outcome by which the scanner could go from mode to mode for ever without consuming
// anything, or dfa.Reject. Only outcomes whose lookahead can start with the same character can form such a cycle.
// If the budget runs out, it returns the budget's error, with an outcome that can be empty.
func (p *Program) FindEmptyCycle(budget *shortest.Budget) (dfa.Label, error) {
	some := slices.IndexFunc(p.Outcomes, p.canBeEmpty)
	if some < 0 {
		return dfa.Reject, nil
	}
	s := &cycleSearch{program: p, budget: budget, empty: p.emptyOutcomes(budget), summaries: map[head]*summary{}}
	for class := 0; class < p.DFA.Alphabet().Len() && !s.stopped(); class++ {
		s.searchClass(class)
	}
	if s.found == dfa.Reject && budget.Exhausted() {
		return dfa.Label(some), budget.Err()
	}
	return s.found, nil
}

func (p *Program) canBeEmpty(o Outcome) bool { return p.DFA.Label(o.Head) != dfa.Reject }

// The costs of the search, in the steps of a budget.
const (
	readsPerStep = 24  // of a cell of the table, or of an outcome
	headCost     = 4   // to allocate a summary, and to enter it in a map
	frameBytes   = 512 // of Go's stack, for each head that is being worked out
)

// emptyOutcomes returns, for each of Entries, the outcomes that can match the empty text there.
func (p *Program) emptyOutcomes(budget *shortest.Budget) [][]dfa.Label {
	entries := p.Entries()
	byEntry := make([][]dfa.Label, len(entries))
	// These hold one more than the last entry that came to each state and each outcome.
	stateSeen, labelSeen := make([]int, p.DFA.Len()), make([]int, len(p.Outcomes))
	width := p.DFA.Alphabet().Len()
	byStarts := map[[3]dfa.State][]dfa.Label{}
	var states []dfa.State
	for entry := 0; entry < len(entries) && !budget.Exhausted(); entry++ {
		starts := entries[entry].Starts
		if labels, known := byStarts[starts]; known {
			byEntry[entry] = labels
			continue
		}
		states = append(states[:0], starts[:]...)
		for i := 0; i < len(states); i++ {
			label := p.DFA.Label(states[i])
			for ; label != dfa.Reject && labelSeen[label] != entry+1; label = p.Outcomes[label].Otherwise {
				labelSeen[label] = entry + 1
				if p.canBeEmpty(p.Outcomes[label]) {
					byEntry[entry] = append(byEntry[entry], label)
				}
			}
			for class := range width {
				if to := p.DFA.Next(states[i], class); to != dfa.Dead && stateSeen[to] != entry+1 {
					stateSeen[to] = entry + 1
					states = append(states, to)
				}
			}
		}
		slices.Sort(byEntry[entry])
		byStarts[starts] = byEntry[entry]
		budget.Spend(1 + len(states)*width/readsPerStep)
	}
	return byEntry
}

// pending is the changes that an outcome has yet to make, from an index on. There are none if the label is dfa.Reject.
type pending struct {
	label dfa.Label
	next  int
	after int // the class of the last token, once they are made
}

// A head is all that decides a run until the mode on top is popped.
type head struct {
	changes pending
	mode    int
}

// unknownMode stands for whatever lies beneath the mode in which a run started. It has no rules.
const unknownMode = -1

// A summary says how the run from a head can pop the head's mode.
type summary struct {
	left []pending // the changes that are then still to make
	done bool
}

type cycleSearch struct {
	program *Program
	budget  *shortest.Budget
	empty   [][]dfa.Label // by entry

	class     int
	summaries map[head]*summary // for class
	found     dfa.Label
}

func (s *cycleSearch) stopped() bool { return s.found != dfa.Reject || s.budget.Exhausted() }

func (s *cycleSearch) searchClass(class int) {
	s.class = class
	s.summaries = map[head]*summary{}
	s.budget.Spend(len(s.empty) / readsPerStep)
	classes := s.program.AfterClasses()
	for entry := range s.empty {
		// A rule such as "pop, push m" goes on below the mode in which the run started.
		todo := slices.Clone(s.summarize(head{pending{after: entry % classes}, entry / classes}, dfa.Reject))
		for ; len(todo) > 0; todo = todo[1:] {
			below := head{todo[0], unknownMode}
			if s.summaries[below] == nil {
				todo = append(todo, s.summarize(below, todo[0].label)...)
			}
		}
	}
}

// applicable returns the outcomes that can match the empty text at a head, before a character of the class.
func (s *cycleSearch) applicable(h head) (labels []dfa.Label) {
	if h.mode == unknownMode {
		return nil
	}
	empty := s.empty[h.mode*s.program.AfterClasses()+h.changes.after]
	s.budget.Spend(len(empty) / readsPerStep)
	for _, label := range empty {
		if s.program.DFA.Next(s.program.Outcomes[label].Tail, s.class) != dfa.Dead {
			labels = append(labels, label)
		}
	}
	return labels
}

// summarize returns the changes that can be left to make when a head's mode has been popped.
// If the head closes a cycle, the outcome that led to it is blamed.
func (s *cycleSearch) summarize(h head, cause dfa.Label) []pending {
	if known := s.summaries[h]; known != nil {
		if !known.done && s.found == dfa.Reject {
			s.found = cause
		}
		return known.left
	}
	var matches []dfa.Label
	if h.changes.label == dfa.Reject {
		if matches = s.applicable(h); len(matches) == 0 {
			return nil // most heads end here, and need no summary
		}
	}
	s.budget.Spend(headCost)
	if s.stopped() {
		return nil
	}
	result := &summary{}
	s.summaries[h] = result
	s.budget.Hold(frameBytes)
	var left []pending
	if h.changes.label != dfa.Reject {
		left = s.change(h)
	}
	for _, label := range matches {
		after := s.program.AfterAction(h.changes.after, s.program.Outcomes[label].Action)
		left = s.union(left, s.summarize(head{s.pendingFrom(label, 0, after), h.mode}, label))
	}
	s.budget.Hold(-frameBytes)
	result.left, result.done = left, true
	return left
}

// change makes the first of a head's changes, and returns the head's summary.
func (s *cycleSearch) change(h head) (left []pending) {
	label := h.changes.label
	change := s.program.Outcomes[label].Changes[h.changes.next]
	rest := s.pendingFrom(label, h.changes.next+1, h.changes.after)
	switch change.Verb {
	case spec.Pop:
		return []pending{rest}
	case spec.Replace:
		return s.summarize(head{rest, change.Mode}, label)
	}
	for _, afterPop := range s.summarize(head{rest, change.Mode}, label) {
		left = s.union(left, s.summarize(head{afterPop, h.mode}, label))
	}
	return left
}

func (s *cycleSearch) pendingFrom(label dfa.Label, next, after int) pending {
	if next == len(s.program.Outcomes[label].Changes) {
		return pending{after: after}
	}
	return pending{label, next, after}
}

// union adds to a those of b that it lacks.
func (s *cycleSearch) union(a, b []pending) []pending {
	if !s.budget.Afford(1 + len(b) + int(int64(len(a))*int64(len(b))/(4*readsPerStep))) {
		return a
	}
	own := len(a)
	for _, changes := range b {
		if !slices.Contains(a[:own], changes) {
			a = append(a, changes)
		}
	}
	return a
}
