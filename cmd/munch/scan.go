package main

import (
	"bufio"
	"errors"
	"io"
	"io/fs"
	"iter"
	"os"
	"slices"

	"github.com/munchlex/munch/internal/base/files"
	"github.com/munchlex/munch/internal/compile/trace"
	"github.com/munchlex/munch/internal/program"
)

type scanCommand struct {
	Args []string `arg:"" optional:"" name:"spec-and-files" help:"SPEC, then each FILE to scan; without one, standard input."`
	sourceFlags
	JSON  bool   `name:"json" help:"Print one JSON object a line, with kind, text, start, end, line, column and groups."`
	Trace bool   `help:"Print every match, skipped ones too, with its mode and its rule, and for an Error how far the rules got."`
	Color string `enum:"auto,always,never" default:"auto" help:"Colour the tokens: auto, always or never. auto means in a terminal, unless NO_COLOR is set."`
}

func (scanCommand) Help() string {
	return `Examples:
	munch scan calc.munch input.txt
	echo '1 + 2' | munch scan calc.munch --json
	munch scan calc.munch input.txt --trace
	munch scan -e '[a-z]+' words.txt`
}

func (s *scanCommand) Run(c *console) error {
	spec, inputs := "", s.Args
	if len(s.Regex) == 0 && len(inputs) > 0 {
		spec, inputs = inputs[0], inputs[1:]
	}
	if len(inputs) == 0 {
		inputs = []string{stdin}
	}
	if spec == stdin && slices.Contains(inputs, stdin) {
		return errors.New("standard input cannot be both the spec and the text; name a FILE")
	}
	src, err := s.load(c, spec)
	if err != nil {
		return err
	}
	l, err := src.UncheckedLexer() // scan is how to find out why an expect line fails
	if err != nil {
		return err
	}
	c.warn(src.Warnings)
	p := &tokenPrinter{
		lexer: l, out: bufio.NewWriter(c.out),
		json: s.JSON, color: useColor(s.Color, c.out), showFile: len(inputs) > 1,
	}
	p.measure(l.Kinds())
	if s.Trace {
		if err := p.startTrace(c, src); err != nil {
			return err
		}
	}
	for _, path := range inputs {
		if err := p.scanFile(c, path); err != nil {
			return err
		}
	}
	if p.errors > 0 {
		return errNo
	}
	return nil
}

func (p *tokenPrinter) scanFile(c *console, path string) error {
	name, in := stdinName, c.in
	if path != stdin {
		f, err := os.Open(path)
		if err != nil {
			return files.Plain(path, err)
		}
		defer func() { _ = f.Close() }() // nothing was written
		name, in = path, f
	}
	for step := range p.steps(flushingReader{in, p.out}) {
		if pathErr := (*fs.PathError)(nil); errors.As(step.Err, &pathErr) {
			return errors.Join(files.Plain(name, pathErr), p.out.Flush())
		}
		if err := p.print(name, step); err != nil {
			return err
		}
	}
	return p.out.Flush()
}

// steps yields those of the trace, or without one just the tokens.
func (p *tokenPrinter) steps(in io.Reader) iter.Seq[trace.Step] {
	if p.trace != nil {
		return p.trace.tracer.Scan(in)
	}
	return func(yield func(trace.Step) bool) {
		for t := range p.lexer.Scan(in) {
			if !yield(trace.Step{Token: program.Token(t)}) {
				return
			}
		}
	}
}

// A flushingReader shows the tokens so far before it waits for more input.
type flushingReader struct {
	io.Reader
	out *bufio.Writer
}

func (r flushingReader) Read(p []byte) (int, error) {
	_ = r.out.Flush() // the error sticks, and the next write returns it
	return r.Reader.Read(p)
}
