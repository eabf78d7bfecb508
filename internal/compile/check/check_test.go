package check_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/compile/check"
	"github.com/munchlex/munch/internal/compile/pipeline"
	"github.com/munchlex/munch/internal/testing/oracle"
)

// build takes a spec in which ; ends a line.
func build(t *testing.T, spec string) *check.Checked {
	checked, err := pipeline.New("t.munch", []byte(strings.ReplaceAll(spec, "; ", "\n")), 0).Checked()
	require.NoError(t, err)
	return checked
}

func TestWarnings(t *testing.T) {
	for spec, want := range map[string]string{
		`Name = /[a-z]+/; If = "if"`:             `2:1: warning: If can never win; for example "if" goes to the earlier rule Name (line 1)`,
		`A = "a"; B = "b"; C = /[ab]/`:           `"a" goes to the earlier rule A (line 1), and its other texts to B (line 2)`,
		`A = "a" not followed by "b"; B = /a\z/`: `B can never win`,
		`A = "a"; B = "a" & "b"`:                 `B can never win: it matches no text`,
		`A = "a"; E = eof; F = eof`:              `F can never win; the end of input goes to the earlier rule E`,
		`let d = /[0-9]/; A = "a"`:               `1:5: warning: the fragment d is never used; it would match "1"`,
		`A = "a"; mode m { B = "bc" -> pop }`:    `2:6: warning: the mode m is never entered, so its rules never see an input such as "bc"`,
		`A = "<" -> push m; mode m { B = "b" }`:  `the mode m is never left: after "<" the scanner stays there`,
		`A = " " followed by / *\(/`:             `the lookahead of A is unbounded, so scanning may take quadratic time: it reads all of "       ("`,
		`S = /".*"/`:                             `S runs past its closing "\"": all of "\"a\" b \"a\"" is one token`,
		`C = /\/\*.*\*\//`:                       `C runs past its closing "*/": all of "/*a*/ b /*a*/" is one token`,
		`C = "//" /.*/ | "<!--" /(.|\n)*/ "-->"`: `C runs past its closing "-->"`,
		`R = /\/.+\/[a-z]*/`:                     `R runs past its closing "/"`,
		`A = /[a-z&&b]/`:                         `&& inside a class is the character &`,
		`A = /[ab]*a[ab]{10}c/`:                  `an attempt can run on in 2,048 states without a match`,

		`T = unmatched; Any = /(?s)./`:                                          `T can never win: at every character, another rule matches`,
		`A = "a" not followed by "bc"; B = "a" not followed by /[^b]/; C = "a"`: `C can never win`,

		`A = "(" -> push m; mode m { B = "[" -> push n; C = ")" -> pop }; mode n { D = "[" -> push n }`: `the mode n is never left: after "([" the scanner stays there`,
	} {
		found := build(t, spec).Warnings
		if assert.Len(t, found, 1, spec) {
			assert.Contains(t, found.Error(), want)
			assert.NotEmpty(t, found[0].Fix)
			assert.False(t, diag.IsNote(found[0]), spec)
		}
	}
}

// The first release passed specs of these kinds in silence, so they must not fail --strict.
func TestNotes(t *testing.T) {
	for spec, want := range map[string]string{
		`N = /[0-9]+/ not followed by /[a-z]/; W = /[a-z]+/`:                        `1:1: note: a failed lookahead cuts N short: in "00a" it takes only "0"`,
		`N = /[0-9]+/ not followed by "px"; T = unmatched`:                          `cuts N short: in "00px" it takes only "0"`,
		`A = "a" -> push m; mode m { L = ("<" | "<<") not followed by "=" -> pop }`: `cuts L short: in "<<=" it takes only "<"`,
		`A = until /(?P<x>a)/`:                                  `1:12: note: the group x cannot be had inside the until of line 1`,
		`A = (y: (x: /[ab]/) - "a")`:                            `1:10: note: the group x cannot be had inside the - of line 1`,
		`let f = (x: "a"); A = /./ & f`:                         `1:10: note: the group x cannot be had inside the & of line 2`,
		`A = "a" followed by (x: "b")`:                          `the group x cannot be had in the lookahead of A`,
		`A = /(?P<2nd>a)(?P<ok>b)/`:                             `the group 2nd cannot be had: Go cannot spell it as a field`,
		`A = (x: "a") (X: "b")`:                                 `the group X cannot be had: it and x would both be X in Go`,
		`A = (x: "a") -> skip`:                                  `the group x cannot be had: A gives no token of its own kind`,
		`A = (x: /[0-9]+/); A = /(?P<x>[0-9])[0-9a-z]+/`:        `2:1: note: this rule and A (line 1) both match "00", and give different groups: that one gives x="00", and this one would give x="0"`,
		`A = "0" -> push m; mode m { A = (x: /[0-9]/) -> pop }`: `both match "0", and give different groups: that one gives no groups, and this one would give x="0"`,
		`A = (x: /[0-9]+/); A = /\w+/`:                          `both match "0", and give different groups: that one gives x="0", and this one would give no groups`,

		`Int = /[0-9]+/ not followed by /[a-z]/`:     `cuts Int short`,
		`A = /(?P<x>a)(?P<X>b)/`:                     `it and x would both be X in Go`,
		`A = "a"; Space = /(?P<ws>\s+)/ -> skip`:     `Space gives no token of its own kind`,
		`A = "a" until /(?P<end>b)/`:                 `the group end cannot be had inside the until`,
		`A = (/b+/ - "b") followed by /(?P<x>a{0})/`: `the group x cannot be had in the lookahead of A`,
	} {
		found := build(t, spec).Warnings
		if assert.Len(t, found, 1, spec) {
			assert.Contains(t, found.Error(), want)
			assert.NotEmpty(t, found[0].Fix)
			assert.True(t, diag.IsNote(found[0]), spec)
		}
	}
}

