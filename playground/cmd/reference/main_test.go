package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/yuin/goldmark/ast"
)

const project = "../../.."

func TestTheHelpIsCutFromTheManual(t *testing.T) {
	help, err := collect(project)
	require.NoError(t, err)
	html := map[string]string{}
	for _, s := range append(help["spec"], help["source"]...) {
		assert.NotContains(t, s.HTML, "<a ", s.Title)
		html[s.Title] = s.HTML
	}
	assert.Contains(t, html["About munch"], "lexer generator for Go")
	assert.Contains(t, html["Patterns"], "<td><code>/regex/</code></td>\n<td>A regex.</td>")
	assert.Contains(t, html["A whole spec"], "-&gt; skip")
}

func TestASectionThatIsGoneIsAnError(t *testing.T) {
	_, err := excerpt{"", "README.md", "munch", ast.KindThematicBreak}.render(project)
	assert.ErrorContains(t, err, `under the heading "munch"`)
}
