package notation_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/dfa/dfatest"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/format/notation"
	"github.com/munchlex/munch/thompson"
)

// builderOf returns a Builder with the states that a text names, between spaces.
func builderOf(names string) *notation.Builder {
	b := notation.NewBuilder(diag.NewCollector(diag.NewSource("t", names)), 0)
	for _, name := range notation.Items(notation.Piece{Text: names}) {
		b.AddState(name)
	}
	return b
}

// resolve returns the names of the states in a cell, and then those that no state has, each after a ?.
func resolve(b *notation.Builder, cell string) string {
	var known, unknown []string
	states := b.Resolve(nil, notation.Piece{Text: cell}, func(name notation.Piece) []thompson.State {
		unknown = append(unknown, "?"+name.Text)
		return nil
	})
	for _, s := range states {
		known = append(known, b.NFA.Name(s))
	}
	return strings.Join(append(known, unknown...), " ")
}

func TestKeyIsOneForAllSpellings(t *testing.T) {
	keys := map[string]bool{}
	for _, spellings := range [][]string{
		{"s0", "'s0'", "s_0", "s₀"}, {"S0"}, {"q'", "q′"}, {"{s0}"},
		{"{p,q}", "[q, p]", "p,q", "{'p', 'q'}"}, {"(p,q)", "(p, q)"}, {"(q,p)"},
	} {
		key := notation.Key(spellings[0])
		assert.False(t, keys[key], "%s is a name of its own", spellings[0])
		keys[key] = true
		for _, other := range spellings[1:] {
			assert.Equal(t, key, notation.Key(other))
		}
	}
}

func TestResolve(t *testing.T) {
	for _, c := range []struct{ states, cell, want string }{
		{"p q", "p", "p"},
		{"p q", "{q, p}", "q p"},
		{"p q", `"p q"`, "p q"},
		{"p q", "frozenset({'p'})", "p"},
		{"p q", `$\{p, q\}$`, "p q"},
		{"p q", "p, r", "p ?r"},
		{"p q", "∅", ""},
		{"p q", "None", ""},
		{"p None", "None", "None"},
		{"q0 q1", "q₁", "q1"},
		{"{p} {p,q}", "[q, p]", "{p,q}"},
		{"{p} {p,q}", "p", "{p}"},
	} {
		b := builderOf(c.states)
		assert.Equal(t, c.want, resolve(b, c.cell), "%s among %s", c.cell, c.states)
		assert.Empty(t, b.List())
	}
}

func TestExactNamesHaveOneSpelling(t *testing.T) {
	b := builderOf("q0")
	b.Exact = true
	assert.Equal(t, "q0 ?q_0 ?None", resolve(b, "{'q0', 'q_0', 'None'}"))
}

func TestAmbiguousNamesAreReported(t *testing.T) {
	for _, c := range []struct{ states, cell, want string }{
		{"s_0 s0", "s₀", `t:1:1: "s₀" could be one of several states`},
		{"p {p}", "{p}", `t:1:1: "{p}" is both the name of a state and a set of states`},
		{"p q {p,q}", "{p,q}", `t:1:1: warning: "{p,q}" is read as the state of that name`},
	} {
		b := builderOf(c.states)
		resolve(b, c.cell)
		assert.ErrorContains(t, b.List(), c.want)
	}
}

func TestBuildAndReview(t *testing.T) {
	const p, q = 0, 1
	b := builderOf("p q lost")
	on, ok := notation.ParseSymbols("a, b, ε")
	require.True(t, ok)
	b.AddMoves(0, p, on, []thompson.State{q})
	b.Mark(p, notation.Marks{Start: true})
	b.Review("mark one")
	require.Len(t, b.List(), 2)
	assert.ErrorContains(t, b.List(), "t:1:1: warning: no state accepts")
	assert.ErrorContains(t, b.List(), "t:1:5: warning: lost is unreachable")

	b.Mark(q, notation.Marks{Accept: true})
	dfatest.Equal(t, b.NFA, `[ab]?`)
}

func TestSuggest(t *testing.T) {
	b := builderOf("even p")
	assert.Equal(t, `did you mean "even"? If not, add it`, b.Suggest("evem", "add it"))
	assert.Contains(t, b.Suggest("\u0440", "add it"), `it looks like "p"`)
	assert.Equal(t, "add it", b.Suggest("other", "add it"))
}
