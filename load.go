package munch

import (
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/lexer"
	"github.com/munchlex/munch/thompson"
)

// AsMeant reads the transitions of a JFLAP file as their author likely meant
// them, where JFLAP does not: a,b as a or b, λ as the empty string, and
// [a-zA-Z] as a class.
func AsMeant() Option { return Option{func(o *load.Options) { o.AsMeant = true }} }

// A Source is a lexer or an automaton from a file. It is not safe for use by
// several goroutines at once, but what its methods return is.
type Source struct {
	src *load.Source
	nfa *thompson.NFA
}

// Load reads a spec, a generated .go file, or an automaton: a transition table, a
// five-tuple, a saved .json file, a JFLAP file, Python's literals or one regex. A spec
// is compiled and checked at once. An automaton's DFA is built only when it is asked for.
func Load(path string, options ...Option) (*Source, error) {
	src, err := load.Open(path, collect(options))
	if err == nil && src.IsLexer() {
		_, err = src.Lexer()
	}
	if err != nil {
		return nil, err
	}
	nfa, err := src.StartNFA()
	if err != nil {
		return nil, err
	}
	return &Source{src, nfa}, nil
}

// NFA returns the automaton as the file has it, or that of a lexer's main mode. Do not add to it.
func (s *Source) NFA() *thompson.NFA { return s.nfa }

// DFA returns the minimal DFA of the automaton, or of a lexer's main mode.
func (s *Source) DFA() (*dfa.DFA, error) { return s.src.DFA() }

// Lexer returns the lexer. That of an automaton has one kind, Match.
func (s *Source) Lexer() (*lexer.Lexer, error) { return s.src.Lexer() }

// Warnings returns what is legal in the file but probably not meant: what fails munch check --strict.
// It leaves out notes, of which a later munch may have more.
func (s *Source) Warnings() Diagnostics { return diag.WithoutNotes(s.src.Warnings) }
