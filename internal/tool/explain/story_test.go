package explain

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/testing/samples"
	"github.com/munchlex/munch/internal/testing/testenv"
	"github.com/munchlex/munch/internal/tool/compare"
	"github.com/munchlex/munch/internal/tool/stage"
)

func TestMain(m *testing.M) { testenv.Seeded(m, 200) }

func TestRoundsEndInTheMinimalDFA(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, _ := samples.NFA(t)
		src := load.FromNFA("n", n, load.Options{})
		m, err := src.Mode("")
		require.NoError(t, err)
		o := stage.Options{Dead: rapid.Bool().Draw(t, "dead")}
		s, err := record(m, o, math.MaxInt)
		require.NoError(t, err)

		var last round
		for r := range s.rounds {
			if last.groups != nil {
				require.Len(t, r.reasons, len(r.groups)-len(last.groups))
			}
			last = r
		}
		g, minimal := s.minimal()
		require.Equal(t, g, last.groups)

		o.Dead = o.Dead || s.named.IsComplete() // then it keeps its trap
		canonical, err := stage.View(m, stage.Min, o)
		require.NoError(t, err)
		require.Len(t, minimal.States, len(canonical.States))
		shown, err := load.File("shown.json", minimal.JSON(), load.Options{})
		require.NoError(t, err)
		report, err := compare.Report(src, shown)
		require.NoError(t, err)
		require.Empty(t, report)
	})
}
