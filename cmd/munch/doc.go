// Munch generates lexers for Go, and shows and compares their automata.
//
// A spec names each kind of token, and gives its pattern. This is calc.munch:
//
//	Number = /[0-9]+/
//	Op     = "+" | "-"
//	Space  = /\s+/ -> skip
//
// The longest match wins, and of two as long the earlier rule. Try the spec on a text:
//
//	$ echo '1 + 23' | munch scan calc.munch
//	1:1     Number "1"
//	1:3     Op     "+"
//	1:5     Number "23"
//
// Then put this line in a Go file beside it, and run go generate:
//
//	//go:generate munch gen calc.munch
//
// That writes calc_munch.go, which needs only the standard library:
//
//	s := NewStringScanner("1 + 23")
//	for t := range s.All() {
//		fmt.Println(t.Kind, s.Text(t))
//	}
//
// "munch init calc" writes such files for you, with a test.
//
// # Commands
//
//	init        start a lexer: write a spec, its scanner and a test
//	gen         generate a Go scanner
//	scan        print the tokens of files, without generating
//	check       report errors and warnings in specs, and stale scanners
//	fmt         format specs
//	import      turn a flex or golex file into a spec
//
//	diff        find an input that tells two sources apart, or that both accept
//	cover       print inputs that take every transition of a lexer
//
//	match       accept or reject strings, and show their paths
//	explain     show the construction, step by step
//	show        print one automaton as a table, a picture, a file or a regex
//
//	lsp         run the language server for editors
//	completion  print a shell's completion script
//
// A source is a spec, a generated file, a golden file, an automaton such as a
// transition table, or a regex after -e. "munch COMMAND --help" lists a command's
// flags. A long flag takes two dashes, as in --output.
//
// In CI, "munch check ./..." checks every spec, and finds the scanners that are stale.
//
// The exit status is 0 for yes; 1 for no, as when two sources differ or a scanner
// is stale; and 2 for bad input or usage.
//
// The manual is in the docs folder of the module: start with tutorial.md, and look
// things up in spec.md, api.md and cli.md.
package main
