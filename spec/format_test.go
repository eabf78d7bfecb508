package spec_test

import (
	"encoding/binary"
	"io/fs"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/munchlex/munch"
	"github.com/munchlex/munch/internal/testing/testenv"
	"github.com/munchlex/munch/lexer"
	"github.com/munchlex/munch/spec"
)

func format(t require.TestingT, text string) string {
	out, err := spec.Format("t.munch", []byte(text))
	require.NoError(t, err)
	return string(out)
}

func TestFormat(t *testing.T) {
	long := `"` + strings.Repeat("x", 80) + `"`
	for name, c := range map[string]struct{ text, want string }{
		"nothing":       {"\n \n", ""},
		"only comments": {"\n  # a \n\n\n#b", "# a\n\n#b\n"},
		"spaces":        {`A=( "a"|i "b" ) + i"c" { 1 , 2 }-/d/ followed  by x->push m ,skip`, `A = ("a" | i "b")+ i"c"{1,2} - /d/ followed by x -> push m, skip` + "\n"},
		"other lines":   {" kind  A ,B\noption\tbytes\nexpect\"a\"=A  B\nLonger=eof", "kind A, B\noption bytes\nexpect \"a\" = A B\nLonger = eof\n"},
		"blocks": {
			"A = \"a\" -> skip # one\n# within\nGröße = \"éé\"->more\nlet b = \"b\" # two\n\n\nC    = \"c\"    # three\n\n",
			"A     = \"a\"  -> skip # one\n# within\nGröße = \"éé\" -> more\nlet b = \"b\"          # two\n\nC = \"c\" # three\n",
		},
		"continuations": {
			"Op = \"+\"\n\n# minus\n| \"-\" -> skip\nLonger = \"a\"\n-> more\n",
			"Op     = \"+\"\n       # minus\n       | \"-\" -> skip\nLonger = \"a\"\n       -> more\n",
		},
		"parentheses": {
			"S = \"<\" ( # open\n\"a\"\n| (\n\"b\"\n)\n)* \">\"",
			"S = \"<\" ( # open\n        \"a\"\n      | (\n            \"b\"\n        )\n    )* \">\"\n",
		},
		"modes": {
			"Outside = \"a\"\nmode m\n{ # open\n\nA = \"a\"\n| \"b\"\n# last\n\n} # shut\nextern mode n{include m}B=\"b\"",
			"Outside = \"a\"\nmode m { # open\n    A = \"a\"\n      | \"b\"\n    # last\n} # shut\nextern mode n {\n    include m\n}\nB = \"b\"\n",
		},
		"conditions": {
			"Open=(g:\"[\")->push long ( g ),more\nShut=(g:\"]\")if  same g if not after(A ,B)->mode m(g)",
			"Open = (g: \"[\")                               -> push long(g), more\nShut = (g: \"]\") if same g if not after (A, B) -> mode m(g)\n",
		},
		"sets": {
			"let a=\"a\"\nset ends=A,B\nset no=( )\nset s=(\nA\n)",
			"let a    = \"a\"\nset ends = A, B\nset no   = ()\nset s    = (\n    A\n)\n",
		},
		"lists": {
			"Longer = \"a\"\nkeywords( # all\nIf Else\n\n# loops\nFor,\n)\nmode m {\nkeywords A(B\nC)\n}",
			"Longer = \"a\"\nkeywords ( # all\n    If Else\n    # loops\n    For,\n)\nmode m {\n    keywords A (B\n        C)\n}\n",
		},
		"layout": {
			"layout  N I D tab\t12\nbrackets L ,R\noption newline\"\\n\"\"\\r\" ,bytes",
			"layout N I D tab 12\nbrackets L, R\noption newline \"\\n\" \"\\r\", bytes\n",
		},
		"a comment before a brace": {"mode m # c\n  {\nA = \"a\"}", "mode m # c\n{\n    A = \"a\"\n}\n"},
		"text that spans lines":    {"A = `a \n\n b`->skip\nB = \"b\"->skip", "A = `a \n\n b` -> skip\nB = \"b\" -> skip\n"},
		"a long line stands alone": {"A = " + long + "  -> skip\nB = \"b\"  -> skip", "A = " + long + " -> skip\nB = \"b\" -> skip\n"},
		"CRLF stays":               {"A=`a\r\n`\r\nB=\"b\"", "A = `a\r\n`\r\nB = \"b\"\r\n"},
		"the mark goes":            {"\uFEFFA=\"a\"", "A = \"a\"\n"},
		"UTF-16":                   {utf16Of("\uFEFFA=\"é\"\n", binary.LittleEndian), "A = \"é\"\n"},
	} {
		t.Run(name, func(t *testing.T) {
			assert.Equal(t, c.want, format(t, c.text))
			assert.Equal(t, c.want, format(t, c.want))
		})
	}
}

