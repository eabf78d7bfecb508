package main

import (
	"errors"
	"fmt"

	"github.com/munchlex/munch/internal/base/files"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/tool/stage"
)

type showCommand struct {
	Source string `arg:"" optional:"" help:"A spec, a generated file, or an automaton: a table, a five-tuple, JSON, JFLAP, Python or a regex; - is standard input."`
	modeFlags
	Stage      string  `enum:"nfa,dfa,min" default:"min" help:"Which automaton: nfa, dfa (the subsets) or min."`
	Format     *string `enum:"table,markdown,tuple,json,dot,mermaid,svg,tikz,jflap,regex" placeholder:"F" help:"One of table, markdown, tuple (the five-tuple), json, dot, mermaid, svg, tikz, jflap and regex. The default goes by the extension of -o, and else is table."`
	Dead       bool    `help:"Show the dead state, ∅."`
	Complement bool    `help:"Show the complement over the alphabet. With --stage dfa, that is the subsets with the accepting states swapped."`
	Output     string  `short:"o" placeholder:"FILE" help:"Write to FILE, not to standard output."`
	Force      bool    `help:"Replace FILE even if munch did not write it. The SOURCE is still spared."`
}

func (showCommand) Help() string {
	return `Examples:
	munch show -e '(a|b)*abb' --stage nfa
	munch show nfa.txt --stage dfa --names sets
	munch show calc.munch -o calc.svg
	munch show machine.jff --format regex --textbook
	munch show --textbook -e '(0+1)*11' --complement -o complement.tex`
}

func (s *showCommand) Run(c *console) error {
	format, err := stage.FormatOf(s.Output)
	if s.Format != nil {
		format = *s.Format
	} else if err != nil {
		return err
	}
	style := s.style(s.Dead)
	style.Complement, style.Textbook = s.Complement, s.Textbook
	if format == "regex" {
		c.guard.IsPrintedRegex = func(line string) bool { return isPrintedRegex(line, s.options()) }
	}
	return s.study(c, s.Source, func(m *load.Mode) error {
		data, notes, err := stage.Write(m, s.Stage, format, style)
		if err != nil {
			return err
		}
		for _, note := range notes {
			c.report("munch: note: " + note)
		}
		err = c.writeOrForce(s.Force, s.Output, data)
		if errors.Is(err, files.ErrOccupied) {
			return fmt.Errorf("%w, or add --force", err)
		}
		return err
	})
}
