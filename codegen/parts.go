package codegen

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/munchlex/munch/internal/scanner"
)

// A part is a stretch of the file.
type part struct {
	title string
	first string // the name that it starts with
	write func() error
}

// scanner writes the declarations of the file, after a map of them. A simple scanner is short
// enough to do without headings.
func (g *generator) scanner() error {
	parts := g.parts()
	g.contents(parts)
	for _, part := range parts {
		g.file.Line()
		if !g.opts.Simple {
			g.file.Commentf("---- %s ----", part.title).Line()
		}
		if err := part.write(); err != nil {
			return err
		}
	}
	return nil
}

func (g *generator) parts() []part {
	parts := []part{{"Kinds and constructors", g.names.name("Kind"), g.api}}
	if g.opts.Participle {
		parts = append(parts, part{"A lexer for participle", g.names.name("Definition"), g.participle})
	}
	if g.opts.Goyacc != nil {
		parts = append(parts, part{"A lexer for goyacc", g.opts.Goyacc.Prefix + "Adapter", g.goyacc})
	}
	for _, copied := range scanner.Parts {
		if sections := g.sections(copied.Files...); len(sections) > 0 {
			parts = append(parts, part{copied.Title, g.firstName(copied.Files), func() error {
				g.file.Add(sections...)
				return nil
			}})
		}
	}
	return append(parts, part{"The spec's tables", g.names.name("cell"), g.data})
}

var declaredName = regexp.MustCompile(`(?m)^(?:type|var|const|func(?: \(.*?\))?) (?:\(\s+(?://.*\s+)*)?([\pL\pN_]+)`)

// firstName returns the first name that is declared in what is left of some of the scanner's files.
func (g *generator) firstName(files []string) string {
	for _, section := range g.copied.Sections {
		if m := declaredName.FindStringSubmatch(section.File().Text); m != nil && slices.Contains(files, section.Name) {
			return m[1]
		}
	}
	return ""
}

// contents writes the map of the parts, with as many to a line as fit.
func (g *generator) contents(parts []part) {
	const width = 115
	line := "The parts of this file, and where each starts:"
	for _, part := range parts {
		entry := fmt.Sprintf("%s (%s).", part.title, part.first)
		if len(line)+len(entry) < width {
			line += " " + entry
			continue
		}
		g.file.Comment(line)
		line = entry
	}
	g.file.Comment(line)
}
