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

func TestDecode(t *testing.T) {
	for name, c := range map[string]struct{ data, want string }{
		"empty":                      {"", ""},
		"one byte":                   {"\xff", "\xff"},
		"UTF-8":                      {"é😀\n", "é😀\n"},
		"UTF-8, marked":              {"\uFEFFa", "a"},
		"only the first mark goes":   {"\uFEFF\uFEFFa", "\uFEFFa"},
		"not UTF-8":                  {"gr\xf6\xdfe", "gr\xf6\xdfe"},
		"not UTF-8, marked":          {"\uFEFF\xf6", "\xf6"},
		"CR LF":                      {"a\r\nb\r\r\nc\rd", "a\nb\nc\rd"},
		"CR":                         {"a\rb\r", "a\nb\n"},
		"little-endian":              {"\xff\xfea\x00\x3d\xd8\x00\xde\r\x00\n\x00", "a😀\n"},
		"big-endian":                 {"\xfe\xff\x00a\xd8\x3d\xde\x00", "a😀"},
		"little-endian, unmarked":    {"a\x00\xb4\x03", "aδ"},
		"big-endian, unmarked":       {"\x00a\x03\xb4", "aδ"},
		"UTF-16, a mark alone":       {"\xff\xfe", ""},
		"UTF-16, two marks":          {"\xff\xfe\xff\xfea\x00", "\uFEFFa"},
		"UTF-16, lone surrogates":    {"\xfe\xff\xd8\x3d\x00a\xde\x00\x00b\xd8\x3d", "\uFFFDa\uFFFDb\uFFFD"},
		"UTF-16, a byte appended":    {"\xff\xfea\x00\n", "a\n"},
		"a NUL, in an odd length":    {"a\x00b", "a\x00b"},
		"NULs where UTF-16 has none": {"\x00\x00a\x00", "\x00\x00a\x00"},
	} {
		assert.Equal(t, c.want, Decode("", []byte(c.data)).Text, name)
	}
}

func TestSampleTakesThePlaceOfTheExcerpt(t *testing.T) {
	d := NewSource("a", "text").Errorf(0, "bad").WithFix("write")
	assert.EqualError(t, WithSample(d, "x\ny\n"), "a:1:1: bad\n    fix: write\n        x\n        y")
}
