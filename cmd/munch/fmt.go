package main

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/aymanbagabas/go-udiff"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/files"
	"github.com/munchlex/munch/internal/tool/tree"
	"github.com/munchlex/munch/spec"
)

type fmtCommand struct {
	Specs []string `arg:"" optional:"" name:"spec" help:"Specs, or folders or ./... to search for them; without one, or with -, standard input."`
	Write bool     `short:"w" xor:"how,diff" help:"Rewrite the files instead of printing them."`
	Check bool     `xor:"how" help:"Write nothing, and exit with 1 if a spec is not formatted."`
	Diff  bool     `short:"d" xor:"diff" help:"Print what would change, as a unified diff. With --check, also exit with 1 if anything would."`
}

func (fmtCommand) Help() string {
	return `Examples:
	munch fmt -w calc.munch
	munch fmt -d calc.munch
	munch fmt --check ./...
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
		if dir, isFolder := tree.Folder(arg); arg == stdin || !isFolder {
			paths = append(paths, arg)
		} else if dir != arg { // DIR/..., which means the same files as to check
			found := tree.Find(arg)
			if err := errors.Join(found.Failures...); err != nil {
				return nil, err
			}
			paths = append(paths, found.Specs...)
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
	case f.Diff:
		if err := c.write("", []byte(unifiedDiff(name, data, out))); err != nil {
			return err
		}
	case !f.Check:
		return c.write("", out)
	}
	if f.Check && !bytes.Equal(data, out) {
		c.report(diag.Escape(name) + ": the spec is not formatted; run munch fmt -w")
		return errNo
	}
	return nil
}

// unifiedDiff names the two sides as gofmt -d does. It returns "" if they are equal.
func unifiedDiff(name string, before, after []byte) string {
	name = diag.Escape(filepath.ToSlash(name))
	remark, old := "", string(before)
	if diag.IsUTF16(before) { // its own bytes would be unreadable, and differ in every line
		remark, old = name+": the file is UTF-16, and would become UTF-8\n", diag.Decode(name, before).Text
	}
	return remark + udiff.Unified(name+".orig", name, old, string(after))
}
