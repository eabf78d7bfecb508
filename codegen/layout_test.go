package codegen_test

import (
	"go/format"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/codegen"
)

func TestTheSpecsPartComesFirstAndShowsItsRows(t *testing.T) {
	const rows = `
//      outcome
//      |  other
//      |  |  a  b
//      0  1  2  3
/* 0 */ 0, 0, 0, 0, // dead
/* 1 */ 0, 0, 2, 1, // ""
/* 2 */ 0, 0, 2, 3, // "a"
/* 3 */ 0, 0, 2, 4, // "ab"
/* 4 */ 1, 0, 2, 1, // "abb" accepts Match`
	for simple, rows := range map[bool]string{
		true:  strings.ReplaceAll(rows, "\n", "\n\t\t"),
		false: strings.NewReplacer("\n//", "\n//\t  ", "\n", "\n//\t").Replace(rows),
	} {
		code := string(generate(t, "Match = /(a|b)*abb/", codegen.Options{Package: "p", Simple: simple}))
		own, engine, found := strings.Cut(code, "Everything below is munch's common engine.")
		require.True(t, found)
		assert.NotContains(t, engine, "Match\n")
		assert.NotContains(t, own, "golden listing")
		var places []int
		for _, piece := range []string{"type Kind ", rows, "\nfunc NewScanner("} {
			require.Contains(t, own, piece)
			places = append(places, strings.Index(own, piece))
		}
		assert.True(t, slices.IsSorted(places), "kinds, tables, constructors")
	}
}

func TestRowsInACommentAreDecimal(t *testing.T) {
	code := generate(t, `A = "aaaaaaaaa" -> error "*/\n''"`, codegen.Options{Package: "p"})
	assert.Contains(t, string(code), `
//	          |   |   a
//	          0   1   2
//	/*  0 */  0,  0,  0, // dead
`)
	assert.Contains(t, string(code), `//	/* 10 */  1,  0,  0, // "aaaaaaaaa" accepts`)
	formatted, err := format.Source(code)
	require.NoError(t, err)
	assert.Equal(t, string(formatted), string(code))
}

func TestALargeTableSendsReviewersToTheListing(t *testing.T) {
	const long, wide = `A = /a{150}/`, `A = "abcdefghijklmnopqrstuvwxyz"`
	code := string(generate(t, long, codegen.Options{Package: "p"}))
	assert.Contains(t, code, "With 152 states and 2 classes of characters, it is too large to show as rows.")
	assert.NotContains(t, code, "// dead")
	assert.Regexp(t, `too large to read, even in this simple form\.\n.*golden listing`, string(generate(t, wide, simple)))
}

func TestASimpleScannersListsAreWrapped(t *testing.T) {
	for line := range strings.Lines(string(generate(t, `Word = /\pL+/`, simple))) {
		assert.Less(t, len(line), 200, line)
	}
}
