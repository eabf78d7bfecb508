package thompson

import (
	"errors"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
)

// Epsilon is the symbol of a Transition that reads nothing.
const Epsilon rune = -1

// A Transition is one move of a Definition.
type Transition struct {
	From string
	On   rune // a symbol of the alphabet, or Epsilon
	To   string
}

// A Definition is an NFA as textbooks give it: a five-tuple.
type Definition struct {
	States      []string
	Alphabet    string // each character is a symbol
	Transitions []Transition
	Start       []string
	Accept      []string
}

// New returns the NFA of a five-tuple, or an error for each part that does not fit the rest.
func New(def Definition) (*NFA, error) {
	var errs []error
	n := &NFA{}
	states := map[string]State{}
	for _, name := range def.States {
		if _, seen := states[name]; seen || name == "" {
			errs = append(errs, fmt.Errorf("the state name %q is empty or given twice", name))
		}
		states[name] = n.AddState(name)
	}
	if !utf8.ValidString(def.Alphabet) {
		errs = append(errs, fmt.Errorf("the alphabet %q is not valid UTF-8", def.Alphabet))
	}
	alphabet := charset.Of([]rune(def.Alphabet)...)
	for _, c := range def.Alphabet {
		n.AddSymbol(charset.Of(c))
	}

	used := slices.Concat(def.Start, def.Accept)
	for _, t := range def.Transitions {
		used = append(used, t.From, t.To)
		if t.On != Epsilon && !alphabet.Contains(t.On) {
			errs = append(errs, fmt.Errorf("the move from %q reads %q, which is not in the alphabet", t.From, t.On))
		}
	}
	slices.Sort(used)
	for _, name := range slices.Compact(used) {
		if _, ok := states[name]; !ok {
			errs = append(errs, fmt.Errorf("%q is not among the states", name))
		}
	}
	if len(def.Start) == 0 {
		errs = append(errs, errors.New("there is no start state"))
	}
	if len(errs) > 0 {
		return nil, errors.Join(errs...)
	}

	for _, t := range def.Transitions {
		if t.On == Epsilon {
			n.AddEpsilon(states[t.From], states[t.To])
		} else {
			n.AddEdge(states[t.From], charset.Of(t.On), states[t.To])
		}
	}
	for _, name := range def.Start {
		n.AddStart(states[name])
	}
	for _, name := range def.Accept {
		n.SetLabel(states[name], dfa.Accept)
	}
	return n, nil
}
