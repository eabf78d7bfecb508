package codegen_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/codegen"
	"github.com/munchlex/munch/internal/gocode/scope"
	"github.com/munchlex/munch/internal/scanner"
	"github.com/munchlex/munch/internal/testing/testenv"
)

// predeclared returns those of Go's predeclared names that a scanner may use.
//
// A package may declare any other, such as delete or min, for itself. The list has the names that the
// scanner for the same spec used in every release, so to add one would break packages that worked.
func predeclared(c scanner.Config) []string {
	names := "append cap len make new panic nil true false iota bool byte error int int64 rune string uint uint8"
	if !c.Simple {
		names += " copy uint16 uint32"
	}
	if c.Fast || c.Modes || c.Unmatched && !c.Simple {
		names += " uint64"
	}
	if c.Simple && c.Modes {
		names += " copy uint32"
	}
	if c.Simple && (c.Memo || c.Groups) {
		names += " uint32"
	}
	if c.After || c.Carries || c.Layout || c.Newlines { // no release had such a spec
		names += " copy int8 uint16 uint32 uint64"
	}
	return strings.Fields(names)
}

// The engine is checked for each covering configuration. This adds what codegen writes itself.
func TestAFileUsesOnlyThePredeclaredNamesOfTheReleases(t *testing.T) {
	t.Parallel()
	path := testenv.Write(t, t.TempDir(), "g.y", "%token A %% s: A '+'")
	grammar, err := codegen.ReadGrammar(path, path)
	require.NoError(t, err)
	l := compile(t, "A = (x: /é+/)\nPlus = \"+\"\ndescribe A \"an a\"")
	for _, opts := range []codegen.Options{{SIMD: true}, {Simple: true}} {
		opts.Package, opts.Participle, opts.Goyacc = "p", true, grammar
		code, err := codegen.Generate(l, opts)
		require.NoError(t, err)
		companions, err := codegen.Companions(l, opts)
		require.NoError(t, err)
		for _, file := range append(companions, codegen.Companion{Suffix: ".go", Code: code}) {
			if !strings.HasSuffix(file.Suffix, ".go") {
				continue
			}
			needs, err := scope.NeedsOf(file.Code)
			require.NoError(t, err)
			assert.Subset(t, predeclared(codegen.ConfigOf(l, opts)), slices.Collect(maps.Keys(needs.Builtins)), file.Suffix)
			assert.NotRegexp(t, `(?m)^[^/"\n]*\bany\b`, string(file.Code), "NeedsOf passes over any")
		}
	}
}
