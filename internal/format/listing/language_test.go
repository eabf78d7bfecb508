package listing_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/munchlex/munch/codegen"
	"github.com/munchlex/munch/internal/compile/pipeline"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/testing/oracle"
	"github.com/munchlex/munch/internal/testing/testenv"
	"github.com/munchlex/munch/lexer"
)

const languageSample = "if a / /b/:\r\t(x\n[=[ ]] ]=]) #\xff\r\n  \xff\uFDE1 y /"

func language(t *testing.T) *program.Program {
	return compile(t, string(testenv.Read(t, "testdata/language.munch")))
}

// scanned returns the tokens of a text, with their places, errors and groups.
func scanned(p *program.Program, text string) (lines []string) {
	l := (*lexer.Lexer)(p.Handle())
	for _, token := range l.Tokens(text) {
		lines = append(lines, fmt.Sprint(token, l.Groups(token)))
	}
	return lines
}

func viaGeneratedFile(t require.TestingT, p *program.Program, simple bool) *program.Program {
	code, err := codegen.Generate((*lexer.Lexer)(p.Handle()), codegen.Options{Package: "p", Simple: simple})
	require.NoError(t, err)
	src, err := load.File("p.go", code, load.Options{})
	require.NoError(t, err)
	back, err := src.Program()
	require.NoError(t, err)
	return back
}

func TestTheLinesOfVersion2(t *testing.T) {
	p := language(t)
	text := write(t, p)
	for _, want := range []string{
		"munch lexer listing 2\noption badbyte\n" + `option newline "\n" "\r" "\r\n"` + "\n",
		"\nlayout Newline Indent Dedent tab 4\ntrivia Comment\nopening LParen\nclosing RParen\n",
		"\nmode main\n  start start\n  after Name RParen String\n    start after-Name.start\n  after Slash\n    start start\n    eof End\n",
		"  badbyte -> Bad\n",
		`  [^\n\r] badbyte -> Comment` + "\n",
		`    before [\r] line-end` + "\n",
		"  gives -> more, push long(level)\n",
		"  gives String -> pop\n    same level~2\n",
		"\ncapture level~2\n",
	} {
		assert.Contains(t, text, want)
	}
	assert.NotContains(t, strings.ToUpper(text), "FDE")
	back := assertHolds(t, "\uFEFF\n"+strings.ReplaceAll(text, "\n", " # note\r\n"), p)
	assert.Equal(t, scanned(p, languageSample), scanned(back, languageSample))
	assert.Equal(t, text, write(t, viaGeneratedFile(t, p, false)))
	assert.Equal(t, text, write(t, viaGeneratedFile(t, p, true)))
}

func TestTheSpellingOfASpecDoesNotShow(t *testing.T) {
	const first = `option newline "\r" "\n"
		kind A B C
		set s = B A
		A = "a" (x: "="*) -> push m(x)
		B = "b" (x: "-"*) if after s -> push m(x)
		mode m {
			C = "c" (x: /[=-]*/) if same x -> pop
		}`
	const second = `kind A B C
		mode m {
			C = "c" (x: ("-" | "=")*) if same x -> pop
		}
		B = "b" (x: /-*/) if after A B -> push m(x)
		A = "a" (x: /=*/) -> push m(x)
		option newline "\n" "\r" "\n"`
	assert.Equal(t, write(t, compile(t, first)), write(t, compile(t, second)))
}

func TestBytesListAlikeFromEveryFile(t *testing.T) {
	p := compile(t, "option bytes\ntrivia A\n"+`A = /#[^\n]*/`+"\n"+`B = "b" not followed by "b"`)
	for _, simple := range []bool{false, true} {
		assert.Equal(t, write(t, p), write(t, viaGeneratedFile(t, p, simple)))
	}
}

