package witness

import (
	"iter"
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/program"
)

// This file follows one lexer through one given input, match by match, by Program.Match and without the
// model. That shows the matches behind the tokens, for a report. It also puts a price on scanning the
// input. The real scanner cannot be stopped within a token, and can take quadratic time: with a literal
// of 40,000 characters, it reads a near miss again from each of them. So it is never run ahead of a replay.

// A match is one step of the scanner.
type match struct {
	label  dfa.Label
	offset int
	text   string
	// givesToken is set if the scanner returns a token here: unless the match is skipped
	// or held, and also if its pop fails.
	givesToken bool
}

// replay yields the matches of an input that starts in a situation, and last
// that of the end of input. It ends sooner if the budget is exhausted.
func (s *side) replay(at situation, input string) iter.Seq[match] {
	return func(yield func(match) bool) {
		at, stack := at, program.Stack{at.mode}
		if s.modes[at.mode].mode != 0 && s.pushesMode {
			stack = program.Stack{0, at.mode}
		}
		for offset := 0; ; {
			label, length := s.match(at, input[offset:])
			if s.budget.Exhausted() {
				return
			}
			found := match{label: label, offset: offset, text: input[offset:][:length]}
			var result matchResult
			stack, result = s.carryOut(stack, label, found.text, length == 0 && offset < len(input))
			found.givesToken = result == givesToken || result == failsToPop
			if !yield(found) || offset == len(input) {
				return
			}
			offset += length
			at = s.situationAfter(at, found, result)
			at.mode = stack.Top()
		}
	}
}

// situationAfter returns the context and the class of the last token after a match.
func (s *side) situationAfter(at situation, m match, result matchResult) situation {
	switch result {
	case givesToken:
		at.after = s.afterMatch(at.after, m.label)
	case failsToPop:
		at.after = s.afterMatch(at.after, s.noRule)
	}
	switch {
	case result == getsStuck:
		at.context = at.context.gotStuck()
	case m.label == s.skippedBOM:
		at.context = afterBOM
	case m.text != "":
		at.context = s.contextAfterText(at.context, m.text)
	}
	return at
}

// contextAfterText returns the context that a text leaves, which is not empty.
func (s *side) contextAfterText(c context, text string) context {
	if s.program.Newlines == nil { // only the last byte counts
		text = text[len(text)-1:]
	} else {
		s.budget.Spend(len(text) * s.contextSteps())
	}
	return context(s.program.ContextAfterMatch(program.Match{Length: len(text)}, c.inProgram(), text))
}

// contextSteps is what it costs a Program to find the context after one character.
func (s *side) contextSteps() int { return 1 + len(s.program.Newlines)/readsPerStep }

// A matchResult says what becomes of the text in hand: that of a match, and of the more rules before it.
type matchResult uint8

const (
	givesToken matchResult = iota
	isSkipped
	isHeld     // by a more rule
	failsToPop // it becomes an Error
	getsStuck  // an empty match fails to pop, so the next character is added, and that becomes an Error
)

// carryOut returns the stack of modes after a match, and the match's result. Empty
// says that it has no text, and some follows.
func (s *side) carryOut(stack program.Stack, label dfa.Label, text string, empty bool) (program.Stack, matchResult) {
	action := s.action(label)
	popped := true
	if len(action.Changes) > 0 {
		s.budget.Spend(allocationSteps + len(stack)/readsPerStep)
		changes := slices.Clone(action.Changes)
		for i, change := range changes {
			changes[i].Mode = s.entered(change, text)
		}
		stack, popped = stack.Apply(changes)
	}
	switch {
	case !popped && empty:
		return stack, getsStuck
	case !popped:
		return stack, failsToPop
	case action.Skip:
		return stack, isSkipped
	case action.More:
		return stack, isHeld
	}
	return stack, givesToken
}

