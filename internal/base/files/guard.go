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

// ErrOccupied is in a Guard's refusal of a change that Forced would allow.
var ErrOccupied = errors.New("will not overwrite it; remove it, or choose another file")

// A Guard makes all of one command's writes. Its zero value knows of no input.
type Guard struct {
	// IsPrintedRegex reports whether a line is a regex as munch prints it, which takes the later layers.
	// If it is set, a regex may replace a file that has only such a line.
	IsPrintedRegex func(line string) bool

	inputs []fs.FileInfo
}

// A Change gives a file new contents, or removes it.
type Change struct {
	Path   string
	Data   []byte
	Remove bool
}

// A Permit says which files a command may replace.
type Permit int

const (
	// Output allows munch's own earlier output, and a file whose extension is that of the new one.
	Output Permit = iota
	// Golden allows only what dfatest.Golden writes, in any of its formats.
	Golden
	// Forced allows any file but the command's inputs.
	Forced
	// InPlace allows the inputs too. It is for munch fmt -w.
	InPlace
	// NewOnly allows none, not even an empty one.
	NewOnly
)

// Protect records one of the command's inputs, which is then known by any name or link.
func (g *Guard) Protect(input fs.FileInfo) {
	if input.Mode().IsRegular() { // a terminal or a pipe holds nothing to lose
		g.inputs = append(g.inputs, input)
	}
}

// IsInput reports whether path leads to one of the command's inputs.
func (g *Guard) IsInput(path string) bool {
	info, err := os.Stat(path)
	return err == nil && slices.ContainsFunc(g.inputs, func(input fs.FileInfo) bool { return os.SameFile(input, info) })
}

// Write is Apply for one file.
func (g *Guard) Write(permit Permit, path string, data []byte) error {
	return g.Apply(permit, Change{Path: path, Data: data})
}

// Apply makes all the changes, or none. It replaces each file in one step, through any
// symbolic link and keeping its permissions. A file that would not change is left untouched.
func (g *Guard) Apply(permit Permit, changes ...Change) error {
	if len(changes) == 1 && isStream(changes[0].Path) && permit != NewOnly {
		// Nothing is lost here, and waiting for a pipe's reader must not hold an interrupt back.
		if err := os.WriteFile(changes[0].Path, changes[0].Data, 0o666); err != nil {
			return Plain(changes[0].Path, err)
		}
		return nil
	}
	var edits []*edit
	for _, change := range changes {
		e, err := newEdit(change, permit == NewOnly)
		if err == nil {
			err = g.admit(permit, e)
		}
		if err != nil {
			return Plain(change.Path, err)
		}
		if !e.changesNothing() {
			edits = append(edits, e)
		}
	}
	return Uninterrupted(func() error { return commit(edits) })
}

// isStream reports whether path is a device or a pipe, such as /dev/null.
func isStream(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular() && !info.IsDir()
}

// admit says why an edit would lose something.
func (g *Guard) admit(permit Permit, e *edit) error {
	if e.oldInfo == nil || permit == InPlace {
		return nil
	}
	will := claimedKind(e.Data)
	if e.Remove {
		will = companion // munch removes nothing else
	}
	// A scanner may be its own source: gen brings it up to date from its tables.
	if g.IsInput(e.Path) && (will != scanner || claimedKind(e.old) != scanner) {
		return errors.New("this is the command's input, and munch will not overwrite it; choose another file")
	}
	if permit == Forced || e.changesNothing() || len(bytes.TrimSpace(e.old)) == 0 {
		return nil
	}
	declared := extensions[strings.ToLower(filepath.Ext(e.target))]
	was := provenKind(e.old)
	switch {
	case permit == Golden && goldenMayReplace(was, will, declared):
		return nil
	case permit == Output && outputMayReplace(was, will, declared):
		return nil
	case permit == Output && will == regex && declared == unknown && g.holdsPrintedRegex(e.old):
		return nil
	}
	switch claimed := claimedKind(e.old); {
	case was == unknown && claimed != unknown && claimed != regex:
		return fmt.Errorf("this file holds something that munch did not write, so munch %w", ErrOccupied)
	case was == unknown || was == will:
		return fmt.Errorf("munch did not generate this file, and %w", ErrOccupied)
	}
	return fmt.Errorf("this is %s and not %s, so munch %w", was, will, ErrOccupied)
}

// holdsPrintedRegex reports whether data is one line that passes IsPrintedRegex.
func (g *Guard) holdsPrintedRegex(data []byte) bool {
	line, rest, _ := bytes.Cut(asWritten(data), []byte("\n"))
	return len(rest) == 0 && g.IsPrintedRegex != nil && g.IsPrintedRegex(string(line))
}

// outputMayReplace reports whether a file of kind was may get output
// of kind will. declared is what its extension says, if anything.
func outputMayReplace(was, will, declared kind) bool {
	switch {
	case was.isCode() || will.isCode():
		return was == will
	case will == unknown || declared == handwritten:
		return false
	case was == will || declared == will:
		return true
	case was == unknown || was == listing:
		return false
	case was.isPicture():
		return true // it can be made again
	}
	// One format of show replaces another. But in "explain --html a.txt b.txt", a.txt was meant as an input.
	return will != page && declared == unknown
}

// goldenMayReplace lets the format change, as it does when an automaton becomes a lexer.
func goldenMayReplace(was, will, declared kind) bool {
	if declared == handwritten {
		return was == scanner && will == scanner
	}
	return was == scanner || was == listing || was == json || was == table || was == markdown
}