func TestOrdinarySpecsGetNoWarning(t *testing.T) {
	for _, spec := range []string{
		`If = "if"; Name = /[a-z]+/; Any = /(?s)./`,
		`S = /"([^"\\]|\\.)*"/; Q = /'([^']|'')*'/; L = /#.*\n/; C = "/*" until "*/"; T = /<[^>]*>/`,
		`C = /#([^\\\n]|\\(?s:.))*(\\\z)?/; S = /"([^"\\]|\\.)*("|\\\z)/`,
		`C = /#([^\\\n]|\\(?s:.))*\\/ not followed by /(?s)./`,
		`P = /[a-z]+(\.[a-z]+)*\./; H = /^\[.*\]$/`,
		`A = "a" not followed by "b"; B = "a"; C = "c" followed by / {0,9}\(/`,
		`A = "a"; extern mode m { B = "b" }`,
		`A = "a" not followed by "bc"; B = "a"`,
		`Float = /[0-9]+\./ not followed by "."; Int = /[0-9]+/; Dots = ".."`,
		`N = /[0-9]+/ not followed by /[0-9a-z]/`,
		`N = /[0-9]+/ not followed by /[a-z]/; Bad = /[0-9]+[a-z]/ -> error "a bad number"`,
		`N = /[0-9]+/ not followed by /[a-z]/; Other = /[0-9]+/`,
		`K = ("in" | "instanceof") not followed by /\w/`,
		`Word = / ?\S+/; Space = / +/ not followed by /\S/`,
		`T = unmatched -> skip; A = "a"; E = eof`,
		`let n = (n: /[0-9]+/); A = n; B = "#" n -> skip`,
		`A = (x: /[0-9]+/); A = (x: /[0-9a-f]+/); A = "z"`,
		`A = "<" -> push m; include shared; mode m { S = " " -> pop; include shared }; mode shared { S = " " -> skip }`,
		`A = "\n\n" -> mode body; mode body { B = /(?s).+/; End = eof -> skip }`,
		`A = "a" -> push m; mode m { B = "b" -> push n }; mode n { C = "c" -> pop, pop }`,
	} {
		assert.Empty(t, build(t, spec).Warnings.Error(), spec)
	}
}

func TestReportOfGroups(t *testing.T) {
	report := check.Report(build(t, `A = (x: "a") (y: "b"); B = (dir: /.*/) "/" /.*/`).Linked)
	assert.Contains(t, report, "A (x, y): one pass, 3 states")
	assert.Contains(t, report, "B (dir): two passes")
}

func TestReport(t *testing.T) {
	report := check.Report(build(t, `If = "if"; Name = /[a-z]+/`).Linked)
	assert.Contains(t, report, "rules              2")
	assert.Contains(t, report, `If (line 1) over Name (line 2), as in "if"`)
	assert.Regexp(t, `it allocates [1-9][\d,]* KiB once, and [1-9][\d,]* KiB for each long input`, report)
}

func TestPlacesThatLeaveTheFastPath(t *testing.T) {
	for spec, want := range map[string]string{
		`N = /[0-9]+(\.[0-9]+)?(e[+-]?[0-9]+)?/`:                                   "none",
		`Call = /[a-z]+/ followed by "("`:                                          "none",
		`A = "a" not followed by "b" -> push m, push m; mode m { B = "b" -> pop }`: "none",
		`A = "a"; B = "abcdef"`:                                                    `A (line 1): backtracking, where no longer match follows "abcde"`,
		`A = "a"; B = "aéb"`:                                                       `A (line 1): backtracking, where no longer match follows "aé"`,
		`A = /[a-z]+/ followed by "=>"`:                                            `A (line 1): every match, since the table cannot hold its lookahead, as in "a=>"`,
		`Call = /[a-z]+/ followed by / ?\(/`:                                       "Call (line 1): every match, since the table cannot hold",
		`A = "a" not followed by "bc"`:                                             "A (line 1): where the next character starts a text that must not follow",
		`A = /a$/`:                                                                 `A (line 1): before \r`,
		`A = "a" -> error "no"`:                                                    "none",
		`A = "a"; T = unmatched`:                                                   "T (line 2): every match, which a search of its own finds",
	} {
		assert.Contains(t, check.Report(build(t, spec).Linked), "leave the fast path\n  "+want, spec)
	}
	assert.Contains(t, check.Report(build(t, oracle.Keywords(6000).String()).Linked), "any token for which the fast table has no room")
}

func TestPlacesWithOneCauseShareALine(t *testing.T) {
	const names = `; Name = /[a-z]+(:::::[a-z]+)?/; T = unmatched`
	_, places, _ := strings.Cut(check.Report(build(t, `keywords If Else For In Do`+names).Linked), "leave the fast path\n")
	assert.Equal(t, `  If (line 1): backtracking, where no longer match follows "if::::"; likewise Else (line 1), For (line 1) and 3 more rules
  T (line 3): every match, which a search of its own finds
`, places)
	assert.Equal(t, 3, strings.Count(check.Report(build(t, `keywords If Else`+names).Linked), "backtracking"))
}
