package main

import (
	"os"

	"github.com/munchlex/munch/internal/base/files"
)

// stdin is the argument for standard input, and stdinName what diagnostics call it.
const (
	stdin     = "-"
	stdinName = "<stdin>"
)

// read returns the name and the contents of a file argument, which write will then not replace.
func (c *console) read(path string) (name string, data []byte, err error) {
	if path == stdin {
		if f, ok := c.in.(*os.File); ok {
			c.protect(f.Stat()) // the shell may have opened a file for it
		}
		data, err = files.ReadAll(stdinName, c.in)
		return stdinName, data, err
	}
	c.protect(os.Stat(path))
	data, err = files.Read(path)
	return path, data, err
}

// protect passes over an error, which reading the file will report.
func (c *console) protect(input os.FileInfo, err error) {
	if err == nil {
		c.guard.Protect(input)
	}
}

// write sends data to a file, as far as the guard allows, or without one to standard output.
func (c *console) write(path string, data []byte) error { return c.writeOrForce(false, path, data) }

// writeOrForce is write for a command with --force, and that flag's value.
func (c *console) writeOrForce(force bool, path string, data []byte) error {
	if c.isStdout(path) {
		_, err := c.out.Write(data)
		return err
	}
	if force {
		return c.guard.Write(files.Forced, path, data)
	}
	return c.guard.Write(files.Output, path, data)
}

// isStdout also knows standard output by a name such as /dev/stdout. If the shell has
// sent that to the end of a log, replacing the file would lose the log.
func (c *console) isStdout(path string) bool {
	if path == "" || path == stdin {
		return true
	}
	f, ok := c.out.(*os.File)
	if !ok {
		return false
	}
	out, outErr := f.Stat()
	named, err := os.Stat(path)
	return outErr == nil && err == nil && os.SameFile(out, named)
}
