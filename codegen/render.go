package codegen

import (
	"bytes"
	"fmt"
	goformat "go/format"
	"path"
	"regexp"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/munchlex/munch/internal/base/gonames"
)

// qual returns a name from another package. The import gets a private alias,
// since a package cannot declare a name that one of its files imports.
func (g *generator) qual(importPath, name string) *jen.Statement {
	g.file.ImportAlias(importPath, gonames.Private(path.Base(importPath)))
	return jen.Qual(importPath, name)
}

// render returns the file, under its header and its build line.
func (g *generator) render() ([]byte, error) {
	var out bytes.Buffer
	if err := g.file.Render(&out); err != nil {
		reason, _, _ := strings.Cut(err.Error(), "\n") // the rest is the whole source
		return nil, fmt.Errorf("internal error: %s", reason)
	}
	code, err := goformat.Source([]byte(tidy(out.String())))
	if err != nil {
		return nil, fmt.Errorf("internal error: %w", err)
	}
	code = bytes.Replace(code, []byte("\t"+rowsMark+"\n"), []byte("\t"+g.rowsText+"\n"), 1)
	top := g.header(g.record()).String() + "\n" + buildLine(g.opts.Tags) + "\n"
	return append([]byte(top), code...), nil
}

// startsDeclaration matches the first line of a declaration, or of a comment between declarations.
var startsDeclaration = regexp.MustCompile(`^(func|type|var|const|//) `)

// groupOfOne matches a group of declarations of which only one line is left.
var groupOfOne = regexp.MustCompile(`(?m)^(const|type|var) \(\n\t(\w.*)\n\)$`)

// shortFunction matches a function whose body is one line without a comment.
var shortFunction = regexp.MustCompile(`(?m)^(func .* \{)\n\t([^/\n]+)\n\}$`)

// tidy takes code that gofmt has formatted, and lays it out as gofumpt wants, and as a person would
// have written what pruning has left. gofmt breaks a function up again if it is too long for one line.
func tidy(code string) string {
	code = groupOfOne.ReplaceAllString(code, "$1 $2")
	lines := strings.Split(code, "\n")
	var out []string
	for i, line := range lines {
		previous := ""
		if len(out) > 0 {
			previous = out[len(out)-1]
		}
		switch {
		case line == "" && i+1 < len(lines) && (opens(previous) || closes(lines[i+1])):
			continue
		case line == "}" && strings.HasSuffix(previous, " struct {"): // all its fields were dropped
			out[len(out)-1] = strings.TrimSuffix(previous, " {") + "{}"
			continue
		case startsDeclaration.MatchString(line) && previous != "" && !strings.HasPrefix(previous, "//"):
			if !isOneLineFunction(previous) || !isOneLineFunction(line) {
				out = append(out, "")
			}
		}
		out = append(out, line)
	}
	return separateImport(shortFunction.ReplaceAllString(strings.Join(out, "\n"), "$1 $2 }"))
}

func isOneLineFunction(line string) bool {
	return strings.HasPrefix(line, "func ") && strings.HasSuffix(line, "}")
}

func opens(line string) bool { return strings.HasSuffix(line, "{") || strings.HasSuffix(line, "(") }

func closes(line string) bool {
	line = strings.TrimLeft(line, "\t")
	return strings.HasPrefix(line, "}") || strings.HasPrefix(line, ")")
}

// separateImport moves participle below the standard library.
func separateImport(code string) string {
	line := fmt.Sprintf("\t%s %q\n", gonames.Private(path.Base(participlePath)), participlePath)
	before, after, found := strings.Cut(code, line)
	if !found {
		return code
	}
	return before + strings.Replace(after, ")\n", "\n"+line+")\n", 1)
}
