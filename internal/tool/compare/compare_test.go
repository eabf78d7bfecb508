package compare_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/testing/testenv"
	"github.com/munchlex/munch/internal/tool/compare"
)

func file(t *testing.T, name, text string) *load.Source {
	src, err := load.File(name, []byte(text), load.Options{})
	require.NoError(t, err)
	return src
}

func TestCompare(t *testing.T) {
	const plus, star = "s a\n->p q\n*q q\n", "s a\n->*p p\n"
	for _, c := range [][3]string{
		{plus, plus, ""},
		{plus, star, "input \"\"\n  x: rejects\n  y: accepts"},
		{star, "Match = /a+/", ""},
		{plus, "A = /a+/", "input \"a\"\n  x: Match \"a\"\n  y: A \"a\""},
		{"A = /a/\nB = /b/", "B = /b/\nA = /a/", ""},
	} {
		report, err := compare.Report(file(t, "x", c[0]), file(t, "y", c[1]))
		require.NoError(t, err)
		assert.Equal(t, c[2], report)
	}
}

func benchmarkCompare(b *testing.B, open func(side int) (*load.Source, error)) {
	for b.Loop() {
		x, err := open(0)
		require.NoError(b, err)
		y, err := open(1)
		require.NoError(b, err)
		report, err := compare.Report(x, y)
		require.NoError(b, err)
		require.Empty(b, report)
	}
}

func BenchmarkCompare65536States(b *testing.B) {
	benchmarkCompare(b, func(side int) (*load.Source, error) {
		return load.Regex("-e", []string{`(a|b)*a(a|b){15}`, `(a*b*)*a(b|a){15}`}[side], load.Options{})
	})
}

func BenchmarkCompareGoSpecs(b *testing.B) {
	benchmarkCompare(b, func(int) (*load.Source, error) {
		return load.Open(testenv.Root("examples", "golang", "golang.munch"), load.Options{})
	})
}
