package witness_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/program/witness"
	"github.com/munchlex/munch/internal/testing/testenv"
)

// These are parts of the notes in which a Difference says how far its search has come.
const (
	noTokensDiffer = "No input gives different tokens"
	notProven      = "may be a shorter"
)

func compare(t *testing.T, a, b *program.Program) *witness.Difference {
	t.Helper()
	d, err := witness.Compare(a, b, &shortest.Budget{})
	require.NoError(t, err)
	require.NotNil(t, d)
	return d
}

func TestTheWitnessIsAShortestOnWhichTokensDiffer(t *testing.T) {
	const modes = `; O = "<" -> push m; mode m { C = ">" -> pop; O = "<" -> push m; `
	for _, c := range []struct {
		a, b *program.Program
		want string
	}{
		// The first input on which the matches differ is "aa", which both skip.
		{open(t, "not-shortest-a"), open(t, "not-shortest-b"), "ba"},
		// The matches differ on "abaca\n", but all of it is skipped by both.
		{open(t, "missed-witness-a"), open(t, "missed-witness-b"), "aba0a\n"},
		{compile(t, `S = "a" -> skip; B = "b"`), compile(t, `S = /a|a{20}b/ -> skip; B = "b"`), strings.Repeat("a", 20) + "b"},
		{compile(t, `M = /[ab]/ -> more; T = "c"`), compile(t, `M = /[ab]|a{9}c/ -> more; T = "c"`), "aaaaaaaaac"},
		// The pop of the second fails sooner, and only the modes beneath tell.
		{compile(t, `A = "a"`+modes+`S = "s" -> skip }`), compile(t, `A = "a"`+modes+`S = "s" -> skip, push m }`), "<s>a"},
		// Only after another match is a byte-order mark a text that no rule matches.
		{compile(t, `T = unmatched; O = "{"`), compile(t, `T = /[^{]+/ - /\x{FEFF}[^{]*/; O = "{" | "x{{{{"`), "{\uFEFF"},
	} {
		d := compare(t, c.a, c.b)
		assert.Equal(t, c.want, d.Input)
		assert.True(t, newRealScanner(c.a).separates(newRealScanner(c.b), d.Input), d.Input)
		assert.NotContains(t, d.Note, notProven, d.Input)
	}
}

// Of the many tokens that lead into the mode, only one may be followed by what differs there.
func TestTheShortestWayIntoAModeIsFound(t *testing.T) {
	var spec strings.Builder
	for _, letter := range "abcdefghi" {
		spec.WriteString(`O = "` + string(letter) + `" not followed by /[` + string(letter) + `z]/ -> push m; `)
	}
	spec.WriteString(`O = "j" not followed by "j" -> push m; O = "long" -> push m; mode m { KIND = "z" }`)
	a := compile(t, strings.Replace(spec.String(), "KIND", "A", 1))
	b := compile(t, strings.Replace(spec.String(), "KIND", "B", 1))
	assert.Equal(t, "jz", compare(t, a, b).Input)
	changes, err := witness.Changes(a, b, &shortest.Budget{})
	require.NoError(t, err)
	require.Len(t, changes, 2)
	assert.Equal(t, "jz", changes[0].Input)
}

func TestAReportSaysHowFarTheSearchForTokensCame(t *testing.T) {
	const nested = `; O = "(" -> push main; P = "[" -> push m; mode m { O = "(" -> push main; P = "[" -> push m }`
	d := compare(t, compile(t, `S = " " -> skip`), compile(t, `S = / +/ -> skip`))
	assert.Contains(t, d.Note, noTokensDiffer+".")

	d = compare(t, compile(t, `S = " " -> skip`+nested), compile(t, `S = / +/ -> skip`+nested))
	assert.Equal(t, "  ", d.Input)
	assert.Regexp(t, `No input of up to \d+ characters gives different tokens`, d.Note)

	// The stacks are too many to try all inputs as long as this witness.
	long := strings.Repeat("k", 30)
	d = compare(t, compile(t, `S = " " -> skip; A = "`+long+`"`+nested), compile(t, `S = / +/ -> skip; B = "`+long+`"`+nested))
	assert.Equal(t, long, d.Input)
	assert.Contains(t, d.Note, notProven)
}

// shortestWhere returns the length in characters of the shortest input with some property, or math.MaxInt.
func shortestWhere(inputs []string, bytes bool, property func(input string) bool) int {
	least := math.MaxInt
	for _, input := range inputs {
		if length := len(program.Chars(input, bytes)); length < least && property(input) {
			least = length
		}
	}
	return least
}

func TestNoShorterInputSeparatesRandomLexers(t *testing.T) {
	inputs := allInputs(4)
	counts := map[string]int{}
	for seed := range testenv.Size(60, 800) {
		p := silentPair(seed)
		a, b := newRealScanner(p.a), newRealScanner(p.b)
		d, err := witness.Compare(p.a, p.b, &shortest.Budget{})
		require.NoError(t, err, p.text)
		separates := func(input string) bool { return a.separates(b, input) }
		if d == nil || len(d.Modes) > 0 || !separates(d.Input) {
			counts["no witness"]++
			require.Equal(t, math.MaxInt, shortestWhere(inputs, p.a.Bytes, separates), "%+v\n%s", d, p.text)
			continue
		}
		// Columns count only if nothing else differs.
		plainlySeparates := func(input string) bool {
			return !slices.EqualFunc(a.tokens(input), b.tokens(input), func(x, y seen) bool {
				x.column = y.column
				return x == y
			})
		}
		least := shortestWhere(inputs, p.a.Bytes, plainlySeparates)
		if !plainlySeparates(d.Input) {
			require.Equal(t, math.MaxInt, least, "%+v\n%s", d, p.text)
			least = shortestWhere(inputs, p.a.Bytes, separates)
		}
		length := len(program.Chars(d.Input, p.a.Bytes))
		require.LessOrEqual(t, length, least, "%+v\n%s", d, p.text)
		if length == least {
			counts["as short as by brute force"]++
		}
		if strings.Contains(d.Note, "It comes from") {
			counts["shown only by later tokens"]++
		}
	}
	t.Log(counts)
	assert.Greater(t, counts["as short as by brute force"], 20)
	assert.Positive(t, counts["shown only by later tokens"])
}
