package munch_test

import (
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/testing/testenv"
)

const module = "github.com/munchlex/munch"

// layers lists the folders from the lowest to the highest, as docs/architecture.md does.
// A package belongs to the innermost of them that holds it.
var layers = []string{
	"charset", "internal/base", "internal/scanner", "dfa", "regex", "spec", "thompson", "subset",
	"internal/program", "lexer", "internal/compile", "internal/gocode", "codegen", "internal/show",
	"internal/format", "internal/load", "internal/tool", ".", "dfa/dfatest", "cmd",
}

// besideTheLayers holds only tests, and programs that use munch.
var besideTheLayers = []string{"docs", "editors", "examples", "internal/testing"}

func folderOf(importPath string) string {
	return filepath.ToSlash(filepath.Clean("." + strings.TrimPrefix(importPath, module)))
}

// innermost returns the index of the innermost of some folders that holds another, or -1.
func innermost(folders []string, folder string) int {
	for {
		if i := slices.Index(folders, folder); i >= 0 {
			return i
		}
		cut := strings.LastIndexByte(folder, '/')
		if cut < 0 {
			return -1
		}
		folder = folder[:cut]
	}
}

func TestNoPackageImportsALaterLayer(t *testing.T) {
	listed := testenv.Run(t, testenv.Root(), "go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...")
	used := map[int]bool{}
	for line := range strings.Lines(listed) {
		paths := strings.Fields(line)
		folder := folderOf(paths[0])
		if innermost(besideTheLayers, folder) >= 0 {
			continue
		}
		layer := innermost(layers, folder)
		require.NotEqual(t, -1, layer, "%s is in no layer", folder)
		used[layer] = true
		for _, imported := range paths[1:] {
			if strings.HasPrefix(imported, module) {
				below := innermost(layers, folderOf(imported))
				assert.True(t, 0 <= below && below <= layer, "%s imports %s", folder, folderOf(imported))
			}
		}
	}
	assert.Len(t, used, len(layers), "every layer has a package")
}

// Inside munch a compiled lexer is a program.Program. It is a lexer.Lexer only in the public API.
func TestOnlyThePublicAPICastsPrograms(t *testing.T) {
	cast := regexp.MustCompile(`program\.Handle\b|\.Handle\(\)`)
	var casting []string
	require.NoError(t, filepath.WalkDir("internal", func(path string, _ fs.DirEntry, err error) error {
		isSource := strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go")
		if err == nil && isSource && cast.Match(testenv.Read(t, path)) {
			casting = append(casting, filepath.ToSlash(path))
		}
		return err
	}))
	assert.Equal(t, []string{"internal/load/public.go"}, casting)
}
