package munch

import (
	"github.com/munchlex/munch/codegen"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/lexer"
)

type (
	// A Diagnostic is an error, a warning or a note about one place in a file. It has the
	// fields File, Line, Column, Warning, Message and Fix. Warning is set for a note too.
	Diagnostic = diag.Diagnostic
	// Diagnostics is a slice of Diagnostic, and the error for any fault in a user's text.
	Diagnostics = diag.List
)

// An Option adjusts how a source is read.
type Option struct{ apply func(*load.Options) }

// MaxStates sets the limit on DFA states, which is dfa.DefaultMaxStates otherwise.
// A higher one raises the limit on work in proportion.
func MaxStates(n int) Option { return Option{func(o *load.Options) { o.MaxStates = n }} }

func collect(options []Option) (opts load.Options) {
	for _, o := range options {
		if o.apply != nil {
			o.apply(&opts)
		}
	}
	return opts
}

// CompileRegex returns the minimal DFA of the strings that a pattern matches
// whole. The syntax is that of Go's regexp package, and a lone ε is the empty string.
func CompileRegex(pattern string, options ...Option) (*dfa.DFA, error) {
	s, err := load.Regex("regex", pattern, collect(options))
	if err != nil {
		return nil, err
	}
	return s.DFA()
}

// CompileSpec returns the lexer of a spec, which diagnostics call name. A failed
// expect line is an error. To see the warnings too, use Load.
func CompileSpec(name string, src []byte, options ...Option) (*lexer.Lexer, error) {
	s, err := load.Spec(name, src, collect(options))
	if err != nil {
		return nil, err
	}
	return s.Lexer()
}

// Generate returns the Go source of a scanner for l.
func Generate(l *lexer.Lexer, options codegen.Options) ([]byte, error) {
	return codegen.Generate(l, options)
}
