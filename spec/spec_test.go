package spec_test

import (
	"encoding/binary"
	"fmt"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/spec"
)

// tour uses every kind of statement.
const tour = `# A comment.
let digit = /[0-9]/
let exp   = /[eE][+-]?/ digit+

kind Indent Dedent

If      = "if"
Select  = i"select" # any letter case
Number  = digit+ ("." digit+)? exp?
Ident   = /[\p{L}_][\p{L}\p{Nd}_]*/
Op      = "+" | "-" | "*"
        | "/" | "==" # it goes on
Raw     = ` + "`<\n>`" + `
Space   = /\s+/           -> skip
Comment = "/*" until "*/" -> skip
Quote   = "\""            -> push text

mode text {
    Chars = /(?x) [^"\\]+  # plain
                | \\.      # an escape
            /
    Quote = "\"" -> pop
    End   = eof  -> error "unclosed"
}

extern mode script {
    include main
}

expect "if 1.5" = If Number
`

func parse(t *testing.T, text string) *spec.Spec {
	t.Helper()
	s, err := spec.Parse("t.munch", []byte(text))
	require.NoError(t, err)
	return s
}

// describe writes a rule with its syntax trees.
func describe(s *spec.Spec, r *spec.Rule) string {
	text := r.Name + " = eof"
	if r.Pattern != nil {
		text = r.Name + " = " + r.Pattern.String()
	}
	if r.Negative {
		text += " not"
	}
	if r.Lookahead != nil {
		text += " before " + r.Lookahead.String()
	}
	if r.After != nil {
		text += fmt.Sprint(map[bool]string{false: " after ", true: " not after "}[r.After.Negative], r.After.Kinds)
	}
	if r.Same != nil {
		text += " same " + r.Same.Name
	}
	if r.Skip {
		text += " skip"
	}
	if r.More {
		text += " more"
	}
	if r.Message != "" {
		text += fmt.Sprintf(" error %q", r.Message)
	}
	for _, c := range r.Changes {
		text += " " + map[spec.Verb]string{spec.Push: "push:", spec.Pop: "pop:", spec.Replace: "mode:"}[c.Verb] + s.Modes[c.Mode].Name
		if c.Group.Name != "" {
			text += "(" + c.Group.Name + ")"
		}
	}
	return text
}

func rules(s *spec.Spec) string {
	var list []string
	for _, r := range s.Rules {
		list = append(list, describe(s, r))
	}
	return strings.Join(list, "; ")
}

func assertRules(t *testing.T, cases [][2]string) {
	for _, c := range cases {
		t.Run(c[0], func(t *testing.T) { assert.Equal(t, c[1], rules(parse(t, c[0]))) })
	}
}

func TestLiteralsAndRegexes(t *testing.T) {
	assertRules(t, [][2]string{
		{`A = "ab"`, `A = cat(a b)`},
		{`A = "\x61\u0062\143\U00000064"`, `A = cat(a b c d)`},
		{`A = "#" # not text`, `A = #`},
		{`A = "\"\n"`, `A = cat(" \n)`},
		{"A = `\\n\"`", `A = cat(\\ n ")`},
		{"A = `a\nb`", `A = cat(a \n b)`},
		{`A = i"a1"`, `A = cat([Aa] 1)`},
		{"A = i`a`", `A = [Aa]`},
		{`A = "" "a"`, `A = a`},
		{`A = /a\/b/`, `A = cat(a / b)`},
		{`A = /[/]/`, `A = /`},
		{`A = /[]/]/ "a"`, `A = cat([/\]] a)`},
		{`A = /[[:digit:]/]/`, `A = [/-9]`},
		{`A = /\Qa\/[\E/`, `A = cat(a / \[)`},
		{`A = /#a/ # b`, `A = cat(# a)`},
		{"A = /(?x) a # [ (\n b/", `A = cat(a b)`},
		{`A = /(?x: a )#[/]/`, `A = cat(a # /)`},
		{`A = /(?x) a(?-x)#[/]/`, `A = cat(a # /)`},
		{`A = /^a$/`, `A = cat(^ a $)`},
		{`A = /\Aa\z/`, `A = cat(\A a \z)`},
		{"A = \"a\" /b/\noption ignorecase", `A = cat([Aa] [Bb])`},
		{"option bytes\nA = \"é\"", `A = cat(Ã ©)`},
		{"option bytes, ignorecase\nA = \"k\\xff\"", `A = cat([Kk] ÿ)`},
	})
}

