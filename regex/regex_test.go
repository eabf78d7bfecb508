package regex_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/regex"
)

func TestTrees(t *testing.T) {
	for _, c := range []struct {
		pattern string
		flags   regex.Flags
		want    string
	}{
		{``, 0, `empty`},
		{`a||b`, 0, `alt(a empty b)`},
		{`ab+`, 0, `cat(a repeat{1,}(b))`},
		{`\Qa*\E+`, 0, `cat(a repeat{1,}(\*))`},
		{`[]a-]`, 0, `[\-\]a]`},
		{`a(?i)k(?-i:c)`, 0, "cat(a [Kk\u212a] c)"},
		{`^a$\A\z`, 0, `cat(^ a $ \A \z)`},
		{"(?x) a # one\n b{1, 2} [ ]\\ ", 0, `cat(a repeat{1,2}(b)    )`},
		{`((?x) a) b`, 0, `cat(a   b)`},
		{`a|ε`, regex.Epsilon, `alt(a empty)`},
		{`λε[ε]`, regex.Epsilon, `cat(λ [ε] [ε])`},
		{`a*?`, regex.AllowLazy, `repeat{0,}(a)`},
		{`^\b(?m:^$)\B$`, regex.Assertions, `cat(\A \b cat(^ $) \B \z)`},
		{`(?U)a*?`, 0, `repeat{0,}(a)`},
		{`é+`, regex.Bytes, `repeat{1,}(cat(Ã ©))`},
		{`(?i)[^k\xE9]`, regex.Bytes, `[\x00-JL-jl-èê-ÿ]`},
	} {
		tree, err := regex.Parse(c.pattern, c.flags)
		require.NoError(t, err, c.pattern)
		assert.Equal(t, c.want, tree.String(), c.pattern)
	}
}

func TestUnicodeVersions(t *testing.T) {
	const garayA, garaySmallA = 0x10D50, 0x10D70 // added in Unicode 16.0
	for _, pattern := range []string{`\p{Ll}`, `\p{ID_Start}`, `\p{Lower}`, `(?i)\x{10D50}`, `(?i)[\x{10D50}]`} {
		old, err := regex.Parse(pattern, 0)
		require.NoError(t, err)
		assert.False(t, old.Set.Contains(garaySmallA), pattern)
		newer, err := regex.Parse(pattern, regex.Unicode17)
		require.NoError(t, err)
		assert.True(t, newer.Set.Contains(garaySmallA), pattern)
	}
	assert.True(t, regex.Literal(string(rune(garayA)), regex.FoldCase|regex.Unicode17).Set.Contains(garaySmallA))
}

