package trace

// This file runs the two scanners over one tape. The package comment in trace.go has a worked example.

import (
	"errors"
	"io"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/scanner"
)

// A scan merges the tokens of one input with its matches. The tokens lead: for each,
// it gives the matches that came before, and then the token with the match that ended it.
type scan struct {
	tracer *Tracer
	focus  *Focus // nil if all Errors are explained
	yield  func(Step) bool

	tape      *tape
	tokenHead *head
	matcher   *matcher
	attempts  *attempts

	ahead    *match // the next match, if it has been asked for
	end      int    // of the last match that was given
	begin    int    // where the text that is kept for more starts
	brackets int    // that are open, as layout counts them
	tokens   int    // how many have been given
	halted   bool   // the lexer has given up, at a limit or because reading failed
}

func (t *Tracer) newScan(r io.Reader, focus *Focus, yield func(Step) bool) *scan {
	input := &tape{source: r}
	s := &scan{
		tracer: t, focus: focus, yield: yield,
		tape: input, tokenHead: &head{tape: input}, matcher: t.newMatcher(&head{tape: input}),
		attempts: &attempts{lexer: t.lexer, tape: input},
	}
	if focus != nil {
		s.attempts.budget = focus.Budget
	}
	return s
}

func (s *scan) run() {
	for token := range s.tracer.lexer.Scan(s.tokenHead) {
		if !s.giveUpTo(&token) || !s.yield(s.stepOf(token)) {
			return
		}
		s.tokens++
	}
	if !s.halted {
		s.giveUpTo(nil)
	}
}

func (s *scan) peek() *match {
	if s.ahead == nil {
		m := s.matcher.next(s.tokenHead.at)
		s.ahead = &m
	}
	return s.ahead
}

// take moves past the next match.
func (s *scan) take() {
	m := s.ahead
	s.ahead, s.end = nil, m.end
	if !m.action.More {
		s.begin = m.end
	}
	s.tape.dropBefore(min(m.end, s.tokenHead.at))
}

// giveUpTo yields the matches that are no tokens, up to a token or, for nil, to the end of input.
// It reports whether the caller wants more.
func (s *scan) giveUpTo(token *program.Token) bool {
	for {
		m := s.peek()
		if m.start > s.end {
			mark := program.Token{Text: program.ByteOrderMark, End: m.start, Line: 1, Column: 1}
			s.begin, s.end = m.start, m.start
			if !s.yield(Step{Token: mark, Fate: Skipped, Mode: s.tracer.lexer.Modes[m.Mode].Name}) {
				return false
			}
		}
		fate := s.fateOf(m, token)
		if fate.IsToken() || token != nil && m.end > token.End {
			return true
		}
		step := s.describe(m)
		step.Fate = fate
		step.Token = program.Token{
			Kind: step.Rule.Name, Text: s.tape.slice(m.start, m.end),
			Start: m.start, End: m.end, Line: m.line, Column: m.column,
		}
		if fate == Dropped {
			step.Kind = s.tracer.lexer.Kinds[m.action.Kind]
		}
		switch {
		case fate == More && token != nil && m.start >= token.Start && s.wantsWhy(*token):
			step.Why = s.explainPiece(m)
		case s.inFocus() && s.focus.Kind != "":
			step.Why = s.explainLoss(m)
		}
		s.take()
		if !s.yield(step) {
			return false
		}
	}
}

// fateOf returns what becomes of a match, given the lexer's next token or nil.
func (s *scan) fateOf(m *match, token *program.Token) Fate {
	layout := s.tracer.lexer.Layout
	switch {
	case m.action.Skip:
		return Skipped
	case m.action.More:
		return More
	// While a bracket is open, a Newline that looks like the next token is the one that layout adds at the end.
	case layout != nil && m.action.Kind == layout.Newline && (token == nil || s.brackets > 0 || !s.ends(m, *token)):
		return Dropped
	}
	return Returned
}

// ends reports whether a match is the last of a token.
func (s *scan) ends(m *match, token program.Token) bool {
	if m.eof || token.Start != s.begin || token.End != m.end || token.Kind != s.tracer.lexer.Kinds[m.action.Kind] {
		return false
	}
	// Layout's Error is no match's, though it can have the place of one. A rule may give the same message.
	return !isMisaligned(token) || m.action.Message == scanner.Misaligned
}

// isMisaligned reports whether a token has the reason that layout gives to a bad indent.
func isMisaligned(token program.Token) bool {
	var scanErr *scanner.ScanError
	return errors.As(token.Err, &scanErr) && scanErr.Msg == scanner.Misaligned
}

// stepOf returns the step of the lexer's next token, once the matches before it have been given.
func (s *scan) stepOf(token program.Token) Step {
	m := s.peek()
	step := Step{Mode: s.tracer.lexer.Modes[m.Mode].Name}
	explain := s.wantsWhy(token)
	switch {
	case isReadError(token.Err):
		s.halted = true
	case s.ends(m, token):
		step = s.describe(m)
		if explain && !m.fatal {
			step.Why = s.explain(m)
		}
		s.brackets = max(s.brackets+s.tracer.lexer.RoleOf(m.action.Kind).Nesting, 0)
		s.halted = m.fatal
		s.take()
	case token.Err == nil || isMisaligned(token):
		step.Fate = Added
	case m.eof && s.begin < m.start: // the input has ended within a token
		if explain {
			step.Why = s.why(s.endings(m))
		}
		s.begin = m.start
	default:
		// The cases above have the Errors of the reader, of a match, of layout and of the end of input.
		// The only other source of one is a limit, which the lexer enforces and the matcher does not.
		s.halted = true
	}
	step.Token = token
	return step
}

// wantsWhy reports whether the lexer's next token is to be explained.
func (s *scan) wantsWhy(token program.Token) bool {
	return s.inFocus() || s.focus == nil && token.Err != nil
}

func (s *scan) inFocus() bool { return s.focus != nil && s.tokens == s.focus.Token }

// describe returns a step with a match's mode and rule.
func (s *scan) describe(m *match) Step {
	t := s.tracer
	return Step{
		Mode: t.lexer.Modes[m.Mode].Name, Rule: t.name(t.ruleOf(m)),
		Matched: m.label != dfa.Reject, Changes: t.changes[m.label],
	}
}
