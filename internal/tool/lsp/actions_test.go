package lsp

import (
	"cmp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/munchlex/munch/internal/base/diag"
)

type action struct {
	Title       string
	Edit        protocol.WorkspaceEdit
	Diagnostics []struct{ Code, Message string }
}

func findingsIn(text string) diag.List { return newDocument(uri, 0, text, inUTF16).check(0) }

// actionsIn returns the actions for some lines of a text, once it has been checked.
func (e *editor) actionsIn(text string, first, last protocol.UInteger) []action {
	e.change(text)
	e.diagnostics(len(findingsIn(text)))
	var p request
	p.Range.Start.Line, p.Range.End.Line = first, last
	return must[[]action](e, "codeAction", p)
}

func TestActionsOfALine(t *testing.T) {
	const text = "Name = /[a-z😀]+/\nIf = \"if\"\nmode main {\n\tlet f = \"f\"\n}\n"
	e := open(t, "")
	for _, save := range savings {
		for line, want := range [][]string{
			nil,
			{
				"Move it above Name\n" + "If = \"if\"\nName = /[a-z😀]+/\nmode main {\n\tlet f = \"f\"\n}\n",
				"Waive with # munch:allow hidden-rule\n" + strings.Replace(text, "If", "# munch:allow hidden-rule\nIf", 1),
			},
			nil,
			{
				"Delete the fragment f\n" + strings.Replace(text, "\tlet f = \"f\"\n", "", 1),
				"Waive with # munch:allow unused-fragment\n" + strings.Replace(text, "let", "# munch:allow unused-fragment\n\tlet", 1),
			},
		} {
			actions := e.actionsIn(save(text), protocol.UInteger(line), protocol.UInteger(line))
			require.Len(t, actions, len(want))
			for i, a := range actions {
				title, result, _ := strings.Cut(want[i], "\n")
				assert.Equal(t, title, a.Title)
				assert.Equal(t, save(result), edited(save(text), a.Edit.Changes[uri]))
			}
		}
	}
	var p request
	p.Range.End.Line, p.Context.Only = 9, []protocol.CodeActionKind{protocol.CodeActionKindSource}
	assert.Empty(t, must[[]action](e, "codeAction", p))
}

func TestEachActionRemovesItsDiagnostic(t *testing.T) {
	e := open(t, "")
	for text, count := range map[string]int{
		"let digit = \"1\"\nA = \"😀\" digt | digit":                          1,
		"A = \"😀\" -> push mian\nB = \"b\" -> skp":                           2,
		"A = /😀\\p{Grek}/\nB = /(?s)<.*?>/\nC = (":                           2,
		"A = \"😀\" → skip\nB = \"b\";\n// so\nC =\u00A0\"c\"":                4,
		"A = /😀[:alpha:]+/\nB = /ba{,3}/":                                    4,
		"let f = \"😀\"\n  | \"g\"\nA = \"a\"\nset s = A":                     4,
		"A = \"a\" -> push m\nmode m { B = \"b\" }\nmode n { C = \"c\" }":    4,
		"Name = /[a-z]+/\nkeywords (\n  If\n  Else\n)":                       2,
		"A = /[0-9]+/\n  | \"😀\"\nB = /x+/ followed by /x*y/\nC = /x/":       1,
		"# munch:allow hidden-rule\nA = \"a\"\n\n# munch:allow hiden-rule\n": 2,
	} {
		for _, save := range savings {
			text := save(text)
			actions := e.actionsIn(text, 0, 99)
			assert.Len(t, actions, count, text)
			for _, a := range actions {
				sort := cmp.Or(a.Diagnostics[0].Code, strings.Split(a.Diagnostics[0].Message, "\n")[0])
				countIn := func(text string) (n int) {
					for _, f := range findingsIn(text) {
						if cmp.Or(diag.NameOf(f), f.Message) == sort {
							n++
						}
					}
					return n
				}
				mended := edited(text, a.Edit.Changes[uri])
				assert.Less(t, countIn(mended), countIn(text), "%s in %q", a.Title, text)
				assert.LessOrEqual(t, len(findingsIn(mended).Sorted()), len(findingsIn(text)), "%s in %q", a.Title, text)
			}
		}
	}
}

func TestAFailedExpectHasItsTrace(t *testing.T) {
	d := newDocument(uri, 0, "A = \"a\"\nC = /#./ -> skip\nexpect \"a#a\" = A A\n", inUTF16)
	assert.Regexp(t, `\ntoken 2 should be A.*\n.*C \(line 2\)`, d.diagnostic(d.check(0)[0]).Message)
}

func TestAnEditIsOfferedOnceWithAllItsDiagnostics(t *testing.T) {
	actions := open(t, "").actionsIn("Name = /[a-z]+/\nkeywords If Else\n", 1, 1)
	require.Len(t, actions, 2)
	for _, a := range actions {
		assert.Len(t, a.Diagnostics, 2, a.Title)
	}
}

func TestActionsRespellLiteralsAndEscapes(t *testing.T) {
	e := open(t, "")
	for text, want := range map[string]string{
		`A = 'a' "b"`:                   `A = "a" "b"`,
		`A = ‘\n’`:                      `A = "\n"`,
		`A = “it's”`:                    `A = "it's"`,
		`A = '"'`:                       "",
		`A = 'a`:                        "",
		`A = /😀\u00e9+/`:                `A = /😀\x{E9}+/`,
		`A = /[\uD83D\uDE00\t]/`:        `A = /[\x{1F600}\t]/`,
		"option bytes\nA = /\\u00e9+/":  "option bytes\nA = /(?:\\xC3\\xA9)+/",
		"option bytes\nA = /[\\u00e9]/": "",
	} {
		got := ""
		for _, a := range e.actionsIn(text, 0, 9) {
			got = edited(text, a.Edit.Changes[uri])
			assert.Empty(t, findingsIn(got), got)
		}
		assert.Equal(t, want, got, text)
	}
}
