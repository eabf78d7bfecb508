package lexer_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch"
	"github.com/munchlex/munch/internal/testing/testenv"
	"github.com/munchlex/munch/lexer"
)

const (
	laidOut = `N = "\n"; A = /a+/; L = "("; R = ")"; C = /#.*/; S = /[ \t]/ -> skip; `
	// long has Lua's long brackets, and what is to close them.
	long = `O = "[" (g: "="*) "[" -> more, push m(g); mode m { T = unmatched -> more; `
	// tagged is like it, with a word for a tag.
	tagged = `O = "<" (g: /[a-z]+/) ">" -> skip, push m(g); mode m { `
)

func TestWhatDoesNotCountInConditionsAndLayout(t *testing.T) {
	for _, pair := range [][2]string{
		{`A = "a"; B = "b"; C = "c" if after A B`, `set s = B; C = "c" if after s A; B = "b"; A = "a"`},
		{`A = "a"; B = "b" if after A`, `A = "a"; B = "b" if after A; B = "b" if after A`},
		{`A = "a"; B = "b" if after A; C = "b"`, `A = "a"; C = "b" if not after A; B = "b"`},
		{`A = "a" -> push m; mode m { C = "c" -> pop; D = "d" if after C }`,
			`A = "a" -> push m; mode m { C = "c" -> pop }`},
		{`A = "a"; kind C; trivia C`, `A = "a"`},
		{`A = /a$/; B = /^b/; option newline "\r\n" "\n"`, `A = /a$/; B = /^b/`},
		{tagged + `C = /(?<g>[a-z]+)$/ if same g }; option newline "\n" "\r\n"`, tagged + `C = /(?<g>[a-z]+)$/ if same g }`},
		{`A = (x: "\uFFFD" | badbyte)`, `A = (x: "\uFFFD")`},
		{laidOut + `layout N I D; brackets L R`, `kind D I R; brackets L R; layout N I D tab 8; ` + laidOut},
		{laidOut + `layout N I D; kind X Y; brackets X Y`, laidOut + `layout N I D`},
		{laidOut + `layout N; B = /b+/`, laidOut + `layout N; B = /b+/ not followed by "b"`},
		{long + `C = "]" (g: "="*) "]" if same g -> skip, pop }`,
			`mode n { C = /\](?<h>=|=*)\]/ if same h -> skip, pop; T = unmatched -> more }; ` +
				`O = /\[(?<k>(==)*=?)\[/ -> more, push n(k)`},
	} {
		assert.Nil(t, lexer.Compare(compile(t, pair[0]), compile(t, pair[1])), "%q", pair)
	}
}

