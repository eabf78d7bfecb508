package codegen

import (
	"fmt"
	"go/build/constraint"
	goformat "go/format"
	"path"
	"regexp"
	"strings"

	"github.com/munchlex/munch/internal/base/gonames"
	"github.com/munchlex/munch/internal/gocode/header"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/scanner"
	"github.com/munchlex/munch/lexer"
)

// A Companion is a file that a scanner with Options.SIMD needs beside it.
type Companion struct {
	Suffix string // for its name, in place of the .go of the scanner's: _amd64.s
	Code   []byte
}

// Companions returns the files that go with what Generate returns for the same arguments. There
// are none without Options.SIMD.
func Companions(l *lexer.Lexer, opts Options) ([]Companion, error) {
	if !opts.SIMD {
		return nil, nil
	}
	g, err := newGenerator((*program.Handle)(l).Program(), opts)
	if err != nil {
		return nil, err
	}
	var companions []Companion
	for _, suffix := range gonames.CompanionSuffixes {
		name := "vector" + suffix
		code, err := g.companion(name)
		if err != nil {
			return nil, fmt.Errorf("internal error: %s: %w", name, err)
		}
		companions = append(companions, Companion{suffix, code})
	}
	return companions, nil
}

var (
	vectorName = regexp.MustCompile(`\b(` + strings.Join(scanner.VectorNames, "|") + `)\b`)
	importLine = regexp.MustCompile(`(?m)^\t"(\w+)"$`)
)

// aliasImports gives each import of a Go file its private alias, as qual does.
func aliasImports(code string) string {
	for _, m := range importLine.FindAllStringSubmatch(code, -1) {
		line, name, alias := m[0], m[1], gonames.Private(m[1])
		code = strings.Replace(code, line, alias+line, 1)
		code = regexp.MustCompile(`\b`+name+`\.(\pL)`).ReplaceAllString(code, alias+".$1")
	}
	return code
}

// companion copies one of the scanner's vector files, from its build line on.
func (g *generator) companion(name string) ([]byte, error) {
	data, err := scanner.VectorFiles.ReadFile(name)
	if err != nil {
		return nil, err
	}
	const buildPrefix = "//go:build "
	_, text, _ := strings.Cut(strings.ReplaceAll(string(data), "\r", ""), buildPrefix)
	condition, body, _ := strings.Cut(text, "\n")
	if _, err := constraint.Parse(buildPrefix + condition); err != nil {
		return nil, err
	}
	body = vectorName.ReplaceAllStringFunc(body, g.names.name)
	body = strings.Replace(body, "\npackage scanner\n", "\npackage "+g.opts.Package+"\n", 1)

	h := g.header(record{Options: Options{Source: g.opts.Source, Prefix: g.opts.Prefix, Tags: g.opts.Tags}})
	h.Fields = append(h.Fields, header.Field{Key: header.CompanionKey})
	top := h.String() + "\n" + buildLine(g.opts.Tags, condition)
	if path.Ext(name) != ".go" {
		return []byte(top + body), nil
	}
	return goformat.Source([]byte(top + aliasImports(body)))
}
