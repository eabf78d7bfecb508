package witness

import (
	"slices"

	"github.com/munchlex/munch/dfa"
)

// An attempt is what one lexer has made of a text, from the start of a match. It
// is a state of a deterministic automaton that reads characters and, once, the mark.
type attempt struct {
	state  dfa.State
	memory int32 // an index in side.memories
}

// A place is where something lies, as seen from the mark.
type place uint8

const (
	beforeMark place = iota
	atMark
	afterMark
)

// A verdict says where the match ends. Only one that ends at the mark has a label.
type verdict struct {
	end   place
	label dfa.Label
}

// A candidate is a match that wins if its guard holds, and no better one does.
type candidate struct {
	verdict
	wait
}

// A memory is all that an attempt knows besides its DFA state. A match at the
// present place is not in it yet, since its guard needs the next character.
type memory struct {
	here    place       // where the end of the text so far lies
	splits  []split     // the lookaheads that are still alive
	pending []candidate // the best first

	// These decide, in this order, if no candidate holds.
	bom  int // how many characters of a byte-order mark at offset 0 have been read, or noBOM
	run  *run
	sure verdict

	tables
}

const noBOM = -1

// A run follows the text that no rule matches. It ends at the next place where
// a rule matches, or, in a mode without an unmatched rule, after one character.
type run struct {
	label    dfa.Label
	starts   [2]dfa.State // by context, where the attempts inside the run start
	begun    bool         // it has its first character
	context  context
	earlier  anyOf // whether it ends before the mark
	thisMark anyOf // whether it can end at the mark
}

// begin returns the attempt at the start of a match.
func (s *side) begin(mode int, c context) attempt {
	m := &memory{bom: noBOM, run: &run{label: s.noRule}}
	if c == stuck {
		return attempt{dfa.Dead, s.intern(m)}
	}
	starts := s.Modes[mode].Starts
	if label := s.Modes[mode].Unmatched; label != dfa.Reject {
		m.run = &run{label: label, starts: [2]dfa.State(starts[:2])}
	}
	if c == atZero {
		m.bom = 0
	}
	m.splits = s.splits(starts[c.start()])
	return attempt{starts[c.start()], s.intern(m)}
}

// ending returns the verdict for a match that ends where the text so far does.
func (m *memory) ending(label dfa.Label) verdict {
	if m.here != atMark {
		return verdict{end: m.here}
	}
	return verdict{atMark, label}
}

// matched returns the verdict if the DFA's match, up to the end of the text so far, wins with this label.
func (s *side) matched(m *memory, label dfa.Label) verdict {
	if s.Outcomes[label].Head == dfa.Dead {
		return m.ending(label)
	}
	return s.headEnd(m.splits, label)
}

// step returns the memory after a character, where the DFA's state had a label before it.
func (s *side) step(m *memory, label dfa.Label, char int, dead bool) *memory {
	after := &memory{here: afterMark, bom: noBOM, sure: m.sure}
	if m.here == beforeMark {
		after.here = beforeMark
	}
	if !dead {
		after.splits = s.stepSplits(m.splits, char, after.here)
	}

	var candidates []candidate
	for _, label := range s.chain(label) {
		candidates = append(candidates, candidate{s.matched(m, label), wait{aGuard, int32(label)}})
	}
	for _, c := range append(candidates, m.pending...) {
		left, answer := s.advance(c.wait, char)
		if answer == yes {
			after.sure = c.verdict
			return after
		}
		isBeaten := slices.ContainsFunc(after.pending, func(better candidate) bool { return better.wait == left })
		if answer == open && !isBeaten {
			after.pending = append(after.pending, candidate{c.verdict, left})
		}
	}

	if m.bom == len(s.bom) {
		after.sure = m.ending(s.skippedBOM)
		return after
	}
	if m.bom != noBOM && s.bom[m.bom] == s.chars[char] {
		after.bom = m.bom + 1
	}
	if m.run != nil {
		after.run, after.sure = s.stepRun(*m.run, m.here, char)
	}
	return after
}

// stepRun returns the run after a character, or nil and its verdict once that is certain.
func (s *side) stepRun(r run, here place, char int) (*run, verdict) {
	switch {
	case !r.begun && here == atMark:
		return nil, verdict{end: afterMark}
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
		return nil, verdict{end: beforeMark}
	case reachesMark && r.thisMark.sure:
		return nil, verdict{atMark, r.label}
	case reachesMark && r.thisMark.failed():
		return nil, verdict{end: afterMark}
	}
	return &r, verdict{}
}

// orEndsHere adds to a the question whether the run can end at the present place.
func (s *side) orEndsHere(a anyOf, r run) anyOf {
	if r.label == s.noRule {
		return anyOf{sure: true}
	}
	a.waits = append(slices.Clip(a.waits), wait{aRule, int32(r.starts[r.context])})
	return a
}

// verdict returns where the match ends if the input ends here, which must be at the mark or after it.
func (s *side) verdict(a attempt) verdict {
	m := s.memories[a.memory]
	if s.accepts(a.state) {
		return s.matched(m, s.DFA.Label(a.state))
	}
	for _, c := range m.pending {
		if s.holdsAtEnd(c.wait) {
			return c.verdict
		}
	}
	switch {
	case m.bom == len(s.bom):
		return m.ending(s.skippedBOM)
	case m.run == nil:
		return m.sure
	case !m.run.begun: // there is no text, and so no match
		return verdict{end: afterMark}
	case s.anyAtEnd(m.run.earlier):
		return verdict{end: beforeMark}
	case m.here == atMark || s.anyAtEnd(m.run.thisMark):
		return verdict{atMark, m.run.label}
	}
	return verdict{end: afterMark}
}

// settled reports whether no more text can change the verdict.
func (s *side) settled(a attempt) bool {
	m := s.memories[a.memory]
	return a.state == dfa.Dead && len(m.pending) == 0 && m.bom == noBOM && m.run == nil
}

// endings returns the labels with which the match may yet end at the mark, which
// has been set. It may list some that no text bears out.
func (s *side) endings(a attempt) []dfa.Label {
	m := s.memories[a.memory]
	if m.here != atMark || !s.accepts(a.state) {
		return m.endings
	}
	return append(s.chain(s.DFA.Label(a.state)), m.endings...)
}

// rememberedEndings is the part of endings that does not depend on the DFA's state.
func (s *side) rememberedEndings(m *memory) []dfa.Label {
	var labels []dfa.Label
	for _, sp := range m.splits {
		if sp.fromMark != dfa.Dead {
			labels = append(labels, sp.label)
		}
	}
	for _, c := range m.pending {
		if c.end == atMark {
			labels = append(labels, c.label)
		}
	}
	if m.here == atMark && m.bom == len(s.bom) {
		labels = append(labels, s.skippedBOM)
	}
	if m.run != nil && m.run.begun && (m.here == atMark || !m.run.thisMark.failed()) {
		labels = append(labels, m.run.label)
	}
	if m.sure.end == atMark {
		labels = append(labels, m.sure.label)
	}
	return labels
}
