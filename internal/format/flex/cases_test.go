package flex

import (
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch"
	"github.com/munchlex/munch/internal/testing/testenv"
)

func caseFile(t *testing.T, name string) string {
	return string(testenv.Read(t, "testdata/cases/"+name))
}

func TestOneTokenTwice(t *testing.T) {
	assert.Equal(t, "NUM:1 Plus:+ NUM:0xf", kindsOf(t, caseFile(t, "one-token-twice.l"), "1+0xf"))
	const goRules = "%yyc c\n%%\na return tNum\nb return l.emit(lval, tNum)\nc return token{kind: tNum}\n"
	assert.Equal(t, "tNum:a tNum:b tNum:c", kindsOf(t, goRules, "abc"))
}

func TestErrorAndExit(t *testing.T) {
	l, err := munch.CompileSpec("in.munch", mustImport(t, caseFile(t, "error-and-exit.l")).Spec)
	require.NoError(t, err)
	tokens := l.Tokens("ab(* cd")
	require.Len(t, tokens, 2)
	assert.ErrorContains(t, tokens[1].Err, "error: comment is not closed")
}

func TestUnknownCallsWhereErrorsAreReported(t *testing.T) {
	const file = "%x S\n%%\na { BEGIN(S); return A; }\n\\n count();\n. complain();\n" +
		"<S>. count();\n<S><<EOF>> complain();\n"
	assert.Equal(t, "Error:? A:a Error:", kindsOf(t, file, "\n?ab"))
	const macro = "%{\n#define GIVE_UP() do { puts(\"no\"); exit(1); } while (0)\n%}\n%%\na return A;\nb GIVE_UP();\n"
	assert.Equal(t, "A:a Error:b", kindsOf(t, macro, "ab"))
}

func TestOwnNameForInitial(t *testing.T) {
	const want = "KEY:a= NUM:1 EOL:\n KEY:b= NUM:2 EOL:\n"
	const constants = "const (\n\tatTop = iota\n\tinValue\n)"
	file := caseFile(t, "own-name-for-initial.l")
	require.Contains(t, file, constants)
	for _, declaration := range []string{
		constants, "const atTop = 0", "const (\n\tinValue state = 1\n\tatTop state = zero\n\tzero = 0\n)", "",
	} {
		changed := strings.Replace(file, constants, declaration, 1)
		assert.Equal(t, want, kindsOf(t, changed, "a=1\nb=2\n"), declaration)
		guessed := strings.Contains(mustImport(t, changed).Summary, "taken for INITIAL")
		assert.Equal(t, declaration == "", guessed, declaration)
	}
	for _, declaration := range []string{"const atTop = 7", "var atTop int"} {
		changed := strings.Replace(file, constants, declaration, 1)
		assert.Equal(t, "KEY:a= NUM:1 Error:\n", kindsOf(t, changed, "a=1\n"), declaration)
	}
	for _, declaration := range []string{"#define TOP INITIAL", "#define TOP (0)", "enum { A = -1, TOP };"} {
		inC := "%{\n" + declaration + "\n%}\n%x S\n%%\na { BEGIN S; return X; }\n<S>b { BEGIN TOP; return Y; }\n"
		assert.Equal(t, "X:a Y:b X:a", kindsOf(t, inC, "aba"), declaration)
	}
}

func TestSavedStartCondition(t *testing.T) {
	const file = `%x S NOTE
%%
s { BEGIN(S); return X; }
<S>s return Y;
<INITIAL,S>"(" { from = YY_START; BEGIN(NOTE); }
<NOTE>")" BEGIN(from);
<NOTE>.|\n ;
<*>. BEGIN(0);
`
	assert.Equal(t, "X:s Y:s", kindsOf(t, file, "(s)s(s)s"))
	for _, unpaired := range []string{
		"xx BEGIN(NOTE);", "<NOTE>xx BEGIN(S);", "xx from = S;", "xx BEGIN(from);",
		"<NOTE>xx { from = YY_START; BEGIN(NOTE); }", "xx { from = S; BEGIN(NOTE); }", "%%\nvoid f() { from = 0; }",
	} {
		assert.Equal(t, "Error:)", kindsOf(t, file+unpaired+"\n", "()"), unpaired)
	}
}

func TestRuneClasses(t *testing.T) {
	const told = `- bytes from \x80 stand for classes of runes`
	assert.Contains(t, mustImport(t, caseFile(t, "rune-classes.l")).Summary, told+": lines 14, 15")
	assert.Contains(t, mustImport(t, "%yyc c\n%%\n[a-z\\x81]+ return A\n").Summary, told)
	assert.NotContains(t, mustImport(t, "%yyc c\n%%\n[\\xC2-\\xDF][\\x80-\\xBF] return A\n").Summary, told)
	assert.NotContains(t, mustImport(t, "%yyc c\n%%\n[^a]+ return A\n").Summary, told)
}

func TestJFlexIsRefused(t *testing.T) {
	for _, file := range []string{
		caseFile(t, "jflex.flex"),
		"%%\nDigit = [0-9]\n%%\n{Digit} { return 1; }\n",
		"%%\n\n%%\n<YYINITIAL>a { return 1; }\n",
		"import java.util.*;\n%%\n%{\n%}\n%%\na { }\n",
	} {
		_, err := Import("in.flex", []byte(file), 0)
		assert.ErrorContains(t, err, "this is a JFlex file", file)
	}
	assert.Equal(t, "TYPE:%type", kindsOf(t, "%%\n%class return CLASS;\n%type { return TYPE; }\n%%\n", "%type"))
}

