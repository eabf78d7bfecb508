// Package munch is a lexer generator. It cuts text into tokens by a list of rules: at each
// position the longest match wins, and of equally long matches the earlier rule.
//
// Most programs need only the munch command, which turns a spec into a Go file with no dependencies:
//
//	//go:generate go tool munch gen calc.munch
//
// This package does the same work from Go. It is for lexers that are known only at run time, for
// tools, and for tests that compare automata.
//
// # Lexers
//
// A spec has one rule to a line:
//
//	Number = /[0-9]+/
//	Plus   = "+"
//	Space  = /\s+/ -> skip
//
// [CompileSpec] turns that into a [lexer.Lexer], which scans text with the same code as a generated
// scanner, and [Generate] writes that scanner's source. [NewLexer] takes the rules as Go values.
// The file docs/spec.md describes the whole language, with its modes, lookahead and groups.
//
// # Automata
//
// [CompileRegex] returns the minimal [dfa.DFA] of the strings that a pattern matches whole, and
// [CompileRegexp] that of the texts in which a regexp.Regexp finds a match. Package dfa runs, combines
// and compares them; where two differ, it gives a text that shows it. Package dfatest has that as
// assertions for tests. [Load] reads any file that the command does: a spec, a generated scanner or an automaton.
//
// # Errors
//
// A fault in a spec or a pattern is returned as [Diagnostics], each with a line, a column and mostly a fix.
// Use errors.As to get them. A pattern can need exponentially many states, so compiling has limits on
// states, memory and work. Past one, the error names it and the rule to blame; [MaxStates] raises those on
// states and work.
//
// # The stages
//
// Each stage is a package of its own, which can be used alone:
//
//	spec text → spec → regex → thompson → subset → dfa → lexer → codegen → scanner.go
package munch
