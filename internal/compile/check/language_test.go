package check_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/compile/check"
	"github.com/munchlex/munch/internal/compile/pipeline"
	"github.com/munchlex/munch/internal/testing/testenv"
)

// These tests are about conditions, carried texts, layout, line ends and bad bytes.

// carrying returns a spec whose mode m carries a text and has some rules, from line 3 on.
func carrying(rules string) string {
	return `Open = "<" (g: /[^>]*/) ">" -> push m(g); mode m {; ` + rules + `; Leave = "\x00" -> pop; }`
}

func TestRealLanguagesGetNoFinding(t *testing.T) {
	paths, err := filepath.Glob("testdata/*.munch")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		checked, err := pipeline.New(filepath.Base(path), testenv.Read(t, path), 0).Checked()
		if assert.NoError(t, err) {
			assert.Empty(t, checked.Warnings.Error())
		}
	}
}

func TestWarningsAboutConditions(t *testing.T) {
	const x, inner = `X = "x"; `, `A = "a"; Open = "(" -> push m; mode m {; Close = ")" -> pop; `
	for _, c := range []struct{ spec, message, fix string }{
		{x + `A = "a"; B = "a" if after X`, `3:1: warning: B can never win; for example "a" goes to the earlier rule A (line 2)`, "move it above A"},
		{x + `A = "a" if after X; B = "a" if after X`, "B can never win", "move it above A"},
		{x + `A = "a" if after X; B = "a" if not after X; C = "a"`,
			`C can never win; for example "a" goes to the earlier rule B (line 3), and other texts, or that one after other tokens, to A (line 2)`, "above A"},
		{x + `E = eof; F = eof if after X`, "F can never win; the end of input goes to the earlier rule E (line 2)", "move it above E"},
		{x + `E = eof if after X; F = eof if not after X; G = eof`, "G can never win; the end of input goes to the earlier rule F (line 3), or else to E", "above E"},
		{x + `Any = /(?s)./ if after X; T = unmatched if after X`, "T can never win: at every character", "delete"},
		{carrying(`A = "]" (g: "="*) if same g; B = "]" (h: "="*) if same h`), `4:1: warning: B can never win; for example "]" goes to the earlier rule A (line 3)`, "above A"},
		{carrying(`A = /^/ (g: /\w+/) /$/ if same g; B = /^/ (g: /[a-z]+/) /$/ if same g`), "B can never win", "above A"},
		{carrying(`A = "]" (g: "="*) followed by "]" if same g; B = "]" (g: "="*) followed by "]" if same g`), "B can never win", "above A"},
		{carrying(`A = /]=*/; B = "]" (g: "="*) if same g`), "B can never win", "above A"},
		{carrying(`A = /^/ "(" (g: "="?) /.*/ ")" if same g`), "A runs past its closing", "until"},

		{x + `End = "\n" if after X; Space = /\s+/ -> skip`, `3:1: warning: Space skips all of " \n", so End (line 2) never gets a line end`, "only alone"},
		{x + `layout End; End = "\n"; Space = /\n? +/ -> skip`, `Space skips all of "\n ", so End (line 3) never`, "only alone"},

		{inner + `B = "b" if after A; }`, "5:9: warning: the condition of B can never hold: in mode m, the last token is never A", "extern mode m"},
		{inner + `B = "b"; }; C = "c" if after B Open`, "in mode main, the last token is never B or Open", "name a kind"},
		{`A = "a" if after A`, "the condition of A can never hold", "name a kind"},
		{`End = eof; A = "a" if after End`, "the condition of A can never hold", "name a kind"},
		{inner + `E = eof if after A; }`, "the condition of E can never hold", "name a kind"},
		{inner + `B = "b" if not after Open Error; }`, "in mode m, the last token is always", "name a kind"},
		{`A = "a" if after A -> push m; mode m { B = "b" if after A -> pop }`, "the condition of A", "name a kind"},

		{x + `A = "(" if after X -> push m; mode m { B = "b" }`, "the mode m is never left", "pop"},
		{`A = "(" -> push m; mode m { B = "[" if after A -> push n; C = ")" -> pop }; mode n { D = "d" }`, `after "([" the scanner stays there`, "pop"},
		{x + `mode m { B = "b" if after X -> pop }`, `never entered, so its rules never see an input such as "b"`, "push m"},
		{x + `A = /[ab]*a[ab]{10}c/ if after X`, "2:1: warning: an attempt can run on in 2,049 states", "shorten"},

		{`A = badbyte+; B = badbyte`, `for example "\xff" goes to`, "above A"},
		{`A = badbyte followed by badbyte+`, `it reads all of "\xff\xff\xff`, "bound it"},
		{`let b = "a" badbyte; A = "a"`, `it would match "a\xff"`, "delete"},
		{`A = badbyte /.*/ ";" badbyte`, `its closing ";\xff": all of "\xffa;\xff b \xffa;\xff"`, `"\xff" until ";\xff"`},
	} {
		found := build(t, c.spec).Warnings
		if assert.Len(t, found, 1, c.spec) {
			assert.Contains(t, found.Error(), c.message)
			assert.Contains(t, found[0].Fix, c.fix)
			assert.False(t, diag.IsNote(found[0]), c.spec)
		}
	}
}

