package lexer_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch"
	"github.com/munchlex/munch/codegen"
	"github.com/munchlex/munch/dfa/dfatest"
	"github.com/munchlex/munch/internal/testing/testenv"
	"github.com/munchlex/munch/lexer"
)

// The release 25d3f9e wrote the golden file and the scanner in testdata/format1 from the spec beside
// them. It took (?P<name>…) for plain parentheses. The two files are never generated again.
const specWithGroups = "testdata/format1/groups.munch"

func TestFormat1SaysNothingOfGroups(t *testing.T) {
	current := compile(t, string(testenv.Read(t, specWithGroups)))
	for _, path := range []string{"testdata/format1/groups.golden", "testdata/format1/groups_munch.go.txt"} {
		saved, _, err := codegen.Read(path, testenv.Read(t, path))
		require.NoError(t, err)
		assert.Nil(t, lexer.Compare(saved, current), path)
		assert.Nil(t, lexer.Compare(current, saved), path)
		dfatest.Equal(t, dfatest.File(path), dfatest.File(specWithGroups))

		d := lexer.Compare(saved, compile(t, `Span = /(?P<count>[0-9]+)(?P<unit>ms|s|h)/`))
		require.NotNil(t, d, "the tokens still count")
		assert.Equal(t, "0h", d.Input)
	}
}

func TestAGoldenFileOfFormat1StillHolds(t *testing.T) {
	// The test has a copy, so that MUNCH_UPDATE=1 cannot reach the frozen file.
	golden := testenv.Write(t, t.TempDir(), "groups.golden", string(testenv.Read(t, "testdata/format1/groups.golden")))
	dfatest.Golden(t, dfatest.File(specWithGroups), golden)
}

func TestFormat2RecordsThatThereAreNoGroups(t *testing.T) {
	generated, err := munch.Generate(compile(t, `Span = /[0-9]+(ms|s)/`), codegen.Options{Package: "demo"})
	require.NoError(t, err)
	saved, _, err := codegen.Read("span_munch.go", generated)
	require.NoError(t, err)
	d := lexer.Compare(saved, compile(t, string(testenv.Read(t, specWithGroups))))
	require.NotNil(t, d)
	assert.Equal(t, `Span "0s" with no groups`, d.A)
}
