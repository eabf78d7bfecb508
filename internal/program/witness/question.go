package witness

import (
	"cmp"
	"slices"

	"github.com/munchlex/munch/dfa"
)

// A question is about the text to come, such as whether a guard holds. Each character either answers it, or leaves
// a simpler question: a veto for "ab" asks "does the text not go on with ab?", and after an a, "does it not go on
// with b?".
type question struct {
	kind    questionKind
	index   int32      // a label for aGuard, a character for aSecond, and a state for aVeto and aRule
	tracked trackingID // for aRule
}

func guardOf(label dfa.Label) question { return question{kind: aGuard, index: int32(label)} }

type questionKind uint8

const (
	aGuard  questionKind = iota // does the guard of this outcome hold here?
	aSecond                     // does the next character end a line, with this one that a $ has seen?
	aVeto                       // does the veto, from this state, accept no prefix of the text?
	aRule                       // does an attempt in this state end in a match?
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
// It is not for aRule, which can lead to several questions. Line is that of the history before the character.
func (s *side) advance(q question, line context, char int) (question, answer) {
	switch q.kind {
	case aSecond:
		return q, answerIf(s.endsLine(q.index, s.chars[char]))
	case aVeto:
		state := s.next(dfa.State(q.index), char)
		if state == dfa.Dead || s.accepts(state) {
			return q, answerIf(state == dfa.Dead)
		}
		return question{kind: aVeto, index: int32(state)}, open
	}
	guard := s.program.Outcomes[q.index].Guard
	switch {
	case guard == nil:
		return q, yes
	case guard.Next.Contains(s.chars[char]):
		return s.advance(question{kind: aVeto, index: int32(guard.Veto)}, line, char)
	case !guard.LineEnd, line >= afterFirst && s.endsLine(rune(line-afterFirst), s.chars[char]):
		return q, no
	case s.endsLine(s.chars[char]):
		return q, yes
	case slices.ContainsFunc(s.lineEnds, func(end []rune) bool { return end[0] == s.chars[char] }):
		return question{kind: aSecond, index: s.chars[char]}, open
	}
	return q, no
}

// endsLine reports whether some characters are a line end.
func (s *side) endsLine(chars ...rune) bool {
	return slices.ContainsFunc(s.lineEnds, func(end []rune) bool { return slices.Equal(end, chars) })
}

// holdsAtEnd returns the answer if the input ends here.
func (s *side) holdsAtEnd(q question) bool {
	if q.kind == aRule {
		return s.firstPassing(s.program.DFA.Label(dfa.State(q.index)), q.tracked) != dfa.Reject
	}
	return q.kind != aSecond
}

// chain returns the outcomes to try, in order, where the DFA accepts with a label.
func (s *side) chain(label dfa.Label) []dfa.Label {
	var labels []dfa.Label
	for ; label != dfa.Reject; label = s.program.Outcomes[label].Otherwise {
		labels = append(labels, label)
	}
	return labels
}

// A disjunction asks whether at least one of several questions is answered with yes.
type disjunction struct {
	sure      bool
	questions []question // sorted; empty once sure
}

func (a disjunction) failed() bool { return !a.sure && len(a.questions) == 0 }

// anyAtEnd returns the answer to a disjunction if the input ends here.
func (s *side) anyAtEnd(a disjunction) bool {
	return a.sure || slices.ContainsFunc(a.questions, s.holdsAtEnd)
}

// advanceAny returns what is left of a disjunction after a character.
func (s *side) advanceAny(a disjunction, line context, char int) disjunction {
	after := disjunction{sure: a.sure}
	ask := func(q question) {
		left, answer := s.advance(q, line, char)
		after.sure = after.sure || answer == yes
		if answer == open {
			after.questions = append(after.questions, left)
		}
	}
	for _, q := range a.questions {
		if q.kind != aRule {
			ask(q)
			continue
		}
		for _, label := range s.passing(s.program.DFA.Label(dfa.State(q.index)), q.tracked) {
			ask(guardOf(label))
		}
		if state := s.next(dfa.State(q.index), char); state != dfa.Dead {
			after.questions = append(after.questions, question{aRule, int32(state), s.track(q.tracked, char)})
		}
	}
	if after.sure {
		return disjunction{sure: true}
	}
	slices.SortFunc(after.questions, func(x, y question) int {
		return cmp.Or(cmp.Compare(x.kind, y.kind), cmp.Compare(x.index, y.index), cmp.Compare(x.tracked, y.tracked))
	})
	after.questions = slices.Compact(after.questions)
	return after
}
