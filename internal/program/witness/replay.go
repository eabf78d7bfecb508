package witness

import (
	"iter"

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

// replay yields the matches of an input that starts in a mode and a context, and last
// that of the end of input. It ends sooner if the budget is exhausted.
func (s *side) replay(mode int, ctx context, input string) iter.Seq[match] {
	return func(yield func(match) bool) {
		stack := program.Stack{mode}
		for offset := 0; ; {
			label, length := s.match(stack.Top(), ctx, input[offset:])
			if s.budget.Exhausted() {
				return
			}
			found := match{label: label, offset: offset, text: input[offset:][:length]}
			var result matchResult
			stack, result = s.carryOut(stack, label, length == 0 && offset < len(input))
			found.givesToken = result == givesToken || result == failsToPop
			if !yield(found) || offset == len(input) {
				return
			}
			offset += length
			switch {
			case result == getsStuck:
				ctx = stuck
			case label == s.skippedBOM:
				ctx = afterBOM
			case length > 0:
				ctx = contextAfter(rune(input[offset-1]))
			}
		}
	}
}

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
func (s *side) carryOut(stack program.Stack, label dfa.Label, empty bool) (program.Stack, matchResult) {
	action := s.action(label)
	popped := true
	if len(action.Changes) > 0 {
		s.budget.Spend(allocationSteps + len(stack)/readsPerStep)
		stack, popped = stack.Apply(action.Changes)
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
func (s *side) match(mode int, ctx context, text string) (dfa.Label, int) {
	if ctx == stuck {
		_, width := s.program.Decode(text)
		return s.noRule, width
	}
	s.chargeMatch(mode, ctx, text)
	if s.budget.Exhausted() {
		return dfa.Reject, 0
	}
	at := ctx.start()
	if ctx == afterBOM {
		at = program.AfterMark
	}
	m := s.program.Match(program.Situation{Mode: mode, Context: at}, text)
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
func (s *side) chargeMatch(mode int, ctx context, text string) {
	starts := s.program.Modes[mode].Entries[0].Starts
	s.chargeAttempt(starts[ctx.start()], text)
	if s.program.Modes[mode].Entries[0].Unmatched == dfa.Reject {
		return
	}
	patterns := &program.Program{Bytes: s.program.Bytes, Outcomes: s.program.Outcomes, DFA: s.program.DFA}
	patterns.Modes = []program.Mode{{Entries: []program.Entry{{Starts: starts}}}}
	for at := ctx.start(); !s.budget.Exhausted(); {
		m := patterns.Match(program.Situation{Context: at}, text)
		if m.Cause == program.Pattern || m.Cause == program.EndOfInput {
			return
		}
		at, text = patterns.ContextAfterMatch(m, at, text), text[m.Length:]
		s.chargeAttempt(patterns.Modes[0].Entries[0].Start(at), text)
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
			if outcome.Head != dfa.Dead {
				heads[label] = end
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
