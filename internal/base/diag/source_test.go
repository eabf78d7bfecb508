package diag

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestPositionAcrossBlocks(t *testing.T) {
	text := strings.Repeat("é", blockSize) + strings.Repeat("\n", blockSize+1) + strings.Repeat("ab😀\n", blockSize)
	source := NewSource("", text)
	want := [2]int{1, 1}
	for offset, c := range text + "." {
		line, column := source.Position(offset)
		require.Equal(t, want, [2]int{line, column}, offset)
		want[1]++
		if c == '\n' {
			want = [2]int{line + 1, 1}
		}
	}
}

func TestDecodeUTF16(t *testing.T) {
	assert.Equal(t, "a😀\n", Decode("", []byte("\xff\xfea\x00\x3d\xd8\x00\xde\r\x00\n\x00")).Text)
	assert.Equal(t, "\ufffda\ufffd!", Decode("", []byte("\xfe\xff\xd8\x3d\x00a\xd8\x3d!")).Text)
}

func TestSampleTakesThePlaceOfTheExcerpt(t *testing.T) {
	d := NewSource("a", "text").Errorf(0, "bad").WithFix("write")
	assert.EqualError(t, WithSample(d, "x\ny\n"), "a:1:1: bad\n    fix: write\n        x\n        y")
}
