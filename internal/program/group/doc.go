// Package group builds the automata that take a token apart into its named groups, and
// compares them. They are separate from the lexer's DFA, and run only when groups are asked for.
//
// # The idea
//
// The groups are those that Go's regexp package finds in ^(?:pattern)$. Of all the paths
// through the pattern that match the text, the one of highest priority counts: it takes the
// earliest alternatives and the most repeats. Each group has two tags, one at its start and one
// at its end. A path that passes a tag sets it to the current offset in the text.
//
// Pike's simulation finds that path in one pass. It keeps a list of threads in order of
// priority, one for each NFA state that the text so far can lead to, each with its own copy of
// the tags. But which NFA states are in the list never depends on the values of the tags. So all
// the lists can be worked out beforehand, as the subset construction works out sets. That gives
// a tagged DFA (Laurikari, 2000). Its states are lists of threads, and each transition has a
// step, which gives the origin of each new thread: its parent in the old list, and the tags that
// it passed before it read the character.
//
// # An example
//
// In (?P<x>a*)ab, write +x and -x for the two tags, and a dot for where a thread stands.
// After an a there are two threads, since either a of the pattern may have read it:
//
//	state  threads     on    to   step
//	1      0: ·(a*)ab  a     2    thread 0 from 0, with +x; thread 1 from 0, with +x -x
//	2      0: (a*·)ab  a     2    thread 0 from 0;          thread 1 from 0, with -x
//	       1: (a*)a·b  b     3    thread 0 from 1
//	3      0: (a*)ab·  end        thread 0 from 0
//
// Laurikari's automaton copies registers in each step. Ours only records which step it took at each
// offset, and at the end follows the winning thread back through its parents. For aab:
//
//	offset  read  thread  its parent  sets
//	2       b     0       1
//	1       a     1       0           -x = 1
//	0       a     0       0           +x = 0
//
// So x is the text from 0 to 1. In most patterns, such as (?P<x>a*)b, all the threads of each step
// set the same tags. Then it does not matter which will win, and the first pass sets the tags itself.
//
// # The files
//
// Builder.Build runs three stages: nfa.go makes a tagged NFA of the patterns, determinize.go makes
// the tagged DFA, and table.go lays that out as a scanner.GroupTable, which the scanner runs.
// On the way it moves each step from its transition into the state that it enters, so that
// an ordinary DFA is left, and minimises that. difference.go looks for a text on which two
// tables disagree, texts.go finds what a group can hold, and validate.go checks a table that
// comes from a file.
package group
