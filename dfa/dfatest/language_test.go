package dfatest_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch"
	"github.com/munchlex/munch/codegen"
	"github.com/munchlex/munch/dfa/dfatest"
	"github.com/munchlex/munch/internal/testing/testenv"
	"github.com/munchlex/munch/lexer"
)

const laidOut = `layout Newline Indent Dedent
brackets LParen RParen
trivia Comment
Name    = /[a-z]+/
LParen  = "("
RParen  = ")"
Comment = /#.*/
Newline = "\n"
Space   = /[ \t]/ -> skip
Open    = "[" (level: "="*) "[" -> more, push long(level)
mode long {
    String = "]" (level: "="*) "]" if same level -> pop
    Text   = unmatched -> more
}
`

// skipsRuns has other matches than laidOut, and the same tokens.
var skipsRuns = strings.Replace(laidOut, `/[ \t]/`, `/[ \t]+/`, 1)

func compile(t *testing.T, text string) *lexer.Lexer {
	l, err := munch.CompileSpec("x", []byte(text))
	require.NoError(t, err)
	return l
}

func TestWhatIsUndecidedFailsEveryAssertion(t *testing.T) {
	r := &recorder{}
	a, b := compile(t, laidOut), compile(t, skipsRuns)
	r.fails(t, dfatest.Equal(r, a, b), "cannot decide whether they are equal")
	r.fails(t, dfatest.NotEqual(r, a, b), "cannot decide whether they are equal")

	path := filepath.Join(t.TempDir(), "golden.txt")
	t.Setenv("MUNCH_UPDATE", "1")
	require.True(t, dfatest.Golden(t, a, path))
	t.Setenv("MUNCH_UPDATE", "")
	assert.True(t, dfatest.Golden(t, a, path))
	r.fails(t, dfatest.Golden(r, b, path), "tokens differ\nif the change is meant")
}

func TestFreshSeesStatements(t *testing.T) {
	const commented = "Name = /[a-z]+/\nComment = /#.*/\n"
	generate := func(text string) string {
		code, err := munch.Generate(compile(t, text), codegen.Options{Package: "p", Source: "x.munch"})
		require.NoError(t, err)
		return testenv.Write(t, t.TempDir(), "x_munch.go", string(code))
	}
	r := &recorder{}
	r.fails(t, dfatest.Fresh(r, generate(commented), spec(t, commented+"trivia Comment\n")), `Comment "#" is trivia`)

	generated := generate(laidOut)
	assert.True(t, dfatest.Fresh(t, generated, spec(t, laidOut)))
	narrow := strings.Replace(laidOut, "Dedent", "Dedent tab 4", 1)
	r.fails(t, dfatest.Fresh(r, generated, spec(t, narrow)), "is stale, and behaves differently")
	r.fails(t, dfatest.Fresh(r, generated, spec(t, skipsRuns)), "is stale, and may behave differently")
}

func TestAgreesTriesLayoutAndClosers(t *testing.T) {
	l := compile(t, laidOut)
	assert.True(t, dfatest.Agrees(t, l, l.Tokens))
	for _, slip := range [][2]string{
		{"Dedent", "Dedent tab 4"}, {"brackets LParen RParen", ""}, {"trivia Comment", ""}, {" if same level", ""},
	} {
		r := &recorder{}
		r.fails(t, dfatest.Agrees(r, l, compile(t, strings.Replace(laidOut, slip[0], slip[1], 1)).Tokens), "does not agree")
	}
	r := &recorder{}
	r.fails(t, dfatest.Agrees(r, l, func(input string) []lexer.Token {
		isMisaligned := func(t lexer.Token) bool { return t.Kind == "Error" && t.Text == "" }
		return slices.DeleteFunc(l.Tokens(input), isMisaligned)
	}), `Error ""`)
}

func TestLanguagesWithBadBytes(t *testing.T) {
	bad, replacement := spec(t, "A = badbyte"), spec(t, `A = "\uFFFD"`)
	assert.True(t, dfatest.Accepts(t, bad, "\xff", "\x80"))
	assert.True(t, dfatest.Rejects(t, bad, "\uFFFD", "\uFDE1"))
	assert.True(t, dfatest.Subset(t, bad, replacement))
	assert.True(t, dfatest.Disjoint(t, bad, `\x{FDE1}`))

	r := &recorder{}
	r.fails(t, dfatest.Subset(r, replacement, bad), "input \"\uFFFD\"")
	r.fails(t, dfatest.Disjoint(r, bad, replacement), `input "\xff"`)
	r.fails(t, dfatest.Disjoint(r, bad, bad), `input "\xff"`)
}
