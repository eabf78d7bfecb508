package ucd_test

import (
	"strconv"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/base/ucd"
)

func TestTextIsAsGoWritesItWithTheSameUnicode(t *testing.T) {
	if unicode.Version != ucd.Default.Version() {
		t.Skip("this Go has Unicode", unicode.Version)
	}
	for c := range rune(unicode.MaxRune + 1) {
		if ucd.IsPrint(c) != unicode.IsPrint(c) || ucd.ToUpper(c) != unicode.ToUpper(c) {
			require.Fail(t, "the tables differ", "%U", c)
		}
	}
	const text = "a\"é\n\xff世\u20c1\u00ad\U0001F600"
	assert.Equal(t, strconv.Quote(text), ucd.Quote(text))
	alphabet := charset.Partition(charset.Of(0x20C1), charset.Of(0x20C2, '世'), charset.Of(1, 0x20C3), charset.Of('\n', 'é'))
	assert.Equal(t, alphabet.Examples(), ucd.Examples(alphabet))
}

// U+20C1 and U+1FAE9 are newer than Unicode 15, and so is U+A7CB, the capital of ɤ.
func TestNewerCharactersAreUnassigned(t *testing.T) {
	printable, cases := unicode.PrintRanges, unicode.CaseRanges
	t.Cleanup(func() { unicode.PrintRanges, unicode.CaseRanges = printable, cases })
	unicode.PrintRanges = append([]*unicode.RangeTable{{R16: []unicode.Range16{{Lo: 0x20C1, Hi: 0x20C3, Stride: 1}}}}, printable...)
	unicode.CaseRanges = []unicode.CaseRange{{Lo: 'ɤ', Hi: 'ɤ', Delta: [3]rune{0xA7CB - 'ɤ'}}}
	require.True(t, unicode.IsPrint(0x20C1))
	require.Equal(t, rune(0xA7CB), unicode.ToUpper('ɤ'))

	assert.False(t, ucd.IsPrint(0x20C1))
	assert.Equal(t, 'ɤ', ucd.ToUpper('ɤ'))
	assert.Equal(t, `[₠-\x{20C1}]`, ucd.Pattern(charset.Span(0x20A0, 0x20C1)))
	assert.Equal(t, `"€\u20c1\U0001fae9"`, ucd.Escape("\"€\u20c1\U0001fae9\""))
	alphabet := charset.Partition(charset.Of(0x20C1), charset.Of(0x20C2, '世'), charset.Of(1, 0x20C3))
	assert.Equal(t, []rune{'a', '世', 1, 0x20C1}, ucd.Examples(alphabet))
}
