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
	starts   [2]dfa.State // by context, where the attempts inside the run start
	begun    bool         // it has its first character
	context  context      // at the present place
	earlier  disjunction  // whether a rule matches at some place before the mark
	thisMark disjunction  // whether one matches at the mark
}

// stepRun returns the run after a character that starts in a region, or nil and the run's end once that is
// certain.
func (s *side) stepRun(r unmatchedRun, here region, char int) (*unmatchedRun, matchEnd) {
	switch {
	case !r.begun && here == atMark:
		return nil, matchEnd{region: afterMark}
	case r.begun && here == beforeMark:
		r.earlier = s.orEndsHere(r.earlier, r)
	case r.begun && here == atMark:
		r.thisMark = s.orEndsHere(r.thisMark, r)
	}
	r.earlier = s.advanceAny(r.earlier, char)
	r.thisMark = s.advanceAny(r.thisMark, char)
	r.begun = true
	r.context = inLine
	if r.starts[atLineStart] != r.starts[inLine] {
		r.context = contextAfter(s.chars[char])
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

// orEndsHere adds to a the question whether the run can end at the present place.
func (s *side) orEndsHere(a disjunction, r unmatchedRun) disjunction {
	if r.label == s.noRule {
		return disjunction{sure: true}
	}
	a.questions = append(slices.Clip(a.questions), question{aRule, int32(r.starts[r.context])})
	return a
}
