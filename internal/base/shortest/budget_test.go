package shortest_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/munchlex/munch/internal/base/shortest"
)

func TestScaleOnlyRaisesTheLimit(t *testing.T) {
	var b shortest.Budget
	b.Scale(0.5)
	b.Spend(shortest.MaxSteps)
	assert.NoError(t, b.Err())
	b.Scale(2)
	b.Scale(2)
	b.Spend(shortest.MaxSteps)
	assert.NoError(t, b.Err())
	b.Spend(1)
	assert.EqualError(t, b.Err(), "the search passes the limit of 100,000,000 steps")
}

func TestAPartRunsOutBeforeItsWhole(t *testing.T) {
	var whole shortest.Budget
	whole.Spend(shortest.MaxSteps - 100)
	part := whole.Part(4)
	assert.True(t, part.Afford(25))
	assert.False(t, part.Afford(1000))
	assert.EqualValues(t, shortest.MaxSteps-75, whole.Spent())

	part = whole.Part(4)
	part.Hold(shortest.MaxBytes + 1)
	assert.Equal(t, "512 MiB", part.Limit())
	assert.False(t, whole.Exhausted())
}

func TestRenewLeavesAShareAndNoMore(t *testing.T) {
	var b shortest.Budget
	b.Spend(10)
	b.Hold(shortest.MaxBytes + 1)
	b.Renew(20)
	assert.EqualValues(t, 10, b.Spent())
	assert.False(t, b.Afford(shortest.MaxSteps))

	b.Renew(20)
	assert.True(t, b.Afford(shortest.MaxSteps/20))
	assert.False(t, b.Afford(1))
}
