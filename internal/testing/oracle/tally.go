package oracle

import "unicode/utf8"

// An Event is something that the oracle meets in a run.
type Event string

// The events. A condition is counted only where the rest of its rule matches.
const (
	AfterHeld          Event = "if after held"
	AfterFailed        Event = "if after failed"
	SameHeld           Event = "if same held"
	SameHeldOnText     Event = "if same held on a text that is not empty"
	SameFailed         Event = "if same failed"
	Indented           Event = "a line opened a block"
	Dedented           Event = "a line closed a block"
	DedentedTwice      Event = "a line closed several blocks"
	Misaligned         Event = "a line lined up with no block"
	NewlineReturned    Event = "a Newline ended a statement"
	NewlineInBrackets  Event = "a Newline was dropped in brackets"
	NewlineOfBlankLine Event = "a Newline was dropped outside a statement"
	NewlineAtEnd       Event = "a Newline was added at the end"
	DedentAtEnd        Event = "a Dedent was added at the end"
	BracketNested      Event = "a bracket opened within another"
	BracketUnopened    Event = "a bracket closed with none open"
	AnchorInLineEnd    Event = "an anchor was tried within a line end of option newline"
	MatchEndsInLineEnd Event = "a match ended within a line end of option newline"
	BadByteMatched     Event = "a match held a bad byte in a spec with badbyte"
	KeywordMatched     Event = "a keyword matched"
	TriviaMatched      Event = "trivia matched"
)

var events = []Event{
	AfterHeld, AfterFailed, SameHeld, SameHeldOnText, SameFailed, Indented, Dedented, DedentedTwice, Misaligned,
	NewlineReturned, NewlineInBrackets, NewlineOfBlankLine, NewlineAtEnd, DedentAtEnd, BracketNested, BracketUnopened,
	AnchorInLineEnd, MatchEndsInLineEnd, BadByteMatched, KeywordMatched, TriviaMatched,
}

// A Tally counts events, so that a test can tell what its cases reach. Text that is scanned twice counts twice.
type Tally map[Event]int

// Missing returns the events that have not happened.
func (t Tally) Missing() (missing []Event) {
	for _, e := range events {
		if t[e] == 0 {
			missing = append(missing, e)
		}
	}
	return missing
}

func (s *scanner) count(e Event) { s.countIf(true, e) }

func (s *scanner) countIf(happened bool, e Event) {
	if happened && s.spec.Tally != nil {
		s.spec.Tally[e]++
	}
}

func (s *scanner) countAnchor(offset int) { s.countIf(s.withinLineEnd(offset), AnchorInLineEnd) }

// countMatch counts what is of note in the winning match, from pos to end.
func (s *scanner) countMatch(r *Rule, end int) {
	s.countIf(r.Keyword, KeywordMatched)
	s.countIf(r.Fate == "" && s.isTrivia(r.Name), TriviaMatched)
	s.countIf(s.badBytes && !utf8.ValidString(s.input[s.pos:end]), BadByteMatched)
	s.countIf(s.withinLineEnd(end), MatchEndsInLineEnd)
}

func (s *scanner) withinLineEnd(offset int) bool {
	return s.spec.LineEnds != nil && offset > s.lines[s.lineOf(offset)].end
}
