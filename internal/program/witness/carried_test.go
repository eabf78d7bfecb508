package witness_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/program/witness"
)

// In each pair, no opener can carry the shortest text on which the closers differ.
func TestClosersAreToldApartByATextThatAnOpenerCarries(t *testing.T) {
	heredoc := func(opener, closer string) *program.Program {
		return compile(t, `O = "<<" (w: /`+opener+`/) -> push m(w); mode m {; E = /`+closer+`/ if same w -> pop; T = unmatched; }`)
	}
	for _, c := range []struct{ opener, a, b string }{
		{`[A-Za-z_]\w*`, `^(?<w>\w+)$`, `^(?<w>[a-z]+)$`},
		{`[A-Za-z_]\w*`, `^(?<w>\w+)$`, `^(?<w>[A-Za-z_]+)$`},
		{`[a-z]\w{4,}`, `^(?<w>\w+)$`, `^(?<w>[a-z]+|[a-z]\w{5,})$`},
		{`[A-Za-z_]\w*`, `^(?<w>\w+)[.!]`, `^(?:(?<w>\w+)\.|(?<w>[a-z]\w*)!)`},
	} {
		a, b := heredoc(c.opener, c.a), heredoc(c.opener, c.b)
		for _, p := range [][2]*program.Program{{a, b}, {b, a}} {
			d, err := witness.Compare(p[0], p[1], &shortest.Budget{})
			if assert.NoError(t, err, c) {
				require.NotNil(t, d, c)
				assert.True(t, newRealScanner(a).separates(newRealScanner(b), d.Input), "%v: %q", c, d.Input)
			}
		}
	}
}
