package witness

import (
	"slices"

	"github.com/munchlex/munch/dfa"
)

// An attempt is what one lexer has made of a text, from the start of a match. It is a state of a deterministic
// automaton that reads characters and, once, the mark. Wherever the input ends, endOf says where the match ends.
//
// The scanner runs its DFA until that dies, and keeps the offset of the last match. An attempt does the same, but
// of an offset it keeps only the region, so there are finitely many attempts. With the rules
// A = "a" and B = "abc":
//
//	text     DFA       best match so far
//	a|       A         none yet, since a guard could still turn down the next character
//	a|b      "ab"      A, at the mark
//	a|bc     B         A, at the mark; but if the input ends here, B wins, after the mark
//	a|bx     dead      A, at the mark, and nothing can change that: the attempt is settled
//
// The methods of the automaton are begin, mark, successors and endOf.
type attempt struct {
	state   dfa.State
	history int32 // an index in side.histories
}

// A region says where a place in the text lies, as seen from the mark. While the mark is not yet set, all is
// before it.
type region uint8

const (
	beforeMark region = iota
	atMark
	afterMark
)

// A matchEnd says where a match ends. Only one that ends at the mark has a label: the others are of no interest
// with this guess, and to tell them apart would multiply the states.
type matchEnd struct {
	region region
	label  dfa.Label
}

// A pendingMatch is a match whose guard needs more text. It wins if that holds, and no better match does.
type pendingMatch struct {
	end   matchEnd
	guard question
}

// A history is all that an attempt knows besides its DFA state. A match at the
// present place is not in it yet, since its guard needs the next character.
//
// The first of these that applies decides the match: the DFA's state, if it accepts; a pending
// match whose guard holds; a whole byte-order mark; the unmatched run; and sure.
type history struct {
	here    region         // where the end of the text so far lies
	splits  []split        // the rules with a followed by that may still match
	pending []pendingMatch // the best first
	bom     int            // how many characters of a byte-order mark at offset 0 have been read, or noBOM
	run     *unmatchedRun  // nil once a rule has matched, or the run's end is certain
	sure    matchEnd       // the best match that nothing to come can undo

	line    context    // afterFirst where that matters to a $, and otherwise inLine
	tracked trackingID // for "if same"
	// branches is set where only the first character will show whether the match starts a line, as
	// after a \r that a \n may follow. It has the attempts for inLine and atLineStart, of which that picks one.
	branches *[2]attempt

	cache historyCache
}

const noBOM = -1

// begin returns the attempt at the start of a match.
func (s *side) begin(at situation) attempt {
	if at.context.isStuck() {
		return attempt{dfa.Dead, s.intern(&history{bom: noBOM, run: &unmatchedRun{label: s.noRule}})}
	}
	e := s.entry(at)
	if at.context < afterFirst || e.Starts[inLine] == e.Starts[atLineStart] {
		return s.beginAt(at, e.Start(s.settle(at.context, 0).inProgram()))
	}
	branches := [2]attempt{s.beginAt(at, e.Starts[inLine]), s.beginAt(at, e.Starts[atLineStart])}
	h := &history{bom: noBOM, run: &unmatchedRun{label: s.noRule}, line: at.context, branches: &branches}
	return attempt{dfa.Dead, s.intern(h)}
}

// beginAt is begin, once the start state is known.
func (s *side) beginAt(at situation, start dfa.State) attempt {
	carried := s.modes[at.mode].text
	h := &history{bom: noBOM, run: &unmatchedRun{label: s.noRule}, splits: s.splits(start)}
	h.tracked = s.startTracking(start, carried, true)
	if e := s.entry(at); e.Unmatched != dfa.Reject {
		h.run = &unmatchedRun{label: e.Unmatched, context: at.context.halfEnded()}
		for c := range h.run.starts {
			h.run.starts[c] = question{aRule, int32(e.Starts[c]), s.startTracking(e.Starts[c], carried, false)}
		}
	}
	if at.context == atZero {
		h.bom = 0
	}
	if s.watchesPair {
		h.line = at.context.halfEnded()
	}
	return attempt{start, s.intern(h)}
}

// ending returns the end of a match that takes just the text so far.
func (h *history) ending(label dfa.Label) matchEnd {
	if h.here != atMark {
		return matchEnd{region: h.here}
	}
	return matchEnd{atMark, label}
}

