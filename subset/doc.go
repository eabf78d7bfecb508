// Package subset turns an NFA into a DFA by the subset construction (Rabin and
// Scott, 1959), and can report each step.
//
// After reading a text, an NFA can be in any of a set of states. The DFA has one state for each such
// set. Its start is the ε-closure of the NFA's start: all that ε-moves reach from there. From a set, a
// character leads to the ε-closure of the states that its edges reach. The construction follows every
// character from every set that it finds, until it finds no new one.
//
// For a*b, package thompson gives this NFA, in which 4 accepts:
//
//	0 -ε→ 1   1 -a→ 2   2 -ε→ 1   3 -b→ 4
//	0 -ε→ 3             2 -ε→ 3
//
// The construction finds three sets:
//
//	state  set      on a  on b
//	1      {0 1 3}  2     3
//	2      {1 2 3}  2     3
//	3      {4}      dead  dead
//
// State 3 accepts, since one of its members does. The result is not minimal: no text tells 1 from 2,
// and [dfa.DFA.Minimize] merges them. Characters that the NFA treats alike form one class and share a
// column, so \p{L} costs no more than a.
//
// [Construct] builds the DFA, and its [Options] can trace each step. [Closure] and [Move] are the two
// halves of a step. The sets can be exponentially many: [ab]*a[ab]{20} has two million. So Construct
// has limits. [Simulate] needs none: it finds only the sets that one text goes through.
package subset
