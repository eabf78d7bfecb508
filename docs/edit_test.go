package docs_test

import (
	"path/filepath"
	"regexp"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/testing/testenv"
)

// The cookbook's own code is built with each spec, and random edits must give what scanning afresh does.
func TestTheEditorRecipe(t *testing.T) {
	if !testenv.Full() {
		t.Skip("this builds a program for each spec, and needs MUNCH_FULL_TESTS=1")
	}
	recipe := regexp.MustCompile("(?s)```go file=edit/document.go\n(.*?)```").FindSubmatch(testenv.Read(t, "cookbook-parsers.md"))
	require.NotNil(t, recipe)
	munch := testenv.Munch(t)
	for spec, fragments := range map[string]string{
		"examples/python/python.munch":                `if a: x 1. ( ) ) ) # \ 'a' ' ''' f'{a}' f" { } "`,
		"examples/lua/lua.munch":                      `end x 1 . -- [ [[ ]] ]] [=[ ]=] = ' 'a' \ \z #`,
		"examples/golang/golang.munch":                "x 1 . /* */ / * // \" ` + )",
		"examples/golang/semicolons/semicolons.munch": "return x 1 . /* */ / * // \" ` + )",
		"examples/javascript/javascript.munch":        "x 1 ?. /* */ // #! ' \\ ` `a` ${ { } } \u2028",
		"examples/heredoc/heredoc.munch":              "<<A A A A B x ${ } }",
		"docs/testdata/context.munch":                 "a a b c ( ) ) < >",
	} {
		t.Run(filepath.Base(spec), func(t *testing.T) {
			t.Parallel()
			dir := testenv.Module(t)
			testenv.Write(t, dir, "document.go", string(recipe[1]))
			testenv.Write(t, dir, "edits_test.go", string(testenv.Read(t, "testdata/edits_test.go.txt")))
			testenv.Run(t, dir, munch, "gen", testenv.Root(spec), "-o", "scanner.go")
			t.Log(testenv.Run(t, dir, "go", "test", "-v", "-edits", "20000", "-fragments", fragments))
		})
	}
}
