package witness

import (
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/program"
)

// A context is the text that comes before a match. It is a program.Context with the cases in another order,
// in which each can lead to those before it, and with a flag for a case in which the scanner does something of its own.
type context int32

const (
	inLine context = iota
	atLineStart
	afterBOM // the start of input, once a byte-order mark has been skipped
	atZero   // the start of input, where a byte-order mark would be skipped
	// afterFirst plus a character is the place after that character, where it may be the first of two that end a line.
	afterFirst = context(program.AfterFirst)

	// stuck is set after an empty match whose pop failed, where one character becomes an Error. It is above all characters.
	stuck context = 1 << 24
)

func (c context) isStuck() bool { return c&stuck != 0 }

// halfEnded returns all of a context that can still count after the next character: afterFirst, or else inLine.
func (c context) halfEnded() context {
	if c &^= stuck; c >= afterFirst {
		return c
	}
	return inLine
}

// gotStuck returns the context after an empty match whose pop failed.
func (c context) gotStuck() context { return c.halfEnded() | stuck }

func (c context) inProgram() program.Context {
	switch c {
	case afterBOM:
		return program.AfterMark
	case atZero:
		return program.AtInputStart
	}
	return program.Context(c &^ stuck)
}

// A situation is all that decides one lexer's next match, besides the text.
type situation struct {
	mode    int // an index in side.modes
	after   int // the class of the last token
	context context
}

// wholeInput is the situation in which a whole input starts.
var wholeInput = situation{context: atZero}

// entry returns where the DFA starts in a situation.
func (s *side) entry(at situation) *program.Entry {
	return &s.program.Modes[s.modes[at.mode].mode].Entries[at.after]
}

// afterMatch returns the class of the last token after a match with a label. For a pop that fails, that is noRule.
func (s *side) afterMatch(after int, label dfa.Label) int {
	return s.program.AfterAction(after, s.action(label))
}

// contextAfter returns the context that a character leaves.
func (s *side) contextAfter(c context, char int) context {
	if s.program.Newlines == nil {
		if s.chars[char] == '\n' {
			return atLineStart
		}
		return inLine
	}
	c = c.halfEnded()
	if s.contextRows[c] == nil {
		s.budget.Spend(len(s.chars) * (allocationSteps + len(s.program.Newlines)/readsPerStep))
		for _, next := range s.chars {
			s.contextRows[c] = append(s.contextRows[c], context(s.program.ContextAfter(c.inProgram(), next)))
		}
	}
	return s.contextRows[c][char]
}

// settle returns the context that the rules see, given the next character. It is never afterFirst.
func (s *side) settle(c context, char int) context {
	if c < afterFirst {
		return c
	}
	return context(s.program.Settle(c.inProgram(), s.chars[char]))
}

// halfEndedContexts returns those of afterFirst that the lexer can be in.
func (s *side) halfEndedContexts() (contexts []context) {
	for char := range s.chars {
		if c := s.contextAfter(inLine, char); c >= afterFirst {
			contexts = append(contexts, c)
		}
	}
	return contexts
}

// leadIn returns what to put before a text, and step over, to have it scanned in a context.
func (s *side) leadIn(c context) string {
	switch {
	case c >= afterFirst:
		return s.program.Text([]rune{rune(c - afterFirst)})
	case c == inLine:
		char := ' '
		for slices.Contains(s.program.LineEndChars(), char) {
			char++
		}
		return string(char)
	case c == atLineStart && s.program.Newlines == nil:
		return "\n"
	case c == atLineStart:
		end := s.program.LineEnds()[0] // a pair if there is one, so that nothing can go on with it
		return end[0] + end[1]
	}
	return ""
}

// hasAnchors reports whether a match can depend on its context.
func hasAnchors(p *program.Program) bool {
	anchored := func(e program.Entry) bool { return slices.Min(e.Starts[:]) != slices.Max(e.Starts[:]) }
	return slices.ContainsFunc(p.Entries(), anchored) || p.Newlines != nil && p.HasLineEndGuard()
}
