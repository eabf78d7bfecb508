package yacc

import (
	"go/ast"
	goparser "go/parser"
	"go/token"
	"strings"

	"github.com/munchlex/munch/internal/gocode/scope"
)

// A passage is Go code that goyacc copies to the top level of its output.
type passage struct {
	file  *ast.File
	shift int // from an offset in the file to one in the grammar
	named bool
}

// passages parses the code in %{ %} and after the rules. What can be read of faulty code still counts.
func (g *Grammar) passages() (found []passage) {
	for _, code := range g.code {
		text, inBraces := strings.CutPrefix(code.text, "%{")
		shift := code.offset
		if inBraces {
			text = strings.TrimSuffix(text, "%}")
			shift += len("%{")
		} else if code.kind == codeItem { // an action, or the union
			continue
		}
		_, err := goparser.ParseFile(token.NewFileSet(), "", text, goparser.PackageClauseOnly)
		if err != nil {
			const clause = "package p;"
			text = clause + text
			shift -= len(clause)
		}
		file, _ := goparser.ParseFile(token.NewFileSet(), "", text, goparser.SkipObjectResolution)
		found = append(found, passage{file, shift, err == nil})
	}
	return found
}

// Package returns the package that the grammar's code names, or "".
func (g *Grammar) Package() string {
	for _, p := range g.passages() {
		if p.named {
			return p.file.Name.Name
		}
	}
	return ""
}

// Declared returns the constants of the grammar's tokens, and what its code declares.
func (g *Grammar) Declared() (names []scope.Name) {
	for _, t := range g.Tokens {
		if t.Char == 0 {
			names = append(names, scope.Name{Name: t.Name, Offset: t.Declared})
		}
	}
	for _, p := range g.passages() {
		for _, name := range scope.Declared(p.file) {
			name.Offset += p.shift
			names = append(names, name)
		}
	}
	return names
}

// Rivals is scope.Package.Rivals for the grammar's code, which is in no Go file until goyacc has run.
func (g *Grammar) Rivals() []string {
	var files []*ast.File
	for _, p := range g.passages() {
		files = append(files, p.file)
	}
	return scope.NewPackage(files...).Rivals()
}
