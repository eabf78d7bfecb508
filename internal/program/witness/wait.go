package witness

import (
	"cmp"
	"slices"

	"github.com/munchlex/munch/dfa"
)

// A wait is a question that the text to come will answer.
type wait struct {
	on    question
	index int32 // a label for aGuard, and a state for aVeto and aRule
}

type question uint8

const (
	aGuard    question = iota // does the guard of this outcome hold here?
	aLineFeed                 // is \n next, after the \r that a $ has seen?
	aVeto                     // does the veto, from this state, accept no prefix of the text?
	aRule                     // does an attempt in this state end in a match?
)

type answer uint8

const (
	open answer = iota
	yes
	no
)

func answerIf(holds bool) answer {
	if holds {
		return yes
	}
	return no
}

// advance returns the answer after one more character, and if that is open, what is left of the question.
// It is not for aRule, which can lead to several questions.
func (s *side) advance(w wait, char int) (wait, answer) {
	switch w.on {
	case aLineFeed:
		return w, answerIf(s.chars[char] == '\n')
	case aVeto:
		state := s.next(dfa.State(w.index), char)
		if state == dfa.Dead || s.accepts(state) {
			return w, answerIf(state == dfa.Dead)
		}
		return wait{aVeto, int32(state)}, open
	}
	guard := s.Outcomes[w.index].Guard
	switch {
	case guard == nil:
		return w, yes
	case guard.Next.Contains(s.chars[char]):
		return s.advance(wait{aVeto, int32(guard.Veto)}, char)
	case guard.CRLF && s.chars[char] == '\r':
		return wait{on: aLineFeed}, open
	}
	return w, no
}

// holdsAtEnd returns the answer if the input ends here.
func (s *side) holdsAtEnd(w wait) bool {
	if w.on == aRule {
		return s.accepts(dfa.State(w.index))
	}
	return w.on != aLineFeed
}

// chain returns the outcomes to try, in order, where the DFA accepts with a label.
func (s *side) chain(label dfa.Label) []dfa.Label {
	var labels []dfa.Label
	for ; label != dfa.Reject; label = s.Outcomes[label].Otherwise {
		labels = append(labels, label)
	}
	return labels
}

// An anyOf asks whether at least one of several waits is answered with yes.
type anyOf struct {
	sure  bool
	waits []wait // sorted; empty once sure
}

func (a anyOf) failed() bool { return !a.sure && len(a.waits) == 0 }

func (s *side) anyAtEnd(a anyOf) bool { return a.sure || slices.ContainsFunc(a.waits, s.holdsAtEnd) }

func (s *side) advanceAny(a anyOf, char int) anyOf {
	after := anyOf{sure: a.sure}
	ask := func(w wait) {
		left, answer := s.advance(w, char)
		after.sure = after.sure || answer == yes
		if answer == open {
			after.waits = append(after.waits, left)
		}
	}
	for _, w := range a.waits {
		if w.on != aRule {
			ask(w)
			continue
		}
		for _, label := range s.chain(s.DFA.Label(dfa.State(w.index))) {
			ask(wait{aGuard, int32(label)})
		}
		if state := s.next(dfa.State(w.index), char); state != dfa.Dead {
			after.waits = append(after.waits, wait{aRule, int32(state)})
		}
	}
	if after.sure {
		return anyOf{sure: true}
	}
	slices.SortFunc(after.waits, func(x, y wait) int {
		return cmp.Or(cmp.Compare(x.on, y.on), cmp.Compare(x.index, y.index))
	})
	after.waits = slices.Compact(after.waits)
	return after
}
