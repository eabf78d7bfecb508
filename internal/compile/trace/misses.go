package trace

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/spec"
)

const (
	// mostBarred is how many characters are read for a rule that does not compete. The
	// scanner has not read those, so without a bound an Error could wait for the whole input.
	mostBarred = 1000
	// mostCompared is the longest match, in bytes, whose group is looked for. That work is not shared among attempts.
	mostCompared = 1000
)

// missesAt tries every rule but the winner at a match.
func (s *scan) missesAt(m *match) (misses []Miss) {
	t := s.tracer
	if t.linked == nil {
		return s.missesWithoutRules(m)
	}
	winner := t.ruleOf(m)
	first, width := s.tape.char(t.lexer, m.start)
	if width > 0 {
		for _, c := range s.contendersFor(m.Mode, first) {
			if c.branch.Rule != winner && !s.attempts.exhausted() {
				misses = append(misses, s.try(c, m)...)
			}
		}
	}
	for _, rule := range t.linked.Parsed.Spec.Modes[m.Mode].Rules {
		hadItsTurn := rule.Unmatched && m.failed || width == 0 && compile.IsEOF(rule)
		if hadItsTurn && !t.linked.Parsed.HoldsAfter(rule, m.After) {
			misses = append(misses, s.refused(rule, m, m.end, t.afterFailure(rule, m)))
		}
	}
	return misses
}

// missesWithoutRules follows the lexer's DFA, for all the rules at once.
func (s *scan) missesWithoutRules(m *match) []Miss {
	p := s.tracer.byRule
	e := s.attempts.run(p.DFA, p.Modes[m.Mode].Entries[m.After].Start(m.Context), m.start)
	switch {
	case m.failed && e.matched != noMatch:
		return []Miss{s.refused(nil, m, e.matched, "its lookahead or its if same fails")}
	case e.stop > m.start && e.stop > e.matched:
		return []Miss{s.stopped(nil, p.DFA, m, e)}
	}
	return nil
}

// try returns how a contender fared at a match: where it stopped, and why its longest match did not win.
func (s *scan) try(c contender, m *match) (misses []Miss) {
	rule := c.branch.Rule
	if bar := s.tracer.barOf(c.branch, m); bar != "" {
		if end := s.attempts.shortestMatch(c.automaton, m.start, mostBarred); end != noMatch {
			return []Miss{s.refused(rule, m, end, bar)}
		}
		return nil
	}
	e := s.attempts.run(c.automaton, c.automaton.Start(), m.start)
	if e.stop > e.matched {
		misses = append(misses, s.stopped(rule, c.automaton, m, e))
	}
	if e.matched == noMatch {
		return misses
	}
	if reason := cmp.Or(s.guardFailure(c.branch, e.matched), s.sameFailure(c.branch, m, e.matched)); reason != "" {
		return append(misses, s.refused(rule, m, e.matched, reason))
	}
	if winner := s.tracer.ruleOf(m); winner != nil {
		lost := s.refused(rule, m, e.matched, loss(winner, m.end, e.matched))
		lost.refused = false
		misses = append(misses, lost)
	}
	return misses
}

// loss says why a match that counts, and ends at an offset, lost to the winner's.
func loss(winner *spec.Rule, winnerEnd, end int) string {
	switch {
	case winner.Lookahead != nil && !winner.Negative:
		return winner.Name + " wins, since its lookahead counts for its length"
	case end < winnerEnd:
		return winner.Name + " matches more"
	}
	return winner.Name + " comes first, and so wins the tie"
}

// barOf returns why a branch does not compete at a match, or "".
func (t *Tracer) barOf(b *compile.Branch, m *match) string {
	switch {
	case !t.linked.Parsed.HoldsAfter(b.Rule, m.After):
		return t.afterFailure(b.Rule, m)
	case b.Context() <= m.Context:
		return ""
	case b.Context() == program.AtLineStart:
		return "its ^ fails: this is not the start of a line"
	}
	return `its \A fails: this is not the start of input`
}

