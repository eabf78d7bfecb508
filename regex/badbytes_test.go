package regex_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/base/ucd"
	"github.com/munchlex/munch/regex"
)

func TestOnlyNegationTakesABadByte(t *testing.T) {
	for pattern, takes := range map[string]bool{
		`.`: true, `(?s).`: true, `[^"]`: true, `\W`: true, `\PL`: true, `\p{^L}`: true, `[[:^alpha:]]`: true, `[\s\S]`: true,
		`[^\p{Any}]`: true, `\P{Cn}`: true, `[^\x{FDE0}\x{FDE1}]`: true, `(?i)[^k]`: true, `[\x{FDE0}\W]`: true,

		`\x{FFFD}`: false, `[\x00-\x{10FFFF}]`: false, `\p{Any}`: false, `\p{Cn}`: false, `\P{^Cn}`: false, `[^\W]`: false,
		`[^\PC]`: false, `(?i)[\x{FDE0}\x{FDE1}]`: false, `[\x{FDE1}\p{Cn}]`: false,
	} {
		with, err := regex.Parse(pattern, regex.BadBytes)
		require.NoError(t, err, pattern)
		without, err := regex.Parse(pattern, 0)
		require.NoError(t, err, pattern)
		assert.Equal(t, takes, with.Set.Contains(ucd.BadByte), pattern)
		bad := charset.Of(ucd.BadByte)
		assert.True(t, with.Set.Minus(bad).Equal(without.Set.Minus(bad)), "%s changes for other characters", pattern)
	}
}

func TestTwinsCannotBeToldApart(t *testing.T) {
	for _, pattern := range []string{
		`a\x{FDE0}`, `a\x{FDE1}`, "a\uFDE0", "a\uFDE1", "a\\Qb\uFDE1\\E", `a[\x{FDE0}]`, `a[^\x{FDE1}]`,
		`a[\x00-\x{FDE0}]`, `a[\x{FDE1}-\x{FFFF}\pL]`,
	} {
		_, err := regex.Parse(pattern, regex.BadBytes)
		assert.ErrorContains(t, err, "offset 1: a spec that uses badbyte cannot tell U+FDE0 from U+FDE1", pattern)
		_, err = regex.Parse(pattern, 0)
		assert.NoError(t, err, pattern)
	}
}

// A class with just one of them would be misread without a word.
func TestNoUnicodeClassPartsTheTwins(t *testing.T) {
	for _, tables := range []*ucd.Tables{ucd.Default, ucd.Unicode17} {
		for _, name := range tables.Names() {
			set, _ := tables.Class(name)
			assert.Equal(t, set.Contains(ucd.BadByte), set.Contains(ucd.BadByteTwin), name)
		}
	}
}

func TestFlagsKeepTheirValues(t *testing.T) {
	assert.Equal(t, []regex.Flags{1, 2, 4, 8, 16, 32, 64, 128, 256}, []regex.Flags{
		regex.FoldCase, regex.DotNewline, regex.FreeSpacing, regex.Bytes, regex.Epsilon, regex.AllowLazy,
		regex.Unicode17, regex.Assertions, regex.BadBytes,
	})
}
