package codegen

import (
	"cmp"
	"errors"
	"fmt"
	"go/token"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/munchlex/munch/internal/gocode/specialize"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/scanner"
	"github.com/munchlex/munch/lexer"
)

// Options say what file to write.
type Options struct {
	Package string // its package; required
	Prefix  string // goes before every name, so that two lexers can share a package
	Source  string // the name of the spec, for the header; may be empty

	// Participle adds Definition, a lexer for participle, which the file then imports.
	Participle bool
	// Goyacc adds a lexer for the parser that goyacc makes of a grammar. An empty
	// Prefix then stands for Lex, to keep clear of the parser's constants.
	Goyacc *Grammar

	// Simple writes the exact scanner alone, for people who read what they commit: it uses neither
	// unsafe nor sync, builds nothing at start-up, and has a literal table with a row for each state.
	// The table of a large spec is not readable even so.
	Simple bool
	// SIMD writes a scanner that uses vector kernels where the processor has them. It needs its Companions.
	SIMD bool

	Header string // a text for the top of the file, such as a licence; it is made a comment unless it is one
	Tags   string // a build constraint, such as "linux && !cgo"

	// Taken lists what the package declares itself, such as "Checkpoint Kind.Describe". Where the
	// scanner has the same name, and its first release had not, the scanner's is private: munchCheckpoint.
	Taken string
}

// Generate returns the source of a scanner for l. Equal arguments give equal bytes.
func Generate(l *lexer.Lexer, opts Options) ([]byte, error) {
	g, err := newGenerator((*program.Handle)(l).Program(), opts)
	if err != nil {
		return nil, err
	}
	if err := g.scanner(); err != nil {
		return nil, err
	}
	code, err := g.render()
	if err != nil {
		return nil, err
	}
	if g.opts.Goyacc != nil {
		if err := g.opts.Goyacc.clashes(code); err != nil {
			return nil, err
		}
	}
	return code, nil
}

// A generator writes one file.
type generator struct {
	file   *jen.File
	names  *namer
	opts   Options
	p      *program.Program
	config scanner.Config
	copied *specialize.Copy // the engine, for config

	rowsText string // of a simple table, already formatted
}

func newGenerator(p *program.Program, opts Options) (*generator, error) {
	if !token.IsIdentifier(opts.Package) || opts.Package == "_" {
		return nil, fmt.Errorf("%q is no name for a Go package", opts.Package)
	}
	if !token.IsIdentifier(opts.Prefix + "X") {
		return nil, fmt.Errorf("the prefix %q cannot start a Go name", opts.Prefix)
	}
	if opts.Simple && opts.SIMD {
		return nil, errors.New("a scanner cannot be both --simple and --simd")
	}
	var err error
	if opts.Tags, err = parseTags(opts.Tags); err != nil {
		return nil, err
	}
	if opts.Header, err = licence(opts.Header); err != nil {
		return nil, err
	}
	if opts.Goyacc != nil {
		if err := opts.Goyacc.validate(); err != nil {
			return nil, err
		}
		opts.Prefix = cmp.Or(opts.Prefix, opts.Goyacc.freePrefix(p))
	}

	g := &generator{file: jen.NewFile(opts.Package), names: newNamer(opts.Prefix, opts.Taken), opts: opts, p: p}
	for _, kind := range p.Kinds {
		g.names.taken[g.names.kind(kind)] = true
	}
	for _, name := range opts.Goyacc.names() {
		g.names.taken[name.Name] = true
	}
	if opts.Goyacc != nil {
		for _, member := range opts.Goyacc.tokens.Rivals() {
			g.names.taken[member] = true
		}
	}
	g.config = configOf(p, opts)
	g.copied, err = copyScanner(g.config, p.Roles != nil, g.names.rename)
	return g, err
}

func configOf(p *program.Program, opts Options) scanner.Config {
	if opts.Simple {
		config := p.Config()
		config.Simple = true
		config.RowStep = firstClass + len(simpleColumns(p))
		return config
	}
	config := p.Machine().Config()
	config.SIMD = opts.SIMD
	return config
}

// comment writes a line comment for each of some lines.
func (g *generator) comment(lines ...string) {
	for _, line := range lines {
		g.file.Comment(strings.TrimSpace("// " + line))
	}
}

// quoted is a string literal that does not depend on Go's Unicode tables.
func quoted(text string) *jen.Statement { return jen.Op(strconv.QuoteToASCII(text)) }

// keyed is a field of a struct literal. Unlike a jen.Dict, these keep their order and their line.
func keyed(field string, value jen.Code) jen.Code { return jen.Id(field).Op(":").Add(value) }

func (g *generator) constructors() {
	copies := "without copying it"
	if g.opts.Simple {
		copies = "of which it makes one copy"
	}
	for _, c := range []struct{ name, doc, param, call string }{
		{"Scanner", "over src, which must not change meanwhile", "src []byte", "@Scanner.open(src)"},
		{"StringScanner", "over src, " + copies, "src string", "@Scanner.openString(src)"},
		{"ReaderScanner", "that reads r in bounded memory", "r @io.Reader", "ResetReader(r)"},
	} {
		name := g.names.constructor(c.name)
		g.file.Commentf("%s returns a scanner %s.", name, c.doc)
		g.file.Func().Id(name).Add(g.expand("(" + c.param + ") *@Scanner {\ns := new(@Scanner)\ns." + c.call + "\nreturn s\n}"))
	}
}
