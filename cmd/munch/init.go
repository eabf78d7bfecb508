package main

import (
	"fmt"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/tool/starter"
)

type initCommand struct {
	Name string `arg:"" help:"What to call the lexer's files; a folder may come before it."`
}

func (initCommand) Help() string {
	return `No file is ever overwritten. If the package already has one of the scanner's names, they all get a prefix.

Examples:
	munch init calc
	munch init internal/query/query`
}

func (i *initCommand) Run(c *console) error {
	s, err := starter.Plan(i.Name)
	if err != nil {
		return err
	}
	if err := s.Write(); err != nil {
		return err
	}
	var b strings.Builder
	for _, f := range s.Files {
		fmt.Fprintf(&b, "wrote %s: %s\n", diag.Escape(f.Path), f.Purpose)
	}
	for _, note := range s.Notes {
		fmt.Fprintf(&b, "Note: %s.\n", note)
	}
	if s.Prefix != "" {
		const format = "The names have the prefix %[1]s, to keep clear of the package's own: New%[1]sScanner, %[1]sKind.\n"
		fmt.Fprintf(&b, format, s.Prefix)
	}
	if !s.InModule {
		b.WriteString("This folder is in no Go module yet: run go mod init first.\n")
	}
	fmt.Fprintf(&b, "Edit %s, then run: go generate ./... && go test ./...\n", diag.Escape(s.Files[0].Path))
	return c.write("", []byte(b.String()))
}
