package main

import (
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/compile/check"
	"github.com/munchlex/munch/internal/load"
)

type checkCommand struct {
	Spec    string `arg:"" help:"A spec; - is standard input."`
	Strict  bool   `help:"Exit with 1 if there is a warning. A note does not count."`
	Verbose bool   `short:"v" help:"Also print sizes, overlaps, and the places that leave the fast path."`
	fileFlags
}

func (checkCommand) Help() string {
	return `Examples:
	munch check calc.munch --strict
	munch check calc.munch --verbose`
}

func (k *checkCommand) Run(c *console) error {
	src, err := c.load(k.Spec, k.options())
	if err != nil {
		return err
	}
	if _, err := src.Program(); err != nil {
		return err
	}
	c.warn(src.Warnings)
	if k.Verbose && src.Kind == load.KindSpec {
		linked, err := src.Spec.Linked()
		if err != nil {
			return err
		}
		if err := c.write("", []byte(check.Report(linked))); err != nil {
			return err
		}
	}
	if k.Strict && len(diag.WithoutNotes(src.Warnings)) > 0 {
		return errNo
	}
	return nil
}
