// Package load reads everything that the command line calls a SOURCE.
package load

import (
	"errors"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/compile/pipeline"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/subset"
	"github.com/munchlex/munch/thompson"
)

// A Kind says what a Source is.
type Kind uint8

// The kinds of source. The last two are lexers.
const (
	KindAutomaton Kind = iota // a regex or an automaton's file: one language, without kinds or actions
	KindSpec                  // a spec, whose passes run when their results are first needed
	KindCompiled              // a lexer that has been compiled already: a generated file, a listing or a value
)

// A Source is a lexer or one automaton. It builds a DFA only when asked, since
// an NFA can be of use where its DFA is too large.
type Source struct {
	Kind     Kind
	Name     string
	Warnings diag.List // with the notes; Program adds those of a spec
	Hints    diag.List // what may surprise someone who studies or compares automata

	Spec *pipeline.Pipeline // of KindSpec

	NFA *thompson.NFA // of KindAutomaton
	// FromFile says that the states of NFA, and so their names, are those of an automaton's file.
	FromFile bool
	// StateLabels has, by state of NFA, the label that a JFLAP file gives it. It is nil if there are none.
	StateLabels []string
	// DrawnStates is how many states a JFLAP file has, without those that a transition that reads a word adds.
	// It is 0 for other sources.
	DrawnStates int

	// over is set for a textbook regex whose Σ has no --alphabet. It reads the regex again, with more symbols.
	over func(charset.Set) (*Source, error)

	options Options
	blame   func(error) error // puts a place to an error of the subset construction

	// These are built once.
	program *program.Program
	dfa     *dfa.DFA
}

// Spec returns the source for a spec.
func Spec(name string, data []byte, opts Options) (*Source, error) {
	p := pipeline.Within(opts.budget(), name, data, opts.MaxStates)
	if _, err := p.NFA(); err != nil {
		return nil, err
	}
	return &Source{Kind: KindSpec, Name: name, Spec: p, options: opts, blame: blameFile(name)}, nil
}

// Budget returns what the work on the source is charged to: that of its Options, or else one of its own.
func (s *Source) Budget() *shortest.Budget { return s.options.budget() }

// IsLexer reports whether the source has kinds and actions, not just a language.
func (s *Source) IsLexer() bool { return s.Kind != KindAutomaton }

// Program returns the source as a compiled lexer. An automaton gives one with the
// kind Match. For a spec it runs the checks, and a failed expect line is an error.
func (s *Source) Program() (*program.Program, error) {
	if s.program != nil {
		return s.program, nil
	}
	if s.Kind == KindSpec {
		checked, err := s.Spec.Checked()
		if err != nil {
			return nil, err
		}
		s.program, s.Warnings = checked.Program, checked.Warnings
		return s.program, nil
	}
	d, err := s.DFA()
	if err != nil {
		return nil, err
	}
	if d.Accepts("") {
		const warning = "this matches the empty string, which is no token; the scanner leaves that match out"
		s.Warnings = append(s.Warnings, diag.NewSource(s.Name, "").Warnf(diag.MatchesEmpty, 0, warning))
	}
	if s.program, err = program.FromDFA(d); err != nil {
		return nil, s.blame(err)
	}
	return s.program, nil
}

// UncheckedProgram is like Program, but does not run a spec's checks and expect lines.
func (s *Source) UncheckedProgram() (*program.Program, error) {
	if s.Kind != KindSpec {
		return s.Program()
	}
	linked, err := s.Spec.Linked()
	if err != nil {
		return nil, err
	}
	return linked.Program, nil
}

// DFA returns the minimal DFA of an automaton, or of a lexer's main mode.
func (s *Source) DFA() (*dfa.DFA, error) {
	switch {
	case s.dfa != nil:
	case s.IsLexer():
		p, err := s.Program()
		if err != nil {
			return nil, err
		}
		s.dfa = p.ModeDFA(0)
	default:
		d, err := compile.Determinize(s.NFA, subset.Options{MaxStates: s.options.MaxStates}, s.Budget())
		if err != nil {
			return nil, s.blame(err)
		}
		s.dfa = d.Minimize()
	}
	return s.dfa, nil
}

// FromNFA returns the source for an automaton.
func FromNFA(name string, n *thompson.NFA, opts Options) *Source {
	return &Source{Kind: KindAutomaton, Name: name, NFA: n, options: opts, blame: blameFile(name)}
}

// FromDFA returns the source for d's language.
func FromDFA(name string, d *dfa.DFA) *Source {
	s := FromNFA(name, thompson.FromDFA(d), Options{MaxStates: d.Len()})
	s.dfa = d.From(d.Start()).Minimize()
	return s
}

// FromProgram returns the source for a compiled lexer.
func FromProgram(name string, p *program.Program, opts Options) *Source {
	return &Source{Kind: KindCompiled, Name: name, program: p, options: opts, blame: blameFile(name)}
}

func blameFile(name string) func(error) error {
	return func(err error) error {
		d := diag.NewSource(name, "").Errorf(0, "the automaton is too large: %v", err)
		if limit := (*subset.LimitError)(nil); errors.As(err, &limit) && limit.States || errors.Is(err, shortest.ErrLimit) {
			d = d.WithFix("raise the limit with --max-states; munch match --nfa needs no DFA")
		}
		return diag.List{d}
	}
}
