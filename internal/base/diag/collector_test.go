package diag_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/base/diag"
)

func TestWarningsLeaveRoomForErrors(t *testing.T) {
	const many = 2 * diag.MaxReported
	c := diag.NewCollector(diag.NewSource("a.txt", strings.Repeat("x\n", many)))
	for line := range many {
		c.Warn(2*line, "", "odd")
	}
	require.NoError(t, c.Err())
	assert.Len(t, c.List(), diag.MaxReported)

	for line := range many {
		c.Fail(2*line, "mend it", "wrong in line %d", line+1)
	}
	assert.True(t, c.Full())
	assert.Equal(t, many, c.Errors())
	assert.Len(t, c.List(), 2*diag.MaxReported)
	assert.ErrorContains(t, c.Err(), "a.txt:2:1: wrong in line 2")
}