func TestErrors(t *testing.T) {
	for pattern, want := range map[string]string{
		`a)`:           `offset 1: this ) closes nothing`,
		`é[a`:          `offset 2: this [ is never closed`,
		`[z-a]`:        `offset 1: the range z-a runs backwards`,
		`(*a)`:         `offset 1: * has nothing to repeat`,
		`a++`:          `offset 2: + follows another repeat`,
		`a{3,2}`:       `offset 1: this repeat asks for at least 3 but at most 2`,
		`a{1001}`:      `offset 1: this repeat count passes the limit of 1,000`,
		`<.*?>`:        `offset 2: the lazy repeat *? does nothing, because the longest match wins; use until`,
		`(?U)a+`:       `the lazy repeat`,
		`a\b`:          `offset 1: the word boundary \b is not supported; drop it, and in a spec add a rule below for other words`,
		`(a)\1`:        `offset 3: back-references are not supported`,
		`a(?!b)`:       `offset 1: Perl lookaround (?!…) is not supported; in a spec, end the rule with "followed by`,
		`\u00e9`:       `unknown escape \u; write \x{E9} for \u00e9`,
		`\x{110000}`:   `is not in Unicode`,
		`\p{Greeek}`:   `did you mean \p{Greek}?`,
		`\p{Garay}`:    `add option unicode "17.0"`,
		`\p{sc=Greek}`: `did you mean \p{Greek}?`,
		`[[:letter:]]`: `offset 1: unknown class [:letter:]`,
		"a\xff":        `offset 1: byte 0xff is not valid UTF-8`,
		`a\`:           `offset 1: the pattern ends in a backslash`,

		strings.Repeat("(", 100_000): `offset 1000: parentheses pass the nesting limit of 1,000`,
	} {
		_, err := regex.Parse(pattern, 0)
		assert.ErrorContains(t, err, want)
	}
	for _, pattern := range []string{`[é]`, `\x{100}`, `\pL`} {
		_, err := regex.Parse(pattern, regex.Bytes)
		assert.ErrorContains(t, err, "byte", pattern)
	}
}

func TestWarnings(t *testing.T) {
	for pattern, want := range map[string]string{`[a-z&&b]`: "use &", `[:alpha:]`: "write [[:alpha:]]", `a{,3}`: "{0,3}", "a\u00a0": "no-break space", `{a}[&]`: ""} {
		got := ""
		_, err := regex.Parser{Warn: func(w regex.Error) { got += w.Error() }}.Parse(pattern)
		require.NoError(t, err)
		assert.Contains(t, got, want)
		assert.Equal(t, want == "", got == "", pattern)
	}
}

func TestGroupsAreBesideThePlainTree(t *testing.T) {
	for pattern, want := range map[string]string{
		`(?P<n>a+)(?<unit>b|c)?`: `cat(group<n>(repeat{1,}(a)) repeat{0,1}(group<unit>(alt(b c))))`,
		`(?P<a>(?P<b>x))|y`:      `alt(group<a>(group<b>(x)) y)`,
		`a(?P<e>)`:               `cat(a group<e>(empty))`,
		`(?P<never>a){0}b`:       `cat(repeat{0,0}(group<never>(a)) b)`,
		`(a)(?:b)`:               `cat(a b)`,
	} {
		tree, err := regex.Parse(pattern, 0)
		require.NoError(t, err)
		assert.Equal(t, want, tree.WithGroups().String())

		unnamed, err := regex.Parse(regexp.MustCompile(`\?P?<\w+>`).ReplaceAllString(pattern, ""), 0)
		require.NoError(t, err)
		assert.Equal(t, unnamed.String(), tree.String())
		assert.Same(t, unnamed, unnamed.WithGroups())
	}
}

func TestGroupsKeepOffsetsAndGreed(t *testing.T) {
	tree, err := regex.Parser{Flags: regex.AllowLazy, Offset: 100}.Parse(`(?P<a>x)*?(?U)(?P<b>y)+(?P<c>z)??`)
	require.NoError(t, err)
	var got []string
	for _, repeat := range tree.WithGroups().Subs {
		got = append(got, fmt.Sprint(repeat.Subs[0].Offset, repeat.Lazy))
	}
	assert.Equal(t, []string{"100 true", "114 true", "123 false"}, got)
}

func TestNotesOnSetExpressions(t *testing.T) {
	notes := func(pattern string) (found []regex.Error) {
		parser := regex.Parser{Note: func(n regex.Error) { found = append(found, n) }}
		_, err := parser.Parse(pattern)
		require.NoError(t, err, pattern)
		return found
	}
	for pattern, want := range map[string]string{
		`x[a-z--[aeiou]]+`:   "offset 1: this class ends at its first ], so the ] after it is text",
		`[[a-z]--[aeiou]]`:   "so the --[aeiou]] after it is text",
		`[a-z--aeiou]`:       "-- starts a range, and subtracts nothing",
		`[a-d[m]][a-d[m-p]]`: "offset 0",
	} {
		if found := notes(pattern); assert.Len(t, found, 1, pattern) {
			assert.ErrorContains(t, &found[0], want)
		}
	}
	for _, pattern := range []string{
		`[+--/]`, `[[:alpha:][:digit:]]`, `[a[:digit:]]`, `[!-[\]-~]+`, `\[[^[\]]*]`, `[[][a-z]+[]]`,
		`[a-z]--[a-z]`, `\[[a-z]]`, `[^[]*]]`, `[a-z]&&[a-z]`, `[|&]&&`,
	} {
		assert.Empty(t, notes(pattern), pattern)
	}
}
