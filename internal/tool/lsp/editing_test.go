package lsp

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	protocol "github.com/tliron/glsp/protocol_3_16"
	"pgregory.net/rapid"

	"github.com/munchlex/munch/internal/testing/testenv"
)

// The tests count lines and columns on their own, as a client does.

func positionIn(text string, offset int) protocol.Position {
	before := text[:offset]
	line := before[strings.LastIndex(before, "\n")+1:]
	return protocol.Position{
		Line:      protocol.UInteger(strings.Count(before, "\n")),
		Character: protocol.UInteger(len(utf16.Encode([]rune(line)))),
	}
}

func offsetIn(text string, p protocol.Position) int {
	lines := strings.SplitAfter(text, "\n")
	units := utf16.Encode([]rune(lines[p.Line]))
	return len(strings.Join(lines[:p.Line], "")) + len(string(utf16.Decode(units[:p.Character])))
}

func textIn(text string, r protocol.Range) string {
	return text[offsetIn(text, r.Start):offsetIn(text, r.End)]
}

func edited(text string, edits []protocol.TextEdit) string {
	for _, e := range slices.Backward(edits) {
		text = text[:offsetIn(text, e.Range.Start)] + e.NewText + text[offsetIn(text, e.Range.End):]
	}
	return text
}

// savings are the ways in which a spec may be saved.
var savings = map[string]func(string) string{
	"plain":   func(text string) string { return text },
	"Windows": func(text string) string { return "\uFEFF" + strings.ReplaceAll(text, "\n", "\r\n") },
}

const cursor = "‸"

// write replaces the document with a text that marks the cursor, and returns a request for that place.
func (e *editor) write(marked string) (text string, p request) {
	text = strings.Replace(marked, cursor, "", 1)
	e.change(text)
	p.Position = positionIn(text, max(strings.Index(marked, cursor), 0))
	return text, p
}

func send[Result any](e *editor, method string, p request) (result Result, err error) {
	p.TextDocument.URI = uri
	err = e.conn.Call(e.Context(), "textDocument/"+method, p, &result)
	return result, err
}

func must[Result any](e *editor, method string, p request) Result {
	result, err := send[Result](e, method, p)
	require.NoError(e, err)
	return result
}

func examples(t *testing.T) map[string]string {
	specs := map[string]string{"language": language}
	for _, pattern := range []string{"*/*.munch", "*/*/*.munch"} {
		paths, err := filepath.Glob(testenv.Root("examples", pattern))
		require.NoError(t, err)
		require.NotEmpty(t, paths)
		for _, path := range paths {
			specs[strings.TrimPrefix(path, testenv.Root("examples")+string(filepath.Separator))] = string(testenv.Read(t, path))
		}
	}
	return specs
}

type completion struct {
	Label    string
	TextEdit protocol.TextEdit
}

func TestCompletion(t *testing.T) {
	const (
		names = "let f = (g: \"😀\")\nset s = A\nmode m { A = /(?<other>a)/ }\n"
		atoms = "f,until,badbyte"
		tests = "if after,if not after,if same"
	)
	e := open(t, "")
	for line, want := range map[string]string{
		"‸":                        "let,keywords,kind,set,trivia,layout,brackets,describe,mode,extern,include,expect,option,A",
		"‸ = f":                    "A",
		"B = ‸":                    atoms + ",eof,unmatched",
		"B = \"😀\" | un‸":          atoms,
		"B = (f\n  ‸":              atoms,
		"B = f ‸":                  atoms + ",followed by,not followed by," + tests,
		"B = f not ‸":              "followed by",
		"B = f followed b‸":        "by",
		"B = f followed by f ‸":    atoms + "," + tests,
		"B = eof ‸":                "if after,if not after",
		"let h = f ‸":              atoms,
		"B = f if ‸":               "after,not after,same",
		"B = f if not ‸":           "after",
		"B = f if after ‸":         "s,A,B,Error",
		"B = f if not after A ‸":   "s,A,B,Error,if same",
		"B = f if after A if ‸":    "after,not after,same",
		"B = f (h: f) if same ‸":   "h,g",
		"B = f if same g ‸":        "if after,if not after",
		"B = f ->‸":                "skip,more,error,push,pop,mode",
		"B = f\n  -> skip, p‸":     "push,pop,mode",
		"B = f -> push ‸":          "m,main",
		"B = f -> mode m(‸":        "g",
		"B = f -> skip ‸":          "",
		"set t = (A,\n‸)":          "s,A,Error",
		"trivia ‸":                 "s,A",
		"brackets A ‸":             "s,A",
		"brackets A A ‸":           "",
		"layout ‸":                 "A",
		"layout A I D ‸":           "tab",
		"describe ‸":               "A,Error,EOF",
		"expect \"a\" = A ‸":       "A,Error",
		"mode n { include ‸ }":     "m,n,main",
		"extern ‸":                 "mode",
		"option ‸":                 "bytes,ignorecase,newline,unicode",
		"option unicode ‸":         `"15.0","17.0"`,
		"let ‸":                    "",
		"keywords If ‸":            "",
		"B = (‸: f)":               "",
		"B = f # ‸":                "",
		"B = \"a ‸":                "",
		"B = /a ‸/":                "",
		"B = /a ‸":                 "",
		"B = f{1,‸}":               "",
		"B = /\\\\p{‸/":            "",
		"option bytes\nB = /\\p{‸": "",
	} {
		for _, save := range savings {
			_, p := e.write(save(names + line + "\n"))
			var labels []string
			for _, item := range must[[]completion](e, "completion", p) {
				labels = append(labels, item.Label)
			}
			assert.Equal(t, want, strings.Join(labels, ","), line)
		}
	}

	_, p := e.write("mode m {‸")
	p.Context.TriggerKind = protocol.CompletionTriggerKindTriggerCharacter
	assert.Empty(t, must[[]completion](e, "completion", p))
}

