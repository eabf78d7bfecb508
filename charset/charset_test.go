package charset_test

import (
	"regexp"
	"testing"
	"unicode"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/testing/testenv"
)

func TestMain(m *testing.M) { testenv.Seeded(m, 500) }

// edges are the characters where sets go wrong.
var edges = []rune{0, '\n', '-', ']', '^', 'a', 'b', 'c', 0x7F, 'ε', 0xD7FE, 0xD7FF, 0xE000, 0xE001, unicode.MaxRune - 1, unicode.MaxRune}

var sets = rapid.Custom(func(t *rapid.T) (set charset.Set) {
	ends := rapid.SampledFrom(append([]rune{-5, 0xD800, 0xDFFF, unicode.MaxRune + 9}, edges...))
	for range rapid.IntRange(0, 4).Draw(t, "ranges") {
		set = set.Union(charset.Span(ends.Draw(t, "lo"), ends.Draw(t, "hi")))
	}
	return set
})

func TestSetOperations(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := sets.Draw(t, "a"), sets.Draw(t, "b")
		pattern := regexp.MustCompile(a.String())
		for _, c := range edges {
			require.Equal(t, a.Contains(c) || b.Contains(c), a.Union(b).Contains(c))
			require.Equal(t, a.Contains(c) && b.Contains(c), a.Intersect(b).Contains(c))
			require.Equal(t, a.Contains(c) && !b.Contains(c), a.Minus(b).Contains(c))
			require.Equal(t, a.Contains(c), pattern.MatchString(string(c)), "%v on %q", a, c)
		}
		require.False(t, a.Contains(0xD800) || a.Complement().Contains(0xDFFF))
		require.Equal(t, charset.All().Len(), a.Len()+a.Complement().Len())
		example, _ := a.Example()
		require.Equal(t, !a.IsEmpty(), a.Contains(example))
	})
}

func TestPartitionTellsApartJustWhatTheSetsDo(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := sets.Draw(t, "a"), sets.Draw(t, "b")
		alphabet := charset.Partition(a, b)
		for _, x := range edges {
			require.True(t, alphabet.Set(alphabet.ClassOf(x)).Contains(x))
			for _, y := range edges {
				require.Equal(t, a.Contains(x) == a.Contains(y) && b.Contains(x) == b.Contains(y), alphabet.ClassOf(x) == alphabet.ClassOf(y))
			}
		}
		groups := make([]int, alphabet.Len())
		for _, class := range alphabet.Classes(a) {
			groups[class] = 1
		}
		require.Equal(t, charset.Partition(a), alphabet.Merge(groups))
	})
}
