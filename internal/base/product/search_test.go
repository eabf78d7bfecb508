package product_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/product"
	"github.com/munchlex/munch/internal/base/shortest"
)

func compile(t *testing.T, pattern string) *dfa.DFA {
	d, err := munch.CompileRegex(pattern)
	require.NoError(t, err)
	return d
}

// budgetWith returns a budget that has only some steps left.
func budgetWith(steps int) *shortest.Budget {
	budget := &shortest.Budget{}
	budget.Spend(shortest.MaxSteps - steps)
	return budget
}

func TestASearchThatGivesUpSaysSo(t *testing.T) {
	both := product.New(compile(t, `(b*a){20}[ab]*`), compile(t, `(a*b){20}[ab]*`), product.Intersection)
	text, found, err := both.Shortest(budgetWith(10_000))
	require.NoError(t, err)
	assert.True(t, found)
	assert.Len(t, text, 40)

	_, found, err = both.Shortest(budgetWith(100))
	assert.False(t, found)
	require.ErrorIs(t, err, shortest.ErrLimit)
	assert.ErrorContains(t, err, "steps")
}

func TestASearchGivesItsMemoryBack(t *testing.T) {
	both := product.New(compile(t, `a{50}`), compile(t, `a*`), product.Intersection)
	budget := &shortest.Budget{}
	budget.Hold(shortest.MaxBytes - 10_000) // room for one search, and not for two
	for range 3 {
		_, found, err := both.Shortest(budget)
		require.NoError(t, err)
		assert.True(t, found)
	}
}

func TestDistinguishIsChargedButNeverGivesUp(t *testing.T) {
	budget := budgetWith(10)
	text, found := product.Distinguish(compile(t, `a{50}`), compile(t, `a{50}b?`), budget)
	assert.True(t, found)
	assert.Len(t, text, 51)
	assert.True(t, budget.Exhausted())
}
