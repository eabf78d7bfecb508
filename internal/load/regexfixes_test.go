package load

import (
	"errors"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/base/diag"
)

// remarksOn returns all that the commands say of a pattern.
func remarksOn(t *testing.T, pattern string, opts Options) diag.List {
	s, err := Regex("-e", pattern, opts)
	var found diag.List
	if errors.As(err, &found) {
		return found
	}
	require.NoError(t, err)
	return append(s.Warnings, s.Hints...)
}

func TestARegexPastedWithItsSlashesMatchesNothing(t *testing.T) {
	for _, name := range []string{"slashes-a.regex", "slashes-b.regex"} {
		s, err := Open(filepath.Join("testdata", "misreads", name), Options{Search: true})
		require.NoError(t, err)
		assert.ErrorContains(t, s.Warnings, name+":1:1: note: the slashes are read as text, so this regex matches nothing")
	}
}

func TestPastedDelimiters(t *testing.T) {
	for pattern, bare := range map[string]string{
		`/^[0-9]{4}$/`: `^[0-9]{4}$`, `/[a-f]+/`: `[a-f]+`, `/a\/[/]b/gi`: `(?i)a\/[/]b`, `/^a.$/ms;`: `(?ms)^a.$`,
		`/^https?://x/`: `^https?://x`, `qr/a+$/`: `a+$`, `#^a/b$#i`: `(?i)^a/b$`, `~\Aa~`: `\Aa`,
		`'^a+$'`: `^a+$`, "`^a`": `^a`, `“^a$”`: `^a$`, `"^\\d+$"`: `^\d+$`, `"^a\b"`: `^a\b`, `r"\d+"`: `\d+`,
	} {
		search := Options{Search: true}
		for _, opts := range []Options{search, {}} {
			found := remarksOn(t, pattern, opts)
			require.NotEmpty(t, found, pattern)
			assert.Regexp(t, `drop them and write \Q`+bare+`\E$`, found[0].Fix, pattern)
		}
		assert.True(t, diag.IsNote(remarksOn(t, pattern, search)[0]), pattern)
		assert.Empty(t, remarksOn(t, bare, search), pattern)
	}
	for _, pattern := range []string{
		`"[^"]*"`, `'[a-z]'`, `/\*.*\*/`, `//.*/`, `/usr/.*/`, `/api/users`, `/a/[0-9]`, `#[a-f]+#`, `"\$"`, `"[a$]"`, `(/a+/)`,
	} {
		assert.Empty(t, remarksOn(t, pattern, Options{Search: true}), pattern)
	}
}

func TestARegexThatMatchesNothingGetsANote(t *testing.T) {
	for _, pattern := range []string{`a^b`, `$a`, `a\bb`, `regexp.MustCompile("^a")`} {
		assert.ErrorContains(t, remarksOn(t, pattern, Options{Search: true}), "note: this regex matches nothing", pattern)
		assert.NotContains(t, remarksOn(t, pattern, Options{}).Error(), "--search", "that flag would not mend %s", pattern)
	}
	assert.Empty(t, remarksOn(t, `[^\s\S]`, Options{}))
}

