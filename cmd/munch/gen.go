package main

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"

	"github.com/munchlex/munch/codegen"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/files"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/tool/outfile"
	"github.com/munchlex/munch/internal/tool/tree"
)

type genCommand struct {
	Source  string `arg:"" optional:"" help:"A spec, or any other SOURCE; - is standard input."`
	Output  string `short:"o" placeholder:"FILE" help:"Write to FILE; - is standard output. The default for calc.munch is calc_munch.go beside it."`
	Package string `placeholder:"P" help:"The file's package. The default is that of the folder's Go files, else the folder's name."`
	Prefix  string `placeholder:"X" help:"Put X before every name, so that two lexers can share a package."`
	Simple  bool   `group:"code" help:"Write the exact scanner alone, for people to read: no unsafe, and a table row for each state."`
	SIMD    bool   `group:"code" name:"simd" help:"Also write files with vector kernels for amd64, which are chosen at run time."`
	Header  string `group:"code" placeholder:"FILE" help:"Put the text of FILE, such as a licence, on top."`
	Tags    string `group:"code" placeholder:"EXPR" help:"Add a build constraint, such as 'linux && !cgo'."`
	Check   bool   `help:"Write nothing, and exit with 1 if the file is stale. munch check ./... does that for all scanners."`
	adapterFlags
	sourceFlags
}

func (genCommand) Help() string {
	return `Examples:
	//go:generate go tool munch gen calc.munch
	munch gen json.munch --prefix JSON
	munch gen calc.munch --check
	munch gen calc.munch --simple
	munch gen json.munch --simd
	munch gen calc.munch --header LICENSE --tags '!wasm'
	munch gen config.munch --participle
	munch gen calc.munch --goyacc calc.y
	munch gen -e '[0-9]+' -o digits.go`
}

func (g *genCommand) Run(c *console) error {
	src, err := g.load(c, g.Source)
	if err != nil {
		return err
	}
	l, err := src.Lexer()
	if err != nil {
		return err
	}
	c.warn(src.Warnings)

	place := outfile.At(g.output(c))
	if g.Check && place.Path == "" {
		return errors.New("--check needs a file to check: add -o FILE")
	}
	if g.Check && c.guard.IsInput(place.Path) {
		if err := g.checkAgainstSource(c, place.Path); err != nil {
			return err
		}
	}
	opts, err := g.options(c, src, place)
	if err != nil {
		return err
	}
	out, err := place.Generate(l, opts)
	if err != nil {
		return err
	}
	if err := out.Clashes.Err(); err != nil {
		return err
	}
	c.warn(out.Clashes)
	if g.Check {
		if d := out.Stale(); d != nil {
			c.report(d.Path + ": the file " + d.Reason + "; " + d.Fix)
			return errNo
		}
		return nil
	}
	if place.Path == "" {
		err = c.write("", out.Files[0].Code)
	} else {
		err = out.Write(&c.guard)
	}
	if err != nil {
		return err
	}
	for _, note := range out.Notes {
		c.report(cmp.Or(place.Path, "munch") + ": note: " + note)
	}
	return nil
}

// checkAgainstSource is for --check of a scanner that is its own SOURCE, and so agrees with itself whatever its spec says.
func (g *genCommand) checkAgainstSource(c *console, path string) error {
	found, err := tree.NewChecker(g.MaxStates).Check(path)
	switch {
	case found == nil:
		return err
	case diag.NameOf(found.Diagnostic) == diag.MissingInput.String(): // a scanner may well be kept without its spec
		c.report(diag.AsNote(found.Diagnostic).Error())
		return nil
	}
	c.report(found.Error())
	return errNo
}

func (g *genCommand) isFromFile() bool { return g.Source != "" && g.Source != stdin }

// output returns the path of the scanner, or "" for standard output.
func (g *genCommand) output(c *console) string {
	switch {
	case g.Output == "" && g.isFromFile():
		beside := outfile.Beside(g.Source)
		if g.Check && tree.IsGenerated(g.Source) && !tree.IsGenerated(beside) {
			return g.Source // a scanner that -o has named
		}
		return beside
	case c.isStdout(g.Output):
		return ""
	}
	return g.Output
}

func (g *genCommand) options(c *console, src *load.Source, place *outfile.Place) (codegen.Options, error) {
	opts, isOwnSource := recorded(c, place.Path)
	if !isOwnSource {
		place.Origin = g.origin(src, place)
	}
	if !isOwnSource && g.isFromFile() {
		opts.Source = filepath.Base(g.Source)
	}
	opts.Prefix = cmp.Or(g.Prefix, opts.Prefix)
	if g.Simple || g.SIMD {
		opts.Simple, opts.SIMD = g.Simple, g.SIMD
	}
	opts.Tags = cmp.Or(g.Tags, opts.Tags)
	if g.Header != "" {
		name, data, err := c.read(g.Header)
		if err != nil {
			return opts, err
		}
		opts.Header = diag.Decode(name, data).Text
		place.Origin.HeaderFile = place.HeaderFile(g.Header)
	}
	grammarPackage, err := g.adapt(c, &opts, src, place.Path)
	opts.Package = cmp.Or(g.Package, place.Package(outfile.Hints{
		GoPackage: os.Getenv("GOPACKAGE"), GoFile: os.Getenv("GOFILE"), Grammar: grammarPackage, Tagged: opts.Tags != "",
	}))
	return opts, err
}

// origin returns what munch check needs to read the SOURCE again.
func (g *genCommand) origin(src *load.Source, place *outfile.Place) (o outfile.Origin) {
	if !g.isFromFile() || place.Path == "" {
		return o
	}
	o.SourceDir = place.SourceDir(g.Source)
	if !src.IsLexer() {
		o.AsMeant, o.Alphabet = g.AsMeant, g.Alphabet
		o.FreeSpacing, o.Search, o.Textbook = g.FreeSpacing, g.Search, g.Textbook
	}
	return o
}

// recorded returns the options of a generated file that is its own source, under
// whatever name, so that it keeps its API. The source must be all that c has read.
func recorded(c *console, output string) (codegen.Options, bool) {
	if !c.guard.IsInput(output) {
		return codegen.Options{}, false
	}
	data, _ := files.Read(output) // it has just been read
	_, opts, err := codegen.Read(output, data)
	return opts, err == nil
}