func TestFormatRefuses(t *testing.T) {
	for text, want := range map[string]string{
		"A = \"a\" |\n":                     "t.munch:1:10: expected a pattern after |",
		"A = 'a'\n":                         "t.munch:1:5: the character '",
		"mode m {\nA = \"a\"\n":             "t.munch:1:1: the mode m is never closed",
		"\nA = `\r\r\r\n`\n":                "t.munch:2:6: a stray carriage return",
		"mode m {\n" + manyComments + "}\n": "would pass the size limit of 16 MiB",
	} {
		out, err := spec.Format("t.munch", []byte(text))
		assert.ErrorContains(t, err, want)
		assert.Nil(t, out)
	}
}

// manyComments fit in a spec until they are indented.
var manyComments = strings.Repeat("#"+strings.Repeat("-", 1022)+"\n", spec.MaxSize/1024-1)

func TestOurSpecsAreFormatted(t *testing.T) {
	seen := 0
	require.NoError(t, filepath.WalkDir(testenv.Root(), func(path string, _ fs.DirEntry, err error) error {
		relative, _ := filepath.Rel(testenv.Root(), path)
		if top, _, _ := strings.Cut(filepath.ToSlash(relative), "/"); (top == "examples" || top == "bench") && filepath.Ext(path) == ".munch" {
			text := string(testenv.Read(t, path))
			assert.Equal(t, format(t, text), text, "run munch fmt -w %s", relative)
			seen++
		}
		return err
	}))
	assert.NotZero(t, seen)
}

// An untidy writes a random valid spec, with random spaces, line breaks and comments.
type untidy struct {
	*rapid.T
	text  strings.Builder
	depth int
}

func (u *untidy) pick(choices ...string) string { return rapid.SampledFrom(choices).Draw(u.T, "") }
func (u *untidy) upTo(n int) int                { return rapid.IntRange(0, n).Draw(u.T, "") }

func (u *untidy) lineEnd() {
	u.text.WriteString(u.pick("\n", "\n", "  \n\n\n", "# note a\n", "\t# note \"b  \n\n  # note (c\n"))
}

func (u *untidy) words(words ...string) {
	for _, word := range words {
		if (u.depth > 0 || word == "|" || word == "->" || word == "{") && u.upTo(3) == 0 {
			u.lineEnd()
		}
		if strings.Contains("= | ( ) , { } -> + &", word) {
			u.text.WriteString(u.pick("", " ") + word)
		} else {
			u.text.WriteString(u.pick(" ", "\t", "   ") + word)
		}
	}
}

func (u *untidy) pattern(fragments bool) {
	for i := range 1 + u.upTo(2) {
		if i > 0 && u.upTo(1) == 0 {
			u.words(u.pick("|", "|", "&", "-"))
		}
		switch n := u.upTo(5); {
		case n == 0 && u.depth < 2:
			u.words("(")
			u.depth++
			u.pattern(fragments)
			u.words(")")
			u.depth--
		case n == 1 && fragments:
			u.words("i")
		default:
			u.words(u.pick(`"a"`, `"#"`, `i"é"`, "`b \n  c`", `/[a-c] /`, "/(?x) a # one\n  b/", `"->"`))
		}
		if u.upTo(3) == 0 {
			u.words(u.pick("+", "{2}", "{ 1, 2 }"))
		}
	}
}

