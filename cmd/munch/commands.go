package main

import "github.com/alecthomas/kong"

// The help lists commands and flags in the order of their fields, so the main job comes first.
type commands struct {
	Version kong.VersionFlag `help:"Print the version and exit."`

	Init   initCommand   `cmd:"" group:"lexer" help:"Start a lexer: write a spec, its scanner and a test."`
	Gen    genCommand    `cmd:"" group:"lexer" help:"Generate a Go scanner."`
	Scan   scanCommand   `cmd:"" group:"lexer" help:"Print the tokens of files, without generating."`
	Check  checkCommand  `cmd:"" group:"lexer" help:"Report errors and warnings in specs, and stale scanners."`
	Fmt    fmtCommand    `cmd:"" group:"lexer" help:"Format specs."`
	Import importCommand `cmd:"" group:"lexer" help:"Turn a flex or golex file into a spec."`

	Diff  diffCommand  `cmd:"" group:"test" help:"Find an input that tells two sources apart, or that both accept."`
	Cover coverCommand `cmd:"" group:"test" help:"Print inputs that take every transition of a lexer."`

	Match   matchCommand   `cmd:"" group:"study" help:"Accept or reject strings, and show their paths."`
	Explain explainCommand `cmd:"" group:"study" help:"Show the construction, step by step."`
	Show    showCommand    `cmd:"" group:"study" help:"Print one automaton as a table, a picture, a file or a regex."`

	LSP        lspCommand        `cmd:"" group:"setup" name:"lsp" help:"Run the language server for editors."`
	Completion completionCommand `cmd:"" group:"setup" help:"Print a shell's completion script."`
}

// groups are the headings of the help. A flag without a group is a command's own, and comes first.
var groups = kong.Groups{
	"lexer": "Write a lexer:",
	"test":  "Compare and test:",
	"study": "Study automata:",
	"setup": "Set up an editor or a shell:",

	"code":    "The generated code:",
	"parser":  "For a parser:",
	"regex":   "A regex in place of a file:",
	"courses": "For courses and JFLAP:",
	"limits":  "Limits:",
}

const description = `munch generates fast, dependency-free lexers for Go.

Examples:
	munch init calc                    start a lexer in this folder
	munch scan calc.munch input.txt    see the tokens
	munch gen calc.munch               write calc_munch.go
	munch check ./...                  in CI: check every spec and scanner

Exit status: 0 for yes; 1 for no (different, stale, rejected, Error tokens); 2 for bad input or usage.`
