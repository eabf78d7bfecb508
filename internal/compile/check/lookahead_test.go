package check_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOnlyLookaheadsThatCanOverlapGetAWarning(t *testing.T) {
	// A quote inside a string is always escaped, so it cannot open another.
	const interpolated = "let char = /[^\"\\\\]|\\\\[\"\\\\n]/; String = `\"` char* `\"`; Start = `\"` followed by char* `\\(` -> push s; " +
		"Other = /./; mode s {; End = `\"` -> pop; Query = `\\(` -> push main; Text = char+ followed by (`\"` | `\\(`); }"
	for spec, overlaps := range map[string]bool{
		"Plain = /\"[a-z]*\"/; Start = `\"` followed by /[a-z]*\\$/; Rest = /[a-z$]+/": false,

		interpolated:                      false,
		`A = /[a-z]+/ followed by / *\(/`: false,
		`A = "<" followed by /[^>]*>/ -> push m; mode m { B = /[^>]/; C = ">" -> pop }`: false,
		`A = "" followed by /a*b/ -> push m; mode m { B = /a*b/ -> pop }`:               false,

		`A = "a" followed by /a*b/`:                                     true,
		`A = "a" followed by /a+/`:                                      true,
		`A = "<" followed by /[^>]*>/`:                                  true,
		`A = /\w+/ followed by /.*=/`:                                   true,
		`A = "a" followed by /(ba)*c/; B = "b"`:                         true,
		`A = /^a/ followed by /(?s).*b/`:                                true,
		`A = "" followed by /a*b/ -> push m; mode m { B = "a" -> pop }`: true,
		"Start = `\"` followed by /([^\"\\\\]|\\\\\")*!/; Other = /./":  true,
	} {
		want := ""
		if overlaps {
			want = "unbounded-lookahead"
		}
		assert.Equal(t, want, namesOf(build(t, spec).Warnings), spec)
	}
}

func TestALookaheadThatTakesAKeyword(t *testing.T) {
	const call = `; Call = /[a-z]+/ followed by "("; Name = /[a-z]+/`
	for spec, want := range map[string]string{
		`If = "if"` + call:                        `2:1: note: in "if(", Call takes "if" from the earlier rule If (line 1) [keyword-taken]`,
		`keywords If For` + call:                  `it takes from 2 earlier rules in all`,
		`K = "do" | "IF"` + call:                  `Call takes "do"`,
		`If = i"if"` + call:                       `Call takes "if"`,
		`If = "if"; C = /\w+/ followed by / *\(/`: `C takes "if"`,

		`If = "IF"` + call:                                       "",
		`Call = "if"` + call:                                     "",
		`If = "if"; If = "if" followed by "("` + call:            "",
		`If = "if"; Call = (/[a-z]+/ - "if") followed by "("`:    "",
		`If = "if"; Special = "if" followed by "("`:              "",
		`Call = /[a-z]+/ followed by "("; If = "if"`:             "",
		`If = "if"; extern mode m { C = /\w+/ followed by "(" }`: "",
	} {
		found := build(t, spec).Warnings
		if want == "" {
			assert.Empty(t, found.Error(), spec)
		} else if assert.Len(t, found, 1, spec) {
			assert.Contains(t, found.Error(), want)
		}
	}
}
