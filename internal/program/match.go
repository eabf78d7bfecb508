package program

import (
	"slices"
	"strings"

	"github.com/munchlex/munch/dfa"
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

// Match returns what the scanner takes, in a mode and a context, from the start of text,
// which is all the input that is left. Its time can be quadratic, so it suits short texts.
func (p *Program) Match(mode int, context Context, text string) Match {
	m := &p.Modes[mode]
	switch {
	case text == "" && m.EOF != dfa.Reject:
		return Match{Cause: EOFRule, Label: m.EOF}
	case text == "":
		return Match{Cause: EndOfInput}
	}
	if label, length := p.longest(m.Start(context), text); label != dfa.Reject {
		return Match{Cause: Pattern, Label: label, Length: length}
	}
	if context == AtInputStart && strings.HasPrefix(text, ByteOrderMark) {
		return Match{Cause: Mark, Length: len(ByteOrderMark)}
	}
	if m.Unmatched != dfa.Reject {
		return Match{Cause: UnmatchedRule, Label: m.Unmatched, Length: p.nextMatch(m, text)}
	}
	_, width := p.Decode(text)
	return Match{Cause: NoRule, Length: width}
}

// ContextAfter returns the context that a match leaves, given its own context and the text that it started.
func (m Match) ContextAfter(context Context, text string) Context {
	switch {
	case m.Cause == Mark:
		return AfterMark
	case m.Length == 0:
		return context
	}
	return contextAfter(text[:m.Length])
}

func contextAfter(text string) Context {
	if strings.HasSuffix(text, "\n") {
		return AtLineStart
	}
	return InLine
}

// nextMatch returns the first offset after 0 at which a pattern matches, or else the end of text.
func (p *Program) nextMatch(m *Mode, text string) int {
	at := 0
	for {
		_, width := p.Decode(text[at:])
		at += width
		if at == len(text) {
			return at
		}
		if label, _ := p.longest(m.Start(contextAfter(text[:at])), text[at:]); label != dfa.Reject {
			return at
		}
	}
}

// longest returns the outcome of the longest match from a state whose guard holds, and the length of its token.
func (p *Program) longest(start dfa.State, text string) (label dfa.Label, length int) {
	for _, match := range slices.Backward(p.accepted(start, text)) {
		label = match.label
		for label != dfa.Reject && !p.allows(p.Outcomes[label].Guard, text[match.end:]) {
			label = p.Outcomes[label].Otherwise
		}
		if label != dfa.Reject {
			return label, p.withoutLookahead(p.Outcomes[label], text[:match.end])
		}
	}
	return dfa.Reject, 0
}

// allows reports whether a guard, which may be nil, holds before the rest of the input.
func (p *Program) allows(g *Guard, rest string) bool {
	if g == nil || rest == "" {
		return true
	}
	next, _ := p.Decode(rest)
	mayFollow := g.Next.Contains(next) || g.CRLF && strings.HasPrefix(rest, "\r\n")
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
