package scanner_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/compile/pipeline"
	"github.com/munchlex/munch/internal/scanner"
	"github.com/munchlex/munch/internal/testing/oracle"
)

// The fused table decides each of these by itself, so no token needs the exact scanner.
func TestWhatStaysOnTheFastPaths(t *testing.T) {
	const common = "\nName = /[a-z]+/\nSign = /[-.(){}:]/\nSpace = \" \" -> skip\n"
	for name, c := range map[string]struct{ spec, unit string }{
		"one character of lookahead": {`Call = /[a-z]+/ followed by "("`, "f(x) "},
		"two":                        {`Scope = /[a-z]+/ followed by "::"`, "a::b c:d "},
		"backing up":                 {`Number = /[0-9]+(\.[0-9]+)?(e-?[0-9]+)?/`, "1.x 2e-y 3.5 "},
		"a guard":                    {"Float = /[0-9]+\\./ not followed by \".\"\nInt = /[0-9]+/", "1..2. "},
		"a change of mode":           {"A = \"A\" -> mode other\nmode other { B = \"B\" -> mode main }", "AB x "},
		"push and pop":               {"A = \"A\" -> push other\nmode other {\nB = \"B\" -> pop\nA = \"A\" -> push other\n}", "AABB x "},
		"several changes":            {"A = \"A\" -> push other, push other\nmode other { B = \"B\" -> pop, pop }", "AB x "},
		"$ before a sign":            {`Last = /[a-z]+$/`, "a-b "},
		"an empty match":             {"A = \"\" followed by \"B\" -> push other\nmode other { B = \"B\" -> pop }", "xB "},
	} {
		a := scannerFor(t, c.spec+common)
		for _, times := range []int{3, 5000} {
			input := strings.Repeat(c.unit, times)
			sameAsExact(t, a, input, name)
			a.ResetString(input)
			exact := 0
			for range a.All() {
				if !a.FromBatch() {
					exact++
				}
			}
			assert.Zero(t, exact, "%s, %d times", name, times)
		}
	}
}

func TestOnlyTheFirstErrorLeavesTheFastPaths(t *testing.T) {
	a := scannerFor(t, "Name = /[a-z]+/\nBad = \"!\" -> error \"no\"\nSpace = \" \" -> skip")
	a.ResetString(strings.Repeat("a ! b ? ", 5000))
	exact := 0
	for range a.All() {
		if !a.FromBatch() {
			exact++
		}
	}
	assert.Less(t, exact, 50, "the reach takes some tokens to grow again")
	assert.EqualError(t, a.Err(), "1:3: no")
}

func TestAWalkOutlivesOccasionalSteering(t *testing.T) {
	a := scannerFor(t, cLike+"extern mode regex { Regex = /\\/[^\\/]*\\// -> mode main }")
	a.ResetString(strings.Repeat(strings.Repeat("some words ", 100)+`/a"b/ `, 200))
	tokens, fromLanes := 0, 0
	for token := range a.All() {
		tokens++
		if a.FromLanes() {
			fromLanes++
		}
		if a.p.Kinds[token.Kind] == "Slash" {
			a.Scanner.Unread(token)
			a.SetMode(1)
		}
	}
	assert.NoError(t, a.Err())
	assert.Greater(t, fromLanes, tokens*98/100)
}

func TestAShortRunBuildsNoFastTables(t *testing.T) {
	spec := oracle.Keywords(400)
	linked, err := pipeline.New("test.munch", []byte(spec.String()), 0).Linked()
	require.NoError(t, err)
	s, input := linked.Program.Machine().NewGenerated(), spec.Input(1, 1000, false)
	inputs := 0
	for ; !s.FromBatch(); inputs++ {
		require.Less(t, inputs, 1000, "the tables are never built")
		s.ResetString(input)
		s.Next()
	}
	assert.Greater(t, inputs, 10)
}

func TestAMachineFusesOnlyForALongInput(t *testing.T) {
	const unit = "größe 1.5 \"a\" /* b */ 7. "
	checked, err := pipeline.New("test.munch", []byte(cLike+`expect "a 1" = Word Number`), 0).Checked()
	require.NoError(t, err)
	machine := checked.Program.Machine()
	s := machine.NewScanner()

	s.ResetString(unit)
	perUnit := len(slices.Collect(machine.Tokens(s)))
	assert.False(t, machine.HasFused(), "after an expect line and a short input")

	const times = 2000
	s.ResetString(strings.Repeat(unit, times))
	want := slices.Collect(s.All())
	require.Len(t, want, times*perUnit)
	s.ResetReader(strings.NewReader(strings.Repeat(unit, times)))
	var got []scanner.Token
	fromBatch := 0
	for token := range machine.Tokens(s) {
		got = append(got, token)
		if s.FromBatch() {
			fromBatch++
		}
	}
	assert.True(t, slices.Equal(want, got), "the change to the fast paths changes no token")
	assert.Greater(t, fromBatch, len(want)/2)
}
