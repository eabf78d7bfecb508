// Command yacc is a calculator, with a parser by goyacc and a scanner by munch.
// It prints the value of each statement on its standard input.
//
//	let r = 1.5
//	3.14 * r**2
package main

import (
	"fmt"
	"io"
	"os"
	"strconv"
)

//go:generate go tool goyacc -p calc -o calc_yacc.go -v "" calc.y
//go:generate go tool munch gen calc.munch --goyacc calc.y

func main() {
	if err := run(os.Stdin, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// A calculator is the parser's lexer, which is how its actions reach their state.
type calculator struct {
	*calcAdapter
	out       io.Writer
	variables map[string]float64
	failed    bool // the statement in hand has no value
}

func run(in io.Reader, out io.Writer) error {
	c := &calculator{calcAdapter: calcNewAdapter(NewLexReaderScanner(in), value), out: out, variables: map[string]float64{}}
	calcParse(c)
	return c.Err()
}

// value fills in the semantic value of a token.
func value(s *LexScanner, t LexToken, lval *calcSymType) LexToken {
	switch t.Kind {
	case LexNAME:
		lval.name, lval.pos = s.Text(t), s.Position(t.Start)
	case LexNUMBER:
		var err error
		if lval.number, err = strconv.ParseFloat(s.Text(t), 64); err != nil {
			return s.Fail(t, "the number is too large")
		}
	}
	return t
}

func (c *calculator) lookup(name string, pos LexPosition) float64 {
	number, ok := c.variables[name]
	if !ok {
		c.ErrorAt(pos, name+" is not defined")
		c.failed = true
	}
	return number
}

func (c *calculator) assign(name string, number float64) {
	if !c.failed {
		c.variables[name] = number
	}
	c.failed = false
}

func (c *calculator) print(number float64) {
	if !c.failed {
		_, _ = fmt.Fprintln(c.out, number)
	}
	c.failed = false
}
