package lsp

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	protocol "github.com/tliron/glsp/protocol_3_16"
)

const language = `layout Line In Out
brackets Open Close
trivia Note
keywords If ELSE_IF
set ends = Close words
set words = (
    If, ELSE_IF)
let bars = /(?P<level>={1,2})/
Line = "\n"
Open = "("
Close = ")"
Note = "#"
Semi = ";" if after ends
Semi = eof if not after Semi
Long = "[" bars -> push long(level)
mode long {
    End = "]" (tail: "=") if same tail -> pop
}
`

// at returns the position of the | in a piece of the spec above.
func at(t *testing.T, piece string) (line, column protocol.UInteger) {
	offset := strings.Index(language, strings.Replace(piece, "|", "", 1))
	require.GreaterOrEqual(t, offset, 0, piece)
	before := language[:offset+strings.Index(piece, "|")]
	return protocol.UInteger(strings.Count(before, "\n")), protocol.UInteger(len(before) - strings.LastIndex(before, "\n") - 1)
}

func TestDefinitionInListsAndConditions(t *testing.T) {
	e := open(t, language)
	for piece, want := range map[string]string{
		"layout |Line": "8:0-8:4", "Line |In": "0:12-0:14", "brackets |Open": "9:0-9:4", "Open |Close": "10:0-10:5",
		"trivia |Note": "11:0-11:4", "Close |words": "5:4-5:9", "If, |ELSE_IF": "3:12-3:19", "set |ends": "4:4-4:8",
		"after |ends": "4:4-4:8", "after |Semi": "12:0-12:4", "push |long": "15:5-15:9",
		"long(l|evel)": "7:16-7:21", "same |tail": "16:15-16:19", "if |after": "",
	} {
		assert.Equal(t, want, e.definition(at(t, piece)), piece)
	}
}

func TestHoverInListsAndConditions(t *testing.T) {
	e := open(t, language)
	for piece, want := range map[string]string{
		"layout |Line":   "`Line` matches only: \"\\n\"  Listed in: `layout`",
		"Line |In":       "`In` is what layout gives where a margin grows.",
		"In |Out":        "`Out` is what layout gives for each block that ends.",
		"brackets |Open": "`Open` matches only: \"(\"  Listed in: `brackets`",
		"trivia |Note":   "`Note` matches only: \"#\"  Listed in: `trivia`",
		"If |ELSE_IF":    "`ELSE_IF` matches only: \"else_if\"",
		"|If, ELSE_IF":   "`If` matches only: \"if\"",
		"set |words":     "`words` is a set of kinds.  Kinds: `If`, `ELSE_IF`",
		"after |ends":    "`ends` is a set of kinds.  Kinds: `Close`, `If`, `ELSE_IF`",
		`|Semi = ";"`:    "`Semi` matches only: \";\"  Only after: `Close`, `If`, `ELSE_IF`",
		"|Semi = eof":    "`Semi` matches the end of input.  Not after: `Semi`",
		"after |Semi":    "`Semi` matches only: \";\"  It also has a rule for: `eof`",
		"long(l|evel)":   "`level` matches only: \"=\" \"==\"",
		"same |tail":     "`tail` matches only: \"=\"",
		"|End":           "`End` matches only: \"]=\"  Groups: `tail`  The mode's text must equal the group: `tail`",
	} {
		assert.Equal(t, want, e.hover(at(t, piece)), piece)
	}

	var many strings.Builder
	for i := range 32 {
		fmt.Fprintf(&many, " K%d", i)
	}
	e.change("set s =" + many.String() + "\nkeywords" + many.String())
	assert.True(t, strings.HasSuffix(e.hover(0, 4), "`K29`, `… 2 more`"))

	e.change("kind A\nA = \"a\"\nB = nothing\ntrivia B")
	assert.Equal(t, "`A` matches only: \"a\"", e.hover(0, 5))
	assert.Empty(t, e.hover(3, 7), "its rule is faulty")
}

func TestHoverShowsBadBytes(t *testing.T) {
	e := open(t, `A = "\"" badbyte | "\uFFFD"`)
	assert.Equal(t, "`A` matches, for example: \"\uFFFD\" \"\\\"\\xff\"", e.hover(0, 0))
	e.change(`A = "\uFDE1"`)
	assert.Equal(t, "`A` matches only: \"\\ufde1\"", e.hover(0, 0))
}

func TestDiagnosticsAndFormattingOfListsAndConditions(t *testing.T) {
	e := open(t, "layout A In Out tab  0\nset s=A Bee\nA=(g:\"a\")if same h->push main ( g )\n")
	found := e.diagnostics(3)
	assert.Contains(t, found[0], "0:21-0:22 1 a tab is from 1 to 1,000")
	assert.Contains(t, found[1], "1:8-1:11 1 there is no kind named Bee")
	assert.Contains(t, found[2], "2:17-2:18 1 this rule has no group named h")
	edits, err := ask[[]protocol.TextEdit](e, "formatting", 0, 0)
	require.NoError(t, err)
	require.Len(t, edits, 1)
	assert.Equal(t, "layout A In Out tab 0\nset s = A Bee\nA     = (g: \"a\") if same h -> push main(g)\n", edits[0].NewText)
}
