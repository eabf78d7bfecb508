// Package dfa holds deterministic finite automata as values: run them, minimise
// them, combine them, compare them, save and load them.
//
// A regular expression can tell whether one text matches. Its DFA can answer for all texts at
// once: whether two patterns mean the same, whether one covers another, or whether they overlap.
// Where the answer is no, it comes with a witness: a shortest text that shows why.
//
//	old, err := munch.CompileRegex(`[0-9]+`)
//	strict, err := munch.CompileRegex(`0|[1-9][0-9]*`)
//	equal, witness := dfa.Equal(old, strict) // false, "00"
//
// # Getting a DFA
//
// Package munch compiles a pattern (CompileRegex) or a *regexp.Regexp (CompileRegexp), and loads
// an automaton from a file (Load). Package subset makes a DFA of an NFA, and [New] makes one of a
// table. A DFA never changes, so many goroutines may share it.
//
// A DFA accepts a text only as a whole, as if its pattern stood between ^ and $.
//
// # What to do with one
//
//   - Run it, and sample it: [DFA.Accepts], [DFA.Examples], [DFA.IsFinite].
//   - Compare: [Equal], [Subset], [Overlap], [DFA.IsEmpty]. Package dfatest has these as assertions.
//   - Combine: [Union], [Intersection], [Difference], [DFA.Complement].
//   - Print it as a table, with [DFA.String].
//   - Store it, with [DFA.Save] and [Load], or with encoding/json.
//
// # The table
//
// A DFA reads Unicode characters. It sorts them into the classes that it tells apart, its
// [DFA.Alphabet], so \p{L} takes one column and not a hundred thousand. Each [State] has a row,
// with the next state for each class. This is the DFA of -?[0-9]+, where -> marks the start,
// * a state that accepts, and - a move to [Dead], the state that rejects whatever follows:
//
//	state  -  [0-9]
//	 -> 1  2  3
//	    2  -  3
//	  * 3  -  3
//
// To walk it yourself, go from [DFA.Start] with [DFA.Step], and ask each state for its [Label].
// That is [Reject] or [Accept], except in the DFA of a lexer, where it says which rule has matched.
// Comparing and combining see only whether a state accepts; package lexer compares lexers.
//
// # Limits
//
// The DFA of a union, an intersection or a difference can have as many states as the product of the
// two sizes. Where it would be too large, the error wraps [ErrTooLarge]. [Subset] and [Overlap] can
// give up too, and say how. [Equal] always has an answer.
package dfa
