package oracle

import (
	"cmp"
	"slices"

	"github.com/munchlex/munch/internal/testing/oracle/script"
)

// Layout is a filter on the tokens that the rules give. When a statement's first token calls for
// an Indent or Dedents, that token is taken back, the added ones are given, and the text is scanned
// again. The statement is open by then, so its margin counts only once.

const (
	defaultTab       = 8
	misalignedReason = "this line lines up with no outer block"
)

// A layoutState is a value: its slices are never written to.
type layoutState struct {
	open     bool // a statement is
	brackets int
	margins  []int    // of the open blocks, without the outermost, whose margin is 0
	pending  []string // the kinds that are still to be added before the statement's first token
}

func (l layoutState) margin() int {
	if len(l.margins) == 0 {
		return 0
	}
	return l.margins[len(l.margins)-1]
}

// nextLaidOut returns the next token for the caller, and the reason if it is an Error.
func (s *scanner) nextLaidOut() (t script.Token, reason string) {
	if s.spec.Layout == nil {
		return s.nextByRules()
	}
	for len(s.layout.pending) == 0 {
		t, reason = s.nextByRules()
		switch {
		case t.Kind == "EOF":
			return s.closeAtEnd(t), ""
		case s.isTrivia(t.Kind):
			return t, reason
		case t.Kind == "Newline" && s.layout.open && s.layout.brackets == 0:
			s.layout.open = false
			s.count(NewlineReturned)
			return t, reason
		case t.Kind == "Newline":
			s.countIf(s.layout.open, NewlineInBrackets)
			s.countIf(!s.layout.open, NewlineOfBlankLine)
			s.before = s.state
		default:
			s.openStatement(t)
			if len(s.layout.pending) == 0 {
				s.countBracket(t.Kind)
				return t, reason
			}
			layout := s.layout
			s.state = s.before
			s.layout = layout
		}
	}
	t = script.Token{Kind: s.layout.pending[0], Start: s.pos, End: s.pos}
	s.layout.pending = s.layout.pending[1:]
	return t, misalignedReason
}

// openStatement makes a token the first of a statement, unless one is open.
func (s *scanner) openStatement(t script.Token) {
	l := &s.layout
	if l.open {
		return
	}
	l.open = true
	if !s.spec.Layout.Blocks {
		return
	}
	margin := s.marginAt(t.Start)
	if margin > l.margin() {
		l.margins = append(slices.Clone(l.margins), margin)
		l.pending = []string{"Indent"}
		s.count(Indented)
		return
	}
	var added []string
	for margin < l.margin() {
		l.margins = l.margins[:len(l.margins)-1]
		added = append(added, "Dedent")
	}
	s.countIf(len(added) > 0, Dedented)
	s.countIf(len(added) > 1, DedentedTwice)
	if margin != l.margin() {
		added = append(added, "Error")
		s.count(Misaligned)
	}
	l.pending = added
}

// marginAt returns the width of the blanks that open an offset's line.
func (s *scanner) marginAt(offset int) (width int) {
	tab := cmp.Or(s.spec.Layout.Tab, defaultTab)
	l := s.lines[s.lineOf(offset)]
	for _, c := range s.input[max(l.start, s.origin):l.end] {
		switch c {
		case ' ':
			width++
		case '\t':
			width += tab - width%tab
		case '\f':
			width = 0
		default:
			return width
		}
	}
	return width
}

func (s *scanner) countBracket(kind string) {
	if s.spec.lists(s.spec.Layout.Open, kind) {
		s.layout.brackets++
		s.countIf(s.layout.brackets > 1, BracketNested)
	} else if s.spec.lists(s.spec.Layout.Close, kind) {
		s.countIf(s.layout.brackets == 0, BracketUnopened)
		s.layout.brackets = max(s.layout.brackets-1, 0)
	}
}

// closeAtEnd returns the token that comes in place of EOF while a statement or a block is open.
func (s *scanner) closeAtEnd(eof script.Token) script.Token {
	switch l := &s.layout; {
	case l.open:
		l.open, eof.Kind = false, "Newline"
		s.count(NewlineAtEnd)
	case len(l.margins) > 0:
		l.margins, eof.Kind = l.margins[:len(l.margins)-1], "Dedent"
		s.count(DedentAtEnd)
	}
	return eof
}
