// Package charset provides the sets of characters that label the edges of
// munch's automata, and the alphabets that those sets divide Unicode into.
//
// # Sets
//
// A [Set] is held as sorted ranges, so "any letter" or "anything but a quote"
// is one small value, and one edge of an automaton. Make one with [Of], [Span]
// or [FromRanges], and combine sets with methods such as [Set.Union] and
// [Set.Minus]. A set never changes, so it may be copied and shared freely.
// Compare two with [Set.Equal]. No set holds a surrogate (U+D800 to U+DFFF),
// since UTF-8 cannot spell one.
//
// # Alphabets
//
// A DFA cannot have a column for each of Unicode's million characters, and
// needs none: its patterns treat most characters alike. [Partition] finds the
// fewest classes such that no given set holds only a part of a class. For the
// sets [a-z] and [0-9a-f] there are four:
//
//	class 0   [^0-9a-z]   in neither set
//	class 1   [0-9]       in the second
//	class 2   [a-f]       in both
//	class 3   [g-z]       in the first
//
// Each class is one column of the DFA. [Alphabet.ClassOf] gives the column for
// a character of the input, and [Alphabet.Classes] those for an edge's set.
package charset
