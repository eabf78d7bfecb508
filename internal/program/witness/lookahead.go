package witness

import (
	"cmp"
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program"
)

// A split follows the ways to cut a text into the head and the tail of one rule with a followed by. The lexer's
// DFA only knows that head and tail together have matched; the token ends at the last cut for which both sides
// match.
//
// So the head's DFA runs from the start, and wherever it accepts, a thread of the tail's DFA starts. Only the
// region of the winning cut counts. The thread from the mark is kept apart from the later ones, and earlier ones
// need no following: if none of the others accepts, one of those has won.
type split struct {
	label    dfa.Label
	head     dfa.State
	fromMark dfa.State   // the tail, if the head ended at the mark
	later    []dfa.State // the tails of the cuts after the mark, sorted
}

// splits returns a split for each lookahead that an attempt from start can end in, by rising label.
func (s *side) splits(start dfa.State) []split {
	splits, ok := s.splitsOf[start]
	if ok || !slices.ContainsFunc(s.program.Outcomes, func(o program.Outcome) bool { return o.Head != dfa.Dead }) {
		return splits
	}
	for _, label := range s.labelsFrom(start) {
		if head := s.program.Outcomes[label].Head; head != dfa.Dead {
			splits = append(splits, split{label: label, head: head})
		}
	}
	s.splitsOf[start] = splits
	return splits
}

// markSplits returns the splits once the mark is set at the present place.
func (s *side) markSplits(splits []split) []split {
	splits = slices.Clone(splits)
	for i, sp := range splits {
		if s.accepts(sp.head) {
			splits[i].fromMark = s.program.Outcomes[sp.label].Tail
		}
	}
	return splits
}

// stepSplits returns the splits after a character, which ends in a region.
func (s *side) stepSplits(splits []split, char int, here region) []split {
	var alive []split
	for _, old := range splits {
		sp := split{label: old.label, head: s.next(old.head, char), fromMark: s.next(old.fromMark, char)}
		for _, state := range old.later {
			if to := s.next(state, char); to != dfa.Dead {
				sp.later = append(sp.later, to)
			}
		}
		if here == afterMark && s.accepts(sp.head) {
			s.cut(&sp)
		}
		slices.Sort(sp.later)
		sp.later = slices.Compact(sp.later)
		if sp.head != dfa.Dead || sp.fromMark != dfa.Dead || len(sp.later) > 0 {
			alive = append(alive, sp)
		}
	}
	return alive
}

// cut starts a tail at the present place. It drops the earlier tails that can only accept
// where the new one does. Otherwise a bound such as {0,200} would give 200 × 200 histories.
func (s *side) cut(sp *split) {
	tail := s.program.Outcomes[sp.label].Tail
	isBeaten := func(earlier dfa.State) bool { return s.includes(tail, earlier) }
	if isBeaten(sp.fromMark) {
		sp.fromMark = dfa.Dead
	}
	sp.later = append(slices.DeleteFunc(sp.later, isBeaten), tail)
}

// headEnd returns where the token ends if the text so far is the match of a lookahead rule.
func (s *side) headEnd(splits []split, label dfa.Label) matchEnd {
	i, alive := slices.BinarySearchFunc(splits, label, func(sp split, label dfa.Label) int {
		return cmp.Compare(sp.label, label)
	})
	switch {
	case alive && slices.ContainsFunc(splits[i].later, s.accepts):
		return matchEnd{region: afterMark}
	case alive && s.accepts(splits[i].fromMark):
		return matchEnd{atMark, label}
	}
	return matchEnd{region: beforeMark}
}

// includes reports whether the state wide accepts every text that narrow does.
func (s *side) includes(wide, narrow dfa.State) bool {
	if narrow == dfa.Dead {
		return true
	}
	root := [2]dfa.State{wide, narrow}
	if known, ok := s.included[root]; ok {
		return known
	}
	s.budget.Hold(mapEntryBytes)
	tree := shortest.New(root)
	for pair := range tree.Places() {
		s.budget.Spend(allocationSteps + len(s.chars))
		known, ok := s.included[pair]
		if known {
			continue
		}
		if ok || pair[0] == dfa.Dead || s.accepts(pair[1]) && !s.accepts(pair[0]) || tree.Len() > maxInclusionPairs {
			s.included[root] = false
			return false
		}
		for char := range s.chars {
			if to := s.next(pair[1], char); to != dfa.Dead {
				tree.Add(s.chars[char], [2]dfa.State{s.next(pair[0], char), to})
			}
		}
	}
	s.budget.Hold(mapEntryBytes * tree.Len())
	for pair := range tree.Places() {
		s.included[pair] = true
	}
	return true
}

// maxInclusionPairs is where includes gives up and says no, which costs only speed.
// It leaves room for a few repeats of the largest count, 1,000.
const maxInclusionPairs = 10_000
