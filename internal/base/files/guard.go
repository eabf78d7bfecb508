package files

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// ErrOccupied is in a Guard's refusal to replace a file that is not the command's input.
var ErrOccupied = errors.New("will not overwrite it; remove it, or choose another file")

// A Guard stands in front of one command's writes. Its zero value knows of no input.
type Guard struct {
	inputs []fs.FileInfo
}

// Protect records one of the command's inputs, which is then known by any name or link.
func (g *Guard) Protect(input fs.FileInfo) { g.inputs = append(g.inputs, input) }

// Write saves a command's output, unless that would lose an input of the command, or
// a file that is neither munch's own earlier output nor one of the same kind.
func (g *Guard) Write(path string, data []byte) error {
	info, err := os.Stat(path)
	if err == nil && info.Mode().IsRegular() {
		old, err := Read(path)
		if err != nil {
			return err
		}
		if err := g.check(path, info, old, data); err != nil {
			return Plain(path, err)
		}
	}
	return Write(path, data)
}

func (g *Guard) isInput(info fs.FileInfo) bool {
	return slices.ContainsFunc(g.inputs, func(input fs.FileInfo) bool { return os.SameFile(input, info) })
}

// check says why the file at path, which holds old, must not be replaced with data.
func (g *Guard) check(path string, info fs.FileInfo, old, data []byte) error {
	was, will := kindOf(old), kindOf(data)
	if was == scanner && will == scanner {
		return nil // even if it is the input: gen brings a scanner up to date from its own tables
	}
	extension := strings.ToLower(filepath.Ext(followLinks(path)))
	switch {
	case g.isInput(info):
		return errors.New("this is the command's input, and munch will not overwrite it; choose another file")
	case len(bytes.TrimSpace(old)) == 0, bytes.Equal(old, data), mayReplace(old, was, will, extension):
		return nil
	case will == scanner || was == unknown || was == regex:
		return fmt.Errorf("munch did not generate this file, and %w", ErrOccupied)
	}
	return fmt.Errorf("this is %s and not %s, so munch %w", was, will, ErrOccupied)
}

// mayReplace reports whether a file that holds old, of kind was, may get output of kind will.
func mayReplace(old []byte, was, will kind, extension string) bool {
	declared, isDeclared := extensions[extension]
	switch {
	case was == scanner || will == scanner || will == unknown || declared == handwritten:
		return false
	case was == will || declared == will:
		return true
	case was == unknown:
		return false
	case was == page || was == svg || was == dot || was == mermaid || was == tikz:
		return true // pictures are made, and can be made again
	case will == page || isDeclared:
		// People write automata too. In "explain --html a.txt b.txt", a.txt was meant as an input.
		return false
	}
	// One format of show replaces another. A line of plain words is more likely a note than a regex.
	return was != regex || bytes.ContainsAny(old, "|*+?[") && !bytes.Contains(old, []byte(" "))
}