func (u *untidy) rules() {
	for range 1 + u.upTo(3) {
		u.words(u.pick("A", "let", "Größe", strings.Repeat("Long", 12)), "=")
		u.pattern(true)
		u.words(strings.Fields(u.pick("", "", "-> skip", "-> push m , more", `-> error "x"`))...)
		u.lineEnd()
	}
}

func TestFormatKeepsMeaningAndComments(t *testing.T) {
	notes := regexp.MustCompile(`# note \S+`)
	rapid.Check(t, func(t *rapid.T) {
		u := &untidy{T: t}
		u.rules()
		u.words("mode", "m", "{")
		u.rules()
		u.words("}", "let", "i", "=")
		u.pattern(false)
		text := u.text.String()

		formatted := format(t, text)
		require.Equal(t, formatted, format(t, formatted))
		require.Equal(t, notes.FindAllString(text, -1), notes.FindAllString(formatted, -1))
		before, err := munch.CompileSpec("t.munch", []byte(text))
		require.NoError(t, err)
		after, err := munch.CompileSpec("t.munch", []byte(formatted))
		require.NoError(t, err)
		require.Nil(t, lexer.Compare(before, after))
	})
}

// list writes some of the names, in parts with and without parentheses.
func (u *untidy) list(names ...string) {
	for i := range 1 + u.upTo(1) {
		if i > 0 {
			u.words(",")
		}
		if u.upTo(1) == 0 {
			u.words(u.pick(names...))
			continue
		}
		u.inParentheses(func() {
			for range 1 + u.upTo(3) {
				u.words(strings.Fields(u.pick(names...) + u.pick("", " ,"))...)
			}
		})
	}
}

func (u *untidy) inParentheses(write func()) {
	u.words("(")
	u.depth++
	write()
	u.words(")")
	u.depth--
}

func TestFormatKeepsListsAndConditions(t *testing.T) {
	notes := regexp.MustCompile(`# note \S+`)
	rapid.Check(t, func(t *rapid.T) {
		u := &untidy{T: t}
		kinds := []string{"if", "after", "same", "not", "tab", "set"}
		for _, start := range []string{"keywords " + strings.Join(kinds, " ") + " ,", "set s =", "kind", "expect `` ="} {
			u.words(strings.Fields(start)...)
			u.list(kinds...)
			u.lineEnd()
		}
		u.words("layout", "tab", "In", "Out", "tab", u.pick("1", "008"))
		u.lineEnd()
		u.words("A", "=", "(", "g:", "badbyte", ")", "if", u.pick("after", "not after"))
		u.list(append(kinds, "s")...)
		u.words("if", "same", "g", "->", "push", "main")
		u.inParentheses(func() { u.words("g") })
		text := u.text.String()

		formatted := format(t, text)
		require.Equal(t, formatted, format(t, formatted))
		require.Equal(t, notes.FindAllString(text, -1), notes.FindAllString(formatted, -1))
		before, err := spec.Parse("t.munch", []byte(text))
		require.NoError(t, err)
		after, err := spec.Parse("t.munch", []byte(formatted))
		require.NoError(t, err)
		require.Equal(t, rules(before)+roles(before), rules(after)+roles(after))
	})
}

func FuzzFormat(f *testing.F) {
	addSeeds(f)
	f.Fuzz(func(t *testing.T, data []byte) {
		out, err := spec.Format("t.munch", data)
		if err != nil {
			return
		}
		require.Equal(t, string(out), format(t, string(out)))
		before, errBefore := spec.Parse("t.munch", data)
		after, errAfter := spec.Parse("t.munch", out)
		require.Equal(t, errBefore == nil, errAfter == nil)
		require.Equal(t, rules(before)+roles(before), rules(after)+roles(after))
	})
}
