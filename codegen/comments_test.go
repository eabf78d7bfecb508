package codegen_test

import (
	"go/parser"
	"go/token"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch"
	"github.com/munchlex/munch/codegen"
)

// commentsOf returns the comments of the scanner for a spec.
func commentsOf(t *testing.T, spec string, opts codegen.Options) string {
	l, err := munch.CompileSpec("t.munch", []byte(spec))
	require.NoError(t, err)
	opts.Package = "p"
	code, err := codegen.Generate(l, opts)
	require.NoError(t, err)
	file, err := parser.ParseFile(token.NewFileSet(), "", code, parser.ParseComments)
	require.NoError(t, err)
	var text strings.Builder
	for _, group := range file.Comments {
		text.WriteString(strings.ReplaceAll(group.Text(), "\n", " ") + "\n")
	}
	return text.String()
}

func TestCommentsSpeakOnlyOfPartsThatAreThere(t *testing.T) {
	const plain = "Match = /(a|b)*abb/\n"
	parts := []struct {
		words, rule string
		opts        codegen.Options
	}{
		{words: `\b(modes?|push(es)?|pops?)\b`, rule: `B = "c" -> push main`},
		{words: `\b(guard|veto)\b`, rule: `B = "c" not followed by "cc"`},
		{words: `lookahead|followed by`, rule: `B = "c" followed by "d"`},
		{words: `sieve|unmatched`, rule: `B = unmatched`},
		{words: `eof rule`, rule: `B = eof`},
		{words: `if after|if same|\bcarr(y|ied)\b`, rule: `B = (x: "c") if after Match -> mode main(x)`},
		{words: `layout|margin|\bIndent`, rule: "layout Match"},
		{words: `translat`, rule: `B = "é"`},
		{words: `\b(vector|kernels?)\b`, opts: codegen.Options{SIMD: true}},
	}
	without := map[bool]string{}
	for _, simple := range []bool{false, true} {
		without[simple] = commentsOf(t, plain, codegen.Options{Simple: simple})
	}
	for _, part := range parts {
		words := regexp.MustCompile(`(?i).*(` + part.words + `).*`)
		assert.NotEmpty(t, words.FindString(commentsOf(t, plain+part.rule, part.opts)), "with %s", part.words)
		assert.Empty(t, words.FindAllString(without[false]+without[true], -1))
	}
	fast := regexp.MustCompile(`(?i).*\b(batch|lanes?|wide|fused|fast)\b.*`)
	assert.Empty(t, fast.FindAllString(without[true], -1))
	assert.NotEmpty(t, fast.FindString(without[false]))
}
