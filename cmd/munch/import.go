package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/files"
	"github.com/munchlex/munch/internal/format/flex"
)

type importCommand struct {
	File   string `arg:"" help:"A flex or golex file; - is standard input."`
	Output string `short:"o" placeholder:"FILE" help:"Write the spec to FILE. The default is standard output."`
	Force  bool   `help:"Replace FILE even if it holds something else."`
	limitFlags
}

func (importCommand) Help() string {
	return `What a spec cannot say, such as yyless or REJECT, is listed on standard error and at the top of the spec.

Examples:
	munch import scanner.l
	munch import scanner.l -o scanner.munch`
}

func (i *importCommand) Run(c *console) error {
	name, data, err := c.read(i.File)
	if err != nil {
		return err
	}
	result, err := flex.Import(name, data, i.MaxStates)
	if err != nil {
		return err
	}
	if err := i.write(c, result.Spec); err != nil {
		return err
	}
	if result.Summary != "" {
		c.report(result.Summary)
	}
	return nil
}

// write spares the input, and without --force a spec that may have been edited since its import.
func (i *importCommand) write(c *console, spec []byte) error {
	if strings.EqualFold(filepath.Ext(i.Output), ".go") {
		return errors.New("import writes a spec, not Go: give -o a .munch file, and run munch gen on that")
	}
	err := c.writeOrForce(i.Force, i.Output, spec)
	if errors.Is(err, files.ErrOccupied) {
		return fmt.Errorf("%s exists and differs from this import; add --force to replace it", diag.Escape(i.Output))
	}
	return err
}
