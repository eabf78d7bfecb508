package main

import (
	"cmp"
	"errors"
	"strings"

	"github.com/munchlex/munch/codegen"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/gonames"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/gocode/yacc"
	"github.com/munchlex/munch/internal/load"
)

// adapterFlags are those of gen that make a scanner feed another tool's parser.
type adapterFlags struct {
	Participle   bool   `group:"parser" help:"Also write Definition, a lexer for participle."`
	Goyacc       string `group:"parser" placeholder:"FILE.y" help:"Also write a lexer for goyacc's parser of this grammar. --prefix then defaults to Lex."`
	GoyaccPrefix string `group:"parser" placeholder:"P" help:"What goyacc is given as -p. The default is found from its go:generate line or the grammar, else yy."`
}

// adapt sets the options for a scanner that goes to output. It returns the package that the grammar names, if any.
func (f adapterFlags) adapt(c *console, opts *codegen.Options, src *load.Source, output string) (pkg string, err error) {
	if f.GoyaccPrefix != "" && f.Goyacc == "" {
		return "", errors.New("--goyacc-prefix needs a grammar: add --goyacc FILE.y")
	}
	opts.Participle = opts.Participle || f.Participle
	var grammar *yacc.Grammar
	if f.Goyacc != "" {
		if grammar, err = yacc.Load(f.Goyacc); err != nil {
			return "", err
		}
		if opts.Goyacc, err = codegen.ReadGrammar(f.Goyacc, output); err != nil {
			return "", err
		}
		opts.Goyacc.Prefix = cmp.Or(f.GoyaccPrefix, opts.Goyacc.Prefix)
		pkg = grammar.Package()
	}
	if src.Kind != load.KindSpec {
		return pkg, nil
	}
	linked, err := src.Spec.Linked()
	if err != nil {
		return "", err
	}
	return pkg, f.checkSpec(c, linked, grammar)
}

// checkSpec says more than codegen can, which sees no rules and no places in the spec.
func (f adapterFlags) checkSpec(c *console, linked *compile.Linked, grammar *yacc.Grammar) error {
	for _, kind := range linked.Parsed.Spec.Kinds {
		if f.Participle && gonames.Kind(kind.Name) == gonames.Definition {
			d := linked.Parsed.Source.Errorf(kind.Offset, "with --participle, the generated file needs the name %s", gonames.Definition)
			const fix = "rename the rule, say to %[1]sTok; for a word of a keywords line, write %[1]sTok = %[2]q"
			return diag.List{d.WithFix(fix, gonames.Definition, strings.ToLower(kind.Name))}
		}
	}
	if grammar == nil {
		return nil
	}
	if _, err := grammar.Bind(linked.Program, linked.Parsed.Spec); err != nil {
		return err
	}
	c.warn(grammar.Notes(linked.Program, linked.Parsed.Spec, linked.Parsed.Source))
	return nil
}
