package eliminate_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/format/eliminate"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/show/view"
	"github.com/munchlex/munch/internal/testing/samples"
	"github.com/munchlex/munch/internal/testing/testenv"
	"github.com/munchlex/munch/thompson"
)

func TestMain(m *testing.M) { testenv.Seeded(m, 1000) }

func textbookOf(t require.TestingT, n *thompson.NFA) (string, error) {
	a, err := view.OfNFA(n, nil)
	require.NoError(t, err)
	return eliminate.Textbook(a)
}

func compile(t require.TestingT, pattern string, opts load.Options) (*thompson.NFA, *dfa.DFA) {
	src, err := load.Regex("-e", pattern, opts)
	require.NoError(t, err, pattern)
	d, err := src.DFA()
	require.NoError(t, err, pattern)
	return src.NFA, d
}

func TestTextbook(t *testing.T) {
	for pattern, want := range map[string]string{
		`(a|b)*abb`: `(a ∪ b)*abb`, `a+c?`: `a⁺(c ∪ ε)`, `ab|cd|`: `cd ∪ ab ∪ ε`,
		``: `ε`, `[^\s\S]`: `∅`, `\+[ε] `: `'+''ε'' '`,
	} {
		n, _ := compile(t, pattern, load.Options{})
		text, err := textbookOf(t, n)
		require.NoError(t, err)
		assert.Equal(t, want, text)
	}
	n, _ := compile(t, `a.`, load.Options{})
	_, err := textbookOf(t, n)
	assert.ErrorContains(t, err, "--alphabet")
}

func TestTextbookReadsBackEqual(t *testing.T) {
	atoms := []string{
		"a", "b", "1", "[ab]", "[0-3]", `\+`, `\*`, "[ ]", "[ε]", "Σ", `\$`, `\\`, "'", `\n`, ",", `\{`, "²",
	}
	rapid.Check(t, func(t *rapid.T) {
		n, d := compile(t, samples.Pattern(t, atoms, 3), load.Options{})
		for _, automaton := range []*thompson.NFA{n, thompson.FromDFA(d)} {
			text, err := textbookOf(t, automaton)
			require.NoError(t, err)
			_, back := compile(t, text, load.Options{Textbook: true})
			equal, witness := dfa.Equal(d, back)
			require.True(t, equal, "%s on %q", text, witness)
		}
	})
}
