package lsp

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func frame(messages ...string) io.Reader {
	var b strings.Builder
	for _, m := range messages {
		m = `{"jsonrpc":"2.0",` + m + "}"
		fmt.Fprintf(&b, "Content-Length: %d\r\n\r\n%s", len(m), m)
	}
	return strings.NewReader(b.String())
}

func TestLifeCycle(t *testing.T) {
	var out strings.Builder
	require.NoError(t, Serve(frame(
		`"id":1,"method":"textDocument/hover"`,
		`"id":2,"method":"initialize","params":{}`,
		`"method":"$/cancelRequest","params":{"id":1}`,
		`"id":3,"method":"textDocument/foldingRange"`,
		`"id":4,"method":"textDocument/hover","params":[]`,
		`"method":"textDocument/didOpen"`,
		`"id":5,"method":"shutdown"`,
		`"id":6,"method":"textDocument/hover"`,
		`"method":"exit"`,
		`"id":7,"method":"initialize"`,
	), &out, Options{Version: "v1"}))
	replies := strings.Split(out.String(), "Content-Length")[1:]
	require.Len(t, replies, 6)
	for i, want := range []string{
		`"code":-32002`, `"serverInfo":{"name":"munch","version":"v1"}`,
		`"code":-32601`, `"code":-32602`, `"result":null`, `"code":-32600`,
	} {
		assert.Contains(t, replies[i], want)
	}

	assert.ErrorIs(t, Serve(frame(`"method":"exit"`), io.Discard, Options{}), ErrNoShutdown)
	assert.ErrorIs(t, Serve(frame(), io.Discard, Options{}), ErrNoShutdown)
}

const (
	initialize = `{"jsonrpc":"2.0","id":0,"method":"initialize","params":{}}`
	shutdown   = `{"jsonrpc":"2.0","id":"end","method":"shutdown"}`
)

