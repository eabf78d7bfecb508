package main

import (
	"bytes"
	"errors"
	"slices"

	"github.com/munchlex/munch/internal/diag"
	"github.com/munchlex/munch/spec"
)

type fmtCommand struct {
	Specs []string `arg:"" optional:"" name:"spec" help:"Specs; without one, or with -, standard input."`
	Write bool     `short:"w" xor:"how" help:"Rewrite the files instead of printing them."`
	Check bool     `xor:"how" help:"Write nothing, and exit with 1 if a spec is not formatted."`
}

func (fmtCommand) Help() string {
	return `Examples:
	munch fmt -w calc.munch
	munch fmt --check *.munch
	munch fmt < calc.munch`
}

func (f *fmtCommand) Run(c *console) error {
	paths := f.Specs
	if len(paths) == 0 {
		paths = []string{stdin}
	}
	if f.Write && slices.Contains(paths, stdin) {
		return errors.New("-w needs a file to rewrite, not standard input")
	}
	// One bad file does not keep the others from their turn.
	var answer error
	var faults diag.List
	var failures []error
	for _, path := range paths {
		var found diag.List
		switch err := f.format(c, path); {
		case errors.Is(err, errNo):
			answer = err
		case errors.As(err, &found):
			faults = append(faults, found...)
		case err != nil:
			failures = append(failures, err)
		}
	}
	switch {
	case len(failures) > 0:
		c.warn(faults)
		return errors.Join(failures...)
	case len(faults) > 0:
		return faults
	}
	return answer
}

func (f *fmtCommand) format(c *console, path string) error {
	name, data, err := c.read(path)
	if err != nil {
		return err
	}
	out, err := spec.Format(name, data)
	switch {
	case err != nil:
		return err
	case f.Write:
		return c.write(path, out)
	case !f.Check:
		return c.write("", out)
	case !bytes.Equal(data, out):
		c.report(name + ": the spec is not formatted; run munch fmt -w")
		return errNo
	}
	return nil
}
