package load_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/subset"
)

// Each rule remembers whether it has seen its letter. The scanner runs one at a time, and all together have 2¹² states.
func TestAllCasesTogetherCanPassTheLimit(t *testing.T) {
	var spec strings.Builder
	for i := range 12 {
		fmt.Fprintf(&spec, "K%d = \"k%d;\"\nR%d = /[a-z]*%c[a-z]*%c/ if after K%d\n", i, i, i, 'a'+i, 'A'+i, i)
	}
	options := load.Options{MaxStates: 1000}
	written, err := load.Spec("x", []byte(spec.String()), options)
	require.NoError(t, err)
	p, err := written.Program()
	require.NoError(t, err)
	compiled := load.FromProgram("x", p, options)
	_, err = compiled.Mode("")
	assert.ErrorContains(t, err, "1,000 states")

	for _, src := range []*load.Source{written, compiled} {
		n, err := src.StartNFA()
		require.NoError(t, err)
		d, err := subset.Construct(n, subset.Options{})
		require.NoError(t, err)
		assert.True(t, d.Accepts("k1;"))
		assert.False(t, d.Accepts("aA"))
	}
}
