package main

import (
	"path/filepath"
	"slices"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/compile/check"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/tool/outfile"
	"github.com/munchlex/munch/internal/tool/tree"
)

type checkCommand struct {
	Paths   []string `arg:"" name:"path" sep:"none" help:"Specs, generated scanners, folders, or ./... for the whole module; - is standard input."`
	Strict  bool     `help:"Exit with 1 if there is a warning. A note does not count."`
	Verbose bool     `short:"v" xor:"output" help:"Also print sizes, overlaps, and the places that leave the fast path."`
	JSON    bool     `name:"json" xor:"output" help:"Print one JSON object a line, with file, line, column, severity, name, message and fix."`
	fileFlags
}

func (checkCommand) Help() string {
	return `In a folder it checks each spec, and holds each generated scanner to the spec and the flags
in its header. It exits with 1 if a scanner is stale, and with 2 if a spec has an error.

Examples:
	munch check calc.munch
	munch check ./... --strict
	munch check ./... --json
	munch check calc.munch --verbose`
}

// A checkRun is one run of check. One bad file does not keep the others from their turn.
type checkRun struct {
	flags    *checkCommand
	console  *console
	findings *findings
	scanners *tree.Checker
	oneFile  bool // the command line names nothing but one file
}

func (k *checkCommand) Run(c *console) error {
	_, isFolder := tree.Folder(k.Paths[0])
	r := &checkRun{
		flags: k, console: c, findings: &findings{console: c, json: k.JSON},
		scanners: tree.NewChecker(k.MaxStates), oneFile: len(k.Paths) == 1 && !isFolder,
	}
	sources, generated := r.gather()
	for _, path := range sources {
		r.findings.fail(path, r.checkSource(path))
	}
	for _, path := range generated {
		r.findings.fail(path, r.checkGenerated(path))
	}
	return r.findings.answer()
}

// gather returns the files to check, each once.
func (r *checkRun) gather() (sources, generated []string) {
	seen := map[string]bool{}
	isRepeat := func(path string) bool {
		key := outfile.RealPath(path)
		repeat := seen[key]
		seen[key] = true
		return repeat
	}
	var modules []string
	for _, arg := range r.flags.Paths {
		dir, isFolder := tree.Folder(arg)
		switch {
		case arg != stdin && isFolder:
			found := r.search(arg)
			r.scanners.Folders = append(r.scanners.Folders, dir)
			sources = append(sources, found.Specs...)
			generated = append(generated, found.Generated...)
			modules = append(modules, found.Modules...)
		case !r.oneFile && tree.IsGenerated(arg):
			generated = append(generated, arg)
		default:
			sources = append(sources, arg)
		}
	}
	sources, generated = slices.DeleteFunc(sources, isRepeat), slices.DeleteFunc(generated, isRepeat)
	for _, dir := range modules {
		other := tree.Find(dir)
		isLeftOut := func(path string) bool { return !seen[outfile.RealPath(path)] }
		if slices.ContainsFunc(slices.Concat(other.Specs, other.Generated), isLeftOut) {
			note := diag.NewSource(filepath.Join(dir, "go.mod"), "").Notef(diag.OtherModule, 0, "this is another module, so its lexers were not checked")
			r.findings.add(note.WithFix("to check them too, add %s", filepath.Join(dir, "...")))
		}
	}
	return sources, generated
}

func (r *checkRun) search(arg string) tree.Listing {
	found := tree.Find(arg)
	for _, err := range found.Failures {
		r.findings.fail(arg, err)
	}
	if found.IsEmpty() && len(found.Failures) == 0 {
		r.console.report("munch: note: " + diag.Escape(arg) + " holds no spec and no generated scanner")
	}
	return found
}

func (r *checkRun) checkSource(path string) error {
	opts := r.flags.options()
	opts.Budget = &shortest.Budget{} // a file's verdict must not depend on how many came before it
	src, err := r.console.load(path, opts)
	if err != nil {
		return err
	}
	l, err := src.Lexer()
	if err != nil {
		return err
	}
	r.findings.add(src.Warnings...)
	if r.flags.Strict && len(diag.WithoutNotes(src.Warnings)) > 0 {
		r.findings.raise(statusNo)
	}
	switch {
	case src.Kind == load.KindSpec:
		r.scanners.Remember(path, l)
		return r.describe(src)
	case path != stdin && tree.IsGenerated(path):
		r.checkAlone(path)
	}
	return nil
}

// describe is --verbose.
func (r *checkRun) describe(src *load.Source) error {
	if !r.flags.Verbose {
		return nil
	}
	linked, err := src.Spec.Linked()
	if err != nil {
		return err
	}
	report := check.Report(linked)
	if !r.oneFile {
		report = "# " + diag.Escape(src.Name) + "\n" + report
	}
	return r.console.write("", []byte(report))
}

func (r *checkRun) checkGenerated(path string) error {
	found, err := r.scanners.Check(path)
	if found != nil {
		r.findings.add(found.Diagnostic)
		if !diag.IsNote(found.Diagnostic) {
			r.findings.raise(statusNo)
		}
	}
	return err
}

// checkAlone is for a scanner that is the only argument. Scripts ask so whether munch can read the
// file, whichever release wrote it. So only other tokens than its source's make the answer a no.
func (r *checkRun) checkAlone(path string) {
	found, err := r.scanners.Check(path)
	switch {
	case err != nil:
		r.findings.add(diag.NewSource(path, "").Notef(diag.NotChecked, 0, "the file was not held to its source: %s", firstLine(err)))
	case found == nil:
	case found.OtherTokens:
		r.findings.add(found.Diagnostic)
		r.findings.raise(statusNo)
	default:
		r.findings.add(diag.AsNote(found.Diagnostic))
	}
}
