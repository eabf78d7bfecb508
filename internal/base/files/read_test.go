package files

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestReadAll(t *testing.T) {
	for _, size := range []int{0, 1, 512, 513, 100_000} {
		text := strings.Repeat("0123456", size)[:size]
		data, err := ReadAll("in", iotest.HalfReader(strings.NewReader(text)))
		require.NoError(t, err)
		assert.Equal(t, text, string(data))
	}
	_, err := ReadAll("a\nb", io.MultiReader(strings.NewReader("text"), iotest.ErrReader(io.ErrUnexpectedEOF)))
	assert.EqualError(t, err, `a\nb: unexpected EOF`)
}
