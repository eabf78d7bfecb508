package load

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/show/view"
)

func mustRegex(t *testing.T, pattern string, opts Options) *Source {
	t.Helper()
	s, err := Regex("-e", pattern, opts)
	require.NoError(t, err, pattern)
	return s
}

func assertMeans(t *testing.T, want string, s *Source) {
	t.Helper()
	a, err := mustRegex(t, want, Options{}).DFA()
	require.NoError(t, err)
	b, err := s.DFA()
	require.NoError(t, err)
	equal, witness := dfa.Equal(a, b)
	assert.True(t, equal, "%s on %q", want, witness)
}

func TestReadingsOfARegex(t *testing.T) {
	for _, c := range []struct {
		pattern string
		opts    Options
		want    string
	}{
		{`(0+1)*`, Options{}, `(00*1)*`},
		{`(0+1)*`, Options{Textbook: true}, `[01]*`},
		{`Σ*01`, Options{Textbook: true}, `[01]*01`},
		{`Σ*01`, Options{Textbook: true, Alphabet: "012"}, `[012]*01`},
		{`.[^a]`, Options{Alphabet: "abc"}, `[abc][bc]`},
		{`^a ε`, Options{Search: true, FreeSpacing: true}, `a[ε](?s:.*)`},
		{`\bab$`, Options{Search: true, Alphabet: "ab-"}, `([ab-]*-)?ab`},
		{`00+11`, Options{Search: true, Textbook: true, Alphabet: "01"}, `[01]*(00|11)[01]*`},
	} {
		s := mustRegex(t, c.pattern, c.opts)
		assertMeans(t, c.want, s)
		if c.opts.Alphabet != "" {
			assert.Equal(t, charset.Of([]rune(c.opts.Alphabet)...), view.Sigma(s.NFA), c.pattern)
		}
	}
}

func TestSpellingsOfAnAlphabet(t *testing.T) {
	for text, want := range map[string]string{
		"ba": "ba", "0,1": "01", "{a, b}": "ab", `Σ = \{0, 1\}`: "01", "a b": "ab",
		"a-d0-2": "abcd012", "a-c, x": "abcx",
		"ab,": "ab,", "ab ": "ab ", "{}": "{}", "+-0": "+-0", "aa": "a",
	} {
		symbols, err := parseAlphabet(text)
		require.NoError(t, err)
		assert.Equal(t, want, string(symbols), text)
	}
}

func TestSymbolsOutsideTheAlphabet(t *testing.T) {
	_, err := Regex("-e", `a[cd]`, Options{Alphabet: "ab"})
	assert.ErrorContains(t, err, `[cd] is not in the alphabet "ab"`)
	_, err = Regex("-e", `a+c`, Options{Alphabet: "ab", Textbook: true})
	assert.ErrorContains(t, err, `-e:1:3: c is not in the alphabet`)
	_, err = overAlphabet(mustRegex(t, `ac`, Options{}).NFA, Options{Alphabet: "ab"})
	assert.ErrorContains(t, err, `c is not in the alphabet "ab"`)
}

func TestSigmaWithoutAnAlphabet(t *testing.T) {
	_, err := Regex("-e", `(ΣΣ)*`, Options{Textbook: true})
	assert.ErrorContains(t, err, "--alphabet")
	assert.ErrorContains(t, mustRegex(t, `Σ*1`, Options{Textbook: true}).Warnings, "which is only 1")

	compared := Options{Textbook: true, Compared: true}
	open := mustRegex(t, `Σ*1`, compared)
	assert.Empty(t, open.Warnings)
	a, b, err := Together(open, mustRegex(t, `0Σ`, compared))
	require.NoError(t, err)
	assertMeans(t, `[01]*1`, a)
	assertMeans(t, `0[01]`, b)
	_, _, err = Together(mustRegex(t, `Σ`, compared), mustRegex(t, `Σ*`, compared))
	assert.ErrorContains(t, err, "--alphabet")
}

func TestNotesNameTheFlag(t *testing.T) {
	for pattern, flag := range map[string]string{
		`(0 + 1)*`: "--textbook", `Σ*1`: "--textbook", `^/static/`: "--search", `^a$|b`: "--search",
		`^a$`: "", `a+b`: "",
	} {
		hints := mustRegex(t, pattern, Options{}).Hints
		if flag == "" {
			assert.Empty(t, hints, pattern)
		} else if assert.Len(t, hints, 1, pattern) {
			assert.Contains(t, hints[0].Fix, flag)
		}
	}
	for pattern, flag := range map[string]string{
		`a*+b*`: "--textbook", `(a|b)^*`: "--textbook", `a \cup b`: "--textbook",
		`\bif\b`: "--search", `x(^|-)a`: "--search",
	} {
		_, err := Regex("-e", pattern, Options{})
		assert.ErrorContains(t, err, flag, pattern)
	}
	_, err := Regex("-e", `^(a`, Options{})
	require.Error(t, err)
	assert.NotContains(t, err.Error(), "--")
}

func TestNoteOnALookAlike(t *testing.T) {
	for _, opts := range []Options{{}, {Textbook: true}, {Search: true}} {
		hints := mustRegex(t, "(\u0430|b)*abb", opts).Hints
		assert.ErrorContains(t, hints, "-e:1:2: warning: this \u0430 is the Cyrillic")
		assert.Empty(t, mustRegex(t, "да|yes", opts).Hints)
	}
}

func TestHasAnchor(t *testing.T) {
	for pattern, want := range map[string]bool{`^a`: true, `a\z`: true, `a$`: true, `[^$]\$\^\Q^\E`: false} {
		assert.Equal(t, want, HasAnchor(pattern), pattern)
	}
}

func TestRegexInAFileHasItsPlace(t *testing.T) {
	src := diag.NewSource("r.txt", "\n  a(b\n")
	for _, opts := range []Options{{}, {Textbook: true}, {Search: true}} {
		_, err := regexIn(src, 3, 6, opts)
		assert.ErrorContains(t, err, "r.txt:2:4: this ( is never closed")
	}
}
