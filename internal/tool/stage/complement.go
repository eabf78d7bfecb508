package stage

import (
	"errors"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/show/view"
	"github.com/munchlex/munch/thompson"
)

// complement returns the automaton to show for the complement of m's language over its alphabet. At the stage
// DFA that is the language itself with its dead state, as in a textbook, and the caller swaps the accepting states.
func complement(m *load.Mode, stage string, o *Options) (*load.Mode, error) {
	switch {
	case stage == NFA:
		return nil, errors.New("--complement needs a DFA, since swapping an NFA's accepting states does not give it; " +
			"use --stage dfa or min")
	case stage == Min && o.Names == Sets:
		return nil, errors.New("--complement has subsets to show only with --stage dfa")
	case stage == DFA:
		o.Dead = true
		if !m.IsLexer() {
			return m, nil
		}
	}
	d, err := m.Language()
	if err != nil {
		return nil, err
	}
	if stage == Min {
		d = d.Complement()
	}
	n := over(d, m.NFA)
	result, err := load.FromNFA(m.Name, n, load.Options{MaxStates: d.Len()}).Mode("")
	if err != nil {
		return nil, err
	}
	result.Bytes, result.BadByte = m.Bytes, m.BadByte
	return result, nil
}

// over returns d as an NFA with the alphabet of another, and without its moves on other characters.
func over(d *dfa.DFA, other *thompson.NFA) *thompson.NFA {
	n := &thompson.NFA{}
	for _, symbol := range other.Symbols() {
		n.AddSymbol(symbol)
	}
	sigma := view.Sigma(other)
	for s := range dfa.State(d.Len()) {
		n.SetLabel(n.AddState(""), d.Label(s))
	}
	for class, set := range d.Alphabet().Sets() {
		set = set.Intersect(sigma)
		for s := range dfa.State(d.Len()) {
			if to := d.Next(s, class); to != dfa.Dead && !set.IsEmpty() {
				n.AddEdge(thompson.State(s), set, thompson.State(to))
			}
		}
	}
	n.AddStart(thompson.State(d.Start()))
	return n
}
