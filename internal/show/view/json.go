package view

import "github.com/munchlex/munch/internal/base/json"

// JSON returns the automaton in the saved form of an NFA, which keeps every state and its name.
func (a *Automaton) JSON() []byte {
	f := json.File{Format: json.NFA, Symbols: a.Symbols, Start: indexes(a.Starts()...)}
	for _, s := range a.States {
		state := json.State{Name: s.Name, Accept: s.Accept, Epsilon: indexes(s.Epsilon...)}
		for _, m := range s.Moves {
			state.Moves = append(state.Moves, json.Move{json.Index(m.Symbol), json.Index(m.To)})
		}
		f.States = append(f.States, state)
	}
	return f.Bytes()
}

func indexes(numbers ...int) []json.Index {
	all := make([]json.Index, len(numbers))
	for i, n := range numbers {
		all[i] = json.Index(n)
	}
	return all
}