// matched returns where the token ends if the DFA's match of the text so far wins with this label.
func (s *side) matched(h *history, label dfa.Label) matchEnd {
	if s.program.Outcomes[label].Head == dfa.Dead {
		return h.ending(label)
	}
	return s.headEnd(h.splits, label)
}

// step returns the history after a character. The DFA's state had the label before it, and may have died of it.
func (s *side) step(h *history, label dfa.Label, char int, dead bool) *history {
	after := &history{here: afterMark, bom: noBOM, sure: h.sure}
	if h.here == beforeMark {
		after.here = beforeMark
	}
	if !dead {
		after.splits = s.stepSplits(h.splits, char, after.here)
		after.tracked = s.track(h.tracked, char)
	}
	if s.watchesPair {
		after.line = s.contextAfter(h.line, char).halfEnded()
	}

	// The character answers guards: first those of the matches that end just before it, which are the
	// longest, and then those of earlier ones. The first that holds beats all after it, and all below.
	var candidates []pendingMatch
	for _, label := range s.passing(label, h.tracked) {
		candidates = append(candidates, pendingMatch{s.matched(h, label), guardOf(label)})
	}
	for _, c := range append(candidates, h.pending...) {
		left, answer := s.advance(c.guard, h.line, char)
		if answer == yes {
			after.sure = c.end
			return after
		}
		// Two matches with the same question left hold or fail together, so the worse can never win.
		isBeaten := slices.ContainsFunc(after.pending, func(better pendingMatch) bool { return better.guard == left })
		if answer == open && !isBeaten {
			after.pending = append(after.pending, pendingMatch{c.end, left})
		}
	}

	// No rule is sure to match, so follow what the scanner does without one.
	if h.bom == len(s.bom) {
		after.sure = h.ending(s.skippedBOM)
		return after
	}
	if h.bom != noBOM && s.bom[h.bom] == s.chars[char] {
		after.bom = h.bom + 1
	}
	if h.run != nil {
		after.run, after.sure = s.stepRun(*h.run, h.here, h.line, char)
	}
	return after
}

// endOf returns where the match ends if the input ends here. The mark must have been set.
func (s *side) endOf(a attempt) matchEnd {
	h := s.histories[a.history]
	if label := s.firstPassing(s.program.DFA.Label(a.state), h.tracked); label != dfa.Reject {
		return s.matched(h, label)
	}
	for _, c := range h.pending {
		if s.holdsAtEnd(c.guard) {
			return c.end
		}
	}
	switch {
	case h.bom == len(s.bom):
		return h.ending(s.skippedBOM)
	case h.run == nil:
		return h.sure
	case !h.run.begun: // there is no text, and so no match
		return matchEnd{region: afterMark}
	case s.anyAtEnd(h.run.earlier):
		return matchEnd{region: beforeMark}
	case h.here == atMark || s.anyAtEnd(h.run.thisMark):
		return matchEnd{atMark, h.run.label}
	}
	return matchEnd{region: afterMark}
}

// settled reports whether no more text can change where the match ends, or its label.
func (s *side) settled(a attempt) bool {
	h := s.histories[a.history]
	return a.state == dfa.Dead && len(h.pending) == 0 && h.bom == noBOM && h.run == nil
}

// endings returns the labels with which the match may yet end at the mark, which
// has been set. It may list some that no text bears out.
func (s *side) endings(a attempt) []dfa.Label {
	h := s.histories[a.history]
	if h.here != atMark || !s.accepts(a.state) {
		return h.cache.endings
	}
	return append(s.passing(s.program.DFA.Label(a.state), h.tracked), h.cache.endings...)
}

// pastEndings is the part of endings that does not depend on the DFA's state.
func (s *side) pastEndings(h *history) []dfa.Label {
	if h.branches != nil {
		labels := slices.Concat(s.endings(h.branches[inLine]), s.endings(h.branches[atLineStart]))
		slices.Sort(labels)
		return slices.Compact(labels)
	}
	var labels []dfa.Label
	for _, sp := range h.splits {
		if sp.fromMark != dfa.Dead {
			labels = append(labels, sp.label)
		}
	}
	for _, c := range h.pending {
		if c.end.region == atMark {
			labels = append(labels, c.end.label)
		}
	}
	if h.here == atMark && h.bom == len(s.bom) {
		labels = append(labels, s.skippedBOM)
	}
	if h.run != nil && h.run.begun && (h.here == atMark || !h.run.thisMark.failed()) {
		labels = append(labels, h.run.label)
	}
	if h.sure.region == atMark {
		labels = append(labels, h.sure.label)
	}
	return labels
}
