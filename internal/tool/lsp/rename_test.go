package lsp

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/program/witness"
	"github.com/munchlex/munch/internal/testing/testenv"
	"github.com/munchlex/munch/internal/tool/lsp/draft"
)

func (e *editor) rename(marked, to string) (string, error) {
	text, p := e.write(marked)
	p.NewName = to
	edit, err := send[protocol.WorkspaceEdit](e, "rename", p)
	return edited(text, edit.Changes[uri]), err
}

func TestRename(t *testing.T) {
	e := open(t, "")
	// Each @ is a place of the name.
	for _, c := range []struct{ from, text string }{
		{"A", "‸@ = \"😀A\" A if after @ # A\nset s = (B, @)\ntrivia @\nlayout @\nbrackets @ @\ndescribe @ \"A\"\n" +
			"expect \"A\" = @ @\nkind @\nmode A { @ = /A/ -> push A }\nlet A = (A: \"a\")"},
		{"In", "layout A ‸@ Out tab 4\nexpect \"\" = @"},
		{"s", "set @ = A\nset t = @\nA = s if not after ‸@\ntrivia @\nbrackets @ t"},
		{"until", "let @ = \"u\"\nA = until ‸@ followed by @"},
		{"mode", "mode @ { A = \"a\" -> mode @, push ‸@(g) }\nmode n { include @ }"},
		{"g", "let f = /😀\\Q\\/\\E(?P<@>a)[(?<g>]/\nlet h = f\nA = h (@: \"b\") if same ‸@ -> push m(@)\n" +
			"A = /(?<@>c)/\nB = f\nB = (@: \"b\")\nC = (g: \"c\") if same g"},
		{"d", "let ‸@ = \"1\"\nA = (@ |\nB = @ \"open d\nC = @ ; @ {@} -> \nD = @ /d"},
	} {
		for _, save := range savings {
			got, err := e.rename(save(strings.ReplaceAll(c.text, "@", c.from)), "fresh")
			require.NoError(t, err, c.text)
			assert.Equal(t, save(strings.NewReplacer("@", "fresh", cursor, "").Replace(c.text)), got)
		}
	}
}

func TestARenamedKeywordKeepsItsWord(t *testing.T) {
	e := open(t, "")
	for text, want := range map[string]string{
		"keywords ‸NEW If":                      "keywords New If",
		"keywords ‸If # c\ntrivia If":           "New = \"if\" # c\ntrivia New",
		"keywords A, B, ‸ELSE_É, C":             "keywords A, B\nNew = \"else_é\"\nkeywords C",
		"keywords If ‸If A":                     "New = \"if\"\nNew = \"if\"\nkeywords A",
		"keywords (A ‸If":                       "keywords (A)\nNew = \"if\"",
		"keywords ‸If \"half":                   "New = \"if\"\nkeywords \"half",
		"mode m {\n\tkeywords A ‸If }":          "mode m {\n\tkeywords A\n\tNew = \"if\" }",
		"mode m { keywords (‸If # c\n) }":       "mode m { New = \"if\" # c\n }",
		"keywords ( # a\n A\n # b\n ‸If B\n C)": "# a\nkeywords (A)\n# b\nNew = \"if\"\nkeywords (B\n C)",
	} {
		for _, save := range savings {
			got, err := e.rename(save(text+"\n"), "New")
			require.NoError(t, err, text)
			assert.Equal(t, save(want+"\n"), got)
		}
	}
}

func TestRenameRefuses(t *testing.T) {
	const text = `let f = /(?<g>a)/
let d = "1"
set s = A
A = f (h: "b") if after s -> push m
B = d f
C = "c" d"x"
mode m { Error = "e" -> mode main }
D = nothing
`
	e := open(t, "")
	for _, c := range []struct{ at, to, want string }{
		{"A = f", "B", "B is taken by the kind in line 5"},
		{"A = f", "s", "s is taken by the set in line 3"},
		{"A = f", "b", "b and B would both be B in Go"},
		{"A = f", "Token", "the generated file needs the name Token"},
		{"A = f", "ModeM", "the generated file needs the name ModeM"},
		{"A = f", "error", "error is built in"},
		{"A = f", "", "is no name"},
		{"A = f", "2nd", "is no name"},
		{"A = f", "a b", "is no name"},
		{"s = A", "EOF", "EOF is built in"},
		{"f = ", "d", "d is taken by the fragment in line 2"},
		{"d = ", "until", "would change how a line is read"},
		{"d = ", "if", "would change how a line is read"},
		{"d = ", "i", "would change how a line is read"},
		{"m {", "main", "main is built in"},
		{"m {", "Main", "would both be ModeMain"},
		{"g>", "h", "h is taken by the group in line 4"},
		{"g>", "H", "would be one field in Go"},
		{"g>", "é", "ASCII"},
		{"g>", "_", "cannot be a field"},
	} {
		_, err := e.rename(strings.Replace(text, c.at, cursor+c.at, 1), c.to)
		assert.ErrorContains(t, err, c.want, "%s to %s", c.at, c.to)
	}
	for at, want := range map[string]string{
		"Error": "built in", "main": "built in", "nothing": "no fragment named nothing", "push": "there is no kind, set",
	} {
		_, p := e.write(strings.Replace(text, at, cursor+at, 1))
		_, err := send[protocol.RangeWithPlaceholder](e, "prepareRename", p)
		assert.ErrorContains(t, err, want)
	}
	_, p := e.write("A = \"😀\" (na‸me: \"a\")")
	ready := must[protocol.RangeWithPlaceholder](e, "prepareRename", p)
	assert.Equal(t, "name 0:10-0:14", ready.Placeholder+" "+place(ready.Range))
}

func programOf(t *testing.T, text string) *program.Program {
	source, err := load.Spec("demo.munch", []byte(text), load.Options{})
	require.NoError(t, err, text)
	p, err := source.Program() // this runs the expect lines too
	require.NoError(t, err, text)
	return p
}

// Each name is renamed, and gets its old name back in the compiled lexer. Then munch diff must find the lexers equal.
func TestARenameChangesOnlyTheName(t *testing.T) {
	const fresh = "Fresh"
	for file, text := range examples(t) {
		t.Run(file, func(t *testing.T) {
			e, o, before := open(t, ""), draft.Read(text), programOf(t, text)
			names := slices.DeleteFunc(slices.Clone(o.Symbols), func(name *draft.Token) bool {
				return o.Places(name)[0] != name || draft.IsBuiltIn(name.Role, name.Text)
			})
			for some := range slices.Chunk(names, testenv.Size(25, 1)) {
				name := some[len(some)-1]
				renamed, err := e.rename(text[:name.Offset]+cursor+text[name.Offset:], fresh)
				require.NoError(t, err)
				require.Contains(t, renamed, fresh)

				after := programOf(t, renamed)
				restore := func(names []string) {
					if i := slices.Index(names, fresh); i >= 0 {
						names[i] = name.Text
					}
				}
				restore(after.Kinds)
				for _, groups := range after.Groups {
					if groups != nil {
						restore(groups.Names)
					}
				}
				require.Equal(t, before.Kinds, after.Kinds, "the kinds keep their numbers")
				difference, err := witness.Compare(before, after, &shortest.Budget{})
				require.NoError(t, err, name.Text)
				assert.Nil(t, difference, name.Text)
			}
		})
	}
}
