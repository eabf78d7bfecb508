package config

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// stock is the same language in participle's own lexer.
var stock = lexer.MustSimple([]lexer.SimpleRule{
	{Name: "Space", Pattern: `\s+`},
	{Name: "Punct", Pattern: `[=,{}\[\]]`},
	{Name: "Bool", Pattern: `(?:true|false)\b`},
	{Name: "Ident", Pattern: `[\p{L}_][\p{L}0-9_-]*`},
	{Name: "String", Pattern: `"(?:[^"\\\n]|\\.)*"`},
	{Name: "Number", Pattern: `-?[0-9]+(?:\.[0-9]+)?`},
	{Name: "Comment", Pattern: `#.*`},
})

var stockParser = newParser(stock)

const sample = `# Settings for the edge.
name = "caf\u00e9 \"zürich\""
größe = 12.5 truest = false

server "edge" "eu" {
	ports = [80, 443, [-1], []] # nested
	tls { enabled = true }
}
`

func TestTree(t *testing.T) {
	file, err := Parser.ParseString("a.conf", sample)
	require.NoError(t, err)
	require.Len(t, file.Entries, 4)
	assert.Equal(t, `café "zürich"`, *file.Entries[0].Value.String)
	assert.Equal(t, "a.conf:3:14", file.Entries[2].Pos.String())
	server := file.Entries[3].Block
	assert.Equal(t, []string{"edge", "eu"}, server.Labels)
	assert.InDelta(t, 443, *server.Entries[0].Value.List[1].Number, 0)
	assert.True(t, bool(*server.Entries[1].Block.Entries[0].Value.Bool))
}

// agree parses input with both lexers, and reports whether it is valid.
func agree(t *testing.T, input string) bool {
	t.Helper()
	want, wantErr := stockParser.ParseString("a.conf", input)
	got, gotErr := Parser.ParseString("a.conf", input)
	if wantErr == nil {
		require.NoError(t, gotErr, "%q", input)
		require.Equal(t, want, got, "%q", input)
		return true
	}
	var wantAt, gotAt participle.Error
	require.ErrorAs(t, wantErr, &wantAt)
	require.ErrorAs(t, gotErr, &gotAt, "%q", input)
	require.Equal(t, wantAt.Position(), gotAt.Position(), "%q", input)
	if lexical := (*lexer.Error)(nil); errors.As(wantErr, &lexical) {
		require.ErrorAs(t, gotErr, &lexical, "%q", input)
	} else {
		require.Equal(t, wantAt.Message(), gotAt.Message(), "%q", input)
	}
	return false
}

func TestBothLexersAgree(t *testing.T) {
	outcomes := map[bool]int{}
	for _, text := range []string{sample, strings.ReplaceAll(sample, "\n", "\r\n")} {
		require.True(t, agree(t, text))
		for i := range text {
			outcomes[agree(t, text[:i])]++
			for _, extra := range []string{"?", `"`, "}", "\n", "\x00", "\xff"} {
				outcomes[agree(t, text[:i]+extra+text[i:])]++
			}
		}
	}
	assert.Greater(t, outcomes[true], 100)
	assert.Greater(t, outcomes[false], 100)
}

func TestEveryInputGivesTheSameTokens(t *testing.T) {
	tokens := func(l lexer.Lexer, err error) []lexer.Token {
		require.NoError(t, err)
		all, err := lexer.ConsumeAll(l)
		require.NoError(t, err)
		return all
	}
	want := tokens(Definition.LexString("a.conf", sample))
	assert.Equal(t, lexer.EOFToken(lexer.Position{Filename: "a.conf", Offset: len(sample), Line: 9, Column: 1}), want[len(want)-1])
	assert.Equal(t, want, tokens(Definition.Lex("a.conf", iotest.OneByteReader(strings.NewReader(sample)))))

	data := []byte(sample)
	got := tokens(Definition.LexBytes("a.conf", data))
	clear(data)
	assert.Equal(t, want, got)
}

func TestLexicalErrors(t *testing.T) {
	for input, want := range map[string]string{
		"a = \"open\nb = 1": "a.conf:1:5: unterminated string",
		"é = 1\n  ?":        "a.conf:2:3: unexpected character '?'",
		"\uFEFFa = ?":       "a.conf:1:5: unexpected character '?'",
	} {
		_, err := Parser.ParseString("a.conf", input)
		assert.EqualError(t, err, want)
	}
}

func TestReadErrorIsNotTheEnd(t *testing.T) {
	_, err := Parser.Parse("a.conf", io.MultiReader(strings.NewReader("a = 1"), iotest.ErrReader(io.ErrClosedPipe)))
	assert.ErrorIs(t, err, io.ErrClosedPipe)
}

func TestFilter(t *testing.T) {
	short := Definition.Filter(func(s *Scanner) func() Token {
		return func() Token {
			t := s.Next()
			if t.Kind == Ident && t.End-t.Start > 4 {
				return s.Fail(t, "a key has at most 4 bytes")
			}
			return t
		}
	})
	_, err := newParser(short).ParseString("a.conf", "four = 1\nlonger = 2")
	assert.EqualError(t, err, "a.conf:2:1: a key has at most 4 bytes")
}

func BenchmarkParse(b *testing.B) {
	input := strings.Repeat(sample, 500)
	for _, c := range []struct {
		name       string
		definition lexer.Definition
	}{{"munch", Definition}, {"participle", stock}} {
		parser := newParser(c.definition)
		b.Run("whole/"+c.name, func(b *testing.B) {
			b.SetBytes(int64(len(input)))
			for b.Loop() {
				_, err := parser.ParseString("", input)
				require.NoError(b, err)
			}
		})
		b.Run("tokens/"+c.name, func(b *testing.B) {
			b.SetBytes(int64(len(input)))
			for b.Loop() {
				_, err := parser.Lex("", strings.NewReader(input))
				require.NoError(b, err)
			}
		})
	}
}
