package trace

import (
	"errors"
	"io"
	"math"
	"strconv"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/scanner"
	"github.com/munchlex/munch/spec"
)

// kindOf returns the kind that stands for a label in a split program, and labelOf is the reverse.
func kindOf(label int) int                { return program.FirstKind + label - 1 }
func labelOf(kind scanner.Kind) dfa.Label { return dfa.Label(int(kind) - program.FirstKind + 1) }

// splitMatches returns a program that makes the matches of p, and gives each as a token whose kind
// tells its outcome. What p skips or keeps for more is trivia here, so that conditions pass over it alike.
func splitMatches(p *program.Program) *program.Program {
	split := &program.Program{
		Bytes: p.Bytes, Modes: p.Modes, DFA: p.DFA, Captures: p.Captures, Newlines: p.Newlines, BadByte: p.BadByte,
		Kinds:    []string{"EOF", "Error"},
		Roles:    []program.Role{{}, p.RoleOf(program.KindError)},
		Outcomes: make([]program.Outcome, 1),
	}
	for label := 1; label < len(p.Outcomes); label++ {
		o := p.Outcomes[label]
		role := p.RoleOf(o.Kind)
		if o.Skip || o.More {
			role = program.Role{Trivia: true}
		}
		o.Action = program.Action{Kind: kindOf(label), Changes: o.Changes}
		split.Kinds = append(split.Kinds, strconv.Itoa(label))
		split.Roles = append(split.Roles, role)
		split.Outcomes = append(split.Outcomes, o)
	}
	return split
}

// A situation is what the scanner knows where a match starts.
type situation struct {
	program.Situation
	lastKind int // of the token that conditions see; KindEOF if there is none
}

// A match is a token of the split program.
type match struct {
	situation
	start, end   int
	line, column int
	label        dfa.Label      // of byRule, or dfa.Reject if no rule is known to match
	action       program.Action // an Error if the match failed
	failed       bool           // no rule matched, a change of mode was impossible, or reading failed
	fatal        bool           // it failed so that scanning ends
	eof          bool           // it is no match, but the end of input
}

// A matcher gives the matches of one input.
type matcher struct {
	tracer  *Tracer
	scanner *scanner.Scanner

	origin   int // the length of a byte-order mark that was skipped
	end      int // of the last match
	after    int
	lastKind int
	depth    int // how many modes lie beneath the current one

	positions    map[int]scanner.Position // of far offsets that were asked for
	lastPosition int                      // the highest of them
}

func (t *Tracer) newMatcher(r io.Reader) *matcher {
	s := t.split.Machine().NewScanner()
	s.ResetReader(r)
	return &matcher{tracer: t, scanner: s, positions: map[int]scanner.Position{}}
}

// next returns the next match, which the lexer has made already. The lexer has read up to an offset.
func (m *matcher) next(read int) match {
	p, s := m.tracer.byRule, m.scanner
	// The limit on a token is the lexer's to enforce. Where that has given up, this gives up soon after.
	const slack = 64 << 10 // explanations may read a few thousand bytes further than the lexer
	s.SetMaxBuffer(max(read-m.end, 0) + slack)
	found := match{situation: situation{program.Situation{Mode: int(s.Mode()), After: m.after}, m.lastKind}}
	if p.Carries() {
		found.Carried = s.Carried()
	}
	t := s.Next()
	if t.Start > m.end { // only a byte-order mark leaves a gap
		m.origin = t.Start
	}
	at := s.Position(t.Start)
	found.start, found.end, found.line, found.column = t.Start, t.End, at.Line, at.Column
	switch {
	case t.Start == m.origin:
		found.Context = program.AtInputStart
	case at.Column == 1:
		found.Context = program.AtLineStart
	}

	switch t.Kind {
	case scanner.EOF:
		found.eof = true
		return found
	case scanner.Error:
		found.failed, found.action = true, program.Action{Kind: program.KindError}
		found.fatal = s.Halted()
		if !found.fatal {
			found.label = m.failedPop(t)
		}
	default:
		found.label = labelOf(t.Kind)
		found.action = p.Outcomes[found.label].Action
	}
	m.depth = depthAfter(m.depth, p.Outcomes[found.label].Changes)
	m.end, m.after = t.End, p.AfterAction(m.after, found.action)
	if a := found.action; !a.Skip && !a.More && !p.RoleOf(a.Kind).Trivia {
		m.lastKind = a.Kind
	}
	return found
}

// position returns the line and the column of an offset at the last match or beyond it, which the tape has.
func (m *matcher) position(at int) scanner.Position {
	if known, ok := m.positions[at]; ok {
		return known
	}
	m.scanner.SetMaxBuffer(math.MaxInt) // until the next match; the tape holds that much already
	m.scanner.Peek(max(at-m.end, 0))
	position := m.scanner.Position(at)
	if at-m.end > postStep { // many attempts may end there, and each would count the lines again
		m.positions[at], m.lastPosition = position, max(m.lastPosition, at)
	} else if m.end > m.lastPosition && len(m.positions) > 0 {
		m.positions = map[int]scanner.Position{}
	}
	return position
}

// failedPop returns the outcome whose pop made an Error of t, the last token, or dfa.Reject. The scanner
// does not tell, so the text is scanned once more, with spare modes beneath that let every pop succeed.
func (m *matcher) failedPop(t scanner.Token) (label dfa.Label) {
	s, spare := m.scanner, m.tracer.mostPops
	if m.depth >= spare {
		return dfa.Reject
	}
	carries := m.tracer.byRule.Carries()
	s.Unread(t)
	for range spare {
		if carries {
			text := s.Carried()
			s.PushMode(s.Mode())
			s.Carry(text)
		} else {
			s.PushMode(s.Mode())
		}
	}
	again := s.Next()
	if again.Kind > scanner.Error {
		label = labelOf(again.Kind)
	}
	s.Unread(again)
	for range spare {
		s.PopMode()
	}
	s.Next() // t
	return label
}

// isReadError reports whether an Error token's reason wraps that of a reader.
func isReadError(err error) bool {
	var wrapper interface{ Unwrap() []error }
	return errors.As(err, &wrapper)
}

// depthAfter returns how many modes lie beneath the current one after some changes. A pop that fails ends them.
func depthAfter(depth int, changes []program.Change) int {
	for _, c := range changes {
		switch {
		case c.Verb == spec.Push:
			depth++
		case c.Verb == spec.Pop && depth == 0:
			return 0
		case c.Verb == spec.Pop:
			depth--
		}
	}
	return depth
}
