package flex

import (
	"encoding/binary"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/testing/testenv"
)

func mustImport(t *testing.T, text string) *Result {
	t.Helper()
	result, err := Import("in.l", []byte(text), 0)
	require.NoError(t, err)
	return result
}

// statementsOf returns the lines of an imported spec after option bytes, without comments and alignment.
func statementsOf(t *testing.T, text string) string {
	t.Helper()
	var lines []string
	for line := range strings.Lines(string(mustImport(t, text).Spec)) {
		line, _, _ = strings.Cut(" "+line, " # ")
		line = strings.Join(strings.Fields(line), " ")
		if line != "" && line != "#" && line != "option bytes" {
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, "\n")
}

// kindsOf returns the tokens that an imported spec gives, as kind:text.
func kindsOf(t *testing.T, text, input string) string {
	t.Helper()
	l, err := munch.CompileSpec("in.munch", mustImport(t, text).Spec)
	require.NoError(t, err)
	var tokens []string
	for _, token := range l.Tokens(input) {
		tokens = append(tokens, token.Kind+":"+token.Text)
	}
	return strings.Join(tokens, " ")
}

const noDefault = "%option nodefault\n"

func TestPatternsReadAsWritten(t *testing.T) {
	for pattern, want := range map[string]string{
		`while`:               `"while"`,
		`\+\=|"-="`:           `"+=" | "-="`,
		`"0x"[0-9a-f]+`:       `"0x" /[0-9a-f]+/`,
		`\"([^"\\]|\\.)*\"`:   `/"([^"\\]|\\.)*"/`,
		`a/b`:                 `"a" followed by "b"`,
		`a|b/c|d`:             `("a" | "b") followed by ("c" | "d")`,
		`^#.*$`:               `/^#.*/ followed by "\n"`,
		`^a|b`:                `/^(a|b)/`,
		`\/\/.*`:              `/\/\/.*/`,
		`(?i:end)`:            `i"end"`,
		`[[:alpha:]_]{2,}`:    `/[[:alpha:]_]{2,}/`,
		`[a-z]{-}[aeiou]`:     `/[a-z]/ - /[aeiou]/`,
		`[\200-\377]\33`:      `/[\x80-\xFF]\x1B/`,
		`"é"\351`:             `"é\xe9"`,
		`a+?b`:                `/(a+)?b/`,
		`[a&&b]`:              `/[a&\&b]/`,
		`[ \t]*`:              `/[ \t]+/`,
		`a?b?`:                `/a?b?/ - ""`,
		`(?i:[0-F])`:          `/[0-F]/`,
		`(?i:[[:^upper:]A])x`: `/[Aa]x/`,
	} {
		assert.Equal(t, "X = "+want, statementsOf(t, noDefault+"%%\n"+pattern+" return X;\n"), pattern)
	}
}

func TestDefinitions(t *testing.T) {
	assert.Equal(t, `let hex_digit = /[a-f]/
let hex_digit2 = /(?i:[a-f])/
let eof_ = "e" hex_digit
let digit = /[0-9]/
A = eof_+
B = hex_digit2 digit
C = digit`, statementsOf(t, noDefault+`hex-digit [a-f]
eof e{hex-digit}
digit [0-9]
unused (
%%
{eof}+ return A;
(?i:{hex-digit}{digit}) return B;
{digit} return C;
`))
}

func TestModes(t *testing.T) {
	assert.Equal(t, `A = "a" -> mode inList
B = "b" -> push main2
mode inList {
C = "c" -> mode main
include main
}
mode main2 {
include main2AndFromCode
}
extern mode fromCode {
include main2AndFromCode
}
mode main2AndFromCode {
D = "d" -> pop
E = "e"
}`, statementsOf(t, noDefault+`%s IN_LIST
%x MAIN from-code
%%
<IN_LIST>c { BEGIN(INITIAL); return C; }
a { BEGIN(IN_LIST); return A; }
b { yy_push_state(MAIN); return B; }
<MAIN,from-code>{
  d { yy_pop_state(); return D; }
  e return E;
}
`))
}

func TestTokens(t *testing.T) {
	conditions := string(testenv.Read(t, "testdata/conditions.l"))
	for _, c := range []struct{ name, file, input, want string }{
		{"yymore", conditions, `a"b\"c"(* (* *) *)<=`, `NAME:a TEXT:"b\"c" Less:<=`},
		{"an error at the end", conditions, "(* a", "Error:"},
		{"the default rule", "%%\na return A;\n", "ab\n", "A:a Echo:b Echo:\n"},
		{"nodefault", noDefault + "%%\na return A;\n", "ab", "A:a Error:b"},
		{"a kind per character", "%%\n[-a1] return yytext[0];\n", "-a1", "Minus:- LowerA:a Digit1:1"},
		{"any character", "%%\n\\+ return ADD;\n. return *yytext;\n", "+(x\xe9", "ADD:+ LParen:( Char:x Char:\xe9"},
		{"either case", "%option caseless\n%%\nx return yytext[0];\n", "xX", "LowerX:x UpperX:X"},
		{"one kind for a character",
			"%%\nplus return '+';\n[+] return (int) yytext[0];\n", "plus+", "Plus:plus Plus:+"},
		{"$ needs a line end", "%%\na$ return A;\n", "a\na", "A:a Echo:\n Echo:a"},
		{"a scanner that only prints", "%%\n[0-9]+ printf(\"n\");\n[a-z]+ words++;\n\" \"\n", "1 a", "Number:1 Word:a"},
		{"an empty match that changes the mode",
			"%x S\n%%\n\"\"/a BEGIN(S);\n<S>a { BEGIN(0); return A; }\n", "aa", "A:a A:a"},
		{"a cycle of empty matches", "%s S\n%%\nb*/a BEGIN(S);\na return A;\n", "baa", "A:a A:a"},
		{"<<EOF>> shares yymore", "%%\n<<EOF>> |\na yymore();\nb return B;\n", "ab", "B:ab"},
		{"<<EOF>> shares a stop", "%%\n<<EOF>> |\n\\n return 0;\n", "\n", "Newline:\n Newline:"},
		{"a second <<EOF>>", "%%\n<<EOF>> return A;\n<<EOF>> return B;\n", "", "A:"},
	} {
		assert.Equal(t, c.want, kindsOf(t, c.file, c.input), c.name)
	}
}

const golexFile = `%{
package calc

const (
	number = iota + 1
	ident
)

func (l *lexer) scan() (kind int) {
%}

%yyc l.c
%yyn l.c = l.next()
%yyt l.sc

%x STR
D	[0-9]

%%
	l.buf = l.buf[:0]

[ \t]+		// nothing

{D}+
	if n, err := parse(l.buf); err == nil {
		l.value = n
	}

	return number

"\u"|a{2}	|
[a-z]+$		return token.IDENT
\"		l.sc = STR
<STR>[^"]*\"
	l.begin(INITIAL)
	return int(STRING)
\n		goto yystate0
"?"		return kind
"!"		return l.char(BANG)
<*>\0		return END
%%
	return 0
}
`

func TestGolex(t *testing.T) {
	assert.Equal(t, `number:12 IDENT:\u IDENT:a{2} STRING:s" IDENT:x Question:? BANG:! Error:y IDENT:z END:`,
		kindsOf(t, golexFile, "12 \\u a{2} \"s\" x\n?!y z"))
	assert.Contains(t, mustImport(t, golexFile).Summary, "- code before the first rule: line 20")

	withoutDirectives := regexp.MustCompile(`%yy.*`).ReplaceAllString(golexFile, "")
	assert.Equal(t, "number:1 END:", kindsOf(t, withoutDirectives, "1"))
	assert.Equal(t, "P:x", kindsOf(t, "%{\n%}\npackage x\n%%\n{package} return P;\n", "x"),
		"a definition named package is flex's")

	classed := "%{\npackage p\nimport \"modernc.org/golex/lex\"\n%}\n%%\n[a-z\\x80]+ return WORD\n"
	assert.Contains(t, mustImport(t, classed).Summary, "classes of runes: line 6")
}

func TestLayout(t *testing.T) {
	_, got, _ := strings.Cut(string(mustImport(t, noDefault+`/* Parts
 * of numbers */
D [0-9]
unused x
%%
 /* Words */
if          return IF;
[ \n]+      ; /* white space */
{D}+        { n = 1; return INT; }

{D}+x {
		if (a)
			yyless(1);
		return HEX;
	}
"first_alternative"|"second_alternative"|"third_alternative"|"fourth_alternative" return LONG;
`).Spec), "UTF-8 character\n")
	assert.Equal(t, `
# Parts
# of numbers
let D = /[0-9]/
# no rule names this: unused x

# Words
IF    = "if"
Space = /[ \n]+/ -> skip # white space
INT   = D+               # line 10: n = 1; return INT;

# TODO line 12 (yyless):
#   if (a)
#       yyless(1);
#   return HEX;
HEX  = D+ "x"
LONG = "first_alternative" | "second_alternative" | "third_alternative"
     | "fourth_alternative"
`, got)
}

func TestTextStaysText(t *testing.T) {
	const file = "/* a\rB = \"b\" \u2028\x1b\xff */\n%option nodefault prefix=\"\rC = 'c'\"\n%%\n" +
		"a { f(\"\rD = `d`\x00\"); return A; }\nb yyerror(\"say \\\"no\\\"\\nE = e\");\n"
	result, err := Import("in\nF = \"f\"\n.l", []byte(file), 0)
	require.NoError(t, err)
	l, err := munch.CompileSpec("in.munch", result.Spec)
	require.NoError(t, err)
	assert.Equal(t, []string{"EOF", "Error", "A"}, l.Kinds())
	assert.ErrorContains(t, l.Tokens("b")[0].Err, "say \"no\"\nE = e")
	assert.NotRegexp(t, "[\r\x00\x1b\u2028]", string(result.Spec)+result.Summary)
}

func TestHoweverSaved(t *testing.T) {
	read := func(name string) string { return string(testenv.Read(t, "testdata/"+name)) }
	for _, text := range []string{read("conditions.l"), read("bytes.l"), golexFile} {
		wide := []byte{0xFF, 0xFE}
		for _, unit := range utf16.Encode([]rune(text)) {
			wide = binary.LittleEndian.AppendUint16(wide, unit)
		}
		want := string(mustImport(t, text).Spec)
		for name, saved := range map[string]string{
			"CRLF": strings.ReplaceAll(text, "\n", "\r\n"),
			"CR":   strings.ReplaceAll(text, "\n", "\r"), "BOM": "\uFEFF" + text,
			"UTF-16": string(wide), "no last line end": strings.TrimSuffix(text, "\n"),
			"trailing blanks": strings.ReplaceAll(text, "\n", " \t\n"),
		} {
			assert.Equal(t, want, string(mustImport(t, saved).Spec), name)
		}
	}
}

func TestFaults(t *testing.T) {
	for file, want := range map[string]string{
		"":                                     "1:1: there is no %% line",
		"%%\n":                                 "2:1: the file has no rules",
		"%{\nint a;\n%%\na\n":                  "1:1: this %{ is never closed",
		"/* a\n%%\na\n":                        "1:1: this comment is never closed",
		"%token A\n%%\na\n":                    "1:1: unknown directive %token",
		"%x A,B\n%%\na\n":                      "1:4: A,B is not a name for a start condition",
		"D\n%%\na\n":                           "1:2: the definition D has no pattern",
		"D a\nD b\n%%\na\n":                    "2:1: D is already defined in line 1",
		"#include <a.h>\n%%\na\n":              "1:1: expected a definition",
		"D a /* b */\n%%\n{D}\n":               "1:4: a definition cannot hold a space",
		"D a{D}\n%%\n{D}\n":                    "1:3: the definition D uses itself",
		"D {D}$\n%%\n{D}\n":                    "1:3: the definition D uses itself",
		"D ^{E}\nE {D}$\n%%\n{D}\n":            "1:3: the definition D uses itself",
		"%%\na{D}\n":                           "2:2: there is no definition named D",
		"%%\n<S>a\n":                           "2:2: there is no start condition named S",
		"%%\n<= return LE;\n":                  "2:1: this list of start conditions is malformed",
		"%x S\n%%\n<S>{\na\n":                  "3:1: this scope is never closed",
		"%%\na {\n%%\n":                        "2:3: a { of this code is never closed",
		"%%\na |\n":                            "2:3: | stands for the action of the next rule, and there is none",
		"%%\n(a b)\n":                          "2:1: this ( is never closed",
		"%%\na)\n":                             "2:2: this ) closes nothing",
		"%%\n\"a\n":                            "2:1: this quotation is never closed",
		"%%\né[a\n":                            "2:2: this [ is never closed",
		"%%\n[z-a]\n":                          "2:2: this range runs backwards",
		"%%\n[[:letter:]]\n":                   "2:2: unknown class [:letter:]",
		"%%\n[a]{-}b\n":                        "2:7: {-} and {+} stand between two classes",
		"%%\n*a\n":                             "2:1: unexpected *",
		"%%\na||b\n":                           "2:3: expected a pattern",
		"%%\na/b/c\n":                          "2:4: trailing context stands once",
		"%%\n(a/b)\n":                          "2:3: trailing context stands once",
		"%%\na\\":                              "2:3: the line ends inside the pattern",
		"%%\na{1001}\n":                        "2:2: ",
		"%yyc c\n%%\n\\u20AC\n":                `3:1: \u20AC is not a byte`,
		"%%\n" + strings.Repeat("(", 5000):     "2:1002: the pattern passes the nesting limit of 1,000",
		"%%\na" + strings.Repeat("+", 5000):    "2:1003: the pattern passes the nesting limit of 1,000",
		"%%\n" + strings.Repeat("a", 600_000):  "2:500002: the patterns pass the limit of 500,000 parts",
		"%%\na\n((b{1000}){1000}){1000} ;\nc;": "3:1: as a munch spec, ",
	} {
		_, err := Import("in.l", []byte(file), 0)
		var found diag.List
		if assert.ErrorAs(t, err, &found, diag.Clip(file)) {
			assert.Contains(t, found[0].Error(), "in.l:"+want)
			assert.Len(t, found, 1, diag.Clip(file))
		}
	}
}

func TestAllFaultsInOneRun(t *testing.T) {
	_, err := Import("in.l", []byte("%%\n{A} {\n  x;\n}\nfine ;\n[b ;\n"), 0)
	var found diag.List
	require.ErrorAs(t, err, &found)
	require.Len(t, found, 2)
	assert.Equal(t, []int{2, 6}, []int{found[0].Line, found[1].Line})
}

// FuzzImport checks that a file gives either diagnostics about itself, or a spec.
func FuzzImport(f *testing.F) {
	paths, err := filepath.Glob("testdata/*.l")
	require.NoError(f, err)
	for _, path := range paths {
		f.Add(testenv.Read(f, path))
	}
	f.Add([]byte(golexFile))
	f.Add([]byte(actionHost + "a { TOKEN(A); }\nb if (x) { enter(); } else return 'b';\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		result, err := Import("in.l", data, 2000)
		if err == nil {
			assert.Contains(t, string(result.Spec), "option bytes")
			return
		}
		var found diag.List
		require.ErrorAs(t, err, &found)
		for _, d := range found {
			if strings.HasPrefix(d.Message, "as a munch spec") {
				assert.Regexp(t, "limit|states|no rules", d.Message, "the import wrote a faulty spec")
			}
		}
	})
}
