package yacc_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/compile/pipeline"
)

// bind returns the token of each kind that has one.
func bind(t *testing.T, spec, grammar string) (map[string]string, error) {
	t.Helper()
	unit, err := pipeline.New("s.munch", []byte(spec), 0).Linked()
	require.NoError(t, err)
	tokenOf, err := parse(t, grammar).Bind(unit.Program, unit.Parsed.Spec)
	bound := map[string]string{}
	for kind, token := range tokenOf {
		if token != "" {
			bound[unit.Program.Kinds[kind]] = token
		}
	}
	return bound, err
}

func TestBind(t *testing.T) {
	type m = map[string]string
	for _, c := range []struct {
		spec, grammar string
		want          m
	}{
		{`LeftParen = "("`, "%token LEFT_PAREN %% s: LEFT_PAREN", m{"LeftParen": "LEFT_PAREN"}},
		{"number = \"1\"\nNUMBER = \"2\"", "%token NUMBER Number %% s: NUMBER Number", m{"number": "Number", "NUMBER": "NUMBER"}},
		{`A = "a"`, "%token EOF Error ERROR %% s: 'a' EOF | Error", m{"EOF": "EOF", "Error": "Error"}},
		{"A = \"a\"\nEof = eof", "%token EOF %% s: EOF", m{"Eof": "EOF"}},
		{`Token_ = "a"`, "%token Token %% s: Token", m{"Token_": "Token"}},
		{"kind Indent\nA = \"a\"", "%token INDENT %% s: INDENT", m{"Indent": "INDENT"}},
		{`Op = "+" | "-" | "é"`, "%% s: '+' '-' 'é'", m{}},
		{"option bytes\nOp = \"+\" | \"\\xc3\\xa9\"", "%% s: '+' 'é'", m{}},
		{"Plus = \"+\"\nNote = \"#\"", "%token PLUS NOTE %% s: '+'", m{"Note": "NOTE"}},
		{"A = \"a\" followed by \"bc\"\nB = \"b\" not followed by \"x\"\nC = /^c/", "%% s: 'a' 'b' 'c'", m{}},
		{"Open = \"(\" -> push m\nmode m {\nClose = \")\" -> pop\n}", "%% s: '(' ')'", m{}},
	} {
		got, err := bind(t, c.spec, c.grammar)
		assert.NoError(t, err, c.spec)
		assert.Equal(t, c.want, got, c.spec)
	}
}

func TestMissingTokens(t *testing.T) {
	for _, c := range []struct{ spec, grammar, token, fix string }{
		{`A = "a"`, "%token IF\n%%\ns: IF IF", "IF", `add a rule named IF, or the line "kind IF" if Go code gives it`},
		{`A = "a"`, "%token Mode\n%%\ns: Mode", "Mode", "add a rule named Mode_,"},
		{`A = "a"`, "%token ERROR\n%%\ns: ERROR", "ERROR", "add a rule named ERROR,"},
		{`Numbr = "1"`, "%token NUMBER\n%%\ns: NUMBER", "NUMBER", "if the rule Numbr is meant"},
		{`If = "if" -> skip`, "%token IF\n%%\ns: IF", "IF", "every match of If is skipped"},
		{"Name = /[a-z]+/\nIf = \"if\"", "%token IF\n%%\ns: IF", "IF", "taken by an earlier rule"},
		{`A = "++"`, "\n%%\ns: '+'", "'+'", `add the rule Char = "+", above`},
		{`A = "a" followed by "+"`, "\n%%\ns: '+'", "'+'", `add the rule Char = "+", above`},
		{`Space = /\s/ -> skip`, "\n%%\ns: '\\n'", `'\n'`, `add the rule Char = "\n", above`},
		{`Op = /[-+]/`, "%token OP\n%%\ns: '+' OP", "'+'", "now Op does, which is the token OP"},
	} {
		_, err := bind(t, c.spec, c.grammar)
		assert.Equal(t, "g.y:3:4: the grammar uses "+c.token+", and no rule of the spec gives it", headlines(t, err))
		assert.ErrorContains(t, err, c.fix)
	}
}
