package witness_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/program/witness"
)

// budgetWith returns a budget that has only some steps left.
func budgetWith(steps int) *shortest.Budget {
	budget := &shortest.Budget{}
	budget.Spend(shortest.MaxSteps - steps)
	return budget
}

// nearMisses compiles a spec twice. In it, LONG becomes a literal of many a's, and then a b or a c.
func nearMisses(t *testing.T, spec string, length int) (a, b *program.Program) {
	long := `"` + strings.Repeat("a", length)
	return compile(t, strings.Replace(spec, "LONG", long+`b"`, 1)), compile(t, strings.Replace(spec, "LONG", long+`c"`, 1))
}

// To scan a near miss of a long literal to its end takes quadratic time, but its first token tells all.
func TestALongLiteralIsComparedInLinearWork(t *testing.T) {
	const length = 40_000
	a, b := nearMisses(t, `A = LONG; S = " " -> skip`, length)
	d, err := witness.Compare(a, b, budgetWith(50*length))
	require.NoError(t, err)
	assert.Len(t, d.Input, length+1)
	assert.Empty(t, d.Note)

	changes, err := witness.Changes(a, b, budgetWith(50*length))
	require.NoError(t, err)
	assert.Len(t, changes, 2)
}

// Here the scanner reads the near miss again from each of its characters, before it gives one token.
func TestScanningAWitnessIsCharged(t *testing.T) {
	const length = 2_000
	for _, rest := range []string{` -> skip; S = "a" -> skip`, `; M = "a" -> more`} {
		a, b := nearMisses(t, `A = LONG`+rest, length)
		budget := &shortest.Budget{}
		d, err := witness.Compare(a, b, budget)
		require.NoError(t, err, rest)
		assert.Len(t, d.Input, length+1, rest)
		assert.Greater(t, budget.Spent(), int64(length*length/8), rest)
	}
}

// Wherever the budget runs out, the result is a refusal or is true, and says what it has not proved.
func TestABudgetMayRunOutAnywhere(t *testing.T) {
	refusals, givenUp := 0, 0
	for seed := range 25 {
		p := silentPair(seed)
		full := &shortest.Budget{}
		want, err := witness.Compare(p.a, p.b, full)
		require.NoError(t, err)
		a, b := newRealScanner(p.a), newRealScanner(p.b)
		for steps := 1; steps < 300*min(int(full.Spent()), 5_000); steps += 1 + steps/4 {
			_, err := witness.Changes(p.a, p.b, budgetWith(steps))
			if err != nil {
				require.ErrorContains(t, err, "the limit of 50,000,000 steps", p.text)
			}
			d, err := witness.Compare(p.a, p.b, budgetWith(steps))
			switch {
			case err != nil:
				refusals++
				require.ErrorContains(t, err, "the limit of 50,000,000 steps", p.text)
			case d == nil || want == nil:
				require.Equal(t, want, d, p.text)
			case strings.Contains(d.Note, "given up"):
				givenUp++
			case strings.Contains(d.Note, "are the same") && len(d.Modes) == 0:
				require.False(t, a.separates(b, d.Input), p.text)
				require.False(t, strings.Contains(d.Note, noTokensDiffer) && a.separates(b, want.Input), p.text)
			default:
				require.Len(t, program.Chars(d.Input, p.a.Bytes), len(program.Chars(want.Input, p.a.Bytes)), p.text)
			}
		}
	}
	assert.Positive(t, refusals)
	assert.Positive(t, givenUp)
}

func TestComparisonsShareABudget(t *testing.T) {
	a, b := compile(t, `A = /a+/`), compile(t, `A = /a{1,9}/`)
	once := &shortest.Budget{}
	_, err := witness.Compare(a, b, once)
	require.NoError(t, err)

	const enoughFor = 20
	budget := budgetWith(enoughFor * int(once.Spent()))
	budget.Hold(shortest.MaxBytes - 50_000) // room for one comparison at a time
	answers := 0
	for range 2 * enoughFor {
		if _, err = witness.Compare(a, b, budget); err == nil {
			answers++
		}
	}
	assert.InDelta(t, enoughFor, answers, 1)
	assert.ErrorIs(t, err, shortest.ErrLimit)
}

func TestFruitlessSearchesLeaveStepsForLaterVerdicts(t *testing.T) {
	const nested = `; O = "(" -> push main; P = "[" -> push m; mode m { O = "(" -> push main; P = "[" -> push m }`
	a, b := compile(t, `S = " " -> skip`+nested), compile(t, `S = / +/ -> skip`+nested)
	budget := budgetWith(1_000_000)
	for range 50 {
		d, err := witness.Compare(a, b, budget)
		require.NoError(t, err)
		assert.Equal(t, "  ", d.Input)
	}
	assert.Less(t, budget.Spent(), int64(shortest.MaxSteps-400_000))
}