func TestCompletionEdits(t *testing.T) {
	e := open(t, "")
	for _, c := range []struct{ text, label, want string }{
		{"let größe = \"a\"\nA = \"😀\" grö‸+", "größe", "let größe = \"a\"\nA = \"😀\" größe+"},
		{"\uFEFFke‸", "keywords", "\uFEFFkeywords"},
		{`A = /😀\p{Gr‸`, "Greek", `A = /😀\p{Greek}`},
		{`A = /[\P{^‸]/`, "XID_Start", `A = /[\P{^XID_Start}]/`},
		{`A = /\p{L‸atin}x/`, "Lu", `A = /\p{Lu}x/`},
		{"option unicode \"17.0\"\nA = /\\p{‸}/", "Garay", "option unicode \"17.0\"\nA = /\\p{Garay}/"},
		{`A = /\p{‸}/`, "Garay", ""},
		{"# munch:allow ‸", "cut-token", "# munch:allow cut-token"},
		{`A = "a" # munch:allow cut-token, hidden-r‸`, "hidden-rule", `A = "a" # munch:allow cut-token, hidden-rule`},
		{"# munch:allow cut-token since ‸", "hidden-rule", ""},
		{"# munch:allow ‸", "stale", ""},
	} {
		text, p := e.write(c.text)
		got := ""
		for _, item := range must[[]completion](e, "completion", p) {
			if item.Label == c.label {
				got = edited(text, []protocol.TextEdit{item.TextEdit})
			}
		}
		assert.Equal(t, c.want, got)
	}
}

func TestReferences(t *testing.T) {
	e := open(t, "")
	for _, marked := range []string{
		"«A» = \"😀 A\" A if after [‸A] # A\n«A» = (\ndescribe [A] \"A",
		"A = \"a\" -> push [ma‸in]\nmode m { include [main] }",
		"«error» = \"a\"\nexpect \"a\" = [‸Error]",
		"let f = /(?<«g»>a)/\nA = f if same [‸g]\nB = f -> push m([g])\nB = («g»: \"b\")\nC = (g: \"c\")",
	} {
		for _, declarations := range []bool{true, false} {
			text, p := e.write(strings.NewReplacer("«", "", "»", "", "[", "", "]", "").Replace(marked))
			p.Context.IncludeDeclaration = declarations
			var edits []protocol.TextEdit
			for _, found := range must[[]protocol.Location](e, "references", p) {
				edits = append(edits, protocol.TextEdit{Range: found.Range, NewText: "[" + textIn(text, found.Range) + "]"})
			}
			want := strings.NewReplacer("«", "", "»", "", cursor, "")
			if declarations {
				want = strings.NewReplacer("«", "[", "»", "]", cursor, "")
			}
			assert.Equal(t, want.Replace(marked), edited(text, edits))
		}
	}
}

func TestSymbols(t *testing.T) {
	const text = "keywords If Else\nmode m {\n  A = \"😀\"\n    | (\n}\nlet f =\nset s = A\nmode open {\n  kind K"
	e := open(t, text)
	var flat []string
	for _, s := range must[[]protocol.SymbolInformation](e, "documentSymbol", request{}) {
		if s.ContainerName != nil {
			s.Name = *s.ContainerName + "." + s.Name
		}
		flat = append(flat, s.Name+": "+textIn(text, s.Location.Range))
	}
	assert.Equal(t, []string{
		"If: If", "Else: Else", "m: mode m {\n  A = \"😀\"\n    | (\n}", "m.A: A = \"😀\"\n    | (",
		"f: let f =", "s: set s = A", "open: mode open {\n  kind K", "open.K: K",
	}, flat)
}

// painted writes each semantic token but the operators as «type text».
func painted(text string, data []protocol.UInteger) string {
	var edits []protocol.TextEdit
	var at protocol.Position
	for token := range slices.Chunk(data, 5) {
		if token[0] > 0 {
			at.Character = 0
		}
		at.Line, at.Character = at.Line+token[0], at.Character+token[1]
		span := protocol.Range{Start: at, End: protocol.Position{Line: at.Line, Character: at.Character + token[2]}}
		if name := legend.TokenTypes[token[3]]; name != "operator" {
			mark := fmt.Sprintf("«%s%s %s»", name, strings.Repeat("!", int(token[4])), textIn(text, span))
			edits = append(edits, protocol.TextEdit{Range: span, NewText: mark})
		}
	}
	return edited(text, edits)
}

