package budget_test

import (
	"runtime/debug"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/munchlex/munch/internal/base/budget"
	"github.com/munchlex/munch/internal/base/diag"
)

func TestOneRefusalNamesTheLimit(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(1 << 30))
	problems := diag.NewCollector(diag.NewSource("f", "ab"))
	b := budget.New(problems)
	assert.True(t, b.Spend(0, 10_000_000*budget.Move))
	assert.False(t, b.Spend(1, 1_000_000*budget.Move))
	assert.False(t, b.Spend(0, 1))
	assert.Len(t, problems.List(), 1)
	assert.ErrorContains(t, problems.Err(), "f:1:2: the automaton passes the limit of 640 MiB")
}

func TestMoreMemoryRaisesTheLimits(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(6 << 30))
	problems := diag.NewCollector(diag.NewSource("f", ""))
	assert.True(t, budget.New(problems).Spend(0, 40_000_000*budget.Move))
	assert.True(t, budget.Within(problems, 0, 40, 10, "this", "things"))
	assert.False(t, budget.Within(problems, 0, 41, 10, "this", "things"))
	assert.ErrorContains(t, problems.Err(), "this passes the limit of 40 things")
}
