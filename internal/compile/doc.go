// Package compile holds the passes that take a spec to a program. Package pipeline runs them in order.
// Each takes the result of the pass before it, and its own result holds that in a field:
//
//	pass      result         which adds
//	Parse     Parsed         the spec, with its names resolved
//	Split     Rules          branches: the rules' patterns, without anchors and lookahead
//	Thompson  NFA            one NFA for all branches
//	Subsets   Deterministic  a DFA whose labels say which branches accept
//	Minimize  Minimal        the smallest DFA whose labels say what the scanner does
//	Groups    Grouped        a matcher for each kind that has groups, and for each group that a mode or a condition uses
//	Link      Linked         the program
//
// The rule A = /^a|b/ followed by "c" has two branches, a and b, of which the first competes only at
// the start of a line. The NFA has ac and bc, which decide the longest match. It also has a, b and c
// as parts of their own, which the scanner runs afterwards to find where the token ends.
//
// All passes charge their work to one budget, which budget.go explains.
//
// Whole and Search compile a lone regex.
package compile
