package pipeline_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/compile/pipeline"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/testing/testenv"
)

func TestCompilingNeedsNoCodeGenerator(t *testing.T) {
	for _, name := range []string{"./internal/compile/pipeline", "./internal/tool/lsp", "./internal/format/flex"} {
		imported := strings.Fields(testenv.Run(t, testenv.Root(), "go", "list", "-deps", name))
		require.Contains(t, imported, "github.com/munchlex/munch/internal/compile/pipeline")
		assert.NotContains(t, imported, "github.com/munchlex/munch/codegen", name)
		assert.NotContains(t, imported, "go/types", name)
	}
}

func TestEachStageRunsOnlyWhatItNeeds(t *testing.T) {
	p := pipeline.New("t.munch", []byte("A = /[ab]*a[ab]{9}/"), 100)
	_, err := p.NFA()
	require.NoError(t, err)
	_, err = p.Linked()
	require.ErrorContains(t, err, "passes the limit of 100 states")

	p = pipeline.New("t.munch", []byte("A = \"a\"\nexpect \"aa\" = A"), 0)
	_, err = p.Checked()
	require.ErrorContains(t, err, `"aa" gives A A, not A`)
	linked, err := p.Linked()
	require.NoError(t, err)
	nfa, _ := p.NFA()
	assert.Same(t, nfa, linked.NFA)
}

// link takes a spec in which ; ends a line.
func link(t *testing.T, spec string) *program.Program {
	t.Helper()
	linked, err := pipeline.New("t.munch", []byte(strings.ReplaceAll(spec, "; ", "\n")), 0).Linked()
	require.NoError(t, err)
	return linked.Program
}

func TestDescriptionsAreByKind(t *testing.T) {
	assert.Nil(t, link(t, `A = "a"`).Descriptions)
	p := link(t, `A = "a"; B = "b"; describe B "a bee"; describe EOF "the end"`)
	assert.Equal(t, []string{"the end", "", "", "a bee"}, p.Descriptions)
}

func TestOneCharacterNeedsNoVeto(t *testing.T) {
	guard := link(t, `A = "a" not followed by ("b" | "bc")`).Outcomes[1].Guard
	assert.Zero(t, guard.Veto)
	assert.False(t, guard.Next.Contains('b'))
}
