package program

import (
	"io"
	"iter"

	"github.com/munchlex/munch/internal/scanner"
)

// A Token is what the scanner gave, with its text and its place. It is the underlying type of lexer.Token.
type Token struct {
	Kind         string
	Text         string
	Start, End   int
	Line, Column int
	Err          error
}

// Tokens runs the scanner on a text.
func (p *Program) Tokens(text string) iter.Seq[Token] {
	return p.scan(func(s *scanner.Scanner) { s.ResetString(text) })
}

// Scan runs the scanner on a stream.
func (p *Program) Scan(r io.Reader) iter.Seq[Token] {
	return p.scan(func(s *scanner.Scanner) { s.ResetReader(r) })
}

func (p *Program) scan(reset func(*scanner.Scanner)) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		machine := p.Machine()
		s := machine.NewScanner()
		reset(s)
		for t := range machine.Tokens(s) {
			at := s.Position(t.Start)
			if !yield(Token{p.Kinds[t.Kind], s.Text(t), t.Start, t.End, at.Line, at.Column, s.TokenErr(t)}) {
				return
			}
		}
	}
}
