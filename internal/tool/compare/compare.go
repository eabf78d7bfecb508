// Package compare tells whether two sources are equal, and if not, on what input they differ.
package compare

import (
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

// Diff returns nil if a and b are equal, and otherwise a shortest input that tells them apart.
// Two automata compare by language. Otherwise both are lexers, an automaton with the kind Match.
// An error is a fault in a source, or a refusal that names its limit.
func Diff(a, b *load.Source) (*Difference, error) {
	a, b, err := load.Together(a, b)
	if err != nil {
		return nil, err
	}
	if a.IsLexer() || b.IsLexer() {
		x, y, err := both(a, b, (*load.Source).Program)
		if err != nil {
			return nil, err
		}
		d, err := witness.Compare(x, y)
		return d, Refusal(a, b, err)
	}
	x, y, err := both(a, b, (*load.Source).DFA)
	if err != nil {
		return nil, err
	}
	if equal, text := dfa.Equal(x, y); !equal {
		return acceptedBy(x, y, text), nil
	}
	return nil, nil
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
// Two automata have the one kind Match.
func Changes(a, b *load.Source) ([]witness.Change, error) {
	a, b, err := load.Together(a, b)
	if err != nil {
		return nil, err
	}
	if a.IsLexer() || b.IsLexer() {
		x, y, err := both(a, b, (*load.Source).Program)
		if err != nil {
			return nil, err
		}
		changes, err := witness.Changes(x, y)
		return changes, Refusal(a, b, err)
	}
	x, y, err := both(a, b, (*load.Source).DFA)
	if err != nil {
		return nil, err
	}
	var changes []witness.Change
	for i, pair := range [][2]*dfa.DFA{{y, x}, {x, y}} {
		text, found, err := Beyond(pair[0], pair[1])
		if err != nil {
			return nil, Refusal(a, b, err)
		}
		if found {
			topic := witness.Topic{Kind: "Match", What: []string{witness.Gains, witness.Loses}[i]}
			changes = append(changes, witness.Change{Topic: topic, Difference: *acceptedBy(x, y, text)})
		}
	}
	return changes, nil
}

// Beyond returns a shortest text that a accepts and b does not. The error is the refusal that dfa.Subset cannot return.
func Beyond(a, b *dfa.DFA) (text string, found bool, err error) {
	subset, text := dfa.Subset(a, b)
	if !subset && (!a.Accepts(text) || b.Accepts(text)) {
		return "", false, shortest.ErrProduct
	}
	return text, !subset, nil
}

// Shared returns a shortest text that both a and b accept. The error is the refusal that dfa.Overlap cannot return.
func Shared(a, b *dfa.DFA) (text string, found bool, err error) {
	overlap, text := dfa.Overlap(a, b)
	if overlap && (!a.Accepts(text) || !b.Accepts(text)) {
		return "", false, shortest.ErrProduct
	}
	return text, overlap, nil
}

func acceptedBy(a, b *dfa.DFA, text string) *Difference {
	says := map[bool]string{true: "accepts", false: "rejects"}
	return &Difference{Input: text, A: says[a.Accepts(text)], B: says[b.Accepts(text)]}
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
	return fmt.Errorf("%s and %s were not compared: %w", diag.Escape(a.Name), diag.Escape(b.Name), err)
}

// both builds two sources, one after the other: side by side they could take twice the memory that is allowed.
func both[T *dfa.DFA | *program.Program](a, b *load.Source, build func(*load.Source) (T, error)) (x, y T, err error) {
	x, err = build(a)
	if err != nil {
		return nil, nil, err
	}
	y, err = build(b)
	return x, y, err
}
