package codegen

import (
	"github.com/munchlex/munch/internal/gocode/specialize"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/scanner"
	"github.com/munchlex/munch/lexer"
)

// CopyScanner returns the scanner's code for a configuration, with a prefix on its names.
func CopyScanner(config scanner.Config, taken string) (*specialize.Copy, error) {
	return copyScanner(config, false, newNamer("X", taken).rename)
}

// ConfigOf returns the configuration of a lexer's scanner.
func ConfigOf(l *lexer.Lexer, opts Options) scanner.Config {
	return configOf((*program.Handle)(l).Program(), opts)
}

// LiteralsOf returns what Kind.Literal gives for each kind of a lexer.
func LiteralsOf(l *lexer.Lexer) []string { return kindLiterals((*program.Handle)(l).Program()) }
