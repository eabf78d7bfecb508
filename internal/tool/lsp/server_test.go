package lsp

import (
	"context"
	"encoding/json"
	"fmt"
	"net"
	"strings"
	"testing"

	"github.com/sourcegraph/jsonrpc2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	protocol "github.com/tliron/glsp/protocol_3_16"
)

const uri = "file:///demo.munch"

// An editor is the client's side of a session.
type editor struct {
	*testing.T
	server    *server
	conn      *jsonrpc2.Conn
	published chan protocol.PublishDiagnosticsParams
	version   protocol.Integer
}

func (e *editor) Handle(_ context.Context, _ *jsonrpc2.Conn, request *jsonrpc2.Request) {
	var params protocol.PublishDiagnosticsParams
	assert.Equal(e, "textDocument/publishDiagnostics", request.Method)
	assert.NoError(e, json.Unmarshal(*request.Params, &params))
	e.published <- params
}

func open(t *testing.T, text string) *editor {
	ours, theirs := net.Pipe()
	e := &editor{T: t, server: newServer(theirs, Options{MaxStates: 1000})}
	e.published = make(chan protocol.PublishDiagnosticsParams, 1000)
	ended := make(chan error, 1)
	go func() { ended <- e.server.serve(theirs) }()
	e.conn = jsonrpc2.NewConn(context.Background(), jsonrpc2.NewBufferedStream(ours, jsonrpc2.VSCodeObjectCodec{}), e)
	t.Cleanup(func() {
		ctx := context.Background()
		assert.NoError(t, e.conn.Call(ctx, "shutdown", nil, nil))
		assert.NoError(t, e.conn.Notify(ctx, "exit", nil))
		assert.NoError(t, <-ended)
		assert.NoError(t, theirs.Close())
		<-e.conn.DisconnectNotify()
	})
	require.NoError(t, e.conn.Call(t.Context(), "initialize", protocol.InitializeParams{}, nil))
	opened := protocol.DidOpenTextDocumentParams{TextDocument: protocol.TextDocumentItem{URI: uri, Text: text}}
	require.NoError(t, e.conn.Notify(t.Context(), "textDocument/didOpen", opened))
	return e
}

func (e *editor) change(text string) {
	e.version++
	whole := protocol.TextDocumentContentChangeEventWhole{Text: text}
	params := protocol.DidChangeTextDocumentParams{ContentChanges: []any{whole}}
	params.TextDocument.URI, params.TextDocument.Version = uri, e.version
	require.NoError(e, e.conn.Notify(e.Context(), "textDocument/didChange", params))
}

func place(r protocol.Range) string {
	return fmt.Sprintf("%d:%d-%d:%d", r.Start.Line, r.Start.Character, r.End.Line, r.End.Character)
}

// diagnostics waits until the current version has count of them. On a busy machine the parser's come first.
func (e *editor) diagnostics(count int) (lines []string) {
	for p := range e.published {
		if protocol.Integer(*p.Version) == e.version && len(p.Diagnostics) == count {
			for _, d := range p.Diagnostics {
				lines = append(lines, fmt.Sprintf("%s %d %s", place(d.Range), *d.Severity, d.Message))
			}
			break
		}
	}
	return lines
}

func ask[Result any](e *editor, method string, line, column protocol.UInteger) (result Result, err error) {
	params := protocol.TextDocumentPositionParams{Position: protocol.Position{Line: line, Character: column}}
	params.TextDocument.URI = uri
	err = e.conn.Call(e.Context(), "textDocument/"+method, params, &result)
	return result, err
}

func (e *editor) definition(line, column protocol.UInteger) string {
	location, err := ask[*protocol.Location](e, "definition", line, column)
	require.NoError(e, err)
	if location == nil {
		return ""
	}
	assert.Equal(e, uri, location.URI)
	return place(location.Range)
}

func (e *editor) hover(line, column protocol.UInteger) string {
	hover, err := ask[struct{ Contents protocol.MarkupContent }](e, "hover", line, column)
	require.NoError(e, err)
	return strings.NewReplacer("\n\n```text", "", "\n```", "", "\n", " ").Replace(hover.Contents.Value)
}

