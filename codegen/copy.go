package codegen

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/munchlex/munch/internal/gocode/specialize"
	"github.com/munchlex/munch/internal/scanner"
)

// copyScanner returns the scanner's code for one configuration. With roles, it has the type
// of their table even if it does not read that, since Read does.
func copyScanner(config scanner.Config, roles bool, rename func(string) string) (*specialize.Copy, error) {
	pkg := specialize.Package{
		Stubs: scanner.Stubs, Roots: scanner.Roots(config),
		Selector: scanner.Selector, Globals: scanner.Globals,
	}
	if roles {
		pkg.Roots = append(pkg.Roots, "role", "role.after", "role.trivia", "role.nesting")
	}
	for _, name := range scanner.Order {
		if !config.Copies(name) {
			continue
		}
		text, err := scanner.Files.ReadFile(name)
		if err != nil {
			return nil, err
		}
		pkg.Files = append(pkg.Files, specialize.File{Name: name, Text: string(text)})
	}
	copied, err := specialize.Specialize(pkg, specialize.ValuesOf(config), rename)
	if err != nil {
		return nil, fmt.Errorf("internal error: the scanner cannot be copied: %w", err)
	}
	return copied, nil
}

// sections returns what is left of some of the scanner's files.
func (g *generator) sections(files ...string) (code []jen.Code) {
	for _, section := range g.copied.Sections {
		if !slices.Contains(files, section.Name) {
			continue
		}
		code = append(code, jen.Line())
		for _, piece := range section.Pieces {
			if piece.Import != "" {
				code = append(code, g.qual(piece.Import, piece.Text))
			} else {
				code = append(code, jen.Op(piece.Text))
			}
		}
	}
	return code
}
