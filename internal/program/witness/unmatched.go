package witness

import (
	"slices"

	"github.com/munchlex/munch/dfa"
)

// An unmatchedRun follows the text that the scanner takes if no rule matches. With an unmatched rule, that
// ends at the next place where a rule does match. Without one, it is one character, and an Error.
//
// Whether a rule matches at a place is known only later, so each place starts a question. All that counts
// is the region of the first place whose answer is yes. So the places before the mark share one
// disjunction, the mark has another, and the places after it need none.
type unmatchedRun struct {
	label    dfa.Label
	starts   [2]question // by context, whether a rule matches from a place inside the run
	begun    bool        // it has its first character
	context  context     // at the present place
	earlier  disjunction // whether a rule matches at some place before the mark
	thisMark disjunction // whether one matches at the mark
}

// stepRun returns the run after a character that starts in a region, or nil and the run's end once that is
// certain.
func (s *side) stepRun(r unmatchedRun, here region, line context, char int) (*unmatchedRun, matchEnd) {
	switch {
	case !r.begun && here == atMark:
		return nil, matchEnd{region: afterMark}
	case r.begun && here == beforeMark:
		r.earlier = s.orEndsHere(r.earlier, r, char)
	case r.begun && here == atMark:
		r.thisMark = s.orEndsHere(r.thisMark, r, char)
	}
	r.earlier = s.advanceAny(r.earlier, line, char)
	r.thisMark = s.advanceAny(r.thisMark, line, char)
	r.begun = true
	if r.starts[atLineStart] != r.starts[inLine] {
		r.context = s.contextAfter(r.context, char)
	} else {
		r.context = inLine
	}

	reachesMark := here != beforeMark && r.earlier.failed()
	switch {
	case r.earlier.sure:
		return nil, matchEnd{region: beforeMark}
	case reachesMark && r.thisMark.sure:
		return nil, matchEnd{atMark, r.label}
	case reachesMark && r.thisMark.failed():
		return nil, matchEnd{region: afterMark}
	}
	return &r, matchEnd{}
}

// orEndsHere adds to a the question whether the run can end at the present place, before a character.
func (s *side) orEndsHere(a disjunction, r unmatchedRun, char int) disjunction {
	if r.label == s.noRule {
		return disjunction{sure: true}
	}
	a.questions = append(slices.Clip(a.questions), r.starts[s.settle(r.context, char)])
	return a
}
