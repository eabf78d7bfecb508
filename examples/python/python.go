// Package python cuts Python source into the tokens of its tokenize module. The spec does all of it.
package python

import (
	"errors"
	"iter"
)

//go:generate go tool munch gen python.munch

// Tokens yields what s.All does, in the form that the first releases had. An Indent covers its
// line's margin, there is no Margin, and the Error of a line that lines up with no block is its first token.
func Tokens(s *Scanner) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for t := range s.All() {
			switch {
			case t.Kind == Margin:
				continue
			case t.Kind == Indent:
				t.Start -= s.Position(t.Start).Column - 1 // a margin has a byte for each column
			case t.Kind == Error && t.Start == t.End:
				t = moveToNextToken(s, t)
			}
			if !yield(t) {
				return
			}
		}
	}
}

// moveToNextToken makes the token after an empty Error take its place. At the end of input there is none.
func moveToNextToken(s *Scanner, empty Token) Token {
	var reason *ScanError
	if len(s.Rest()) == 0 || !errors.As(s.TokenErr(empty), &reason) {
		return empty
	}
	next := s.Next()
	if next.Kind == Margin {
		next = s.Next()
	}
	return s.Fail(next, reason.Msg)
}