func TestFixesForARegexWork(t *testing.T) {
	type reading struct {
		pattern string
		opts    Options
	}
	plain, search, free, course := Options{}, Options{Search: true}, Options{FreeSpacing: true}, Options{Textbook: true}
	const anything = `(?s:.*)`
	for _, c := range []struct {
		before reading
		words  string // of the fix
		after  reading
		means  string
	}{
		{reading{`(0+1)*`, plain}, "add --textbook", reading{`(0+1)*`, course}, `[01]*`},
		{reading{`a*+b^*`, plain}, "add --textbook", reading{`a*+b^*`, course}, `a*|b*`},
		{reading{`(0+1*`, plain}, "add a )", reading{`(0+1*)`, course}, `0|1*`},
		{reading{`^ab`, plain}, "add --search", reading{`^ab`, search}, `ab` + anything},
		{reading{`a\b`, plain}, "add --search", reading{`a\b`, search}, `(?s).*a(\W.*)?`},
		{reading{`a\b`, plain}, "drop it", reading{`a`, plain}, `a`},
		{reading{`a | b`, plain}, "add -x", reading{`a | b`, free}, `[ab]`},
		{reading{`a b`, plain}, "write [ ]", reading{`a[ ]b`, plain}, `a\x20b`},
		{reading{"\u0430b", plain}, "type it again", reading{`ab`, plain}, `ab`},
		{reading{`/a+/`, plain}, "put the regex in ( )", reading{`(/a+/)`, plain}, `[/]aa*[/]`},
		{reading{`/a+/i`, plain}, "write (?i)a+", reading{`(?i)a+`, plain}, `[aA]+`},
		{reading{`$5`, search}, `write \^ or \$`, reading{`\$5`, search}, anything + `[$]5` + anything},
		{reading{`$5`, plain}, `write \^ or \$`, reading{`\$5`, plain}, `[$]5`},
		{reading{`a\`, plain}, `write \\`, reading{`a\\`, plain}, `a\x5C`},
		{reading{`[ab`, plain}, `add a ]`, reading{`[ab]`, plain}, `a|b`},
		{reading{`[a-e--[b]]`, plain}, `[ac-e]`, reading{`[ac-e]`, plain}, `a|c|d|e`},
		{reading{`[^\H\t]`, plain}, `write [ \t] for the whole class, without`, reading{`[ ]`, plain}, `\x20`},
		{reading{`[^\V]`, plain}, `write [\n-\r\x85\x{2028}\x{2029}] for the whole class`,
			reading{`[\n-\r\x85\x{2028}\x{2029}]`, plain}, `[\n\v\f\r\x85\x{2028}\x{2029}]`},
		{reading{`[^\N]`, plain}, `write [\n] for the whole class`, reading{`[\n]`, plain}, `\n`},
		{reading{`[^a\R]`, plain}, `write \n-\r\x85\x{2028}\x{2029} for`,
			reading{`[^a\n-\r\x85\x{2028}\x{2029}]`, plain}, `[^a\n\v\f\r\x85\x{2028}\x{2029}]`},
		{reading{`[^a\z]`, plain}, `delete it`, reading{`[^a]`, plain}, `[^a]`},
		{reading{`[^a][\n\H]`, plain}, `join the two with |`, reading{`[^a](\n|[^ \t])`, plain}, `[^a][^ \t]`},

		{reading{`Σ*1`, course}, "--alphabet 01", reading{`Σ*1`, Options{Textbook: true, Alphabet: "01"}}, `[01]*1`},
		{reading{`(01+)*0`, course}, "write ^+", reading{`(01^+)*0`, course}, `(011*)*0`},
		{reading{`0+1 ∪ 1`, course}, "write ^+", reading{`0^+1 ∪ 1`, course}, `0*1`},
		{reading{`0^21`, course}, "as in ^{12} or ^{1}2", reading{`0^{2}1`, course}, `001`},
		{reading{`a.b`, course}, "write · or nothing", reading{`a·b`, course}, `ab`},
		{reading{`a.b`, course}, "write '.'", reading{`a'.'b`, course}, `a\.b`},
		{reading{`0 U 1`, course}, "write ∪ or +", reading{`0 ∪ 1`, course}, `[01]`},
		{reading{`a+eps`, course}, "write ε", reading{`a+ε`, course}, `a?`},
		{reading{`a+`, course}, "'+' for the symbol", reading{`a'+'`, course}, `a\+`},
		{reading{`[ab]`, course}, "(a ∪ b)", reading{`(a ∪ b)`, course}, `[ab]`},
		{reading{`a{3}`, course}, "write a count as ^3", reading{`a^3`, course}, `aaa`},
		{reading{`a$`, course}, `write \$`, reading{`a\$`, course}, `a[$]`},
	} {
		t.Run(c.before.pattern, func(t *testing.T) {
			found := remarksOn(t, c.before.pattern, c.before.opts)
			require.NotEmpty(t, found)
			assert.Contains(t, found[0].Fix, c.words)
			assert.Empty(t, remarksOn(t, c.after.pattern, c.after.opts).Error())
			assertMeans(t, c.means, mustRegex(t, c.after.pattern, c.after.opts))
		})
	}
}

func TestFixesForAFileWithARegexWork(t *testing.T) {
	_, err := File("f.regex", []byte("a+\n|b\n"), Options{})
	assert.ErrorContains(t, err, "add -x")
	s, err := File("f.regex", []byte("a+\n|b\n"), Options{FreeSpacing: true})
	require.NoError(t, err)
	assertMeans(t, `aa*|b`, s)

	s, err = File("f", []byte("word"), Options{})
	require.NoError(t, err)
	assert.ErrorContains(t, s.Warnings, "the extension .regex")
	s, err = File("f.regex", []byte("word"), Options{})
	require.NoError(t, err)
	assert.Empty(t, s.Warnings)
}
