package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/alecthomas/kong"
	"github.com/willabides/kongplete"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/files"
)

// A console is where a command reads and prints.
type console struct {
	in       io.Reader
	out, err io.Writer
	guard    files.Guard // knows the files that the command has read
}

// errNo is a command's answer of "no", once it has printed why.
var errNo = errors.New("no")

// errReported is a command's answer to bad input, once it has printed what is wrong.
var errReported = errors.New("bad input")

// report prints to standard error, where a failure to print has nowhere to go.
func (c *console) report(text string) { _, _ = fmt.Fprintln(c.err, diag.EscapeLines(text)) }

func (c *console) warn(warnings diag.List) {
	if len(warnings) > 0 {
		c.report(warnings.Error())
	}
}

// softMemoryLimit makes the collector work harder before munch nears the 1.5 GiB that
// its limits are sized for. Left alone, it lets the heap grow to twice what is live.
const softMemoryLimit = 1200 << 20

func main() {
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(softMemoryLimit)
	}
	os.Exit(run(os.Args[1:], &console{in: os.Stdin, out: os.Stdout, err: os.Stderr}))
}

// The exit statuses.
const (
	statusYes = 0
	statusNo  = 1
	statusBad = 2 // bad input or usage
)

// exit carries kong's wish to stop, after --help or --version, out of the parser.
type exit int

func run(args []string, c *console) (status int) {
	defer func() {
		if r := recover(); r != nil {
			code, ok := r.(exit)
			if !ok {
				panic(r)
			}
			status = int(code)
		}
	}()
	ctx, err := parse(args, c)
	if err != nil {
		c.report(fmt.Sprintf("munch: %v\nRun %q for usage.", err, helpFor(err)))
		return statusBad
	}

	err = ctx.Run(c)
	var found diag.List
	switch {
	case err == nil:
		return statusYes
	case errors.Is(err, errNo):
		return statusNo
	case errors.Is(err, errReported):
	case errors.As(err, &found):
		c.report(found.Error())
	default:
		c.report("munch: " + strings.TrimSpace(err.Error()))
	}
	return statusBad
}

func parse(args []string, c *console) (*kong.Context, error) {
	switch {
	case len(args) == 0:
		args = []string{"--help"}
	case args[0] == "help":
		args = slices.Concat(args[1:], []string{"--help"})
	}
	parser := kong.Must(&commands{},
		kong.Name("munch"),
		kong.Description(description),
		kong.Vars{"version": "munch " + version()},
		groups,
		kong.Writers(c.out, c.err),
		kong.Exit(func(code int) { panic(exit(code)) }),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}))
	// A command may inherit COMP_LINE, as from make while a shell completes that. It must still run.
	if !slices.ContainsFunc(parser.Model.Children, func(command *kong.Node) bool { return command.Name == args[0] }) {
		kongplete.Complete(parser) // it exits if a shell has asked for completions
	}
	notes, err := checkSpelling(parser.Model, args)
	if os.Getenv("GOFILE") != "" { // go generate sets it
		notes = append(notes, quoteNotes(args)...)
	}
	for _, note := range notes {
		c.report("munch: note: " + note)
	}
	if err != nil {
		return nil, err
	}
	return parser.Parse(args)
}

// helpFor returns the command line that shows the usage which err is about.
func helpFor(err error) string {
	var parseErr *kong.ParseError
	if errors.As(err, &parseErr) && parseErr.Context != nil && parseErr.Context.Selected() != nil {
		return "munch " + parseErr.Context.Selected().Name + " --help"
	}
	return "munch --help"
}
