package main

import (
	"errors"

	"github.com/munchlex/munch/internal/tool/lsp"
)

type lspCommand struct {
	Stdio bool `hidden:"" help:"Some editors add this; there is no other transport."`
	limitFlags
}

func (lspCommand) Help() string {
	return `An editor starts this command, and speaks the Language Server Protocol on its standard input and output.

Examples:
	munch lsp
	go tool munch lsp --max-states 500000`
}

func (l *lspCommand) Run(c *console) error {
	err := lsp.Serve(c.in, c.out, lsp.Options{Version: version(), MaxStates: l.MaxStates})
	if errors.Is(err, lsp.ErrNoShutdown) {
		c.report("munch: " + err.Error())
		return errNo
	}
	return err
}
