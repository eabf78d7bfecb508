package main

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/files"
	"github.com/munchlex/munch/spec"
)

type fmtCommand struct {
	Specs []string `arg:"" optional:"" name:"spec" help:"Specs, or folders to search for them; without one, or with -, standard input."`
	Write bool     `short:"w" xor:"how" help:"Rewrite the files instead of printing them."`
	Check bool     `xor:"how" help:"Write nothing, and exit with 1 if a spec is not formatted."`
}

func (fmtCommand) Help() string {
	return `Examples:
	munch fmt -w calc.munch
	munch fmt --check .
	munch fmt < calc.munch`
}

func (f *fmtCommand) Run(c *console) error {
	paths, err := f.paths()
	if err != nil {
		return err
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

// paths returns the arguments, with each folder replaced by the specs in it and below it.
func (f *fmtCommand) paths() (paths []string, err error) {
	if len(f.Specs) == 0 {
		return []string{stdin}, nil
	}
	for _, arg := range f.Specs {
		if info, err := os.Stat(arg); arg == stdin || err != nil || !info.IsDir() {
			paths = append(paths, arg)
		} else if err := fs.WalkDir(os.DirFS(arg), ".", func(path string, entry fs.DirEntry, err error) error {
			if err == nil && !entry.IsDir() && filepath.Ext(path) == ".munch" {
				paths = append(paths, filepath.Join(arg, path))
			}
			return err
		}); err != nil {
			return nil, fmt.Errorf("%s: %w", arg, err)
		}
	}
	return paths, nil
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
		return c.guard.Write(files.InPlace, path, out)
	case !f.Check:
		return c.write("", out)
	case !bytes.Equal(data, out):
		c.report(diag.Escape(name) + ": the spec is not formatted; run munch fmt -w")
		return errNo
	}
	return nil
}