func TestWitnessesForConditionsAndLayout(t *testing.T) {
	for _, c := range [][3]string{
		{`A = "a"; B = "b"; C = "c" if after A`, `A = "a"; B = "b"; C = "c" if after A B`,
			`input "bc", at offset 1 | a: Error "c" (no rule matches) | b: C "c"`},
		{`A = "a"; B = "b"; C = eof if after A; trivia B`, `A = "a"; B = "b"; C = eof if after A`,
			`input "ab", at offset 2 | a: C "" | b: EOF`},
		{`A = "a" -> push m; mode m { C = "c" -> pop }; D = "d" if after C`,
			`A = "a" -> push m; mode m { C = "c" -> pop }`,
			`input "acd", at offset 2 | a: D "d" | b: Error "d" (no rule matches)`},
		{`A = "a"; extern mode m { C = "c" if after A }`, `A = "a"; extern mode m { D = "c" if after A }`,
			`input "c", in mode m of a and mode m of b | a: C "c" | b: D "c"`},
		{`A = "a"; B = "b" if after A`,
			`A = "a" -> mode m; mode m { A = "a"; B = "b" -> mode main; Error = /(?s)./ -> mode main }`,
			`input "a" | a: A "a" | b: A "a" -> mode m`},
		{`A = "a"; trivia A`, `A = "a"`, `input "a" | a: A "a" is trivia | b: A "a" is not trivia`},

		{`A = "a"; option newline "\r" "\n"`, `A = "a"; option newline "\r" "\n" "\r\n"`,
			`input "\r\n", at offset 1 | a: Error "\n" in line 2, column 1 | b: Error "\n" in line 1, column 2`},
		{`A = "a"; option newline "\n"`, `A = "a"`,
			`input "\r\n" | a: ends lines at "\n" | b: ends lines at "\n" "\r\n"`},
		{`A = /a\r$/; option newline "\n" "\r\n"`, `A = /a\r$/`,
			`input "a\r\n" | a: Error "a" (no rule matches) | b: A "a\r"`},
		{`option newline "\r" "\r\n"; A = /^[a\n]/`, `option newline "\r" "\r\n"; A = /\A[a\n]|^a/`,
			`input "\r\n\n", at offset 2 | a: A "\n" | b: Error "\n" (no rule matches)`},
		{`option newline "\r" "\r\n"; A = "a"; extern mode m { B = /^b/ }`,
			`option newline "\r" "\r\n"; A = "a"; extern mode m { B = /\Ab/ }`,
			`input "b", in mode m of a and mode m of b | a: B "b" | b: Error "b" (no rule matches)`},

		{`A = "a" | badbyte`, `A = "a"`, `input "\xff" | a: A "\xff" | b: Error "\xff" (no rule matches)`},
		{`A = badbyte | /[\x{FFFD}\x{FDE0}\x{FDE1}]/`, `A = /[\x{FFFD}\x{FDE0}]/`,
			`input "\ufde1" | a: A "\ufde1" | b: Error "\ufde1" (no rule matches)`},
		{`A = badbyte | (x: "\uFFFD")`, `A = (x: "\uFFFD")`,
			`input "\xff" | a: A "\xff" with no groups | b: A "\xff" with x="\xff"`},

		{laidOut + `layout N I D`, laidOut + `layout N I D; If = "if"`,
			`input "if" | a: Error "i" (no rule matches) | b: If "if"`},
		{laidOut + `layout N I D`, laidOut + `layout N`, `input " a", at offset 1 | a: I "" | b: A "a"`},
		{laidOut + `layout N I D tab 2`, laidOut + `layout N I D tab 3`,
			`input "  a\n\ta", at offset 5 | a: A "a" | b: I ""`},
		{laidOut + `layout N; brackets L R`, laidOut + `layout N`,
			`input "(\n", at offset 1 | a: "\n" is skipped, then N "" | b: N "\n"`},
		{laidOut + `layout N; trivia C`, laidOut + `layout N`, `input "#", at offset 1 | a: EOF | b: N ""`},

		{long + `C = "]" (g: "="*) "]" if same g -> pop }`, long + `C = "]" (g: "="*) "]" -> pop }`,
			`input "[[]=]", at offset 2 | a: "]=]" -> more | b: C "]=]" -> pop`},
		{long + `C = "]" (g: "="*) "]" if same g -> pop }`, long + `C = "]" (g: "="{0,5}) "]" if same g -> pop }`,
			`input "[======[]======]", at offset 8 | a: C "]======]" -> pop | b: "]======]" -> more`},
		{tagged + `C = (g: /[a-z]+/) if same g -> pop }`, tagged + `C = (g: /[a-y]+/) if same g -> pop }`,
			`input "<z>z", at offset 3 | a: C "z" -> pop | b: Error "z" (no rule matches)`},
		{tagged + `C = /(?<g>[a-z]+)\r$/ if same g }; option newline "\n" "\r\n"`, tagged + `C = /(?<g>[a-z]+)\r$/ if same g }`,
			`input "<a>a\r\n", at offset 3 | a: Error "a" (no rule matches) | b: C "a\r"`},
		{`A = "a"; extern mode m { C = (g: /b+/) if same g -> pop }`,
			`A = "a"; extern mode m { D = (g: /b+/) if same g -> pop }`,
			`input "b", in mode m of a and mode m of b | a: C "b" -> pop | b: D "b" -> pop`},
	} {
		d := lexer.Compare(compile(t, c[0]), compile(t, c[1]))
		if assert.NotNil(t, d, "%q", c) {
			assert.Equal(t, c[2], strings.ReplaceAll(d.Report("a", "b"), "\n  ", " | "))
		}
	}
}

func TestWithoutAProofOrAWitnessCompareCannotDecide(t *testing.T) {
	const opener = `O = "<" (g: /[ab]/) (h: /[ab]/) -> skip, `
	for _, c := range [][3]string{
		{laidOut + `layout N; B = "_" -> skip`, laidOut + `layout N; B = /_+/ -> skip`, "their rules differ"},
		{`N = "n"; A = /[^n]/ -> skip; layout N I D tab 2`, `N = "n"; A = /[^n]/ -> skip; layout N I D`, "tabs"},
		{opener + `mode main(g)`, opener + `mode main(h)`, "may carry different texts"},
	} {
		d := lexer.Compare(compile(t, c[0]), compile(t, c[1]))
		require.NotNil(t, d, "%q", c)
		assert.ErrorContains(t, d.Err, "cannot decide", "%q", c)
		assert.ErrorContains(t, d.Err, c[2])
		assert.Empty(t, d.Input)
	}
}

func TestOneKeywordMoreInARealSpec(t *testing.T) {
	for _, name := range []string{"python", "lua", "sql"} {
		text := string(testenv.Read(t, testenv.Root("examples", name, name+".munch")))
		old, err := munch.CompileSpec(name, []byte(text))
		require.NoError(t, err)
		changed, err := munch.CompileSpec(name, []byte("keywords Unless\n"+text))
		require.NoError(t, err)
		d := lexer.Compare(old, changed)
		require.NotNil(t, d, name)
		assert.Equal(t, "unless", d.Input, name)
	}
}

func TestTheCoverGivesWhatOnlyLayoutAndConditionsDo(t *testing.T) {
	for _, c := range [][2]string{
		{laidOut + `layout N I D`, `N I D Error`},
		{`A = "a" -> push m; mode m { B = "b" -> pop }; C = "c" if after B; D = eof if after C`, `C D`},
		{tagged + `C = (g: "until") if same g -> mode n }; mode n { D = "d" }`, `C D`},
		{tagged + `C = (g: /[a-z]/) if same g; D = (g: /[a-z]+/) followed by "!" if same g }`, `C D`},
		{`option newline "\r" "\r\n"; A = "a" -> mode m; mode m { B = /^b/; C = badbyte }`, `B C`},
	} {
		l := compile(t, c[0])
		var given []string
		for _, input := range l.Cover() {
			for _, token := range l.Tokens(input) {
				if token.Kind != "Error" || token.Text == "" { // only layout's is empty
					given = append(given, token.Kind)
				}
			}
		}
		assert.Subset(t, given, strings.Fields(c[1]), c[0])
	}
}
