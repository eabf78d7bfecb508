// Package thompson holds the ε-NFA, and builds one from a syntax tree by
// Thompson's construction. It stands between package regex, which makes the
// tree, and package subset, which makes a DFA of the NFA.
//
// An [NFA] may have several moves on one character, moves that read nothing
// (ε-moves), and several start states. It accepts a string if some path that
// spells the string leads from a start state to an accepting one. An [Edge]
// reads any one character of a set, so [a-z] is one edge.
//
// # From a pattern
//
// [Build] gives each node of a tree a small automaton with one way in and one
// way out, and joins them with ε-moves. For a|b:
//
//	     ε       a       ε
//	  ┌────→ 1 ────→ 2 ────┐
//	→ 0                    ├→ 5 accepts
//	  └────→ 3 ────→ 4 ────┘
//	     ε       b       ε
//
// States are numbered from left to right, as in textbooks, and [NFA.Parts]
// gives the steps. A counted repeat is made of copies, so a short pattern can
// need many states; past [MaxStates] the error is [ErrTooLarge]. A [Builder]
// adds several patterns to one NFA, as a lexer needs.
//
// # By hand
//
// [New] takes a five-tuple with named states, and checks that its parts fit
// each other. Or start from the zero NFA, and call [NFA.AddState],
// [NFA.AddEdge] and their like. [FromDFA] turns a DFA back into an NFA.
package thompson
