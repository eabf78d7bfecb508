package yacc_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/gocode/yacc"
)

const everything = `// %token IN_COMMENT
%{
package p // %token IN_CODE, %%
%}
%union { tree struct{ left *int } }
%token <tree> A 300, B /* C */ größe;
%term UNUSED
%left '+' "-" '\x2a'
%right <tree> MINUS
%nonassoc '\'' ' '
%type <tree> list, B
%start list
%error A '+' : "a message"
%%
list /* : */
	: A { if x { $$ = '}' + "}\"" + ` + "`}`" + ` /* } */ } // } UNUSED
	  } '+' '*' B
	| '-' item %prec MINUS
	| error '\n' = { $<tree>$ = 1 }
item: größe '{' ':' ' ' '\'' 'é' %= '+' ;;
%%
func f() { 'x' } %token AFTER
`

func parse(t *testing.T, text string) *yacc.Grammar {
	t.Helper()
	g, err := yacc.Parse("g.y", []byte(text))
	require.NoError(t, err)
	return g
}

func TestTokens(t *testing.T) {
	for _, text := range []string{everything, "\uFEFF" + strings.ReplaceAll(everything, "\n", "\r\n")} {
		g := parse(t, text)
		assert.Equal(t, `'\x20' '*' '+' '-' ':' '\'' '\n' '\u00e9' '{' A B größe`, g.Names(true))
		assert.Equal(t, "MINUS UNUSED", g.Names(false))

		star, _ := g.Token("'*'")
		assert.Equal(t, []int{8, 17}, []int{g.Source.Line(star.Declared), g.Source.Line(star.FirstUse)})
	}
}

func TestNamesGoBothWays(t *testing.T) {
	g := parse(t, everything)
	back := yacc.FromNames("g.y", g.Names(true)+" A no;name 'two'", g.Names(false))
	assert.Equal(t, g.Names(true), back.Names(true))
	assert.Equal(t, g.Names(false), back.Names(false))
}

// headlines returns the first line of each diagnostic.
func headlines(t *testing.T, err error) string {
	t.Helper()
	var found diag.List
	require.ErrorAs(t, err, &found)
	var lines []string
	for _, d := range found {
		line, _, _ := strings.Cut(d.Error(), "\n")
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}

func TestFaults(t *testing.T) {
	const declaration = "expected one of goyacc's declarations, or %% before the rules, and found "
	for text, want := range map[string]string{
		"":                           "g.y:1:1: " + declaration + "the end of the file",
		"%token A\n%define x\n%%":    "g.y:2:1: " + declaration + "`%define`",
		"%token A\ns: A":             "g.y:2:2: " + declaration + "`:`",
		"%%\n":                       "g.y:2:1: expected a rule, and found the end of the file",
		"%token A\u00a0B":            "g.y:1:9: goyacc does not take U+00A0 as a space",
		"%{\ncode":                   "g.y:1:1: this %{ has no closing %}",
		"%token A /*/":               "g.y:1:10: this /* has no closing */",
		"%token <a A\n>":             "g.y:1:8: this < has no > in its line",
		"%%\ns: 'a\n'":               "g.y:2:4: this ' is not closed in its line",
		"%%\ns: 'a' { {}":            "g.y:2:8: this code has no closing }",
		"%%\ns: 'a' %prec ;":         "g.y:2:14: expected a token after %prec, and found `;`",
		"%%\ns: 'a'*":                "g.y:2:7: expected a symbol, an action, | or ;, and found `*`",
		"%%\ns: '\\x00'":             `g.y:2:4: goyacc takes one character other than NUL as a literal, not '\x00'`,
		"%token LE \"<=\"\n%%\ns:LE": `g.y:1:11: goyacc takes one character other than NUL as a literal, not "<="`,
		"%token END 0\n%%\ns: END":   "g.y:1:12: only a token can have a number, and 0 is the end of input",
		"%token func\n%%\ns: func":   "g.y:1:8: goyacc makes a constant of each token, and func is no name for one",
		"%%\ns: A b A":               "g.y:2:4: A is not a token, and has no rule in the grammar\ng.y:2:6: b is not a token, and has no rule in the grammar",
		strings.Repeat(" ", 17<<20):  "g.y:1:1: the grammar passes the size limit of 16 MiB",
	} {
		_, err := yacc.Parse("g.y", []byte(text))
		assert.Equal(t, want, headlines(t, err), diag.Clip(text))
	}
}

func TestDamagedGrammar(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		from := rapid.IntRange(0, len(everything)).Draw(t, "from")
		to := rapid.IntRange(from, len(everything)).Draw(t, "to")
		extra := rapid.StringOfN(rapid.RuneFrom([]rune("%{}'\"`\\/*<>=;:\n\x00\u00a0a0")), 0, 3, -1).Draw(t, "extra")
		g, err := yacc.Parse("g.y", []byte(everything[:from]+extra+everything[to:]))
		if err != nil {
			require.Regexp(t, `^g\.y:\d+:\d+: `, err.Error())
		} else {
			require.Equal(t, g.Names(true), yacc.FromNames("", g.Names(true), "").Names(true))
		}
	})
}
