package syntax_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/munchlex/munch/internal/base/syntax"
)

func TestPieces(t *testing.T) {
	for pattern, want := range map[string]string{
		`a\x41\p{Old Italic}\Q(\E\18`: `a·\x41·\p{Old Italic}·\Q(\E·\1·8`,
		`[^]a-c[:alpha:]\d-]x`:        `[^·]·a·-·c·[:alpha:]·\d·-·]·x`,
		`[A-[:x:]]`:                   `[·A·-·[·:·x·:·]·]`,
		"((?x)#[\n)#(?P<n>":           "(·(?x)·#[\n·)·#·(?P<n>",
	} {
		var texts []string
		c := syntax.NewCutter(pattern, false)
		for p := c.Next(); p.Kind != syntax.End; p = c.Next() {
			texts = append(texts, p.Text)
		}
		assert.Equal(t, want, strings.Join(texts, "·"))
	}
}

func TestSlashed(t *testing.T) {
	for _, closed := range []string{
		`/a\/[/]/`, `/[]/][^]/][[:alpha:]/]/`, `/\Q[\/\E/`, "/(?x) a # [ \\/\n b/", `/\Qa/`,
	} {
		length, ok, _ := syntax.Slashed(closed + " /x/")
		assert.True(t, ok, closed)
		assert.Equal(t, len(closed), length, closed)
	}
	for text, want := range map[string][2]int{"/a\\\n/": {3, -1}, "/a[b/\n]/": {5, 2}, "/((?x)a)\n/": {8, -1}} {
		length, ok, class := syntax.Slashed(text)
		assert.False(t, ok, text)
		assert.Equal(t, want, [2]int{length, class}, text)
	}
	assert.Equal(t, `\/\Q/\E\\Q\/`, syntax.Unslash(`/\/\Q\/\E\\Q\//`))
}
