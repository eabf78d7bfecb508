package lexer

import (
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/program"
)

// A Lexer is a compiled spec. Get one from package munch, or from FromDFA. It is
// immutable, and safe for use by many goroutines.
type Lexer program.Handle

func (l *Lexer) program() *program.Program { return (*program.Handle)(l).Program() }

// FromDFA returns a lexer with one kind, Match, for the strings that d accepts.
// The empty string is no token, and is left out.
func FromDFA(d *dfa.DFA) (*Lexer, error) {
	p, err := program.FromDFA(d)
	if err != nil {
		return nil, err
	}
	return (*Lexer)(p.Handle()), nil
}

// Kinds returns the name of each kind, starting with EOF and Error.
func (l *Lexer) Kinds() []string { return slices.Clone(l.program().Kinds) }

// Modes returns the name of each mode, starting with main.
func (l *Lexer) Modes() []string { return l.program().ModeNames() }

// DFA returns the minimal automaton of a mode at the start of input, or nil if
// there is no such mode. It accepts each text that a rule matches, with its
// "followed by" part, and Action tells what its labels mean.
//
// The comparisons of package dfa ignore labels, so they find two such DFAs equal
// even if their kinds differ. To compare lexers, use Compare.
func (l *Lexer) DFA(mode string) *dfa.DFA {
	i := slices.Index(l.Modes(), mode)
	if i < 0 {
		return nil
	}
	return l.program().ModeDFA(i)
}

// Action describes what the lexer does with a match that has a label of its DFA,
// as in "Number", "-> skip" or "Quote -> push text".
func (l *Lexer) Action(label dfa.Label) string { return l.program().DescribeLabel(label) }
