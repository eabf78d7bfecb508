// Package source reads everything that the command line calls a SOURCE.
package source

import (
	"path/filepath"
	"strings"

	"github.com/munchlex/munch/codegen"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/check"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/diag"
	"github.com/munchlex/munch/lexer"
	"github.com/munchlex/munch/regex"
	"github.com/munchlex/munch/subset"
	"github.com/munchlex/munch/thompson"
)

// Options adjust how a source is read.
type Options struct {
	MaxStates   int  // 0 means dfa.DefaultMaxStates
	FreeSpacing bool // for a regex
}

// A Source is a lexer (a spec or a generated file) or else one automaton. It
// builds a DFA only when asked, since an NFA can be of use where its DFA is too large.
type Source struct {
	Name     string
	Warnings diag.List     // Lexer adds those of a spec
	Unit     *compile.Unit // set for a spec
	NFA      *thompson.NFA // set for an automaton

	options Options
	blame   func(error) error // puts a place to an error of the subset construction
	lexer   *lexer.Lexer
}

// Regex returns the source for the strings that a pattern matches whole.
func Regex(name, pattern string, opts Options) (*Source, error) {
	var flags regex.Flags
	if opts.FreeSpacing {
		flags = regex.FreeSpacing
	}
	r, err := compile.ParseRegex(diag.NewSource(name, pattern), flags)
	if err != nil {
		return nil, err
	}
	return &Source{Name: name, Warnings: r.Warnings, NFA: r.NFA, options: opts, blame: func(err error) error { return r.Blame(err) }}, nil
}

// Spec returns the source for a spec.
func Spec(name string, data []byte, opts Options) (*Source, error) {
	unit, err := compile.ParseSpec(name, data, opts.MaxStates)
	if err != nil {
		return nil, err
	}
	return &Source{Name: name, Unit: unit, options: opts}, nil
}

// File returns the source for the contents of a file.
func File(name string, data []byte, opts Options) (*Source, error) {
	if strings.EqualFold(filepath.Ext(name), ".go") || codegen.IsGenerated(data) {
		l, _, err := codegen.Read(name, data)
		if err != nil {
			return nil, err
		}
		return &Source{Name: name, lexer: l, options: opts}, nil
	}
	return Spec(name, data, opts)
}

// IsLexer reports whether the source has kinds and actions, not just a language.
func (s *Source) IsLexer() bool { return s.NFA == nil }

// Lexer returns the source as a lexer. An automaton gives one with the kind
// Match. For a spec it runs the checks, and a failed expect line is an error.
func (s *Source) Lexer() (*lexer.Lexer, error) {
	switch {
	case s.lexer != nil:
	case s.Unit != nil:
		if err := s.Unit.Build(); err != nil {
			return nil, err
		}
		found := check.Run(s.Unit)
		if err := found.Err(); err != nil {
			return nil, err
		}
		s.Warnings, s.lexer = found, (*lexer.Lexer)(s.Unit.Program.Handle())
	default:
		d, err := s.DFA()
		if err != nil {
			return nil, err
		}
		if d.Accepts("") {
			s.Warnings = append(s.Warnings, diag.NewSource(s.Name, "").Warnf(0, "this matches the empty string, which is no token; the scanner leaves that match out"))
		}
		if s.lexer, err = lexer.FromDFA(d); err != nil {
			return nil, s.blame(err)
		}
	}
	return s.lexer, nil
}

// DFA returns the minimal DFA of an automaton, or of a lexer's main mode.
func (s *Source) DFA() (*dfa.DFA, error) {
	if s.IsLexer() {
		l, err := s.Lexer()
		if err != nil {
			return nil, err
		}
		return l.DFA(l.Modes()[0]), nil
	}
	d, err := subset.Construct(s.NFA, subset.Options{MaxStates: s.options.MaxStates})
	if err != nil {
		return nil, s.blame(err)
	}
	return d.Minimize(), nil
}
