package upgrade

import (
	"errors"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/testing/testenv"
)

// packages generates a scanner into packages that each declare a name which today's scanner
// uses, and the release's does not: one of Go's own, such as delete, an import, or a new part of the API.
// If the package compiled with the release's scanner, it must with today's.
func packages(t *testing.T, u *upgrade) (failures []failure) {
	b := builder{t: t, fset: token.NewFileSet(), imports: importer.Default()}
	// A scanner has only the code that its spec needs, so both the smallest and the largest count.
	specs := []string{
		testenv.Write(t, t.TempDir(), "smallest.munch", `A = "a"`),
		testenv.Root("internal/testing/upgrade/testdata/cases/groups.munch"),
		testenv.Root("internal/testing/upgrade/testdata/cases/stray-pop.munch"),
		testenv.Root("codegen/testdata/format1/everything.munch"),
		testenv.Root("codegen/testdata/format2/everything.munch"),
	}
	compared := 0
	for _, spec := range specs {
		for _, args := range [][]string{{spec}, {spec, "--simple"}} {
			old, err := b.build(u.before, args, "_")
			if err != nil {
				continue // the release lacks the spec's syntax, or the flag
			}
			current, err := b.build(u.after, args, "_")
			require.NoError(t, err)
			compared++
			for _, name := range current {
				if slices.Contains(old, name) {
					continue
				}
				if _, err := b.build(u.after, args, name); err != nil {
					if _, before := b.build(u.before, args, name); before == nil {
						failures = append(failures, failure{"func " + name + " beside " + strings.Join(args, " "), err.Error()})
					}
				}
			}
		}
	}
	require.NotZero(t, compared, "no scanner of the release compiles")
	return failures
}

// A builder type-checks packages, and keeps what they import.
type builder struct {
	t       *testing.T
	fset    *token.FileSet
	imports types.Importer
}

// build generates a scanner beside a function with some name, and type-checks the two. It returns
// the names that the scanner declares, imports or takes from Go, without its own that start with munch.
func (b builder) build(c checkout, args []string, name string) ([]string, error) {
	dir := b.t.TempDir()
	own := testenv.Write(b.t, dir, "own.go", "package p\n\nfunc "+name+"() {}\n")
	if r := c.run(b.t, dir, append([]string{"munch", "gen", "-o", "scanner.go"}, args...)...); r.status != 0 {
		return nil, errors.New(r.output())
	}
	var files []*ast.File
	for _, path := range []string{own, filepath.Join(dir, "scanner.go")} {
		file, err := parser.ParseFile(b.fset, path, nil, parser.SkipObjectResolution)
		require.NoError(b.t, err)
		files = append(files, file)
	}
	info := &types.Info{Uses: map[*ast.Ident]types.Object{}}
	pkg, err := (&types.Config{Importer: b.imports}).Check("p", b.fset, files, info)
	if err != nil {
		return nil, err
	}
	names := pkg.Scope().Names()
	for _, object := range info.Uses {
		if _, isImport := object.(*types.PkgName); isImport || object.Parent() == types.Universe {
			names = append(names, object.Name())
		}
	}
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return strings.HasPrefix(name, "munch") }), nil
}
