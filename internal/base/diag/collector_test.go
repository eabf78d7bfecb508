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
		c.Warn(diag.HiddenRule, 2*line, "", "odd")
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

func TestNotesDoNotCrowdOutWarnings(t *testing.T) {
	c := diag.NewCollector(diag.NewSource("x", "ab"))
	for i := range 2 * diag.MaxReported {
		c.Note(diag.CutToken, 0, "", "remark %d", i)
	}
	c.Warn(diag.HiddenRule, 1, "", "mind this")

	assert.NoError(t, c.Err())
	assert.Len(t, c.List(), diag.MaxReported+1)
	assert.Contains(t, c.List()[0].Error(), "x:1:1: note: remark 0")
	assert.Equal(t, "x:1:2: warning: mind this [hidden-rule]\n    ab\n     ^", diag.WithoutNotes(c.List()).Error())
}
