package program

import (
	"slices"
	"strings"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/program/group"
)

// This file is the reference for what the scanner does at one place: plain, slow, and tested
// against it. Whatever else in munch needs to know that should ask here.

// A Cause says why a Match takes its text.
type Cause uint8

// The causes, in the order in which the scanner tries them.
const (
	EOFRule       Cause = iota // the input has ended, and the mode has an eof rule
	EndOfInput                 // the input has ended, and the mode has none
	Pattern                    // a rule's pattern matches
	Mark                       // none does, but a byte-order mark starts the input, and is skipped
	UnmatchedRule              // the mode's unmatched rule takes the text up to the next match
	NoRule                     // one character becomes an Error
)

// A Match is one step of scanning, before its action is carried out.
type Match struct {
	Cause  Cause
	Label  dfa.Label // of the rule's outcome, or dfa.Reject if the cause is no rule
	Length int       // in bytes, without any lookahead
}

// ByteOrderMark is skipped at the start of input, unless a rule matches there.
const ByteOrderMark = "\uFEFF"

// A Situation is all that decides a match, besides the text from there on.
type Situation struct {
	Mode    int
	After   int // the class of the last token
	Context Context
	Carried string // by the mode
}

// Match returns what the scanner takes from the start of text, which is all the input that is left.
// Its time can be quadratic, so it suits short texts. Layout comes later, and works on the tokens.
func (p *Program) Match(s Situation, text string) Match {
	e := &p.Modes[s.Mode].Entries[s.After]
	switch {
	case text == "" && e.EOF != dfa.Reject:
		return Match{Cause: EOFRule, Label: e.EOF}
	case text == "":
		return Match{Cause: EndOfInput}
	}
	if label, length := p.longest(s, text); label != dfa.Reject {
		return Match{Cause: Pattern, Label: label, Length: length}
	}
	if s.Context == AtInputStart && strings.HasPrefix(text, ByteOrderMark) {
		return Match{Cause: Mark, Length: len(ByteOrderMark)}
	}
	if e.Unmatched != dfa.Reject {
		return Match{Cause: UnmatchedRule, Label: e.Unmatched, Length: p.nextMatch(s, text)}
	}
	_, width := p.Decode(text)
	return Match{Cause: NoRule, Length: width}
}

// PatternsOnly returns a program for Match that is like p, but has no unmatched rules. Each of its matches is one attempt.
func (p *Program) PatternsOnly() *Program {
	only := &Program{
		Bytes: p.Bytes, Kinds: p.Kinds, Outcomes: p.Outcomes, DFA: p.DFA,
		Roles: p.Roles, Captures: p.Captures, Newlines: p.Newlines, BadByte: p.BadByte,
	}
	for _, m := range p.Modes {
		m.Entries = slices.Clone(m.Entries)
		for i := range m.Entries {
			m.Entries[i].Unmatched = dfa.Reject
		}
		only.Modes = append(only.Modes, m)
	}
	return only
}

// ContextAfterMatch returns the context that a match leaves, given its own context and the text that it started.
func (p *Program) ContextAfterMatch(m Match, context Context, text string) Context {
	if m.Cause == Mark {
		return AfterMark
	}
	return p.contextAfterText(context, text[:m.Length])
}

// Captured returns the text of a capture, counted from 1, in a match. It is empty for 0, and for a group that took no part.
func (p *Program) Captured(capture int, match string) string {
	if capture == 0 {
		return ""
	}
	if span := p.Captures[capture-1].Find(match)[0]; span != group.Absent {
		return match[span.Start:span.End]
	}
	return ""
}

// nextMatch returns the first offset after 0 at which a pattern matches, or else the end of text.
func (p *Program) nextMatch(s Situation, text string) int {
	at := 0
	for {
		char, width := p.Decode(text[at:])
		at, s.Context = at+width, p.ContextAfter(s.Context, char)
		if at == len(text) {
			return at
		}
		if label, _ := p.longest(s, text[at:]); label != dfa.Reject {
			return at
		}
	}
}

// longest returns the outcome of the longest match that counts, and the length of its token.
func (p *Program) longest(s Situation, text string) (label dfa.Label, length int) {
	first, _ := p.Decode(text)
	start := p.Modes[s.Mode].Entries[s.After].Start(p.Settle(s.Context, first))
	for _, match := range slices.Backward(p.accepted(start, text)) {
		label = match.label
		for label != dfa.Reject && !p.counts(p.Outcomes[label], s, text, match.end) {
			label = p.Outcomes[label].Otherwise
		}
		if label != dfa.Reject {
			return label, p.withoutLookahead(p.Outcomes[label], text[:match.end])
		}
	}
	return dfa.Reject, 0
}

// counts reports whether an outcome's guard and its "if same" hold, for the match that ends at an offset of text.
func (p *Program) counts(o Outcome, s Situation, text string, end int) bool {
	if o.Same != 0 && p.Captured(o.Same, text[:p.withoutLookahead(o, text[:end])]) != s.Carried {
		return false
	}
	g, rest := o.Guard, text[end:]
	if g == nil || rest == "" {
		return true
	}
	next, _ := p.Decode(rest)
	mayFollow := g.Next.Contains(next) || g.LineEnd && p.beforeLineEnd(s.Context, text[:end], rest)
	return mayFollow && len(p.accepted(g.Veto, rest)) == 0
}

// withoutLookahead returns the length of the token in a match: the longest head whose rest the lookahead matches.
func (p *Program) withoutLookahead(o Outcome, match string) int {
	for _, head := range slices.Backward(p.accepted(o.Head, match)) {
		tails := p.accepted(o.Tail, match[head.end:])
		if len(tails) > 0 && head.end+tails[len(tails)-1].end == len(match) {
			return head.end
		}
	}
	return len(match)
}

type prefix struct {
	label dfa.Label
	end   int
}

// accepted lists the prefixes of text that a state accepts, shortest first.
func (p *Program) accepted(s dfa.State, text string) (prefixes []prefix) {
	for at := 0; s != dfa.Dead; {
		if label := p.DFA.Label(s); label != dfa.Reject {
			prefixes = append(prefixes, prefix{label, at})
		}
		if at == len(text) {
			break
		}
		c, width := p.Decode(text[at:])
		s, at = p.DFA.Step(s, c), at+width
	}
	return prefixes
}
