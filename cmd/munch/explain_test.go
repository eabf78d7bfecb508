package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestExplainThompson(t *testing.T) {
	plain, _ := studied(t, 0, "", "explain", "-e", `(a|\*)*b`)
	out, _ := studied(t, 0, "", "explain", "-e", `(a|\*)*b`, "--thompson")
	assert.Equal(t, `0. Thompson's construction

Symbol: a
  An edge from 2 to 3 reads it.
Symbol: \*
  An edge from 4 to 5 reads it.
Union: a|\*
  From 1, ε-moves lead into the choices, at 2 and 4. From their ends, 3 and 5, they lead to 6.
Star: (a|\*)*
  From 0, ε-moves enter at 1 or skip to 7. From 6, ε-moves go back to 1 or on to 7.
Symbol: b
  An edge from 7 to 8 reads it.
Concatenation: (a|\*)*b
  Each part ends where the next one starts: 0 → 7 → 8.
  The NFA starts in 0 and accepts in 8.

`+plain, out)

	out, _ = studied(t, 0, "  a\n→*p p\n", "explain", "-", "--thompson")
	assert.Contains(t, out, "not built from a pattern")
}

func TestExplainKnowsTheWholeSpecLanguage(t *testing.T) {
	out, _ := studied(t, 0, `option unicode "17.0"
		describe Span "a time"
		Span = (count: /[0-9]/) "s" not followed by "ec"
		Text = unmatched`, "explain", "-", "--thompson")
	assert.Contains(t, out, "Concatenation: [0-9]s\n")
	assert.Contains(t, out, "The rule Span (looks ahead) starts in 0 and accepts in 2.")
	assert.Contains(t, out, "It takes the text at which no other rule matches: Text.")
}

func TestMatchHintsAtTheEmptyString(t *testing.T) {
	for _, name := range []string{"ε", "λ", "epsilon", `\epsilon`} {
		_, errs := studied(t, 1, "", "match", "-e", "a*", name)
		assert.Contains(t, errs, "for the empty string, write ''", name)
	}
	_, errs := studied(t, 0, "", "match", "-e", "[^a]*", "ε")
	assert.Contains(t, errs, "for the empty string, write ''")
	_, errs = studied(t, 0, "", "match", "-e", "[a-z]*", "lambda", "")
	assert.Empty(t, errs)
}

func TestMatchSaysThatItLeavesOutUnmatchedText(t *testing.T) {
	const spec = "A = \"a\"\nText = unmatched\n"
	_, errs := studied(t, 1, spec, "match", "-", "b")
	assert.Contains(t, errs, "match leaves out the unmatched rule")
	_, errs = studied(t, 0, spec, "match", "-", "a")
	assert.Empty(t, errs)
}

func TestBytesShowAsBytes(t *testing.T) {
	const spec = "option bytes\nE = \"é\"\n"
	for _, args := range [][]string{
		{"explain", "-", "--thompson"}, {"explain", "-", "--html", "-"}, {"match", "-", "é"},
		{"show", "-", "--format", "svg"}, {"show", "-", "--format", "dot"},
	} {
		out, _ := studied(t, 0, spec, args...)
		assert.Contains(t, strings.ToUpper(out), `\XC3`, args)
		assert.NotContains(t, out, "Ã", args)
	}
	out, _ := studied(t, 1, spec, "match", "-", "è")
	assert.Contains(t, strings.ToUpper(out), `NO MOVE ON BYTE 2, \XA8`)
}

func TestCanonicalNamesThatAreTheFilesGetANote(t *testing.T) {
	const swapped, canonical = "state 0\n->B A\n*A A\n", "state 0\n->A B\n*B B\n"
	for _, args := range [][]string{{"show", "-"}, {"match", "-", "0"}} {
		_, errs := studied(t, 0, swapped, args...)
		assert.Contains(t, errs, "its A is not the file's", args)
		_, errs = studied(t, 0, swapped, append(args, "--stage", "dfa")...)
		assert.Empty(t, errs, args)
		_, errs = studied(t, 0, canonical, args...)
		assert.Empty(t, errs, args)
	}
}
