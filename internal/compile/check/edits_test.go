package check_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/munchlex/munch/internal/base/diag"
)

// Each spec has one finding, and after its edit none.
func TestEdits(t *testing.T) {
	const layout = `layout N I D; N = /\r\n?|\n/; A = "a"`
	for before, after := range map[string]string{
		`let digit = "1"; A = digt | digit`:               `let digit = "1"; A = digit | digit`,
		`A = "a" -> push mian`:                            `A = "a" -> push main`,
		`Name = "a"; expect "a" = Nme`:                    `Name = "a"; expect "a" = Name`,
		`Name = "a"; B = "b" if after Nme`:                `Name = "a"; B = "b" if after Name`,
		`Name = "a"; describe Nme "a"`:                    `Name = "a"; describe Name "a"`,
		`A = (tag: "a") -> mode main(tg)`:                 `A = (tag: "a") -> mode main(tag)`,
		`A = "a" -> skp`:                                  `A = "a" -> skip`,
		`option byte; A = "a"`:                            `option bytes; A = "a"`,
		`A = /é\p{Grek}/`:                                 `A = /é\p{Greek}/`,
		`A = /[:alpha:]+/`:                                `A = /[[:alpha:]]+/`,
		`A = /ba{,3}/`:                                    `A = /ba{0,3}/`,
		`A = /a{3}?/`:                                     `A = /a{3}/`,
		`A = /(?s)\/\*.*?\*\// -> skip`:                   `A = /\/\*/ until /\*\// -> skip`,
		`A = /<.*?>/`:                                     `A = /</ (until />/ & /.*/)`,
		`let d = "1"; A = "a"{d}+`:                        `let d = "1"; A = "a" d+`,
		"A =\u00A0\"a\"":                                  `A = "a"`,
		`A = "a" → skip`:                                  `A = "a" -> skip`,
		`A = "a";`:                                        `A = "a"`,
		`// so; A = "a"`:                                  `# so; A = "a"`,
		`A = "a"; # all; let f = "f"; | "g" # f; B = "b"`: `A = "a"; # all; B = "b"`,
		`A = "a"; set s = A`:                              `A = "a"; `,
		`A = "a"; mode m { B = "b" }`:                     `A = "a"; extern mode m { B = "b" }`,
		`A = "a" -> push m; mode m {; B = "b"; }`:         `A = "a" -> push m; extern mode m {; B = "b"; }`,
		layout: `option newline "\n" "\r\n" "\r"; ` + layout,

		`# top; Name = /[a-z]+/; # if; If = "if" # so`:    `# top; # if; If = "if" # so; Name = /[a-z]+/; `,
		`A = "1"; # name; Name = /[a-z]+/; keywords If; `: `A = "1"; keywords If; # name; Name = /[a-z]+/; `,

		`A = "a" # munch:allow cut-token so; B = "b"`:       `A = "a"; B = "b"`,
		`A = "a";   # munch:allow cut-token; B = "b"`:       `A = "a"; B = "b"`,
		`A = "a" # so # munch:allow`:                        `A = "a" # so`,
		`A = "a" # munch:allow cut-token, missing-token so`: `A = "a" # munch:allow missing-token so`,
		`A = "a" # munch:allow missing-token, cut-token so`: `A = "a" # munch:allow missing-token so`,
		`A = "a" # munch:allow mising-token`:                `A = "a" # munch:allow missing-token`,
	} {
		before = lines(before)
		found := findings(t, before)
		if !assert.Len(t, found, 1, before) {
			continue
		}
		edit, _ := diag.EditOf(found[0])
		assert.NotEmpty(t, edit.Title, before)
		edited := before[:edit.Start] + edit.Text + before[edit.End:]
		assert.Equal(t, lines(after), edited)
		assert.Empty(t, findings(t, edited).Error(), edited)
	}
}

func TestNoEditGuesses(t *testing.T) {
	for _, text := range []string{
		`A = "a"; B = "a"`, // then A would be hidden
		`Name = /[a-z]+/; If = "if"; expect "if" = Name`,
		`Name = /[a-z]+/; include m; mode m {; If = "if"; }`,
		`Name = /[a-h]+/; keywords Be If`,
		`A = /<.*?>/ "!"`,
		`A = /<.*?>+/`,
		`A = /a+?/`,
		`A = /a+{,3}/`,
		`A = /a{,3000}/`,
		`A = /[:alfa:]/`,
		`A = /\Q\/\E[:alpha:]/`,
		"A = /a\u00A0/",
		`A = "a" -> puhs`,
		`A = nothing`,
		`A = "a"; mode main { let f = "f" }`,
	} {
		found := findings(t, lines(text))
		assert.NotEmpty(t, found, text)
		for _, d := range found {
			edit, _ := diag.EditOf(d)
			assert.Zero(t, edit, text)
		}
	}
}