func TestDiagnosticsFollowTheText(t *testing.T) {
	e := open(t, "\uFEFFA = \"😀\" digt\r\nB = \"b\" |\rC = /(/")
	assert.Equal(t, []string{
		"0:10-0:14 1 there is no fragment named digt\nfix: define it with \"let digt = …\", or put text in quotes",
		"1:9-1:9 1 expected a pattern after |\n" +
			"fix: a rule goes on in the next line only if that starts with | or ->, or inside ( )",
		"2:5-2:6 1 this ( is never closed\nfix: add a ), or write \\( for the character",
	}, e.diagnostics(3))

	e.change("A = /a+/\nB = \"a\"\nexpect \"a\" = B\n")
	found := e.diagnostics(2)
	assert.Contains(t, found[0], "1:0-1:1 2 B can never win")
	assert.Contains(t, found[1], `2:7-2:10 1 "a" gives A, not B`)

	e.change("A = /(a|b)*a(a|b){30}/")
	assert.Contains(t, e.diagnostics(1)[0], "limit of 1,000 states")

	e.change("A = /a+/\n")
	assert.Empty(t, e.diagnostics(0))
}

func TestClosingClearsDiagnostics(t *testing.T) {
	e := open(t, "A =")
	e.diagnostics(1)
	closed := protocol.DidCloseTextDocumentParams{TextDocument: protocol.TextDocumentIdentifier{URI: uri}}
	require.NoError(t, e.conn.Notify(t.Context(), "textDocument/didClose", closed))
	for p := range e.published {
		if p.Version == nil {
			assert.Equal(t, protocol.PublishDiagnosticsParams{URI: uri, Diagnostics: []protocol.Diagnostic{}}, p)
			break
		}
	}
	_, err := ask[*protocol.Location](e, "definition", 0, 0)
	assert.ErrorContains(t, err, "not open")
}

func TestAnswersWhileChecksAreBusy(t *testing.T) {
	e := open(t, "")
	for range cap(e.server.checks) {
		e.server.checks <- struct{}{} // as a construction that takes forever would
	}
	e.change("let a = \"a\"\nA = a\nB = nothing\nC = a*")
	assert.Contains(t, e.diagnostics(1)[0], "no fragment named nothing")
	assert.Equal(t, "0:4-0:5", e.definition(1, 4))
	assert.Equal(t, "`a` matches only: \"a\"", e.hover(1, 4))

	<-e.server.checks
	assert.Contains(t, e.diagnostics(2)[1], "C can match the empty string")
}

func TestDefinition(t *testing.T) {
	e := open(t, strings.Join([]string{
		`A = "😀" größe -> push m`,
		`broken = = "x"`,
		`mode m { include main }`,
		`let größe = "x"`,
		`B = "b"`,
		`expect "b" = B`,
	}, "\r\n"))
	for at, want := range map[[2]protocol.UInteger]string{
		{0, 9}: "3:4-3:9", {0, 14}: "3:4-3:9", {0, 23}: "2:5-2:6", {2, 18}: "0:0-0:0",
		{5, 13}: "4:0-4:1", {5, 99}: "4:0-4:1", {3, 5}: "3:4-3:9",
		{0, 6}: "", {0, 8}: "", {0, 16}: "", {99, 99}: "4:0-4:1",
	} {
		assert.Equal(t, want, e.definition(at[0], at[1]), "at %v", at)
	}
}