func TestColours(t *testing.T) {
	const want = `«keyword set» «enum! s» = «type A» «comment # 😀 "a"»
«type! A» = «string "😀"» «function set»«number {2}» «keyword if» «keyword after» «enum s» -> «keyword push» «namespace m»(«property g»)
«keyword let» «function! set» = «regexp /»(?x)(?P<«property! g»>[«regexp 😀»-«macro \x{1F64F}»«regexp +»])«number {1,2}»«comment # why»
«regexp   ab»|«macro \pL»+«regexp /» «string ` + "`a»\n\n«string b`" + `»
«type! B» = «regexp /a»[«regexp b»
«type! C» = ; «string "open»`
	e := open(t, "")
	for _, save := range savings {
		text, p := e.write(save(regexp.MustCompile(`«\S+ |»`).ReplaceAllString(want, "")))
		assert.Equal(t, save(want), painted(text, must[protocol.SemanticTokens](e, "semanticTokens/full", p).Data))
	}
}

// askAll makes each request about a place, and makes sure that any edit lies within the text.
func askAll(t require.TestingT, d *document, offset int) {
	p := request{Position: positionIn(d.raw, offset), NewName: "Fresh"}
	p.Range = protocol.Range{Start: p.Position, End: p.Position}
	_, _ = d.definition(p)
	_, _ = d.references(p)
	_, _ = d.prepareRename(p)
	_, _ = d.actions(p)
	d.subjectAt(p.Position) // the rest of a hover does not depend on the place
	if items, _ := d.complete(p); len(items) > 0 {
		span := items[0].TextEdit.(protocol.TextEdit).Range
		require.Equal(t, span.Start.Line, p.Position.Line)
		require.LessOrEqual(t, offsetIn(d.raw, span.Start), max(offset, len("\uFEFF")))
	}
	if edit, err := d.rename(p); err == nil {
		require.Contains(t, edited(d.raw, edit.Changes[uri]), "Fresh")
	}
}

// Each spec is cut off every few bytes, and asked about at the cut, where someone would be typing.
// One cut spec is asked about at every offset.
func TestHalfTypedSpecs(t *testing.T) {
	for name, whole := range examples(t) {
		whole = savings["Windows"](whole)
		t.Run(name, func(t *testing.T) {
			for cut := 0; cut <= len(whole); cut += testenv.Size(61, 7) {
				if !utf8.ValidString(whole[:cut]) {
					continue
				}
				d := checkedBySyntax(whole[:cut])
				tokens, _ := d.colours(request{})
				require.Zero(t, len(tokens.Data)%5)
				_, _ = d.flatSymbols(request{})
				askAll(t, d, cut)
			}
			text := strings.ToValidUTF8(whole[:min(len(whole)*2/3, testenv.Size(300, 1500))], "")
			d := checkedBySyntax(text)
			for offset := range text {
				askAll(t, d, offset)
			}
		})
	}
}

func checkedBySyntax(text string) *document {
	d := newDocument(uri, 0, text, inUTF16)
	_, fault := d.parse()
	d.findings.set(errorsIn(fault))
	return d
}

func TestMain(m *testing.M) { testenv.Seeded(m, 500) }

func TestAnyTokensInAnyOrder(t *testing.T) {
	pieces := append(strings.Fields(`A a let set mode extern keywords layout tab 8 expect option if not after same push
		followed by until eof = -> | ( ) { } {a} , : # " "a" / /a/ (?x) (?<a> \p{ \ [ ' ; 😀`), "\n", "\r\n", "`", "\x00", "\uFEFF")
	rapid.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 12).Draw(t, "pieces"), rapid.SampledFrom([]string{" ", ""}).Draw(t, "gap"))
		d := checkedBySyntax(text)
		_, _ = d.colours(request{})
		_, _ = d.flatSymbols(request{})
		for offset := range text + " " {
			askAll(t, d, offset)
		}
	})
}

func BenchmarkRequestsOn10000Rules(b *testing.B) {
	var text strings.Builder
	for i := range 10_000 {
		fmt.Fprintf(&text, "Rule%d = \"é%d\" digit+ /(?<unit>[a-z]+)/ # a remark\n", i, i)
	}
	text.WriteString(`let digit = /[0-9]/`)
	p := request{Position: protocol.Position{Character: 14}, NewName: "fresh"}
	for name, ask := range map[string]func(*document){
		"completion": func(d *document) { _, _ = d.complete(p) },
		"colours":    func(d *document) { _, _ = d.colours(p) },
		"rename":     func(d *document) { _, _ = d.rename(p) },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				ask(newDocument(uri, 0, text.String(), inUTF16))
			}
		})
	}
}
