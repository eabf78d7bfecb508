package awkward

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestUseDuringInitialization(t *testing.T) {
	require.NoError(t, earlyErr)
	assert.Equal(t, []int{1, 2}, early.Numbers)
	assert.Equal(t, 3, earlySum)
}

func TestTokens(t *testing.T) {
	sum, err := parse("1 #5 token text '+' +é! 2 .")
	require.NoError(t, err)
	assert.Equal(t, 3, sum)
}

func TestNoTextPassesForAnotherToken(t *testing.T) {
	for input, want := range map[string]string{
		"1 \x00 2": `1:3: syntax error: unexpected "\x00"`,
		"\uE002":   `1:1: syntax error: unexpected "\ue002"`, // the number of NUMBER
		"++é!":     `1:1: syntax error: unexpected "++"`,
		"\xff":     `1:1: syntax error: unexpected "\xff"`,
		"1 !":      "1:3: syntax error: unexpected Inserted",
		"'a":       "1:3: syntax error: unexpected end of input",
	} {
		_, err := parse(input)
		assert.EqualError(t, err, want)
	}
	assert.NotEqual(t, CHARS, yyNewAdapter(NewLex2StringScanner("A"), nil).Lex(new(yySymType)))
}

func TestEOFComesOnce(t *testing.T) {
	a := yyNewAdapter(NewLex2StringScanner(""), nil)
	var lval yySymType
	assert.Equal(t, []int{EOF, 0, 0}, []int{a.Lex(&lval), a.Lex(&lval), a.Lex(&lval)})
}

func TestVerboseErrors(t *testing.T) {
	yyErrorVerbose = true
	defer func() { yyErrorVerbose = false }()
	_, err := parse("+ $")
	assert.EqualError(t, err, `1:3: syntax error: unexpected "$", expecting 'é'`)
}
