package codegen

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/munchlex/munch/internal/program/group"
	"github.com/munchlex/munch/internal/scanner"
)

// scanner writes the declarations of the file: the spec's own part, and then the engine.
func (g *generator) scanner() error {
	g.comment("What comes from the spec is first: its kinds, its tables and the constructors. munch's engine follows.")

	g.heading("Kinds")
	g.kinds()
	if g.config.Modes {
		g.modes()
	}
	g.heading("Tables")
	if err := g.tables(); err != nil {
		return err
	}
	g.heading("Constructors")
	g.constructors()
	if slices.ContainsFunc(g.p.Groups, func(m *group.Matcher) bool { return m != nil }) {
		g.heading("The groups of tokens")
		g.groupMethods()
	}
	if g.opts.Participle {
		g.heading("A lexer for participle")
		if err := g.participle(); err != nil {
			return err
		}
	}
	if g.opts.Goyacc != nil {
		g.heading("A lexer for goyacc")
		if err := g.goyacc(); err != nil {
			return err
		}
	}
	g.engine()
	return nil
}

func (g *generator) heading(title string) {
	g.file.Line()
	g.file.Commentf("---- %s ----", title).Line()
}

// engine writes what is left of the scanner's own code, after a map of its parts.
func (g *generator) engine() {
	parts := slices.DeleteFunc(slices.Clone(scanner.Parts), func(part scanner.Part) bool {
		return len(g.sections(part.Files...)) == 0
	})
	g.file.Line()
	g.comment("The spec's part ends here. Everything below is munch's common engine.", "")
	g.comment("Its parts, and the name that each starts with:")
	for _, part := range parts {
		g.comment(fmt.Sprintf("  - %s (%s)", part.Title, g.firstName(part.Files)))
	}
	for _, part := range parts {
		g.heading(part.Title)
		g.file.Add(g.sections(part.Files...)...)
	}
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
