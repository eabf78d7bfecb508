package thompson

import (
	"slices"
	"strconv"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
)

// A State is a state of an NFA. States are numbered from 0.
type State int32

// An Edge leads to a state on any one character of a set.
type Edge struct {
	On charset.Set
	To State
}

// An NFA is a nondeterministic finite automaton with ε-moves and any number of
// start states. The zero NFA has no states, and is ready to be added to.
type NFA struct {
	states  []state
	starts  []State
	names   []string // by state, up to the last one that has a name
	symbols []charset.Set
	sources []source
}

type state struct {
	edges   []Edge
	epsilon []State
	label   dfa.Label
}

// Len returns the number of states.
func (n *NFA) Len() int { return len(n.states) }

// Starts returns the start states. Like Edges and Epsilon, it returns the NFA's own slice.
func (n *NFA) Starts() []State { return n.starts }

// Edges returns the moves from s that read a character.
func (n *NFA) Edges(s State) []Edge { return n.states[s].edges }

// Epsilon returns the states that s reaches by one ε-move.
func (n *NFA) Epsilon(s State) []State { return n.states[s].epsilon }

// Label returns what s accepts with, which is dfa.Reject if it does not accept.
func (n *NFA) Label(s State) dfa.Label { return n.states[s].label }

// Name returns the name of s, which is its number unless it was given another.
func (n *NFA) Name(s State) string {
	if name := n.givenName(s); name != "" {
		return name
	}
	return strconv.Itoa(int(s))
}

func (n *NFA) givenName(s State) string {
	if int(s) < len(n.names) {
		return n.names[s]
	}
	return ""
}

// Symbols returns the declared symbols, and then the label of every edge.
func (n *NFA) Symbols() []charset.Set {
	// Repeats are dropped in batches, since millions of edges have few labels between them.
	const batch = 1 << 16
	sets, limit := slices.Clone(n.symbols), batch
	for _, s := range n.states {
		for _, e := range s.edges {
			sets = append(sets, e.On)
		}
		if len(sets) > limit {
			sets, _ = charset.Distinct(sets)
			limit = 2*len(sets) + batch
		}
	}
	sets, _ = charset.Distinct(sets)
	return sets
}

// Order returns the classes of an alphabet in the order in which their symbols
// were declared, and then the others in their own.
func (n *NFA) Order(alphabet *charset.Alphabet) []int {
	order, seen := make([]int, 0, alphabet.Len()), make([]bool, alphabet.Len())
	for _, symbol := range append(slices.Clip(n.symbols), charset.All()) {
		for _, class := range alphabet.Classes(symbol) {
			if !seen[class] {
				order = append(order, class)
				seen[class] = true
			}
		}
	}
	return order
}

// AddState adds a state. With an empty name, its number is its name.
func (n *NFA) AddState(name string) State {
	s := State(len(n.states))
	n.states = append(n.states, state{})
	if name != "" {
		n.names = append(n.names, make([]string, int(s)-len(n.names))...)
		n.names = append(n.names, name)
	}
	return s
}

// AddStart makes s a start state.
func (n *NFA) AddStart(s State) { n.starts = append(n.starts, s) }

// AddSymbol declares a symbol of the alphabet, which no edge need use.
func (n *NFA) AddSymbol(symbol charset.Set) { n.symbols = append(n.symbols, symbol) }

// AddEdge adds a move on any one character of a set.
func (n *NFA) AddEdge(from State, on charset.Set, to State) {
	n.states[from].edges = append(n.states[from].edges, Edge{on, to})
}

// AddEpsilon adds a move that reads nothing.
func (n *NFA) AddEpsilon(from, to State) {
	n.states[from].epsilon = append(n.states[from].epsilon, to)
}

// SetLabel makes s accept with a label; dfa.Accept is the usual one.
func (n *NFA) SetLabel(s State, label dfa.Label) { n.states[s].label = label }

// FromDFA returns d as an NFA, without the dead state.
func FromDFA(d *dfa.DFA) *NFA {
	n := &NFA{}
	first := n.copyDFA(d)
	for s := 1; s < d.Len(); s++ {
		n.SetLabel(first+State(s-1), d.Label(dfa.State(s)))
	}
	if d.Start() == dfa.Dead {
		n.AddStart(n.AddState(""))
	} else {
		n.AddStart(first + State(d.Start()-1))
	}
	return n
}

// copyDFA adds the live states of d with their edges, and returns the first.
func (n *NFA) copyDFA(d *dfa.DFA) State {
	first := State(n.Len())
	for range d.Len() - 1 {
		n.AddState("")
	}
	for s := 1; s < d.Len(); s++ {
		for class := range d.Alphabet().Len() {
			if to := d.Next(dfa.State(s), class); to != dfa.Dead {
				n.AddEdge(first+State(s-1), d.Alphabet().Set(class), first+State(to-1))
			}
		}
	}
	return first
}