func framed(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

// replies returns what the server says to some input, between its start and its clean end.
func replies(t *testing.T, input io.Reader) (bodies []string) {
	var out strings.Builder
	whole := io.MultiReader(strings.NewReader(framed(initialize)), input, strings.NewReader(framed(shutdown)))
	require.NoError(t, Serve(whole, &out, Options{}))
	for _, part := range strings.Split(out.String(), "Content-Length")[2:] {
		_, body, _ := strings.Cut(part, "\r\n\r\n")
		bodies = append(bodies, body)
	}
	require.JSONEq(t, `{"jsonrpc":"2.0","id":"end","result":null}`, bodies[len(bodies)-1])
	return bodies[:len(bodies)-1]
}

func TestFraming(t *testing.T) {
	const body = `{"jsonrpc":"2.0","id":1,"method":"x"}`
	for _, input := range []string{
		framed(body + "\n"),
		framed(body + strings.Repeat(" ", 10_000)),
		"\r\n" + framed(body) + "\n",
		fmt.Sprintf("content-type: a/b\r\ncontent-LENGTH:%d\r\n\r\n%s", len(body), body),
		fmt.Sprintf("Content-Length: %d\nContent-Type: a/b\n\n%s", len(body), body),
	} {
		got := replies(t, iotest.OneByteReader(strings.NewReader(input+input)))
		assert.Len(t, got, 2, input)
		assert.Contains(t, got[1], "munch does not offer x")
	}
	for _, input := range []string{
		"hello\n", "A: b\r\n\r\n", "Content-Length: -1\r\n\r\n", "Content-Length: x\r\n", strings.Repeat("a", 10_000),
	} {
		err := Serve(strings.NewReader(input), io.Discard, Options{})
		assert.ErrorContains(t, err, "not the Language Server Protocol")
	}
	assert.ErrorIs(t, Serve(strings.NewReader("Content-Length: 9\r\n\r\n{"), io.Discard, Options{}), ErrNoShutdown)
}

// padding is a reader of bytes without end.
type padding struct{}

func (padding) Read(p []byte) (int, error) { return len(p), nil }

func TestAHugeMessageIsPassedOver(t *testing.T) {
	header := strings.NewReader(fmt.Sprintf("Content-Length: %d\r\n\r\n", maxBody+1))
	got := replies(t, io.MultiReader(header, io.LimitReader(padding{}, maxBody+1)))
	require.Len(t, got, 1)
	assert.Contains(t, got[0], "size limit of 97 MiB")
}

func TestEachMessageGetsItsAnswer(t *testing.T) {
	for body, want := range map[string]string{
		`{"id":1,`:               `"id":null,"error":{"code":-32700`,
		``:                       `"id":null,"error":{"code":-32700`,
		`{"id":1} {}`:            `"id":null,"error":{"code":-32700`,
		`[{"method":"x"}]`:       `"id":null,"error":{"code":-32600`,
		`null`:                   `"id":null,"error":{"code":-32600`,
		`{"id":4,"method":5}`:    `"id":4,"error":{"code":-32600`,
		`{"id":-7,"method":"x"}`: `"id":-7,"error":{"code":-32601`,
		`{"id":"","method":"x"}`: `"id":"","error":{"code":-32601`,
		`{"id":99999999999999999999,"method":"x"}`: `"id":99999999999999999999,`,
	} {
		got := replies(t, strings.NewReader(framed(body)))
		require.Len(t, got, 1, body)
		assert.Contains(t, got[0], want, body)
	}
	assert.Empty(t, replies(t, strings.NewReader(framed(`{"id":1,"result":null}`)+framed(`{"method":"x"}`))))
}

const didOpen = `"method":"textDocument/didOpen","params":{"textDocument":{"uri":"u","version":-3,"text":"A=\"a\""}}`

func TestANegativeVersionComesBack(t *testing.T) {
	typing, _ := io.Pipe()
	screen, out := io.Pipe()
	ended := make(chan error)
	in := io.MultiReader(frame(`"id":1,"method":"initialize"`, didOpen), typing)
	go func() { ended <- Serve(in, out, Options{}) }()
	messages := bufio.NewReader(screen)
	_, err := readFrame(messages)
	require.NoError(t, err)
	published, err := readFrame(messages)
	require.NoError(t, err)
	assert.Contains(t, string(published), `"version":-3,`)
	require.NoError(t, screen.Close())
	require.NoError(t, typing.Close())
	assert.Error(t, <-ended)
}

func TestHoverTakesTheClientsFormat(t *testing.T) {
	const plain = `{"kind":"plaintext","value":"A matches only:\n\n\"a\""}`
	for formats, want := range map[string]string{
		`["plaintext"]`: plain, `["html","plaintext","markdown"]`: plain,
		`["markdown","plaintext"]`: `"kind":"markdown"`, `null`: `"kind":"markdown"`,
	} {
		var out strings.Builder
		require.NoError(t, Serve(frame(
			`"id":1,"method":"initialize",`+
				`"params":{"capabilities":{"textDocument":{"hover":{"contentFormat":`+formats+`}}}}`,
			didOpen,
			`"id":2,"method":"textDocument/hover",`+
				`"params":{"textDocument":{"uri":"u"},"position":{"line":0,"character":0}}`,
			`"id":3,"method":"shutdown"`,
		), &out, Options{}))
		assert.Contains(t, out.String(), want, formats)
	}
}

func TestColumnsCountInTheClientsEncoding(t *testing.T) {
	for wishes, want := range map[string][2]string{
		`[]`:                          {"utf-16", `"start":{"line":0,"character":9}`},
		`["utf-8","utf-16","utf-32"]`: {"utf-16", `"start":{"line":0,"character":9}`},
		`["utf-32","utf-16"]`:         {"utf-32", `"start":{"line":0,"character":8}`},
	} {
		var out strings.Builder
		require.NoError(t, Serve(frame(
			`"id":1,"method":"initialize","params":{"capabilities":{"general":{"positionEncodings":`+wishes+`}}}`,
			`"method":"textDocument/didOpen","params":{"textDocument":{"uri":"u","text":"A = \"😀\" f"}}`,
			`"id":2,"method":"textDocument/references","params":{"textDocument":{"uri":"u"},"position":{"character":9}}`,
			`"id":3,"method":"shutdown"`,
		), &out, Options{}))
		assert.Contains(t, out.String(), `"positionEncoding":"`+want[0]+`"`)
		assert.Contains(t, out.String(), want[1])
	}
}
