package yacc_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/compile/pipeline"
	"github.com/munchlex/munch/internal/gocode/yacc"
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

func twoModes(main, other string) string {
	return "Hash = \"#\" -> skip, mode other\n" + main + "\nmode other {\n" + other + " -> mode main\n}"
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
		{`A = "a"`, "%token EOF A %% s: A", m{"A": "A"}},

		// A token that no rule reads gives way to a literal only if no narrower kind gives that.
		{`Op = /[-+*]|<=/`, "%token OP %% s: '+' '-'", m{}},
		{"Semi = \";\"\nChar = /./", "%token Char %% s: ';' ','", m{}},
		{twoModes(`Semi = ";"`, `Junk = /.+/`), "%token Junk %% s: ';'", m{"Junk": "Junk"}},
		{twoModes(`Semi = ";"`, `Junk = ";"`), "%token Junk %% s: ';'", m{"Junk": "Junk"}},
		{twoModes(`Semi = ";"`, `Junk = unmatched`), "%left Junk %% s: ';' %prec Junk", m{"Junk": "Junk"}},
		{twoModes(`Semi = ";"`, `Junk = /[;#]+/`), "%token Semi Junk %% s: ';'", m{"Junk": "Junk"}},
		{twoModes(`Semi = ";"`, `End = ";"`), "%token Semi End %% s: ';'", m{"End": "End"}},
		{twoModes(`Op = /[;+]/`, `Junk = /;+/`), "%token Op Junk %% s: ';'", m{"Junk": "Junk"}},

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
		{twoModes(`Semi = ";"`, `Junk = /.+/`), "%token Junk\n%%\ns: ',' ';'", "','", "now Junk does, which is the token Junk"},
		{`Op = /[-+]/`, "%token OP\n%%\ns: '+' OP", "'+'", "now Op does, which is the token OP"},
	} {
		_, err := bind(t, c.spec, c.grammar)
		assert.Equal(t, "g.y:3:4: the grammar uses "+c.token+", and no rule of the spec gives it", headlines(t, err))
		assert.ErrorContains(t, err, c.fix)
	}
}

const blocks = "Newline = \"\\n\"\nlayout Newline Indent Dedent"

func TestLayoutGivesItsKinds(t *testing.T) {
	got, err := bind(t, blocks, "%token NEWLINE INDENT DEDENT %% s: NEWLINE INDENT DEDENT")
	require.NoError(t, err)
	assert.Equal(t, map[string]string{"Newline": "NEWLINE", "Indent": "INDENT", "Dedent": "DEDENT"}, got)
}

func TestAGrammarCannotReadTrivia(t *testing.T) {
	const spec = "Word = \"a\"\nComment = \"#\"\ntrivia Comment"
	_, err := bind(t, spec, "%token COMMENT\n%%\ns: COMMENT")
	assert.Equal(t, "g.y:3:4: the grammar uses COMMENT, but Comment is trivia, which the parser never gets", headlines(t, err))
	_, err = bind(t, spec, "%% s: '#'")
	assert.ErrorContains(t, err, "the grammar uses '#', and no rule of the spec gives it")
	_, err = bind(t, spec, "%token WORD COMMENT %% s: WORD")
	assert.NoError(t, err)
}

func TestNotesOnKindsThatTheParserCannotRead(t *testing.T) {
	const never = " has no %token in the grammar, and gives none of its literals, so it can only be a syntax error"
	for _, c := range []struct {
		spec, grammar string
		want          []string
	}{
		{"Semi = \";\"\nWhile = \"while\"", "%% s: ';'", []string{"2: While" + never}},
		{"Semi = \";\"\nPlus = \"+\"\nEnd = eof", "%token '+' %% s: ';'", []string{"2: Plus" + never, "3: End" + never}},
		{"Semi = \";\"\nWhile = \"while\"", "%token WHILE %% s: ';'", nil},
		{"Op = /[;+]|<=/\nSpace = \" \" -> skip\nBad = \"!\" -> error \"no\"\nkind Own", "%% s: ';'", nil},
		{twoModes(`Semi = ";"`, `Junk = /.+/`), "%token Junk %% s: ';'", nil},
		{"Semi = \";\"\nComment = /#.*/\ntrivia Comment", "%% s: ';'", nil},
		{blocks, "%token NEWLINE INDENT DEDENT %% s: NEWLINE INDENT DEDENT", nil},
		{blocks, "%token NEWLINE %% s: NEWLINE", []string{"2: Indent" + never, "2: Dedent" + never}},
		{blocks, "%token INDENT DEDENT %% s: '\\n' INDENT DEDENT", []string{
			`1: Newline has no %token in the grammar, so where it is empty it is not '\n', but a syntax error`,
		}},
		{"Semi = \";\"\nSemi = eof if not after Semi", "%% s: ';'", []string{
			"1: Semi has no %token in the grammar, so where it is empty it is not ';', but a syntax error",
		}},
		{twoModes(`Semi = ";"`, `Junk = /.+/`), "%token Semi Junk %% s: ';'", []string{
			"2: Semi gives the literal ';', though it has a %token and another kind can have that text too",
		}},
		{twoModes(`Semi = ";"`, `End = ";"`), "%token END %% s: ';'", []string{
			"4: End is the token END, which no rule of the grammar reads, so it is a syntax error even with the text ';'",
		}},
	} {
		unit, err := pipeline.New("s.munch", []byte(c.spec), 0).Linked()
		require.NoError(t, err)
		var got []string
		for _, d := range parse(t, c.grammar).Notes(unit.Program, unit.Parsed.Spec, unit.Parsed.Source) {
			assert.True(t, diag.IsNote(d))
			got = append(got, fmt.Sprint(d.Line, ": ", strings.TrimPrefix(d.Message, "note: ")))
		}
		assert.Equal(t, c.want, got, c.spec)
	}
}

func TestTwoTokensWithOneNumber(t *testing.T) {
	for grammar, want := range map[string]string{
		"%token A 300 B 300 %% s: A B": "B has the number 300, so the parser would take it for A",
		"%token A 955 %% s: A 'λ'":     "'λ' has the number 955, so the parser would take it for A",
		"%token '+' 300 B 300 %% s: B": "B has the number 300, so the parser would take it for '+'",
	} {
		_, err := yacc.Parse("g.y", []byte(grammar))
		assert.ErrorContains(t, err, want)
	}
	parse(t, "%token A 300 Alias 300 '+' 301 B 43 %% s: A B '+'")
}

func TestAnUnreadKindMayNotHaveTheNumberOfAnother(t *testing.T) {
	_, err := bind(t, "Word = \"a\"\nJunk = \"?\"", "%token Word 300 Junk 300 %% s: Word")
	assert.ErrorContains(t, err, "Junk has the number 300, so the parser would take it for Word")
	_, err = bind(t, `Word = "a"`, "%token Word 300 Alias 300 %% s: Word")
	assert.NoError(t, err)
}