// match is Program.Match, with labels for the causes that are no rule, and charged
// to the budget beforehand. If that is exhausted, it returns nothing.
func (s *side) match(at situation, text string) (dfa.Label, int) {
	if at.context.isStuck() {
		_, width := s.program.Decode(text)
		return s.noRule, width
	}
	mode := s.modes[at.mode]
	situation := program.Situation{Mode: mode.mode, After: at.after, Context: at.context.inProgram(), Carried: mode.text}
	s.chargeMatch(situation, text)
	if s.budget.Exhausted() {
		return dfa.Reject, 0
	}
	m := s.program.Match(situation, text)
	switch m.Cause {
	case program.Mark:
		return s.skippedBOM, m.Length
	case program.NoRule:
		return s.noRule, m.Length
	}
	return m.Label, m.Length
}

// chargeMatch charges for an attempt on a text, and with an unmatched rule, for
// one at each place until a pattern matches.
func (s *side) chargeMatch(at program.Situation, text string) {
	e := &s.program.Modes[at.Mode].Entries[at.After]
	for {
		var first rune
		if text != "" {
			first, _ = s.program.Decode(text)
		}
		s.chargeAttempt(e.Start(s.program.Settle(at.Context, first)), text)
		if e.Unmatched == dfa.Reject || s.budget.Exhausted() {
			return
		}
		if s.patterns == nil {
			s.patterns = s.program.PatternsOnly()
		}
		m := s.patterns.Match(at, text)
		if m.Cause == program.Pattern || text == "" {
			return
		}
		at.Context, text = s.patterns.ContextAfterMatch(m, at.Context, text), text[m.Length:]
	}
}

// chargeAttempt charges for all that an attempt on a text may read: with the DFA, and again for lookahead.
func (s *side) chargeAttempt(start dfa.State, text string) {
	s.budget.Spend(allocationSteps)
	heads := map[dfa.Label]int{} // where the longest match of each outcome with a followed by ends
	s.read(start, text, func(label dfa.Label, end int) {
		for ; label != dfa.Reject; label = s.program.Outcomes[label].Otherwise {
			outcome := &s.program.Outcomes[label]
			if outcome.Guard != nil {
				s.read(outcome.Guard.Veto, text[end:], nil)
			}
			if outcome.Guard != nil && outcome.Guard.LineEnd && s.watchesPair {
				s.budget.Spend(end * s.contextSteps())
			}
			if outcome.Head != dfa.Dead {
				heads[label] = end
			}
			if outcome.Same != 0 { // the group is found anew in each match that is tried
				s.chargeFollowedBy(outcome, text[:end])
				s.budget.Spend(allocationSteps + end/scannedPerStep)
			}
			s.budget.Spend(1)
		}
	})
	for label, end := range heads {
		s.chargeFollowedBy(&s.program.Outcomes[label], text[:end])
	}
}

// chargeFollowedBy charges for cutting a match into its head and its tail. The tail is read from each place where
// the head accepts.
// The scanner does the same, with a thread for each place.
func (s *side) chargeFollowedBy(outcome *program.Outcome, text string) {
	s.read(outcome.Head, text, func(_ dfa.Label, end int) { s.read(outcome.Tail, text[end:], nil) })
}

// scannedPerStep is how many characters of an attempt cost one step. Each is
// read three times: to charge for it, by Program.Match and by the scanner.
const scannedPerStep = 2

// read runs the DFA on a text until it dies, and charges for that.
// While the budget lasts it calls accepted, which may be nil, with the label and
// the end of each prefix that is accepted.
func (s *side) read(state dfa.State, text string, accepted func(label dfa.Label, end int)) {
	count := 0
	for end := 0; state != dfa.Dead; count++ {
		if accepted != nil && s.accepts(state) && !s.budget.Exhausted() {
			accepted(s.program.DFA.Label(state), end)
		}
		if end == len(text) {
			break
		}
		c, width := s.program.Decode(text[end:])
		state, end = s.program.DFA.Step(state, c), end+width
	}
	s.budget.Spend(count / scannedPerStep)
}
