package view

import "github.com/munchlex/munch/internal/saved"

// JSON returns the automaton in the saved form of an NFA, which keeps every state and its name.
func (a *Automaton) JSON() []byte {
	f := saved.File{Format: saved.NFA, Symbols: a.Symbols, Start: a.Starts()}
	for _, s := range a.States {
		state := saved.State{Name: s.Name, Accept: s.Accept, Epsilon: s.Epsilon}
		for _, m := range s.Moves {
			state.Moves = append(state.Moves, []int{m.Symbol, m.To})
		}
		f.States = append(f.States, state)
	}
	return f.Bytes()
}