func TestAHiddenRuleIsNotBlamedForAnother(t *testing.T) {
	const closer = ` = "]" (g: "="*) if same g; `
	found := build(t, carrying("A"+closer+"B"+closer+"C"+closer+`D = "d"`)).Warnings
	require.Len(t, found, 2)
	assert.Equal(t, `C can never win; for example "]" goes to the earlier rule A (line 3)`, found[1].Message)
}

func TestNotesAboutConditions(t *testing.T) {
	for spec, want := range map[string]string{
		`X = "x"; N = /[0-9]+/ not followed by /[a-z]/ if after X`:          `cuts N short: in "00a" after X it takes only "0"`,
		`B = badbyte+ not followed by "a"`:                                  `in "\xff\xffa" it takes only "\xff"`,
		carrying(`N = "]" (g: "=") /[0-9]+/ not followed by "a" if same g`): `in "]=00a" it takes only "]=0"`,
		`X = "x" -> skip; A = "a"; B = /a{999}b/ if after A`:                "near misses of B",
		carrying(`A = (g: "#"{1,999}) if same g; T = unmatched`):            `near misses of A make scanning slow: in a long run of "#"`,
		`A = badbyte{999} "b"`:                                              `a long run of "\xff"`,

		`A = (x: "a") (g: "b"?) -> push m(g); mode m { A = "a" (g: "b"?) if same g -> pop }`: `that one gives x="a", and this one would give no groups`,
	} {
		found := build(t, spec).Warnings
		if assert.Len(t, found, 1, spec) {
			assert.Contains(t, found.Error(), want)
			assert.True(t, diag.IsNote(found[0]), spec)
		}
	}
}

func TestSoundConditionsGetNoFinding(t *testing.T) {
	for _, spec := range []string{
		`X = "x"; A = "a" if after X; B = "a"`,
		`X = "x"; A = "a" if after X; B = "a" if not after X`,
		`X = "x"; Y = "y"; E = eof if after X; F = eof if after X Y; G = eof`,
		`X = "x"; Any = /(?s)./ if not after X; T = unmatched`,
		`Gap = "" followed by "x" if after X; X = "x"`,
		`A = "a" if after Error`,
		`A = "a"; Open = "(" -> skip, push m; mode m { B = "b" if after A -> pop }`,
		`A = "a"; Open = "(" -> push m; trivia Open; mode m { B = "b" if after A -> pop }`,
		`Open = "(" -> push m; A = "a" if after B; mode m { C = "c" -> mode n }; mode n { B = "b"; Close = ")" -> skip, pop }`,
		`Open = "(" -> push m, push n; A = "a" if after B; mode m { C = "c" -> pop }; mode n { B = "b" -> pop, pop }`,
		`A = "a"; C = "c" if after B; extern mode m { B = "b" if after A }`,
		`Q = "r" (h: "#"*) "'" -> push m(h); Q = "'"; mode m { Q = "'" (h: "#"*) if same h -> pop; T = unmatched }`,
		carrying(`A = (g: /(?s)./) if same g; T = unmatched`),
		carrying(`A = "]" (g: "="*) if same g; B = /]=*/`),
		carrying(`A = "]" (g: "="?) "="? if same g; B = "]" "="? (g: "="?) if same g`),
		carrying(`A = "]" (g: "="*) /$/ if same g; B = "]" (g: "="*) if same g`),
		carrying(`A = "(" (g: /[^(]*/) ")" if same g`),
		carrying(`A = "'" (g: "#"*) not followed by "x" if same g`),
	} {
		assert.Empty(t, build(t, spec).Warnings.Error(), spec)
	}
}

