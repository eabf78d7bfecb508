package main

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/format/textbook"
	"github.com/munchlex/munch/internal/load"
)

// limitFlags belong to every command that builds a DFA.
type limitFlags struct {
	MaxStates int `group:"limits" placeholder:"N" default:"200000" help:"Refuse a DFA with more than N states (default: ${default})."`
}

func (f limitFlags) Validate() error {
	if f.MaxStates < 1 {
		return errors.New("--max-states must be at least 1")
	}
	return nil
}

// sourceFlags belong to every command that takes a SOURCE.
type sourceFlags struct {
	Regex       patterns `group:"regex" short:"e" placeholder:"REGEX" help:"Take a regex as the SOURCE."`
	FreeSpacing bool     `group:"regex" short:"x" help:"Ignore spaces and # comments in the regex."`
	Search      bool     `group:"regex" help:"Let the regex match anywhere in a text, with ^, $$ and \\b, as regexp.MatchString does."`
	Textbook    bool     `group:"courses" help:"The regex is in a course's notation, such as (0+1)*1 or Σ*(a ∪ ε), or in LaTeX."`
	Alphabet    string   `group:"courses" placeholder:"SYMBOLS" help:"The symbols that Σ, the dead state and the complement range over, such as ab. The default is those that occur."`
	fileFlags
}

// fileFlags belong to every command that reads a file as a SOURCE.
type fileFlags struct {
	AsMeant bool `group:"courses" help:"In a JFLAP file, read a,b as a or b, λ as the empty string, and [a-zA-Z] as a class."`
	limitFlags

	budget shortest.Budget // all that the command does with its sources is charged to this
}

func (f *fileFlags) options() load.Options {
	return load.Options{MaxStates: f.MaxStates, AsMeant: f.AsMeant, Budget: &f.budget}
}

func (f *sourceFlags) options() load.Options {
	opts := f.fileFlags.options()
	opts.FreeSpacing = f.FreeSpacing
	opts.Search = f.Search
	opts.Textbook = f.Textbook
	opts.Alphabet = f.Alphabet
	return opts
}

// load returns a command's one SOURCE: the regex, or else the file.
func (f *sourceFlags) load(c *console, path string) (*load.Source, error) {
	switch {
	case len(f.Regex) == 1 && path == "":
		return c.loadRegex(f.Regex[0], f.options())
	case len(f.Regex) > 0 || path == "":
		return nil, fmt.Errorf("give one SOURCE: a file, %s for standard input, or -e REGEX", stdin)
	}
	return c.load(path, f.options())
}

// loadRegex prints the note on a textbook's regex at once, because gen and scan print no other hints.
func (c *console) loadRegex(pattern string, opts load.Options) (*load.Source, error) {
	src, err := load.Regex("-e", pattern, opts)
	if _, resembles := textbook.Resembles(pattern); err == nil && resembles {
		c.notice(src)
		src.Warnings, src.Hints = nil, nil
	}
	return src, err
}

func (c *console) load(path string, opts load.Options) (*load.Source, error) {
	name, data, err := c.read(path)
	if errors.Is(err, fs.ErrNotExist) && filepath.Ext(path) == "" && strings.ContainsAny(path, "*+?|([") {
		return nil, fmt.Errorf("%w; if it is a regex, put -e before it", err)
	}
	if err != nil {
		return nil, err
	}
	src, err := load.File(name, data, opts)
	if err == nil && src.IsLexer() && opts.Alphabet != "" {
		return nil, fmt.Errorf("--alphabet is for a regex or an automaton; %s is a lexer, which reads any text", name)
	}
	return src, err
}
