// Package compare tells whether two sources are equal, and if not, on what input they differ.
//
// Two automata compare by language. If either source is a lexer, both compare as
// lexers, and an automaton is then the lexer with the one kind Match.
//
// A comparison is charged to the budget of its first source, which in a command is that of all sources.
package compare

import (
	"errors"
	"fmt"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/program/witness"
)

// A Difference is an input that tells two sources apart, and what each makes of it.
type Difference = witness.Difference

// Diff returns nil if a and b are equal, and otherwise an input that tells them apart: for automata a
// shortest one, and for lexers what witness.Compare promises.
// An error is a fault in a source, a refusal that names its limit, or wraps witness.ErrUndecided.
func Diff(a, b *load.Source) (*Difference, error) {
	return run(a, b, witness.Compare, languageDifference)
}

// Report is Diff in words: "" if a and b are equal, and otherwise a few lines.
func Report(a, b *load.Source) (string, error) {
	d, err := Diff(a, b)
	if d == nil {
		return "", err
	}
	return d.Report(Names(a, b)), nil
}

// Changes returns each kind that gains or loses text from a to b. The list is empty if they are equal.
func Changes(a, b *load.Source) ([]witness.Change, error) {
	return run(a, b, witness.Changes, languageChanges)
}

// A result is what a comparison finds. It is nil if the two sides are equal.
type result interface{ *Difference | []witness.Change }

// A compiled source is one that is ready to be compared.
type compiled interface{ *program.Program | *dfa.DFA }

// A method compares two compiled sources. Its error is a refusal.
type method[C compiled, R result] func(a, b C, budget *shortest.Budget) (R, error)

// run compares two sources, by the method that suits them.
func run[R result](a, b *load.Source, lexers method[*program.Program, R], automata method[*dfa.DFA, R]) (R, error) {
	a, b, err := load.Together(a, b)
	if err != nil {
		return nil, err
	}
	if a.IsLexer() || b.IsLexer() {
		return runAs(a, b, (*load.Source).Program, lexers)
	}
	return runAs(a, b, (*load.Source).DFA, automata)
}

// runAs compiles two sources and compares them. It compiles one after the
// other: side by side they could take twice the memory that is allowed.
func runAs[C compiled, R result](
	a, b *load.Source, compile func(*load.Source) (C, error), compare method[C, R],
) (R, error) {
	x, err := compile(a)
	if err != nil {
		return nil, err
	}
	y, err := compile(b)
	if err != nil {
		return nil, err
	}
	found, err := compare(x, y, a.Budget())
	return found, Refusal(a, b, err)
}

// Omissions returns a note for what a comparison of a and b leaves out. That is the groups,
// if one has some and the other is a file that could not record them.
func Omissions(a, b *load.Source) diag.List {
	for _, pair := range [][2]*load.Source{{a, b}, {b, a}} {
		saved, other := pair[0], pair[1]
		if saved.Kind != load.KindCompiled || !other.IsLexer() {
			continue
		}
		x, errX := saved.Program()
		y, errY := other.Program()
		if errX == nil && errY == nil && x.GroupsUnknown && y.Groups != nil {
			const message = "groups were not compared: this file has format 1, which could not record those of %s"
			note := diag.NewSource(saved.Name, "").Notef(diag.GroupsNotCompared, 0, message, other.Name)
			return diag.List{note.WithFix("to have them compared, write the file anew from its spec")}
		}
	}
	return nil
}

// Names returns what to call two sources in a report.
func Names(a, b *load.Source) (string, string) {
	if a.Name == b.Name {
		return "first " + a.Name, "second " + b.Name
	}
	return a.Name, b.Name
}

// Refusal names the sources in the error of a comparison. It returns nil for nil.
func Refusal(a, b *load.Source, err error) error {
	if err == nil {
		return nil
	}
	if errors.Is(err, witness.ErrUndecided) {
		return fmt.Errorf("%s and %s: %w", diag.Escape(a.Name), diag.Escape(b.Name), err)
	}
	return fmt.Errorf("%s and %s were not compared: %w", diag.Escape(a.Name), diag.Escape(b.Name), err)
}