func TestOverlappingAttempts(t *testing.T) {
	const hashes = `End = (h: "#"+) if same h; `
	for rules, example := range map[string]string{
		hashes + `T = unmatched`:                                 `"########"`,
		hashes + `T = /[^\x00]/`:                                 `"########"`,
		hashes + `T = "#"+ "\n"`:                                 `"########"`,
		hashes + `T = "#"+ if after Open`:                        `"########"`,
		hashes + `T = "#" followed by "##"`:                      `"########"`,
		`End = (t: /\w+/) /$/ if same t`:                         `"aaaaaaaa"`,
		`End = /^\s*/ (t: /\w+/) /$/ if same t; T = unmatched`:   `"\n\n\n\n\n\n\n\na"`,
		`End = "]" (t: /[^;]*/) ";" if same t`:                   `"]]]]]]]];"`,
		`End = (t: "ab"+) ";" if same t; A = "a"; B = "b"`:       `"abababab;"`,
		`End = (t: badbyte+) if same t`:                          `"\xff\xff\xff\xff\xff\xff\xff\xff"`,
		`End = (h: "#"+) if same h if after Open; T = unmatched`: `"########"`,

		`End = "(" (t: /[()]*/) ";" if same t; In = "(" -> push main; Out = ")" -> pop`: "",
		`End = "'" (h: "#"*) if same h; T = unmatched`:                                  "",
		`End = "]" (l: "="*) "]" if same l; T = /[^\x00]/`:                              "",
		`End = "$" (t: /\w*/) "$" if same t; T = unmatched`:                             "",
		`End = /^[ \t]*/ (t: /\w+/) /$/ if same t; T = unmatched`:                       "",
		`End = (h: "#"{1,80}) if same h; T = unmatched`:                                 "",
		`End = (t: /\w+/) ";" if same t; Word = /\w+/`:                                  "",
		`End = (t: /.+/) /$/ if same t; Line = /.+$/`:                                   "",
		`End = "ab" (t: /[a-z]*/) ";" if same t; Name = /[b-z][a-z]*/`:                  "",
		`End = (h: "#"+) if same h if after Open; T = /[^\x00]/`:                        "",
		hashes + `Run = "#"+; T = unmatched`:                                            "",
		`End = (h: "#"+) if same h -> pop; T = "#" -> pop; Long = "a"; Longer = /a*b/`:  "",
	} {
		found := build(t, carrying(rules)).Warnings
		if example == "" {
			assert.Empty(t, found.Error(), rules)
		} else if assert.Len(t, found, 1, rules) {
			assert.Contains(t, found.Error(), "3:1: warning: the attempts at End can overlap without bound, so scanning may take quadratic time")
			assert.Contains(t, found.Error(), "read to the end of "+example, rules)
			assert.Contains(t, found[0].Fix, "anchor it")
		}
	}
}

func TestLineEndsDecideWhetherAttemptsOverlap(t *testing.T) {
	spec := carrying(`End = /^/ (t: /.+/) if same t; T = unmatched`)
	assert.Empty(t, build(t, spec).Warnings.Error())
	assert.Contains(t, build(t, spec+`; option newline "\n" "\r\n" "\r"`).Warnings.Error(), `the end of "a\ra\ra\ra\r"`)
}

// The meter must follow the scanner into the slow rule, and only there.
func TestTheMeterFollowsConditions(t *testing.T) {
	run := strings.Repeat("a", 400)
	slow := `Slow = "` + run + `b"`
	inner := `Open = "<" (g: "="*) ">" -> push m(g); mode m {; Close = "[" (g: "="*) "]" if same g -> mode n; Word = /a+/; }; mode n {; ` + slow + `; E = eof; }`
	for _, c := range []struct{ spec, slowly, quickly string }{
		{`X = "x"; Word = /a+/ if not after Error X; A = "a" -> skip; ` + slow, "x", ""},
		{`Word = /a+/ if not after Error; A = "a" -> skip; ` + slow, "?", ""},
		{`T = unmatched; Word = /a+/ if not after T; A = "a" -> skip; ` + slow, "?", ""},
		{inner, "<=>[=]", "<=>[]"},
		{`option newline "\r\n" "\r"; Word = /^a+/; ` + slow, `\n`, `\r`},
	} {
		for before, givesUp := range map[string]bool{c.slowly: true, c.quickly: false} {
			found, err := checkedWithin(t, 10_000, c.spec+`; expect "`+before+run+`" = Slow`)
			assert.Equal(t, givesUp, err == nil, "%q before the run, in %.60s", before, c.spec)
			assert.Equal(t, givesUp, strings.Contains(found.Error(), "not checked whether the expect lines hold"))
		}
	}
}

func TestPlacesThatConditionsTakeOffTheFastPath(t *testing.T) {
	for spec, want := range map[string]string{
		`X = "x"; A = "\n" if after X; E = eof if after X`: "none",
		`X = "x"; A = "a" if after X -> error "no"`:        "none",
		`X = "x"; T = unmatched if after X`:                "T (line 2): every match, which a search",
		`option newline "\n" "\r\n" "\r"; A = /a$/`:        "none",
		`option newline "\r\n"; A = /a$/`:                  `A (line 2): before the first of two characters that may end a line, as in "a\r"`,
		carrying(`End = "]" (g: "="*) "]" if same g`): "Open (line 1): every match, since it gives a text to a mode\n" +
			"  End (line 3): wherever its pattern matches, since if same needs the text\n",
	} {
		assert.Contains(t, check.Report(build(t, spec).Linked), "leave the fast path\n  "+want, spec)
	}
}