func (t *Tracer) afterFailure(rule *spec.Rule, m *match) string {
	condition := "if after"
	if rule.After.Negative {
		condition = "if not after"
	}
	if m.lastKind == program.KindEOF {
		return "its " + condition + " fails: there is no last token"
	}
	return "its " + condition + " fails: the last token is " + t.lexer.Kinds[m.lastKind]
}

// guardFailure returns why what comes after a branch's match, which ends at an offset, does not suit it, or "".
func (s *scan) guardFailure(b *compile.Branch, end int) string {
	if b.Guard == nil {
		return ""
	}
	next, width := s.tape.char(s.tracer.lexer, end)
	switch {
	case width == 0:
		return ""
	case b.Veto != nil:
		if vetoed := s.attempts.shortestMatch(b.Veto, end, b.Veto.Len()); vetoed != noMatch { // it has no cycle
			return "its not followed by fails: " + quote(s.read(end, vetoed)) + " follows"
		}
		return ""
	case b.Guard.Next.Contains(next), b.Guard.LineEnd && s.atLineEnd(end):
		return ""
	case b.Rule.Negative:
		return "its not followed by fails: " + s.found(end) + " follows"
	case b.Guard.LineEnd:
		return "its $ fails: " + s.found(end) + " follows"
	}
	return `its \z fails: ` + s.found(end) + " follows"
}

// atLineEnd reports whether a line end starts at an offset. One that is the second half of another does not count.
func (s *scan) atLineEnd(at int) bool {
	ends := s.tracer.lexer.Newlines
	if ends == nil {
		ends = []string{"\r\n"} // the guard has \n itself
	}
	startsAt := func(end string, at int) bool {
		return at >= s.tape.base && s.tape.has(at+len(end)-1) && s.tape.slice(at, at+len(end)) == end
	}
	for _, pair := range s.tracer.lexer.LineEnds() {
		if pair[1] != "" && startsAt(pair[0]+pair[1], at-len(pair[0])) {
			return false
		}
	}
	_, width := s.tape.char(s.tracer.lexer, at)
	first := s.tape.slice(at, at+width)
	return slices.ContainsFunc(ends, func(end string) bool { return strings.HasPrefix(end, first) && startsAt(end, at) })
}

// sameFailure returns why the "if same" of a branch fails for a match that ends at an offset, or "".
// Its guard must hold there.
func (s *scan) sameFailure(b *compile.Branch, m *match, end int) string {
	same, t := b.Rule.Same, s.tracer
	if same == nil {
		return ""
	}
	carried := "the mode carries " + quote(clip(m.Carried))
	if b.Tail == nil && end-m.start <= mostCompared {
		group := t.lexer.Captured(t.linked.Parsed.Same(b.Rule), s.tape.slice(m.start, end))
		if group == m.Carried {
			return ""
		}
		return fmt.Sprintf("its if same fails: %s is %s, and %s", same.Name, quote(clip(group)), carried)
	}
	// Otherwise it is known to have failed only if it would have won.
	if winner := t.ruleOf(m); winner == nil || winner.Unmatched || end > m.end && winner.Lookahead == nil {
		return "its if same fails: " + carried
	}
	return ""
}

func (s *scan) refused(rule *spec.Rule, m *match, end int, reason string) Miss {
	return Miss{Rule: s.tracer.name(rule), Stop: end, Read: s.read(m.start, end), Reason: reason, refused: true}
}

func (s *scan) stopped(rule *spec.Rule, d *dfa.DFA, m *match, e ending) Miss {
	return Miss{
		Rule: s.tracer.name(rule), Stop: e.stop, Read: s.read(m.start, e.stop),
		Wanted: s.tracer.wanted(place{d, e.state}), Reason: "found " + s.found(e.stop),
	}
}
