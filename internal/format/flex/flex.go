// Package flex turns the .l files of flex and golex into specs.
//
// It reads the file (read, rules, pattern), works out from the C or Go code
// what each action does (host, action), settles the spec's rules (convert), and
// lays them out (modes, render, write). Whatever a spec cannot say becomes a
// topic of the summary (todo).
package flex

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/compile/check"
	"github.com/munchlex/munch/internal/compile/pipeline"
	"github.com/munchlex/munch/spec"
)

// A Result is an imported file.
type Result struct {
	Spec    []byte // it has compiled without an error
	Summary string // what needs a person; empty if nothing does
}

// Import converts a flex or golex file, which diagnostics call name. The spec's
// DFA may have up to maxStates states. The error is a diag.List.
func Import(name string, data []byte, maxStates int) (*Result, error) {
	w, checked, err := translate(name, data, maxStates)
	if err != nil {
		return nil, err
	}
	lines := w.converter.notes.summary()
	if n := len(diag.WithoutNotes(checked.Warnings)); n > 0 {
		lines = append(lines, fmt.Sprintf("- warnings about the spec: %d", n), "  Run munch check on it to see them.")
	}
	result := &Result{Spec: w.bytes()}
	if len(lines) > 0 {
		result.Summary = printable(name) + ": imported, with these things to do:\n" + strings.Join(lines, "\n")
	}
	return result, nil
}

// translate returns the spec for a file, as text and compiled.
func translate(name string, data []byte, maxStates int) (*writer, *check.Checked, error) {
	if len(data) > spec.MaxSize {
		return nil, nil, diag.List{diag.NewSource(name, "").Errorf(0, "the file passes the size limit of 16 MiB")}
	}
	f := read(diag.Decode(name, data))
	if err := f.Err(); err != nil {
		return nil, nil, err
	}
	f.nameFragments()
	cyclic := map[*rule]bool{}
	budget := &shortest.Budget{} // for all tries together
	for {
		w := convert(newHost(f), cyclic).write()
		checked, err := pipeline.Within(budget, name, w.bytes(), maxStates).Checked()
		var found diag.List
		if !errors.As(err, &found) {
			return w, checked, err
		}
		// Only the compiler can tell whether empty matches form a cycle.
		if !w.blameEmptyMatches(found, cyclic) {
			return nil, nil, w.relocate(found)
		}
	}
}

func (f *file) nameFragments() {
	space := newNamespace(func(name string) string { return name })
	for _, d := range f.definitions {
		for _, variant := range d.variants {
			variant.name = space.claim(fragmentName(d.name))
		}
	}
}

func (w *writer) originOf(d diag.Diagnostic) place { return w.origins[min(d.Line, len(w.origins))-1] }

// blameEmptyMatches adds to cyclic the rules with an error that may be due to their empty match,
// and reports whether there were any.
func (w *writer) blameEmptyMatches(found diag.List, cyclic map[*rule]bool) bool {
	before := len(cyclic)
	for _, d := range found {
		if r := w.originOf(d).rule; !d.Warning && r != nil && r.tail != nil && r.head.nullable {
			cyclic[r] = true
		}
	}
	return len(cyclic) > before
}

// relocate moves the errors in the spec to the places in the file that they come from.
func (w *writer) relocate(found diag.List) error {
	found = slices.DeleteFunc(found, func(d diag.Diagnostic) bool { return d.Warning })
	for i, d := range found {
		found[i] = w.file.Errorf(w.originOf(d).offset, "as a munch spec, %s", d.Message).WithFix("%s", d.Fix)
	}
	return found.Sorted()
}