func TestOperators(t *testing.T) {
	assertRules(t, [][2]string{
		{`A = "a" "b" | "c"`, `A = alt(cat(a b) c)`},
		{`A="a"("b"|"c")`, `A = cat(a alt(b c))`},
		{`A = "a"* "b" + "c"?`, `A = cat(repeat{0,}(a) repeat{1,}(b) repeat{0,1}(c))`},
		{`A = "a"{2} "b"{2,} "c" { 2 , 3 }`, `A = cat(repeat{2,2}(a) repeat{2,}(b) repeat{2,3}(c))`},
		{`A = "ab"{2}+`, `A = repeat{1,}(repeat{2,2}(cat(a b)))`},
		{`A = "a" until "b"+ "c"`, `A = cat(a until(repeat{1,}(b)) c)`},
		{`A = "a" "b" & "c" - "d" | "e"`, `A = alt(minus(and(cat(a b) c) d) e)`},
		{`A = "a" "b" followed by "c" "d"`, `A = cat(a b) before cat(c d)`},
		{`A = ("a" | "b") not followed by /[0-9]/`, `A = alt(a b) not before [0-9]`},
		{"A = x x\nlet x = y | \"b\"\nlet y = \"a\"", `A = cat(alt(a b) alt(a b))`},
	})
}

func TestActionsAndLines(t *testing.T) {
	assertRules(t, [][2]string{
		{`A = "a" -> skip`, `A = a skip`},
		{`A = "a"->more`, `A = a more`},
		{`A = "a" -> error "no\tway"`, `A = a error "no\tway"`},
		{"A = \"a\" -> pop, push m, skip, mode main\nmode m {}", `A = a skip pop:main push:m mode:main`},
		{`A = eof -> error "cut"`, `A = eof error "cut"`},
		{"A = \"a\" # one\n\n  # two\n | \"b\"\n -> skip\nB = \"c\"", `A = alt(a b) skip; B = c`},
		{"A = (\n\"a\"\n\"b\" |\n\"c\"\n)\nB = \"d\"", `A = alt(cat(a b) c); B = d`},
		{"A = (\"a\"\n)\nB = \"b\"", `A = a; B = b`},
		{"mode m\n{\nA = \"a\" } B = \"b\"", `A = a; B = b`},
		{`größe_2 = "a"`, `größe_2 = a`},
	})
}

func TestWordsAreReservedOnlyWhereExpected(t *testing.T) {
	for _, word := range strings.Fields("let mode extern include expect option until eof not followed by skip more push pop error bytes i main") {
		t.Run(word, func(t *testing.T) {
			text := strings.ReplaceAll("let @ = \"a\"\nA = \"b\" @ | @+ | (\n@\n) -> push @\nmode @ { B = (@) -> mode @ }\nmode other { include @ }", "@", word)
			assert.Equal(t, strings.ReplaceAll("A = alt(cat(b a) repeat{1,}(a) a) push:@; B = a mode:@", "@", word), rules(parse(t, text)))
			if word != "mode" { // the generated file needs Mode
				s := parse(t, strings.ReplaceAll("kind @\n@ = \"a\"\nexpect \"a\" = @", "@", word))
				assert.Equal(t, word+" = a", rules(s))
				assert.Len(t, s.Expects, 1)
			}
		})
	}
	assertRules(t, [][2]string{
		{"let kind = \"a\"\nA = kind", `A = a`},
		{"let i = \"a\"\nA = i \"b\" i\"b\"", `A = cat(a b [Bb])`},
		{"let eof = \"a\"\nA = eof\nB = eof eof", `A = eof; B = cat(a a)`},
		{"let until = \"a\"\nA = until until\nB = until followed by until", `A = until(a); B = a before a`},
		{"let not = \"a\"\nA = not followed by not\nB = not not followed by not", `A = a before a; B = a not before a`},
		{"let followed = \"a\"\nlet by = \"b\"\nA = followed by followed by by", `A = cat(a b) before b`},
	})
}

