package trace

import (
	"cmp"
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/spec"
)

// A Why says what the rules that did not win made of the text at a match.
type Why struct {
	Note    string // on the match as a whole, or ""
	Misses  []Miss // of the rules that got furthest, and of those whose match did not count; the furthest first
	Omitted int    // how many more there are
}

// A Miss is a rule that did not win.
type Miss struct {
	Rule         Rule
	Stop         int    // the offset up to which it read
	Line, Column int    // of Stop
	Read         string // its text up to there; of a long one, … and the end
	Wanted       string // the characters with which it could have gone on; "" if its pattern matched
	Reason       string // why it got no further, or why its match did not count

	refused bool // its pattern matched, and a guard, an anchor or a condition failed
}

// mostMisses is how many a Why has; a letter alone can start dozens of keywords.
const mostMisses = 5

func (t *Tracer) ruleOf(m *match) *spec.Rule {
	if t.rules == nil {
		return nil
	}
	return t.rules[m.label]
}

// explain returns how the rules fared at a match, or nil if there is nothing to say.
func (s *scan) explain(m *match) *Why {
	if m.failed && m.label != dfa.Reject {
		return &Why{Note: "the rule pops, but no mode lies beneath " + s.tracer.lexer.Modes[m.Mode].Name}
	}
	misses := s.missesAt(m)
	if m.start == m.end && m.action.IsError() && !s.tape.has(m.start) { // an eof rule
		misses = append(misses, s.endings(m)...)
	}
	furthest := m.end // a rule that gave up within the winner's text is of no interest
	if m.failed {
		furthest = m.start
	}
	for _, miss := range misses {
		if !miss.refused {
			furthest = max(furthest, miss.Stop)
		}
	}
	misses = slices.DeleteFunc(misses, func(miss Miss) bool {
		return miss.Stop < furthest && !miss.refused && !s.isMeant(miss.Rule)
	})
	if len(misses) == 0 && m.failed && !s.attempts.exhausted() && !s.tracer.contenders.leftOut {
		return &Why{Note: s.noStart(m)}
	}
	return s.why(misses)
}

// noStart says that no rule takes the first character of a match, and which characters they take.
func (s *scan) noStart(m *match) string {
	p := s.tracer.byRule
	start := p.Modes[m.Mode].Entries[m.After].Start(m.Context)
	if !goesOn(p.DFA, start) {
		return "no rule with a pattern competes here"
	}
	return "no rule starts with " + s.found(m.start) + " here; they start with " + s.tracer.wanted(place{p.DFA, start})
}

// explainPiece returns the first few matches whose guard or "if same" failed at a More step.
// An unmatched rule takes the text up to a match that counts, so they may lie anywhere in its text.
func (s *scan) explainPiece(piece *match) *Why {
	p, winner := s.tracer.lexer, s.tracer.ruleOf(piece)
	if winner == nil {
		return nil
	}
	var misses []Miss
	omitted, at, context := 0, *piece, piece.Context
	for at.start < piece.end && (winner.Unmatched || at.start == piece.start) && !s.attempts.exhausted() {
		first, width := s.tape.char(p, at.start)
		at.Context = p.Settle(context, first)
		for _, c := range s.contendersFor(at.Mode, first) {
			if c.branch.Rule == winner || !c.branch.MayFail() || s.tracer.barOf(c.branch, &at) != "" {
				continue
			}
			for _, miss := range s.try(c, &at) {
				if miss.refused && len(misses) < mostMisses {
					misses = append(misses, miss)
				} else if miss.refused {
					omitted++
				}
			}
		}
		at.start, context = at.start+width, p.ContextAfter(context, first)
	}
	why := s.why(misses)
	if why != nil {
		why.Omitted += omitted
	}
	return why
}

// explainLoss is explain for a match that gave no token. It has only the rules of the kind that was meant.
func (s *scan) explainLoss(m *match) *Why {
	return s.why(slices.DeleteFunc(s.missesAt(m), func(miss Miss) bool { return !s.isMeant(miss.Rule) }))
}

// endings returns the rules that could have ended a token, or left the mode, where the input ends.
func (s *scan) endings(end *match) (misses []Miss) {
	if s.tracer.linked == nil {
		return nil
	}
	for _, c := range s.contendersOf(end.Mode) {
		rule := c.branch.Rule
		leaves := len(rule.Changes) > 0 && rule.Changes[0].Verb != spec.Push
		endsToken := s.begin < end.start && !rule.More && !s.tracer.linked.Parsed.Action(rule).IsError()
		if leaves || endsToken {
			misses = append(misses, s.stopped(c.branch.Rule, c.automaton, end, ending{stop: end.start, state: c.automaton.Start()}))
		}
	}
	return misses
}

func (s *scan) isMeant(rule Rule) bool { return s.focus != nil && rule.Name == s.focus.Kind }

// why puts misses in order, and keeps the first few.
func (s *scan) why(misses []Miss) *Why {
	if len(misses) == 0 || s.attempts.exhausted() {
		return nil
	}
	rank := func(miss Miss) int {
		if s.isMeant(miss.Rule) {
			return 0
		}
		return 1
	}
	slices.SortStableFunc(misses, func(a, b Miss) int { return cmp.Or(rank(a)-rank(b), b.Stop-a.Stop) })
	misses = slices.Compact(misses) // the branches of a rule may fare alike
	shown := min(len(misses), mostMisses)
	why := &Why{Misses: misses[:shown], Omitted: len(misses) - shown}
	for i, miss := range why.Misses {
		at := s.matcher.position(miss.Stop)
		why.Misses[i].Line, why.Misses[i].Column = at.Line, at.Column
	}
	if s.tracer.contenders.leftOut {
		why.Note = "some rules are too large to be tried on their own"
	}
	return why
}
