package scanner_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/testing/testenv"
)

// BenchmarkBuild shows what buildCost is derived from.
func BenchmarkBuild(b *testing.B) {
	for _, example := range []string{"json", "golang", "c", "javascript", "python", "sql"} {
		b.Run(example, func(b *testing.B) {
			a, err := build(string(testenv.Read(b, testenv.Root("examples", example, example+".munch"))), 0)
			require.NoError(b, err)
			machine := a.p.Machine()
			for b.Loop() {
				machine.Rebuild()
			}
			cells := machine.FusedRows() * a.p.Alphabet().Len()
			b.ReportMetric(float64(machine.Config().Held), "held")
			b.ReportMetric(float64(machine.FusedRows()), "rows")
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*cells), "ns/cell")
		})
	}
}
