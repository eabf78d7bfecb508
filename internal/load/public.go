package load

import (
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/lexer"
)

// Inside munch, a compiled lexer is a program.Program. These functions are for
// the places where one comes from the public API, or goes to it.

// FromLexer is FromProgram, for a lexer from the public API.
func FromLexer(name string, l *lexer.Lexer, opts Options) *Source {
	return FromProgram(name, (*program.Handle)(l).Program(), opts)
}

// Lexer is Program, for the public API.
func (s *Source) Lexer() (*lexer.Lexer, error) { return public(s.Program()) }

// UncheckedLexer is UncheckedProgram, for the public API.
func (s *Source) UncheckedLexer() (*lexer.Lexer, error) { return public(s.UncheckedProgram()) }

func public(p *program.Program, err error) (*lexer.Lexer, error) {
	if err != nil {
		return nil, err
	}
	return (*lexer.Lexer)(p.Handle()), nil
}
