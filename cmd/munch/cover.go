package main

import (
	"bufio"
	"fmt"
	"strconv"

	"github.com/munchlex/munch/internal/program/witness"
)

type coverCommand struct {
	Source string `arg:"" optional:"" help:"A spec, a generated file, an automaton or a table; - is standard input."`
	sourceFlags
}

func (coverCommand) Help() string {
	return `Prints whole inputs, one a line, quoted as in Go. Between them, in every mode and after
every kind that "if after" tells apart, they take every transition and give every kind that any
input can.

Examples:
	munch cover calc.munch > testdata/inputs.txt`
}

func (v *coverCommand) Run(c *console) error {
	src, err := v.load(c, v.Source)
	if err != nil {
		return err
	}
	c.notice(src)
	p, err := src.Program()
	if err != nil {
		return err
	}
	cover, err := witness.NewCover(p, src.Budget())
	if err != nil {
		return fmt.Errorf("%s is too large to cover: %w", src.Name, err)
	}
	out := bufio.NewWriter(c.out)
	for _, input := range cover.Inputs {
		_, _ = out.WriteString(strconv.Quote(input) + "\n") // Flush returns the error
	}
	return out.Flush()
}
