package dfatest_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/dfa/dfatest"
	"github.com/munchlex/munch/internal/testing/testenv"
)

// saved returns what Golden writes for a source under a name.
func saved[S dfatest.Source](t *testing.T, source S, name string) string {
	path := filepath.Join(t.TempDir(), name)
	require.True(t, dfatest.Golden(t, source, path))
	return string(testenv.Read(t, path))
}

func TestUpdatingSparesWhatSomebodyWrote(t *testing.T) {
	t.Setenv("MUNCH_UPDATE", "1")
	lexer := spec(t, `B = "b"`)
	for what, text := range map[string]string{
		"notes":                    "Remember the milk.\nAnd the eggs.\n",
		"one line":                 "hunter2\n",
		"other JSON":               "{\n  \"name\": \"app\"\n}\n",
		"a typed table":            "state a\n->p q\n*q -\n",
		"a typo in a table":        "state a\n->p q q\n*q\n",
		"a typo in saved JSON":     strings.Replace(saved(t, "a", "a.json"), "[0,1]", "[0,7]", 1),
		"Go":                       "package p\n\nfunc f() {}\n",
		"a comment in a listing":   strings.Replace(saved(t, spec(t, `A = "a"`), "a.txt"), "kind A", "kind A # why", 1),
		"a comment below a table":  saved(t, "a", "a.txt") + "# checked by the team\n",
		"a typed Markdown page":    "| state | a |\n|---|---|\n| →*p | p |\n\nIt loops.\n",
		"a column of notes":        "| state | a | notes |\n|---|---|---|\n| →*A | A | my long remark |\n",
		"an aligned one":           "  state  a  notes\n→*A      A  loops\n",
		"bytes that are not UTF-8": "\x89PNG\r\n\x1a\n\x00\xff",
	} {
		names := []string{"old.txt", "old.json", "old.golden", "old.go"}
		for _, name := range names[:testenv.Size(1, len(names))] { // the others take a scanner, which is slow to write
			path := testenv.Write(t, t.TempDir(), name, text)
			link := filepath.Join(t.TempDir(), "link.golden")
			require.NoError(t, os.Symlink(path, link))
			for _, golden := range []string{path, link} {
				assert.False(t, dfatest.Golden(&recorder{}, "b+", golden), "%s in %s", what, name)
				assert.False(t, dfatest.Golden(&recorder{}, lexer, golden), "%s in %s", what, name)
			}
			assert.Equal(t, text, string(testenv.Read(t, path)), "%s in %s", what, name)
		}
	}
}

func TestAListingHoldsConditionsAndLayout(t *testing.T) {
	const rules = `
		Name    = /[a-z]+/
		Newline = "\n"
		Space   = /[ \t]+/ -> skip
		Bad     = badbyte
		Open    = "<" (tag: /=*/) "<" if not after Name -> push raw(tag)
		mode raw {
			Close = ">" (tag: /=*/) ">" if same tag -> pop
		}`
	old, changed := spec(t, "layout Newline In Out"+rules), spec(t, "layout Newline In Out tab 4"+rules)
	t.Setenv("MUNCH_UPDATE", "1")
	path := testenv.Write(t, t.TempDir(), "a.txt", saved(t, old, "a.txt"))
	t.Setenv("MUNCH_UPDATE", "0")
	assert.True(t, dfatest.Golden(t, old, path))
	assert.False(t, dfatest.Golden(&recorder{}, changed, path))
	t.Setenv("MUNCH_UPDATE", "1")
	assert.True(t, dfatest.Golden(t, changed, path))
	assert.Contains(t, string(testenv.Read(t, path)), "layout Newline In Out tab 4\n")
}

func TestUpdatingLeavesACommentedListingThatStillHolds(t *testing.T) {
	t.Setenv("MUNCH_UPDATE", "1")
	lexer := spec(t, `A = "a"`)
	text := strings.Replace(saved(t, lexer, "a.txt"), "kind A", "kind A # why", 1)
	path := testenv.Write(t, t.TempDir(), "a.txt", text)
	assert.True(t, dfatest.Golden(t, lexer, path))
	assert.Equal(t, text, string(testenv.Read(t, path)))
}

func TestUpdatingReplacesEachGoldenFormat(t *testing.T) {
	t.Setenv("MUNCH_UPDATE", "1")
	lexer := spec(t, "A = \"#\" /[#\\]\"]/ -> error \"no # \\\" here\"")
	for _, text := range []string{
		"\n", saved(t, "a", "a.json"), saved(t, "a", "a.txt"), saved(t, lexer, "a.golden"), saved(t, lexer, "a.txt"),
		"| state | a |\n|---|---|\n| →*A | A |\n",
	} {
		asCheckedOut := strings.ReplaceAll(text, "\n", "\r\n")
		assert.True(t, dfatest.Golden(t, "b+", testenv.Write(t, t.TempDir(), "old.txt", asCheckedOut)))
		assert.True(t, dfatest.Golden(t, spec(t, `B = "b"`), testenv.Write(t, t.TempDir(), "old.txt", asCheckedOut)))
	}

	// A scanner in a package never becomes an automaton, whatever a link to it is called.
	link := filepath.Join(t.TempDir(), "a.golden")
	require.NoError(t, os.Symlink(testenv.Write(t, t.TempDir(), "a.go", saved(t, lexer, "a.golden")), link))
	assert.False(t, dfatest.Golden(&recorder{}, "b+", link))
	assert.True(t, dfatest.Golden(t, spec(t, `B = "b"`), link))
}
