// Package view holds an automaton as people see it: named states, and a column
// for each symbol. Every format but the canonical JSON is written from it.
package view

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/ucd"
	"github.com/munchlex/munch/thompson"
)

// An Automaton is an NFA or a DFA, ready to be written.
type Automaton struct {
	Symbols []charset.Set // they do not overlap
	States  []State
	Bytes   bool // the symbols are bytes, not characters
	BadByte bool // ucd.BadByte stands for a byte that is not valid UTF-8
	// Labelled says that each Action is the label that a file gave the state.
	Labelled bool
	// Textbook says that an edge lists its symbols, as in 0,1, where another would have the class [01].
	Textbook bool
}

// A State has a name that no other state has.
type State struct {
	Name          string
	Start, Accept bool
	Subset        string // the NFA states that it stands for, where those are shown
	Action        string // what a lexer does with a match that ends here
	Moves         []Move // in order of symbol
	Epsilon       []int
}

// A Move leads to a state on one of the Symbols.
type Move struct{ Symbol, To int }

// DeadName is the name of the dead state.
const DeadName = "∅"

// Actions gives the Action of a state that has a label. Only lexers have any.
type Actions map[dfa.Label]string

// Sigma returns the characters of n's alphabet.
func Sigma(n *thompson.NFA) charset.Set {
	var ranges []charset.Range
	for _, set := range n.Symbols() {
		ranges = slices.AppendSeq(ranges, set.Ranges())
	}
	return charset.FromRanges(ranges...)
}

// columns sets the Symbols to the classes' parts in sigma. It returns each class's column, or -1.
func (a *Automaton) columns(alphabet *charset.Alphabet, order []int, sigma charset.Set) []int {
	column := make([]int, alphabet.Len())
	for _, class := range order {
		column[class] = -1
		if set := alphabet.Set(class).Intersect(sigma); !set.IsEmpty() {
			column[class] = len(a.Symbols)
			a.Symbols = append(a.Symbols, set)
		}
	}
	return column
}

// OfNFA returns n with its own names and numbering.
func OfNFA(n *thompson.NFA, actions Actions) (*Automaton, error) {
	alphabet := charset.Partition(n.Symbols()...)
	if n.Len() > dfa.MaxCells/alphabet.Len() {
		return nil, fmt.Errorf("the NFA's table passes the limit of %s cells", diag.Count(dfa.MaxCells))
	}
	a := &Automaton{States: make([]State, n.Len())}
	column := a.columns(alphabet, n.Order(alphabet), Sigma(n))
	for s := range thompson.State(n.Len()) {
		state := State{Name: n.Name(s), Accept: n.Label(s) != dfa.Reject, Action: actions[n.Label(s)]}
		for _, e := range n.Edges(s) {
			for _, class := range alphabet.Classes(e.On) {
				state.Moves = append(state.Moves, Move{column[class], int(e.To)})
			}
		}
		for _, to := range n.Epsilon(s) {
			state.Epsilon = append(state.Epsilon, int(to))
		}
		slices.SortFunc(state.Moves, func(x, y Move) int { return cmp.Or(x.Symbol-y.Symbol, x.To-y.To) })
		slices.Sort(state.Epsilon)
		state.Moves, state.Epsilon = slices.Compact(state.Moves), slices.Compact(state.Epsilon)
		a.States[s] = state
	}
	for _, s := range n.Starts() {
		a.States[s].Start = true
	}
	return a, nil
}

// A Style says how to show a DFA.
type Style struct {
	Name     func(dfa.State) string // of a live state
	Sigma    charset.Set            // the characters to give columns to
	Order    []int                  // every class, in the order of the columns
	Dead     bool                   // show the dead state, if a move on Sigma leads there
	Bytes    bool                   // the symbols are bytes, not characters
	BadByte  bool                   // as in Automaton
	Actions  Actions
	Textbook bool // as in Automaton
}

