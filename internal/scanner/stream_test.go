package scanner_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/scanner"
	"github.com/munchlex/munch/internal/testing/oracle/script"
)

var errEmpty = errors.New("no chunk is waiting")

// A chunks is a reader that text is pushed into.
type chunks struct {
	text   string
	closed bool
}

func (c *chunks) Read(p []byte) (int, error) {
	n := copy(p, c.text)
	c.text = c.text[n:]
	switch {
	case n > 0:
		return n, nil
	case c.closed:
		return 0, io.EOF
	}
	return 0, errEmpty
}

// push gives a scanner a chunk, and returns the tokens that it completes.
func (c *chunks) push(a adapter, text string) (words []string) {
	c.text = text
	for t := range a.All() {
		if t.Kind == scanner.Error && errors.Is(a.Err(), errEmpty) {
			a.Resume()
			break
		}
		words = append(words, a.p.Kinds[t.Kind]+":"+a.Scanner.Text(t))
	}
	return words
}

func TestChunksCanBePushed(t *testing.T) {
	onBoth(t, cLike, func(t *testing.T, a adapter) {
		in := new(chunks)
		a.ResetReader(in)
		assert.False(t, a.Resume())
		assert.Equal(t, []string{"Word:a"}, in.push(a, "a gr\xc3"))
		assert.Equal(t, []string{"Word:größe"}, in.push(a, "\xb6ße 1."))
		assert.Empty(t, in.push(a, ""))
		in.closed = true
		assert.Equal(t, []string{"Number:1.5"}, in.push(a, "5"))
		require.NoError(t, a.Err())
		assert.False(t, a.Resume())
	})
}

// This would take hours if each Resume scanned the token from its start.
func TestALongTokenInSmallChunksIsScannedOnce(t *testing.T) {
	const count, chunk = 100_000, `abc\"defghijklmnopqrstuvwxyz `
	for _, spec := range []string{
		`Text = /"([^"\\]|\\.)*"/`,
		"Open = `\"` -> more, push text\nmode text {\n Piece = /[^\"\\\\]|\\\\./ -> more\n Text = `\"` -> pop\n}",
		"Text = unmatched\nStop = \"!\"",
	} {
		a, in := scannerFor(t, spec), new(chunks)
		a.ResetReader(in)
		require.Empty(t, in.push(a, `"`))
		for range count {
			require.Empty(t, in.push(a, chunk))
		}
		in.closed = true
		words := in.push(a, `"`)
		require.Len(t, words, 1, spec)
		assert.Len(t, words[0], len(`Text:""`)+count*len(chunk), spec)
	}
}

func TestTheLimitsAreFinal(t *testing.T) {
	onBoth(t, nested, func(t *testing.T, a adapter) {
		a.ResetReader(&chunks{text: strings.Repeat("(", 100_001)})
		a.words()
		require.ErrorContains(t, a.Err(), "the mode stack")
		assert.False(t, a.Resume())

		a.SetMaxBuffer(10)
		a.ResetReader(&chunks{text: "abcdefghijklm"})
		a.words()
		require.ErrorContains(t, a.Err(), "the buffer limit")
		assert.False(t, a.Resume())
	})
}

func TestAnIdleScannerHoldsLittle(t *testing.T) {
	const most = 6 << 10 // the Scanner and its stream take under 2 KB more
	a, in := scannerFor(t, cLike), new(chunks)
	a.ResetReader(in)
	for range 1000 {
		in.push(a, strings.Repeat("word ", 150))
		require.Less(t, a.Held(), most, "after a message")
	}
	in.push(a, strings.Repeat("word ", 100_000))
	assert.Less(t, a.Held(), most, "after a burst")
}

func TestEveryErrorTokenAtHandKeepsItsReason(t *testing.T) {
	onBoth(t, "Word = /[a-z]+/\nBad = \"!\" -> error \"too loud\"", func(t *testing.T, a adapter) {
		s, input := a.Scanner, strings.Repeat("a!?b\x00", 5000)
		for _, reset := range []func(){func() { s.ResetString(input) }, func() { s.ResetReader(strings.NewReader(input)) }} {
			reset()
			s.Keep(0)
			var tokens []scanner.Token
			for token := range s.All() {
				if s.Text(token) == "b" {
					token = s.Fail(token, "not b")
				}
				tokens = append(tokens, token)
			}
			reasons := []string{"too loud", "unexpected character '?'", "not b", `unexpected character '\x00'`}
			for i, token := range tokens {
				if i%5 > 0 {
					require.ErrorContains(t, s.TokenErr(token), reasons[i%5-1])
				}
			}
		}
	})
}

func TestLinesAndColumns(t *testing.T) {
	const input = "\uFEFFa é\r\n𝒜é b\nlast\r"
	onBoth(t, cLike, func(t *testing.T, a adapter) {
		type place struct {
			line        string
			bytes, unit int
		}
		want := []place{{"a é", 4, 1}, {"a é", 6, 3}, {"𝒜é b", 1, 1}, {"𝒜é b", 8, 5}, {"last\r", 1, 1}}
		for _, reset := range []func(){func() { a.ResetString(input) }, func() { a.ResetReader(script.NewReader(input, 1, 1)) }} {
			reset()
			var got []place
			for token := range a.All() {
				got = append(got, place{a.Line(token.Start), a.ByteColumn(token.Start), a.UTF16Column(token.Start)})
			}
			assert.Equal(t, want, got)
		}
	})
}

func TestASearchOfAStreamHoldsLittle(t *testing.T) {
	onBoth(t, "Mail = /[\\w.+-]+@[a-z]+/\nOther = unmatched -> skip", func(t *testing.T, a adapter) {
		text := strings.Repeat("no address in these words, ", 200_000)
		a.SetMaxBuffer(1000)
		a.ResetReader(strings.NewReader(text + "a.b@c " + text))
		assert.Equal(t, []string{"Mail:a.b@c"}, a.words())
		assert.Less(t, a.Held(), 3<<20)
	})
}
