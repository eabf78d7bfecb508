package dfa

import (
	"errors"
	"fmt"
	"slices"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/base/diag"
)

// A State is a state of a DFA. States are numbered from 0.
type State int32

// Dead is the state of every DFA that rejects and is never left.
const Dead State = 0

// A Label says what a state accepts with. A DFA for one language uses Accept; a
// lexer's has a label for each outcome. Minimisation keeps labels apart, and
// the operations on languages take any label but Reject as Accept.
type Label int32

// The labels of a DFA for one language.
const (
	Reject Label = iota
	Accept
)

// Limits on the size of a DFA.
const (
	DefaultMaxStates = 200_000
	MaxCells         = 50_000_000 // states × classes
)

// ErrTooLarge is wrapped by the error for a DFA that would pass a limit.
var ErrTooLarge = errors.New("the DFA is too large")

// A DFA is an immutable deterministic finite automaton over Unicode characters.
// It may have several start states, so that the modes of a lexer can share one
// table; its language is that of the first.
type DFA struct {
	alphabet *charset.Alphabet
	next     []State // a row for each state, a column for each class
	labels   []Label
	starts   []State
}

// New returns the DFA that moves from s on a character of class c to
// next[s*alphabet.Len()+c]. State 0 must be dead. The DFA keeps the slices.
func New(alphabet *charset.Alphabet, next []State, labels []Label, starts ...State) (*DFA, error) {
	missing := func(s State) bool { return s < 0 || int(s) >= len(labels) }
	switch {
	case len(next) > MaxCells:
		return nil, errCells
	case len(labels) == 0 || len(next) != len(labels)*alphabet.Len():
		return nil, fmt.Errorf("%d moves do not fit %d states and %d classes", len(next), len(labels), alphabet.Len())
	case len(starts) == 0 || slices.ContainsFunc(starts, missing):
		return nil, errors.New("a start state is missing")
	case slices.ContainsFunc(next, missing):
		return nil, errors.New("a move leads to a state that does not exist")
	case slices.Min(labels) < 0:
		return nil, errors.New("a label is negative")
	case labels[Dead] != Reject || slices.Max(next[:alphabet.Len()]) != Dead:
		return nil, errors.New("state 0 is not dead")
	}
	return &DFA{alphabet, next, labels, starts}, nil
}

var errCells = fmt.Errorf("%w: its table passes the limit of %s cells", ErrTooLarge, diag.Count(MaxCells))

// Alphabet returns the classes of characters that the DFA tells apart.
func (d *DFA) Alphabet() *charset.Alphabet { return d.alphabet }

// Len returns the number of states, Dead included.
func (d *DFA) Len() int { return len(d.labels) }

// Start returns the first start state.
func (d *DFA) Start() State { return d.starts[0] }

// Starts returns all the start states.
func (d *DFA) Starts() []State { return slices.Clone(d.starts) }

// Label returns what s accepts with.
func (d *DFA) Label(s State) Label { return d.labels[s] }

// Next returns the state after s on a class of the alphabet.
func (d *DFA) Next(s State, class int) State { return d.next[int(s)*d.alphabet.Len()+class] }

// Step returns the state after s on the character c.
func (d *DFA) Step(s State, c rune) State { return d.Next(s, d.alphabet.ClassOf(c)) }

func (d *DFA) row(s State) []State {
	width := d.alphabet.Len()
	return d.next[int(s)*width:][:width]
}

// Accepts reports whether the DFA accepts all of text. A byte that is not valid
// UTF-8 reads as U+FFFD.
func (d *DFA) Accepts(text string) bool {
	s := d.Start()
	for _, c := range text {
		s = d.Step(s, c)
	}
	return d.labels[s] != Reject
}

// From returns the same DFA with other start states.
func (d *DFA) From(start State, more ...State) *DFA {
	return &DFA{d.alphabet, d.next, d.labels, append([]State{start}, more...)}
}

// Relabel returns the same DFA with a new label for each accepting state.
func (d *DFA) Relabel(change func(Label) Label) *DFA {
	labels := make([]Label, d.Len())
	for s, label := range d.labels {
		if label != Reject {
			labels[s] = change(label)
		}
	}
	return &DFA{d.alphabet, d.next, labels, d.starts}
}

// Shortest returns a DFA for the accepted strings that have no accepted proper prefix.
func (d *DFA) Shortest() *DFA {
	cut := &DFA{d.alphabet, slices.Clone(d.next), d.labels, d.starts}
	for s, label := range d.labels {
		if label != Reject {
			clear(cut.row(State(s)))
		}
	}
	return cut.Minimize()
}
