// Package lexer holds a compiled spec as a value: run it, look at its kinds, modes and
// DFAs, compare it with another, or get inputs that cover it.
//
// A program whose spec is fixed should generate a scanner with munch gen, which needs nothing of
// munch when it runs. This package is for specs that are known only at run time, and for tools
// and tests. It gives the same tokens as the generated scanner, with the kinds as strings.
//
//	l, err := munch.CompileSpec("calc", []byte(`
//		Number = /[0-9]+/
//		Plus   = "+"
//		Space  = " " -> skip
//	`))
//	tokens := l.Tokens("1 + 23") // Number "1", Plus "+", Number "23"
//
// # Getting a Lexer
//
// Package munch compiles a spec (CompileSpec), takes rules as Go values (NewLexer), and loads a
// spec or a generated file (Load). [FromDFA] makes a lexer of one automaton.
//
// # Scanning
//
// [Lexer.Tokens] scans a string, and [Lexer.Scan] a reader. At each place the longest match wins,
// and of equally long ones the first rule. Bad input does not stop the scan: a character that no rule
// matches is a [Token] of the kind Error, whose Err says what is wrong and where. The end of input
// is no token. If a rule has named groups, (?P<name>…), [Lexer.Groups] takes its tokens apart.
//
// # Comparing and covering
//
// [Compare] proves that two lexers do the same on every input, or gives an input on which they do
// not; with layout or "if same" it may also say that it cannot decide. Use it to check that a rewritten
// spec means what the old one did. [Lexer.Cover] gives inputs that take every transition, to test
// another lexer with. Package dfatest has both as assertions.
//
// # Looking inside
//
// [Lexer.Kinds] and [Lexer.Modes] list the names. [Lexer.DFA] returns the automaton of a mode, and
// [Lexer.Action] says what its labels mean.
package lexer
