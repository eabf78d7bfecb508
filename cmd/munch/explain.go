package main

import (
	"errors"
	"fmt"

	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/show/draw"
	"github.com/munchlex/munch/internal/tool/explain"
)

type explainCommand struct {
	Source string `arg:"" optional:"" help:"A spec, a generated file, or an automaton: a table, a five-tuple, JSON, JFLAP, Python or a regex; - is standard input."`
	modeFlags
	Dead     bool   `help:"Show the dead state, ∅."`
	Thompson bool   `help:"Start with Thompson's construction, one operator at a time, as the page always does."`
	All      bool   `help:"Print everything, however long."`
	HTML     string `name:"html" placeholder:"FILE" help:"Write a page to step through in a browser; - is standard output."`
}

func (explainCommand) Help() string {
	return `Examples:
	munch explain -e '(a|b)*abb'
	munch explain -e 'a*b' --thompson
	munch explain -x -e '(0 | 1) (0 | 1)' --dead
	munch explain nfa.txt --names sets
	munch explain machine.jff --html steps.html`
}

func (e *explainCommand) Run(c *console) error {
	return e.study(c, e.Source, func(m *load.Mode) error {
		if e.HTML == "" {
			options := explain.TextOptions{Options: e.style(e.Dead), All: e.All, Thompson: e.Thompson}
			return explain.Text(c.out, m, options)
		}
		page, err := explain.NewPage(m, e.style(e.Dead))
		if errors.Is(err, draw.ErrTooLarge) {
			return fmt.Errorf("%w; leave out --html for the steps as text", err)
		}
		if err != nil {
			return err
		}
		html, err := page.HTML()
		if err != nil {
			return err
		}
		return c.write(e.HTML, html)
	})
}
