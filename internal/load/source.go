// Package load reads everything that the command line calls a SOURCE.
package load

import (
	"errors"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/compile/pipeline"
	"github.com/munchlex/munch/lexer"
	"github.com/munchlex/munch/subset"
	"github.com/munchlex/munch/thompson"
)

// A Source is a lexer (a spec or a generated file) or else one automaton. It
// builds a DFA only when asked, since an NFA can be of use where its DFA is too large.
type Source struct {
	Name     string
	Warnings diag.List          // Lexer adds those of a spec
	Hints    diag.List          // what may surprise someone who studies or compares automata
	Spec     *pipeline.Pipeline // set for a spec
	NFA      *thompson.NFA      // set for an automaton
	// StateLabels has, by state of NFA, the label that a JFLAP file gives it. It is nil if there are none.
	StateLabels []string
	// DrawnStates is how many states a JFLAP file has, without those that a transition that reads a word adds.
	// It is 0 for other sources.
	DrawnStates int

	// over is set for a textbook regex whose Σ has no --alphabet. It reads the regex again, with more symbols.
	over func(charset.Set) (*Source, error)

	options Options
	blame   func(error) error // puts a place to an error of the subset construction
	lexer   *lexer.Lexer
	dfa     *dfa.DFA
}

// Spec returns the source for a spec.
func Spec(name string, data []byte, opts Options) (*Source, error) {
	p := pipeline.New(name, data, opts.MaxStates)
	if _, err := p.NFA(); err != nil {
		return nil, err
	}
	return &Source{Name: name, Spec: p, options: opts, blame: blameFile(name)}, nil
}

// IsLexer reports whether the source has kinds and actions, not just a language.
func (s *Source) IsLexer() bool { return s.NFA == nil }

// Lexer returns the source as a lexer. An automaton gives one with the kind
// Match. For a spec it runs the checks, and a failed expect line is an error.
func (s *Source) Lexer() (*lexer.Lexer, error) {
	switch {
	case s.lexer != nil:
	case s.Spec != nil:
		checked, err := s.Spec.Checked()
		if err != nil {
			return nil, err
		}
		s.Warnings = checked.Warnings
		s.lexer = (*lexer.Lexer)(checked.Program.Handle())
	default:
		d, err := s.DFA()
		if err != nil {
			return nil, err
		}
		if d.Accepts("") {
			const warning = "this matches the empty string, which is no token; the scanner leaves that match out"
			s.Warnings = append(s.Warnings, diag.NewSource(s.Name, "").Warnf(0, warning))
		}
		s.lexer, err = lexer.FromDFA(d)
		if err != nil {
			return nil, s.blame(err)
		}
	}
	return s.lexer, nil
}

// UncheckedLexer is like Lexer, but does not run a spec's checks and expect lines.
func (s *Source) UncheckedLexer() (*lexer.Lexer, error) {
	if s.Spec == nil {
		return s.Lexer()
	}
	linked, err := s.Spec.Linked()
	if err != nil {
		return nil, err
	}
	return (*lexer.Lexer)(linked.Program.Handle()), nil
}

// DFA returns the minimal DFA of an automaton, or of a lexer's main mode.
func (s *Source) DFA() (*dfa.DFA, error) {
	switch {
	case s.dfa != nil:
	case s.IsLexer():
		l, err := s.Lexer()
		if err != nil {
			return nil, err
		}
		s.dfa = l.DFA(l.Modes()[0])
	default:
		d, err := subset.Construct(s.NFA, subset.Options{MaxStates: s.options.MaxStates})
		if err != nil {
			return nil, s.blame(err)
		}
		s.dfa = d.Minimize()
	}
	return s.dfa, nil
}

// FromNFA returns the source for an automaton.
func FromNFA(name string, n *thompson.NFA, opts Options) *Source {
	return &Source{Name: name, NFA: n, options: opts, blame: blameFile(name)}
}

// FromDFA returns the source for d's language.
func FromDFA(name string, d *dfa.DFA) *Source {
	s := FromNFA(name, thompson.FromDFA(d), Options{MaxStates: d.Len()})
	s.dfa = d.From(d.Start()).Minimize()
	return s
}

// FromLexer returns the source for a lexer.
func FromLexer(name string, l *lexer.Lexer, opts Options) *Source {
	return &Source{Name: name, lexer: l, options: opts, blame: blameFile(name)}
}

func blameFile(name string) func(error) error {
	return func(err error) error {
		d := diag.NewSource(name, "").Errorf(0, "the automaton is too large: %v", err)
		if limit := (*subset.LimitError)(nil); errors.As(err, &limit) && limit.States {
			d = d.WithFix("raise the limit with --max-states; munch match --nfa needs no DFA")
		}
		return diag.List{d}
	}
}