func TestModes(t *testing.T) {
	s := parse(t, `
A = "a"
include shared
extern mode text {
    B = "b"
    include main
    include shared
    C = "c"
}
mode shared { D = "d" }
mode main { E = "e" }
F = "f"`)
	var got []string
	for _, m := range s.Modes {
		text := fmt.Sprint(m.Name, " ", m.Extern, " ")
		for _, r := range m.Rules {
			text += r.Name
		}
		got = append(got, text)
	}
	assert.Equal(t, []string{"main false ADEF", "text true BADEFC", "shared false D"}, got)
}

func TestNamesAndPlaces(t *testing.T) {
	const text = "B = x -> push m\nkind K, L\nlet x = \"x\"\nmode m { include main }\nError = \"e\"\nB = \"b\"\nexpect `x\\` = B error\n"
	at := func(part string) int { return strings.Index(text, part) }
	s := parse(t, text)
	assert.Equal(t, []spec.Symbol{{"B", 0}, {"K", at("K")}, {"L", at("L")}}, s.Kinds)
	assert.Equal(t, []spec.Expect{{Offset: at("`x"), Input: `x\`, Kinds: []string{"B", "Error"}}}, s.Expects)
	assert.ElementsMatch(t, []spec.Use{
		{Symbol: spec.Symbol{Name: "x", Offset: at("x ->")}, Definition: at("x =")},
		{Symbol: spec.Symbol{Name: "m", Offset: at("m\n")}, Definition: at("m {")},
		{Symbol: spec.Symbol{Name: "main", Offset: at("main")}, Include: true},
		{Symbol: spec.Symbol{Name: "B", Offset: at("B error")}},
	}, s.Uses)
}

func TestWarnings(t *testing.T) {
	s := parse(t, "A = \"a\"\nB = /[a&&b]/")
	require.Len(t, s.Warnings, 1)
	assert.Regexp(t, `^t.munch:2:8: warning: .*&&`, s.Warnings.Error())
}

func utf16Of(text string, order binary.AppendByteOrder) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func TestHowAFileIsSavedMeansNothing(t *testing.T) {
	crlf := strings.ReplaceAll(tour, "\n", "\r\n")
	want := parse(t, tour)
	for name, text := range map[string]string{
		"CRLF":             crlf,
		"CR":               strings.ReplaceAll(tour, "\n", "\r"),
		"BOM":              "\uFEFF" + tour,
		"UTF-16LE":         utf16Of("\uFEFF"+crlf, binary.LittleEndian),
		"UTF-16BE":         utf16Of("\uFEFF"+tour, binary.BigEndian),
		"UTF-16, unmarked": utf16Of(tour, binary.LittleEndian),
		"tabs":             strings.NewReplacer("    ", "\t", " = ", "\t=\t").Replace(tour),
		"no last newline":  strings.TrimSuffix(tour, "\n"),
		"Latin-1 comment":  "# gr\xf6\xdfe\n" + tour,
	} {
		t.Run(name, func(t *testing.T) {
			got := parse(t, text)
			assert.Equal(t, rules(want), rules(got))
			require.Len(t, got.Expects, 1)
			assert.Equal(t, want.Expects[0].Kinds, got.Expects[0].Kinds)
		})
	}
}
