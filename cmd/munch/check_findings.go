package main

import (
	"errors"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/tool/outfile"
)

// findings prints what check finds, as text or as JSON, and keeps the worst exit status.
type findings struct {
	console *console
	json    bool

	status   int
	failed   map[jsonFinding]bool // with real paths; a spec's error also stops the check of each of its scanners
	writeErr error
}

// A jsonFinding is a line of check --json. docs/cli.md describes the fields.
type jsonFinding struct {
	File     string `json:"file"`
	Line     int    `json:"line"`
	Column   int    `json:"column"`
	Severity string `json:"severity"`
	Name     string `json:"name"`
	Message  string `json:"message"`
	Fix      string `json:"fix"`
}

func jsonFindingOf(d diag.Diagnostic) jsonFinding {
	severity := "error"
	switch {
	case diag.IsNote(d):
		severity = "note"
	case d.Warning:
		severity = "warning"
	}
	fix := strings.Join(append([]string{d.Fix}, diag.DetailOf(d)...), "\n")
	return jsonFinding{d.File, d.Line, d.Column, severity, diag.NameOf(d), d.Message, fix}
}

func (f *findings) raise(status int) { f.status = max(f.status, status) }

func (f *findings) add(found ...diag.Diagnostic) {
	for _, d := range found {
		f.print(jsonFindingOf(d), d.Error())
	}
}

// fail prints why a file could not be checked, if err is not nil.
func (f *findings) fail(path string, err error) {
	if err == nil {
		return
	}
	f.raise(statusBad)
	var list diag.List
	if !errors.As(err, &list) {
		message := strings.TrimSpace(err.Error())
		f.print(jsonFinding{File: path, Severity: "error", Message: message}, "munch: "+message)
		return
	}
	if f.failed == nil {
		f.failed = map[jsonFinding]bool{}
	}
	for _, d := range list {
		key := jsonFindingOf(d)
		key.File = outfile.RealPath(key.File)
		if !f.failed[key] {
			f.add(d)
		}
		f.failed[key] = true
	}
}

func (f *findings) print(object jsonFinding, text string) {
	switch {
	case !f.json:
		f.console.report(text)
	case f.writeErr == nil:
		f.writeErr = f.console.write("", []byte(compactJSON(object)+"\n"))
	}
}

// answer returns what the command returns.
func (f *findings) answer() error {
	switch {
	case f.writeErr != nil:
		return f.writeErr
	case f.status == statusBad:
		return errReported
	case f.status == statusNo:
		return errNo
	}
	return nil
}

func firstLine(err error) string {
	line, _, _ := strings.Cut(err.Error(), "\n")
	return line
}
