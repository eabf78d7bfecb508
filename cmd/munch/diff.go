package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/show/label"
	"github.com/munchlex/munch/internal/tool/compare"
)

type diffCommand struct {
	First    string   `arg:"" optional:"" help:"A spec, a generated file or an automaton; - is standard input."`
	Second   string   `arg:"" optional:"" help:"Another. -e REGEX can take the place of either."`
	More     []string `arg:"" optional:"" help:"More. Then each is compared with the first, in one line."`
	All      bool     `xor:"question" help:"List every kind that gains or loses text from the first SOURCE to the second."`
	Subset   bool     `xor:"question" help:"Ask whether the second SOURCE accepts every text that the first does."`
	Disjoint bool     `xor:"question" help:"Ask whether no text is accepted by both."`
	JSON     bool     `name:"json" help:"Print one JSON object for each verdict, or for each change."`
	sourceFlags
}

func (diffCommand) Help() string {
	return `Exits with 0 if the SOURCEs are equal. Otherwise it exits with 1, and prints a shortest input
that only one of them accepts or, for lexers, on which their tokens differ. Where lexers differ
in a way that no input shows, or the search for a shortest was given up, the report says so.
With layout or "if same" the input need not be a shortest, and where there is neither
a proof nor such an input, it exits with 2 and says that it cannot decide.

With --subset or --disjoint it exits with 0 if that holds, and otherwise with 1 and a shortest
input that shows why not.

Examples:
	munch diff calc_munch.go calc.munch
	git show HEAD:calc.munch | munch diff --all - calc.munch
	munch diff -e '(a|b)*' -e '(a*b*)*'
	munch diff --disjoint --search -e '^/static/' -e '\.css$'
	munch diff -e '(a|b)*abb' homework/*.jff`
}

// An operand is a SOURCE as the command line gives it.
type operand struct {
	text    string
	isRegex bool
}

func (o operand) name() string {
	switch {
	case o.isRegex:
		return diag.Clip(label.Name("/" + o.text + "/"))
	case o.text == stdin:
		return stdinName
	}
	return o.text
}

func (d *diffCommand) Run(c *console, ctx *kong.Context) error {
	operands, err := d.operands(ctx)
	if err != nil {
		return err
	}
	first, err := d.open(c, operands[0])
	if err != nil {
		return err
	}
	if len(operands) > 2 {
		return d.grade(c, first, operands[1:])
	}
	second, err := d.open(c, operands[1])
	if err != nil {
		return err
	}
	if d.All {
		return d.listChanges(c, first, second)
	}
	if d.Subset || d.Disjoint {
		return d.relate(c, first, second)
	}
	difference, err := compare.Diff(first, second)
	if err != nil {
		return err
	}
	c.warn(compare.Omissions(first, second))
	text := "equal"
	if d.JSON {
		text = compactJSON(verdictOf(first, second, difference))
	} else if difference != nil {
		text = "different: " + difference.Report(compare.Names(first, second))
	}
	return answer(c, []string{text}, difference == nil)
}

// answer prints some lines, and returns the command's answer.
func answer(c *console, lines []string, yes bool) error {
	err := c.write("", []byte(strings.Join(lines, "\n")+"\n"))
	if err == nil && !yes {
		return errNo
	}
	return err
}

// operands returns the files and the regexes in the order of the command line.
func (d *diffCommand) operands(ctx *kong.Context) ([]operand, error) {
	var operands []operand
	files, regexes := [][]string{{d.First}, {d.Second}, d.More}, d.Regex
	for _, part := range ctx.Path {
		switch {
		case part.Flag != nil && part.Flag.Short == 'e':
			operands = append(operands, operand{regexes[0], true})
			regexes = regexes[1:]
		case part.Positional != nil:
			for _, file := range files[0] {
				operands = append(operands, operand{text: file})
			}
			files = files[1:]
		}
	}
	first := slices.Index(operands, operand{text: stdin})
	switch {
	case len(operands) < 2:
		return nil, errors.New("give two SOURCEs or more, each a file, - for standard input, or -e REGEX")
	case first >= 0 && slices.Contains(operands[first+1:], operands[first]):
		return nil, errors.New("only one SOURCE can be standard input")
	case d.All && len(operands) > 2:
		return nil, fmt.Errorf("--all compares two SOURCEs, not %d", len(operands))
	case (d.Subset || d.Disjoint) && len(operands) > 2:
		return nil, fmt.Errorf("--subset and --disjoint compare two SOURCEs, not %d", len(operands))
	}
	return operands, nil
}

func (d *diffCommand) open(c *console, o operand) (src *load.Source, err error) {
	opts := d.options()
	opts.Compared = true
	if o.isRegex {
		src, err = load.Regex("-e", o.text, opts)
	} else {
		src, err = c.load(o.text, opts)
	}
	if err != nil {
		return nil, err
	}
	src.Name = o.name()
	c.notice(src)
	return src, nil
}