// OfDFA returns d with state s at index s-1, and the dead state, if it is shown, last.
func OfDFA(d *dfa.DFA, style Style) *Automaton {
	a := &Automaton{Bytes: style.Bytes, BadByte: style.BadByte, Textbook: style.Textbook}
	column := a.columns(d.Alphabet(), style.Order, style.Sigma)
	index := func(s dfa.State) int { return (int(s) + d.Len() - 1) % d.Len() }
	needsDead := d.Start() == dfa.Dead
	add := func(s dfa.State, name string) {
		label := d.Label(s)
		state := State{Name: name, Start: s == d.Start(), Accept: label != dfa.Reject, Action: style.Actions[label]}
		for _, class := range style.Order {
			if to, symbol := d.Next(s, class), column[class]; symbol >= 0 && (to != dfa.Dead || style.Dead) {
				state.Moves = append(state.Moves, Move{symbol, index(to)})
				needsDead = needsDead || to == dfa.Dead
			}
		}
		a.States = append(a.States, state)
	}
	for s := dfa.State(1); int(s) < d.Len(); s++ {
		add(s, style.Name(s))
	}
	if needsDead {
		add(dfa.Dead, DeadName)
	}
	return a
}

// DropBadByte removes the moves on a bad byte, for a format that has only characters.
func (a *Automaton) DropBadByte() {
	if !a.BadByte {
		return
	}
	var symbols []charset.Set
	column := make([]int, len(a.Symbols)) // the new one, or -1
	for old, set := range a.Symbols {
		column[old] = -1
		if chars := ucd.RealChars(set); !chars.IsEmpty() {
			column[old] = len(symbols)
			symbols = append(symbols, chars)
		}
	}
	for i, s := range a.States {
		var moves []Move
		for _, m := range s.Moves {
			if column[m.Symbol] >= 0 {
				moves = append(moves, Move{column[m.Symbol], m.To})
			}
		}
		a.States[i].Moves = moves
	}
	a.Symbols, a.BadByte = symbols, false
}

// HasEpsilon reports whether there is an ε-move.
func (a *Automaton) HasEpsilon() bool {
	return slices.ContainsFunc(a.States, func(s State) bool { return len(s.Epsilon) > 0 })
}

// Starts returns the start states.
func (a *Automaton) Starts() (starts []int) {
	for i, s := range a.States {
		if s.Start {
			starts = append(starts, i)
		}
	}
	return starts
}

// Targets returns where a state leads on each symbol, and last by ε-moves.
func (a *Automaton) Targets(state int) [][]int {
	targets := make([][]int, len(a.Symbols), len(a.Symbols)+1)
	for _, m := range a.States[state].Moves {
		targets[m.Symbol] = append(targets[m.Symbol], m.To)
	}
	return append(targets, a.States[state].Epsilon)
}

// An Edge is all the moves from one state to another.
type Edge struct {
	From, To int
	On       charset.Set
	Epsilon  bool
}

// Edges returns the edges in order of state, and then of their first symbol.
func (a *Automaton) Edges() (edges []Edge) {
	index := map[int]int{}
	for from := range a.States {
		clear(index)
		for symbol, targets := range a.Targets(from) {
			for _, to := range targets {
				if _, ok := index[to]; !ok {
					index[to] = len(edges)
					edges = append(edges, Edge{From: from, To: to})
				}
				switch e := &edges[index[to]]; {
				case symbol == len(a.Symbols):
					e.Epsilon = true
				case e.On.IsEmpty():
					e.On = a.Symbols[symbol]
				default:
					e.On = e.On.Union(a.Symbols[symbol])
				}
			}
		}
	}
	return edges
}

// Reached reports, for each state of n, whether some text leads there from starts.
func Reached(n *thompson.NFA, starts []thompson.State) []bool {
	reached := make([]bool, n.Len())
	var todo []thompson.State
	visit := func(s thompson.State) {
		if !reached[s] {
			reached[s] = true
			todo = append(todo, s)
		}
	}
	for _, s := range starts {
		visit(s)
	}
	for i := 0; i < len(todo); i++ {
		for _, to := range n.Epsilon(todo[i]) {
			visit(to)
		}
		for _, e := range n.Edges(todo[i]) {
			visit(e.To)
		}
	}
	return reached
}

// Merges returns, for each state of a DFA that is numbered in the order found, its state in the minimal DFA.
func Merges(found, minimal *dfa.DFA) []dfa.State {
	into := make([]dfa.State, found.Len())
	into[found.Start()] = minimal.Start()
	chars := found.Alphabet().Examples()
	for s := dfa.State(1); int(s) < len(into); s++ {
		for _, c := range chars {
			into[found.Step(s, c)] = minimal.Step(into[s], c)
		}
	}
	return into
}