func TestHover(t *testing.T) {
	e := open(t, "")
	for _, c := range []struct {
		text         string
		line, column protocol.UInteger
		want         string
	}{
		{`Op = "+" | "-" | "=="`, 0, 1, "`Op` matches only: \"+\" \"-\" \"==\""},
		{`N = /[0-9]+(\.[0-9]+)?(e[0-9])?/`, 0, 0,
			"`N` matches, for example: \"0\" \"00\" \"0e0\" \"0.0\" \"0.00\" \"0.0e0\""},
		{"A = q\nlet q = `\"\\` | \"\\n\"", 0, 4, "`q` matches only: \"\\n\" `\"\\`"},
		{"A = \"a\"\nA = \"b\"\nexpect \"a\" = A", 1, 0, "`A` matches only: \"b\""},
		{"A = \"a\"\nA = \"b\"\nexpect \"a\" = A", 2, 13, "`A` matches only: \"a\" \"b\""},
		{"option bytes\nA = \"\\xff\" | \"é\"", 1, 0, "`A` matches only: \"\\xff\" \"é\""},
		{`S = /[ \t\r\n]+/`, 0, 0, "`S` " + `matches, for example: " " "\t" "\n" "\r" "  "`},
		{`A = /^a$/`, 0, 0, "`A` matches only: \"a\""},
		{`A = "a" & "b"`, 0, 0, "`A` matches no text."},
		{`End = eof`, 0, 0, "`End` matches the end of input."},
		{`A = /(a|b)*a(a|b){30}/`, 0, 0, "`A` has no examples: the DFA passes the limit of 20,000 states."},
		{`main = "a" -> push m` + "\nmode m {}", 0, 19, ""},
		{`A = "a"`, 0, 5, ""},
		{`Text = unmatched`, 0, 0, "`Text` matches the text at which no other rule of its mode matches."},
		{"A = \"a\"\nA = unmatched\nexpect \"a\" = A", 2, 13,
			"`A` matches only: \"a\"  It also has a rule for: `unmatched`"},
		{"let unmatched = \"u\"\nA = unmatched", 1, 5, "`unmatched` matches only: \"u\""},
		{"A = \"a\"\ndescribe A \"an `a`\"", 1, 9, "`A` matches only: \"a\"  Described as: `\"an \\x60a\\x60\"`"},
		{"kind In\ndescribe In \"x\"", 0, 5, "`In` is a kind that no rule gives.  Described as: `\"x\"`"},
		{`A = (n: "1") /(?P<unit>ms)(?<P>!)/`, 0, 0, "`A` matches only: \"1ms!\"  Groups: `n`, `unit`, `P`"},
		{`A = (n: "1") /(?P<unit>ms)(?<P>!)/`, 0, 5, "`n` matches only: \"1\""},
		{`A = (n: "1") /(?P<unit>ms)(?<P>!)/`, 0, 19, "`unit` matches only: \"ms\""},
		{`A = (n: "1") /(?P<unit>ms)(?<P>!)/`, 0, 29, "`P` matches only: \"!\""},
		{`A = /(?<w>a)/`, 0, 8, "`w` matches only: \"a\""},
		{`A = /^(?<w>a)$/ if same w`, 0, 9, "`w` matches only: \"a\""},
		{`A = /(?<w>a(?<v>b))/`, 0, 8, "`w` matches only: \"ab\""},
		{`A = "a" followed by /(?<w>b)/`, 0, 24, "`w` matches only: \"b\""},
		{`A = until /(?<w>b)/`, 0, 14, "`w` matches only: \"b\""},
		{"option unicode \"17.0\"\nA = /\\p{Garay}/ & /\\x{10D40}/", 1, 0, "`A` matches only: \"\\U00010d40\""},
		{`A = "a" not followed by "bc"`, 0, 0, "`A` matches only: \"a\""},
		{"let a = missing\nA = a", 0, 4, ""},
	} {
		e.change(c.text)
		assert.Equal(t, c.want, e.hover(c.line, c.column), c.text)
	}
}

func TestGroupsDescriptionsAndLookahead(t *testing.T) {
	e := open(t, `let d=/[0-9]+/
N=( n:d ) not  followed by /[a-z]x/
describe   N "a number"
Text=unmatched->skip
`)
	assert.Contains(t, e.diagnostics(1)[0], "1:0-1:1 3 ")
	assert.Equal(t, "0:4-0:5", e.definition(1, 6))
	assert.Equal(t, "1:0-1:1", e.definition(2, 11))
	edits, err := ask[[]protocol.TextEdit](e, "formatting", 0, 0)
	require.NoError(t, err)
	require.Len(t, edits, 1)
	assert.Contains(t, edits[0].NewText, "(n: d) not followed by /[a-z]x/\ndescribe N \"a number\"\n")
	assert.Contains(t, edits[0].NewText, "= unmatched -> skip")

	e.change("option unicode \"3.0\"\nA = \"a\"\ndescribe B \"b\"")
	found := e.diagnostics(2)
	assert.Contains(t, found[0], "0:15-0:20 1 ")
	assert.Contains(t, found[1], "2:9-2:10 1 ")
}

func TestFormatting(t *testing.T) {
	e := open(t, "A=\"a\"\r\nLong=\"😀\"")
	edits, err := ask[[]protocol.TextEdit](e, "formatting", 0, 0)
	require.NoError(t, err)
	require.Len(t, edits, 1)
	assert.Equal(t, "0:0-1:9", place(edits[0].Range))
	assert.Equal(t, "A    = \"a\"\r\nLong = \"😀\"\r\n", edits[0].NewText)

	e.change(edits[0].NewText)
	edits, err = ask[[]protocol.TextEdit](e, "formatting", 0, 0)
	require.NoError(t, err)
	assert.Empty(t, edits)

	e.change("\nA = (")
	_, err = ask[[]protocol.TextEdit](e, "formatting", 0, 0)
	assert.ErrorContains(t, err, "cannot format: line 2: this ( is never closed")
}
