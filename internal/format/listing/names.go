package listing

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/ucd"
	"github.com/munchlex/munch/internal/program"
)

// An automaton is a DFA whose states get names.
type automaton struct {
	*dfa.DFA
	p     *program.Program
	chars []rune   // one of each class, the most readable first
	names []string // by state; empty until it has been named
	taken map[string]int
}

func newAutomaton(p *program.Program, d *dfa.DFA, taken map[string]int) *automaton {
	a := &automaton{DFA: d, p: p, chars: ucd.Examples(d.Alphabet()), names: make([]string, d.Len()), taken: taken}
	a.names[dfa.Dead] = noState
	return a
}

// maxNameLength is the most characters of a text that go into a name. Longer texts would make a listing quadratic.
const maxNameLength = 32

// A root is a state that is named for its role.
type root struct {
	state dfa.State
	name  string
}

// name names the states that roots lead to, and that have no name yet. It returns them in the order to
// list them. A state is called by a shortest text that leads to it, after the scope. But of the states to
// which kindOf gives one kind, that with the most ways in is called by the kind, whatever its text becomes.
func (a *automaton) name(scope string, roots []root, kindOf func(dfa.State) string) []dfa.State {
	var states []dfa.State
	texts := map[dfa.State][]rune{}
	for _, r := range roots {
		if a.names[r.state] == "" {
			a.names[r.state] = unique(a.taken, r.name)
			texts[r.state] = nil
			states = append(states, r.state)
		}
	}
	rootCount := len(states)
	waysIn := map[dfa.State]int{}
	lastSource := map[dfa.State]dfa.State{}
	for i := 0; i < len(states); i++ {
		from := states[i]
		for _, char := range a.chars {
			to := a.Step(from, char)
			if a.names[to] != "" || lastSource[to] == from {
				continue
			}
			lastSource[to] = from
			waysIn[to]++
			if waysIn[to] == 1 {
				text := append(slices.Clip(texts[from]), char)
				texts[to] = text[:min(len(text), maxNameLength)]
				states = append(states, to)
			}
		}
	}

	others := states[rootCount:]
	principal := map[string]dfa.State{}
	for _, s := range others {
		if kind := kindOf(s); kind != "" && waysIn[s] > waysIn[principal[kind]] {
			principal[kind] = s
		}
	}
	for _, s := range others {
		name := kindOf(s)
		if principal[name] != s {
			name = ucd.Quote(a.p.Text(texts[s]))
		}
		a.names[s] = unique(a.taken, scope+name)
	}
	slices.SortFunc(others, func(x, y dfa.State) int { return cmp.Compare(a.names[x], a.names[y]) })
	return states
}

// unique returns name, with a number after it if it has been used.
func unique(taken map[string]int, name string) string {
	taken[name]++
	if n := taken[name]; n > 1 {
		return name + "~" + strconv.Itoa(n)
	}
	return name
}

// favourite returns the live state to which the most characters lead from s, or dfa.Dead.
func (a *automaton) favourite(s dfa.State, sizes []int) dfa.State {
	weights := map[dfa.State]int{}
	best := dfa.Dead
	for class, size := range sizes {
		if to := a.Next(s, class); to != dfa.Dead {
			weights[to] += size
			if weights[to] > weights[best] {
				best = to
			}
		}
	}
	return best
}

// A move is the classes that lead from some state to one other.
type move struct {
	classes []int
	to      dfa.State
}

// moves returns where s goes otherwise than base does, in the order of the classes.
func (a *automaton) moves(s, base dfa.State) []move {
	var moves []move
	index := map[dfa.State]int{}
	for class := range a.Alphabet().Len() {
		to := a.Next(s, class)
		if to == a.Next(base, class) {
			continue
		}
		if _, known := index[to]; !known {
			index[to] = len(moves)
			moves = append(moves, move{to: to})
		}
		moves[index[to]].classes = append(moves[index[to]].classes, class)
	}
	return moves
}

// likeness returns the state that s is like, or dfa.Dead. That is a loop which s mostly falls into, as
// the start of a keyword falls into a name. Such a loop is like no other state, so there are no chains.
func (a *automaton) likeness(s dfa.State, sizes []int) dfa.State {
	loop := a.favourite(s, sizes)
	if loop == s || a.favourite(loop, sizes) != loop || len(a.moves(s, loop)) >= len(a.moves(s, dfa.Dead)) {
		return dfa.Dead
	}
	return loop
}
