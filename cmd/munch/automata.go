package main

import (
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/tool/stage"
)

// modeFlags belong to the commands that study one automaton.
type modeFlags struct {
	sourceFlags
	Mode  string `placeholder:"M" help:"Take this mode of a lexer, not main."`
	Names string `enum:"auto,letters,numbers,sets" default:"auto" help:"Name a DFA's states by letters (A, B), numbers (d0, d1) or sets ({0,1}). With auto, a deterministic file keeps its names until it is made canonical."`
}

// study hands the automaton of a command's SOURCE to use, and then prints what
// was noticed about the source, which is more once it has been compiled.
func (f modeFlags) study(c *console, path string, use func(*load.Mode) error) error {
	src, err := f.load(c, path)
	if err != nil {
		return err
	}
	c.notice(src)
	known := len(src.Warnings)
	m, err := src.Mode(f.Mode)
	if err != nil {
		return err
	}
	if len(f.Regex) > 0 {
		src.Name = f.Regex[0]
	}
	defer func() { c.warn(src.Warnings[known:]) }()
	return use(m)
}

func (f modeFlags) style(dead bool) stage.Options { return stage.Options{Names: f.Names, Dead: dead} }

// notice prints a source's warnings, and its hints as notes.
func (c *console) notice(src *load.Source) {
	c.warn(src.Warnings)
	for _, hint := range src.Hints {
		c.report(diag.AsNote(hint).Error())
	}
}
