package api

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOffsetsCountUTF16(t *testing.T) {
	for spec, want := range map[string][][2]int{
		`Any = /./`:                  {{0, 1}, {1, 3}, {3, 4}},
		"option bytes\nPair = /..?/": {{0, 1}, {1, 3}, {3, 3}, {3, 4}},
	} {
		var spans [][2]int
		for _, token := range new(Session).scan(scanRequest{Spec: spec, Sample: "é😀a"}).Scan.Tokens {
			spans = append(spans, [2]int{token.From, token.To})
		}
		assert.Equal(t, want, spans, spec)
	}
}

func TestSessionFollowsTheSpec(t *testing.T) {
	var s Session
	assert.Equal(t, 2, s.scan(scanRequest{Spec: `A = "a"`, Sample: "aa"}).Scan.Count)
	compiled := s.source
	assert.Equal(t, 3, s.scan(scanRequest{Spec: `A = "a"`, Sample: "aaa"}).Scan.Count)
	assert.Same(t, compiled, s.source)
	assert.Nil(t, s.scan(scanRequest{Spec: `A = `, Sample: "aaa"}).Scan)
	assert.Equal(t, 1, s.scan(scanRequest{Spec: `A = "a"+`, Sample: "aaa"}).Scan.Count)
}

func TestAnswersHaveListsWhereTheyAreEmpty(t *testing.T) {
	answer, err := new(Session).Answer("compare", []byte(`{"a": {"regex": "a+\n"}, "b": {"regex": "aa*"}}`))
	require.NoError(t, err)
	assert.JSONEq(t, `{"problems": [[], []], "verdict": {"lexers": false}}`, string(answer))

	_, err = new(Session).Answer("other", []byte(`{}`))
	assert.Error(t, err)
}

func TestAModeThatIsGoneMeansMain(t *testing.T) {
	built := construct(constructRequest{Source: source{Notation: "file", File: `A = "a"`}, Mode: "text"})
	assert.Empty(t, built.Problems)
	assert.Equal(t, []string{"main"}, built.Modes)
}

func TestSkippedTextIsJoinedAndTraced(t *testing.T) {
	const spec = "Word = /\\pL+/\nOpen = \"<\" -> more, push in\nmode in {\n Close = \">\" -> skip, pop\n Text = /[^>]/ -> more\n}"
	const sample = "é<😀>b<>"
	var s Session
	scan := s.scan(scanRequest{spec, sample, true}).Scan
	require.Len(t, scan.Skipped, 2)
	first := scan.Skipped[0]
	assert.Equal(t, token{
		From: 1, To: 5, Line: 1, Column: 2, Text: `"<😀>"`, Skipper: "Close", Span: span{1, true, 2, 8},
	}, first)

	origins := func(of span) (all []string) {
		for _, m := range s.trace(traceRequest{spec, sample, of}).Matches {
			all = append(all, m.Origin+" in "+m.Mode)
		}
		return all
	}
	assert.Equal(t, []string{"Open (line 2) in main", "Text (line 5) in in", "Close (line 4) in in"}, origins(first.Span))
	assert.Equal(t, []string{"Word (line 1) in main"}, origins(scan.Tokens[1].Span))
	assert.Len(t, origins(scan.Skipped[1].Span), 2, "after the last token")
}

func TestDecode(t *testing.T) {
	const latin = "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>"
	for data, want := range map[string]string{
		"\uFEFFa\r\n\uFFFD":     "a\n\uFFFD",
		"\xFF\xFEa\x00\xE9\x00": "aé",
		latin + "\xE9":          latin + "é",
	} {
		assert.Equal(t, fileResponse{[]problem{}, want}, decode(decodeRequest{Bytes: []byte(data)}))
	}
	assert.Equal(t, "\uFEFFa\r\n", decode(decodeRequest{Bytes: []byte("\uFEFFa\r\n"), Sample: true}).Text)

	refused := decode(decodeRequest{Bytes: []byte("a\nb\xE9")})
	assert.Empty(t, refused.Text)
	require.Len(t, refused.Problems, 1)
	assert.Equal(t, [2]int{2, 2}, [2]int{refused.Problems[0].Line, refused.Problems[0].Column})
}