func TestAFormWithoutEffectKeepsVersion1(t *testing.T) {
	plain := write(t, compile(t, "If = \"if\"\nA = \"a\""))
	assert.True(t, strings.HasPrefix(plain, "munch lexer listing 1\n"))
	assert.Equal(t, plain, write(t, compile(t, "keywords If\nA = \"a\" if after If\nA = \"a\" if not after If")))
}

func TestRandomLanguageSpecs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		spec := oracle.LanguageSpecs().Draw(t, "spec")
		linked, err := pipeline.New("x", []byte(spec.String()), 1000).Linked()
		if err != nil {
			t.Skip()
		}
		p := linked.Program
		text := write(t, p)
		back := assertHolds(t, text, p)
		require.Equal(t, text, write(t, back))
		for seed := range uint64(20) {
			input := spec.Input(seed, 60, seed%2 == 0)
			require.Equal(t, scanned(p, input), scanned(back, input), "%q", input)
		}
		if rapid.IntRange(0, 4).Draw(t, "generated") == 0 { // generating takes most of the time
			require.Equal(t, text, write(t, viaGeneratedFile(t, p, rapid.Bool().Draw(t, "simple"))))
		}
	})
}

func TestFaultsOfVersion2(t *testing.T) {
	text := write(t, language(t))
	for _, c := range []struct{ old, new, at, want string }{
		{"listing 2", "listing 1", "badbyte", "version 1 cannot have badbyte"},
		{"option badbyte\n", "", "badbyte", "a line cannot start with badbyte"},
		{"option badbyte", "option nocase", "nocase", "expected bytes, badbyte or newline"},
		{`newline "\n"`, `newline "abc"`, `"abc"`, "a line cannot end with"},
		{`newline "\n"`, `newline "\xff"`, `"\xff"`, "a line cannot end with"},
		{`newline "\n"`, `newline "\t"`, `"\t"`, "a line cannot end with"},
		{`option newline "\n" "\r" "\r\n"`, "", "line-end", "expected the end of the line"},
		{"tab 4", "tab 0", "layout", "tab is out of range"},
		{"Indent Dedent tab", "Indent Indent tab", "layout", "the layout's kinds"},
		{"layout Newline Indent Dedent tab 4", "", "closing", "without a layout line"},
		{"trivia Comment", "trivia Error", "Error", "cannot have this one"},
		{"closing RParen", "closing LParen #", "LParen #", "has a role already"},
		{"after Slash", "after Comment #", "Comment #", "is trivia"},
		{"after Slash", "after Name #", "Name #", "is there twice"},
		{"after Slash", "after EOF", "EOF", "there is no kind EOF"},
		{"gives Slash", "gives Indent #", "Indent #", "only the layout can give Indent"},
		{"eof End", "eof End -> push long(level)", "End ->", "has no group to carry"},
		{"long(level)", "long(depth)", "depth", "there is no capture depth"},
		{"same level~2", "same level~3", "level~3", "there is no capture level~3"},
		{"capture level~2", "capture level #", "level #", "is there twice"},
		{"badbyte -> Bad", `[\x{FDE1}] -> Bad`, `[\x{FDE1}]`, "cannot tell U+FDE1 from U+FDE0"},
	} {
		require.Contains(t, text, c.old)
		damaged := strings.Replace(text, c.old, c.new, 1)
		before, _, _ := strings.Cut(damaged, c.at)
		place := fmt.Sprintf("x.txt:%d:%d: ", strings.Count(before, "\n")+1, len(before)-strings.LastIndex(before, "\n"))
		_, err := read(damaged)
		assert.ErrorContains(t, err, place, c.new)
		assert.ErrorContains(t, err, c.want, c.new)
	}
}

func TestAnEmptyMatchMustLeaveItsClass(t *testing.T) {
	text := write(t, compile(t, `Gap = "" followed by "a" if after A`+"\n"+`A = "a"`))
	_, err := read(text)
	require.NoError(t, err)
	_, err = read(strings.Replace(text, "after A", "after A Gap", 1))
	assert.ErrorContains(t, err, "cycle of empty matches")
}
