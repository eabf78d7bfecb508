package check_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/munchlex/munch/internal/base/diag"
)

// A finding is all that check should say of a spec.
type finding struct{ spec, message, fix string }

func assertFindings(t *testing.T, areNotes bool, findings []finding) {
	t.Helper()
	for _, c := range findings {
		found := build(t, c.spec).Warnings
		if assert.Len(t, found, 1, c.spec) {
			assert.Contains(t, found[0].Message, c.message)
			assert.Contains(t, found[0].Fix, c.fix)
			assert.Equal(t, areNotes, diag.IsNote(found[0]), c.spec)
		}
	}
}

const (
	semicolons = `A = "a"; Semi = "\n" if after A; `
	blocks     = `layout N I D; A = "a"; `
)

func TestSwallowedLineEnds(t *testing.T) {
	const alone = "only alone"
	assertFindings(t, false, []finding{
		{semicolons + `Space = /[ \t]+|\r?\n/ -> skip`, `Space skips all of "\r\n", so Semi (line 2) never gets that line end`, `let Semi match "\r\n" too`},
		{semicolons + `Space = /[ \t]+|\n+/ -> skip`, `Space skips all of "\n\n", so Semi (line 2) never gets a line end that has another beside it`, alone},
		{semicolons + `Space = /\t*\n/ -> skip`, `"\t\n", so Semi (line 2) never gets a line end that has a tab beside it`, alone},
		{semicolons + `Space = /\n\t*/ -> skip`, `"\n\t"`, alone},
		{semicolons + `option newline "\n" "\u2028"; Space = /[\n\x{2028}]/ -> skip`, `"\u2028"`, "too"},
		{`option newline "\r"; A = "a"; Semi = "\r" if after A; Space = /\s+/ -> skip`, `" \r"`, `/[ \t]+|\r/`},
		{`option bytes, newline "\x85"; A = "a"; Semi = "\x85" if after A; Space = /\x85+/ -> skip`, `"\x85\x85"`, `/[ \t]+|\x{85}/`},
		{blocks + `trivia Space; N = "\n"; Space = /\s+/`, `Space makes trivia of all of " \n", so N (line 4)`, alone},
		{blocks + `N = /\r?\n/; Space = / +(\r\n)?/ -> skip`, `" \r\n"`, alone},
	})
	assertFindings(t, true, []finding{
		{blocks + `N = "\n"; C = /#.*\n/ -> skip`, `C skips all of "# a\n", so N (line 3) never gets the line end after it`, "stop before"},
		{semicolons + `trivia C; C = "//" until "\n"`, `C makes trivia of all of "// a\n"`, "stop before"},
	})
}

func TestLineEndsThatEndNoLine(t *testing.T) {
	assertFindings(t, true, []finding{
		{blocks + `N = /\r\n|\r|\n/`, `N matches "\r", which ends no line`, `option newline "\n" "\r\n" "\r"`},
		{blocks + `N = /[\n\x85\x{2028}]/`, `N matches "\u0085"`, `option newline "\n" "\r\n" "\u0085" "\u2028"`},
		{blocks + `option newline "\r\n"; N = /\r?\n/`, `N matches "\n"`, `option newline "\r\n" "\n"`},
		{blocks + `option bytes; N = /[\n\x85]/`, `N matches "\x85"`, `"\r\n" "\x85"`},
	})
}

func TestSoundLineEndsGetNoFinding(t *testing.T) {
	for _, spec := range []string{
		semicolons + `Space = /[ \t\r]+|\n/ -> skip; C = /#.*/ -> skip; B = "/*" until "*/" -> skip`,
		semicolons + `Join = /\\[ \t]*\r?\n/ -> skip`,
		blocks + `N = /(\r?\n)+/; Space = /[ \t]+/ -> skip`,
		blocks + `N = /\r?\n/; Blank = /^[ \t]*#.*\n/ -> skip`,
		blocks + `N = "\n"; Fold = "\n" followed by " " -> skip`,
		blocks + `N = /[\n;\f]/`,
		blocks + `N = /\r\n|\r|\n/; option newline "\n" "\r\n" "\r"`,
		`layout N; A = "a"; N = /\r\n|\r|\n/`,
	} {
		assert.Empty(t, build(t, spec).Warnings.Error(), spec)
	}
}