func TestABlockOfCodeInOneLineAmongTheRules(t *testing.T) {
	assert.Equal(t, "A:a B:b", kindsOf(t, "%%\na return A;\n%{/* words */%}\nb return B;\n", "ab"))
}

func TestWhereTheScannerStarts(t *testing.T) {
	const hook, input, want = "#define YY_USER_INIT BEGIN(HEAD)", "my title\nab\n", "TITLE:my title WORD:ab"
	const asInitial = "WORD:my WORD:title WORD:ab"
	file := caseFile(t, "user-init.l")
	for code, want := range map[string]string{
		hook: want,
		"#define YY_USER_INIT do { \\\n line = 1; BEGIN HEAD; } while (0)":       want,
		"#define ENTER(s) BEGIN(s)\n#define YY_USER_INIT ENTER(HEAD);":           want,
		"#define YY_USER_INIT setup();\nvoid setup(void) { BEGIN(HEAD); }":       want,
		"int main(void) { BEGIN(HEAD); while (yylex()) count++; BEGIN(0); }":     want,
		"void scan() { while (yylex()); }\nint main() { BEGIN(HEAD); scan(); }":  want,
		"int main() { extern int yylex(); BEGIN(HEAD); return yylex(); }":        want,
		"#ifdef DEBUG\nint debug;\n#endif\n" + hook:                              want,
		"void run() { yyparse(); BEGIN(HEAD); }\nint main() { run(); yylex(); }": asInitial,
		"#define YY_USER_INIT BEGIN(0)\nint main() { BEGIN(HEAD); yyparse(); }":  asInitial,
		"#define YY_USER_INIT line = 1;\nint main() { yyparse(); BEGIN(HEAD); }": asInitial,
	} {
		changed := strings.Replace(file, hook, code, 1)
		assert.Equal(t, want, kindsOf(t, changed, input), code)
		assert.NotContains(t, mustImport(t, changed).Summary, "before the first match", code)
		assert.NotContains(t, mustImport(t, changed).Summary, "warnings", code)
	}
	pushed := strings.NewReplacer("BEGIN(HEAD)", "yy_push_state(HEAD)", "BEGIN(INITIAL)", "yy_pop_state()").Replace(file)
	assert.Equal(t, want, kindsOf(t, pushed, input))
	assert.Equal(t, want, kindsOf(t, strings.Replace(file, "%x", "%s", 1), input))

	const enter, callsEnter = "#define ENTER BEGIN(HEAD)\n", "int main() { ENTER; yylex(); }"
	unclear := []string{strings.Replace(file, hook, "", 1) + "%%\n" + hook + "\n"}
	for _, code := range []string{
		"#define YY_USER_INIT if (titled) BEGIN(HEAD)",
		"#define YY_USER_INIT BEGIN(first)",
		"#if 0\n" + hook + "\n#endif",
		"#ifdef TITLES\n%}\n%{\n" + hook + "\n#endif",
		hook + "\n#undef YY_USER_INIT",
		enter + "#ifdef TITLES\n#define YY_USER_INIT ENTER\n#endif",
		"#ifdef TITLES\n" + enter + "#endif\n" + callsEnter,
		"#ifdef TITLES\n" + enter + "#else\n#define ENTER\n#endif\n" + callsEnter,
		"#ifdef TEST\nint main() { BEGIN(HEAD); yylex(); }\n#endif",
		"#if A\nvoid setup() { BEGIN(HEAD); }\n#else\nvoid setup() {}\n#endif\nint main() { setup(); yylex(); }",
		"int setup() { BEGIN(HEAD); }\nint main() { titled && setup(); yylex(); }",
		"int main() { if (quick) yylex(); BEGIN(HEAD); yylex(); }",
		"int main() { BEGIN(HEAD); calcparse(); }",
	} {
		unclear = append(unclear, strings.Replace(file, hook, code, 1))
	}
	for _, changed := range unclear {
		assert.Equal(t, asInitial, kindsOf(t, changed, input), changed)
		assert.Contains(t, mustImport(t, changed).Summary, "start condition chosen before the first match", changed)
	}
}

func TestAMessageStaysWhole(t *testing.T) {
	const action = `yyerror("this bracket needs a ')'");`
	for code, want := range map[string]string{
		action:                                                `this bracket needs a ')'`,
		`yyerror("\"(\" opens nothing");`:                     `"(" opens nothing`,
		`yyerror("... is not allowed after <");`:              `... is not allowed after <`,
		`yyerror("write {} or %s");`:                          `write {} or %s`,
		`yyerror("this bracket " "needs a '\\'");`:            `this bracket needs a '\'`,
		`errorf("%d: ')' is expected: %s\n", n, yytext);`:     `')' is expected`,
		`errorf("not 100%%sure of '%s'", yytext);`:            `not 100%sure of`,
		`std::cerr << "'(' is an error, as is '['" << endl;`:  `'(' is an error, as is '['`,
		`std::cerr << "illegal text '" << yytext << "'\n";`:   `illegal text`,
		`throw Error("'" + text + "' can't stand here (1)");`: `can't stand here (1)`,
	} {
		file := strings.Replace(caseFile(t, "message-quote.l"), action, code, 1)
		assert.Contains(t, string(mustImport(t, file).Spec), "-> error "+strconv.Quote(want)+"\n", code)
	}
}
