// Package codegen writes a compiled lexer as a Go source file, and reads one back.
package codegen

import (
	"bytes"
	"fmt"
	"go/token"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/munchlex/munch/internal/driver"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/lexer"
)

// Options say what file to write.
type Options struct {
	Package string // its package; required
	Prefix  string // goes before every name, so that two lexers can share a package
	Source  string // the name of the spec, for the header; may be empty
}

// Generate returns the source of a scanner for l. Equal arguments give equal bytes.
func Generate(l *lexer.Lexer, opts Options) ([]byte, error) {
	if !token.IsIdentifier(opts.Package) || opts.Package == "_" {
		return nil, fmt.Errorf("%q is no name for a Go package", opts.Package)
	}
	if !token.IsIdentifier(opts.Prefix + "X") {
		return nil, fmt.Errorf("the prefix %q cannot start a Go name", opts.Prefix)
	}
	g := &generator{File: jen.NewFile(opts.Package), namer: namer(opts.Prefix), Options: opts, p: (*program.Handle)(l).Program()}
	machine, packed := g.p.Machine()
	g.config = machine.Config()
	code, used, err := specialize(driver.Order, g.config, g.namer)
	if err != nil {
		return nil, err
	}

	g.header()
	g.kinds()
	if g.config.Modes {
		g.modes()
	}
	g.constructors()
	g.Add(code)
	g.tables(packed, used)

	var out bytes.Buffer
	if err := g.Render(&out); err != nil {
		reason, _, _ := strings.Cut(err.Error(), "\n") // the rest is the whole source
		return nil, fmt.Errorf("internal error: %s", reason)
	}
	return out.Bytes(), nil
}

type generator struct {
	*jen.File
	namer
	Options
	p      *program.Program
	config driver.Config
}

// quoted is a string literal that does not depend on Go's Unicode tables.
func quoted(text string) *jen.Statement { return jen.Op(strconv.QuoteToASCII(text)) }

func (g *generator) constructors() {
	for _, c := range []struct {
		input, param string
		typ          jen.Code
		doc          string
	}{
		{"", "src", jen.Index().Byte(), "over src, which must not change meanwhile"},
		{"String", "src", jen.String(), "over src, without copying it"},
		{"Reader", "r", jen.Qual("io", "Reader"), "that reads r in bounded memory"},
	} {
		name := g.constructor(c.input + "Scanner")
		g.Commentf("%s returns a scanner %s.", name, c.doc)
		g.Func().Id(name).Params(jen.Id(c.param).Add(c.typ)).Op("*").Add(g.id("Scanner")).Block(
			jen.Id("s").Op(":=").New(g.id("Scanner")),
			jen.Id("s").Dot("Reset"+c.input).Call(jen.Id(c.param)),
			jen.Return(jen.Id("s")),
		)
	}
}
