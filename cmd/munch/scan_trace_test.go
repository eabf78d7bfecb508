package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/munchlex/munch/internal/testing/testenv"
)

// A comment that ends in two backslashes swallows the next line.
const vanishingSpec = `Number  = /[0-9]+(\.[0-9]+)?/
Space   = /\s+/ -> skip
Comment = /#([^\\\n]|\\[\\\n]?)*/ -> skip
Arrow   = "->"
`

func TestTraceShowsWhereATokenVanished(t *testing.T) {
	spec := testenv.Write(t, t.TempDir(), "t.munch", vanishingSpec)
	const input = "# a\\\\\n2\n3-"
	out, _ := studied(t, 1, input, "scan", spec, "--trace")
	assert.Equal(t, `1:1     main  Comment (line 3)  (skip)  "# a\\\\\n2"
2:2     main  Space (line 2)    (skip)  "\n"
3:1     main  Number (line 1)   Number  "3"
3:2     main  no rule           Error   "-"  unexpected character '-'
          Arrow (line 4) read "-" and wanted ">" at 3:3, but found the end of input
`, out)

	out, _ = studied(t, 1, " 3-", "scan", spec, "--trace", "--json")
	assert.Equal(t, []string{
		`{"kind":"Space","text":" ","start":0,"end":1,"line":1,"column":1,"mode":"main","rule":"Space","rule_line":2,"skipped":true}`,
		`{"kind":"Number","text":"3","start":1,"end":2,"line":1,"column":2,"mode":"main","rule":"Number","rule_line":1,"skipped":false}`,
		`{"kind":"Error","text":"-","start":2,"end":3,"line":1,"column":3,"error":"unexpected character '-'","mode":"main","skipped":false,` +
			`"furthest":[{"rule":"Arrow","rule_line":4,"stop":3,"line":1,"column":4,"wanted":"\">\"","reason":"found the end of input"}]}`,
		"",
	}, strings.Split(out, "\n"))
}

func TestTraceMarksPiecesAndLayout(t *testing.T) {
	spec := testenv.Write(t, t.TempDir(), "t.munch", "layout NL\nNL = \"\\n\"\nA = \"a\" -> more, push m\nmode m {\nB = (b: \"ab\"|\"b\") -> pop\n}")
	out, _ := studied(t, 0, "\nab", "scan", spec, "--trace", "--json")
	assert.Contains(t, out, `"rule":"NL","rule_line":2,"skipped":true,"layout":"dropped"}`)
	assert.Contains(t, out, `"rule":"A","rule_line":3,"skipped":true,"more":true,"changes":"push m"}`)
	assert.Contains(t, out, `"groups":{"b":"ab"},"mode":"m","rule":"B","rule_line":5,"skipped":false,"changes":"pop"}`)
	assert.Contains(t, out, `"mode":"main","skipped":false,"layout":"added"}`)
}

func TestTraceOfASourceWithoutRules(t *testing.T) {
	dir := t.TempDir()
	generated := filepath.Join(dir, "t_munch.go")
	studied(t, 0, "", "gen", testenv.Write(t, dir, "t.munch", vanishingSpec), "-o", generated, "--package", "p")
	out, errs := studied(t, 1, " 1-", "scan", generated, "--trace")
	assert.Equal(t, `1:1     main  a rule   (skip)  " "
1:2     main  a rule   Number  "1"
1:3     main  no rule  Error   "-"  unexpected character '-'
          a rule read "-" and wanted ">" at 1:4, but found the end of input
`, out)
	assert.Contains(t, errs, "does not record its rules; trace the spec")

	out, errs = studied(t, 0, "aa", "scan", "-e", "a+", "--trace")
	assert.Equal(t, "1:1     main  a rule   Match  \"aa\"\n", out)
	assert.Empty(t, errs)
}

func TestMatchNamesTheRuleThatSkips(t *testing.T) {
	spec := testenv.Write(t, t.TempDir(), "t.munch", vanishingSpec)
	for _, stage := range []string{"min", "dfa"} {
		out, _ := studied(t, 1, "", "match", spec, "--stage", stage, "x", "# a", "1", " ")
		assert.Contains(t, out, "accepted \"# a\": -> skip, by Comment (line 3)\n")
		assert.Contains(t, out, "accepted \"1\": Number\n")
		assert.Contains(t, out, "accepted \" \": -> skip, by Space (line 2)\n")
	}
	spec = testenv.Write(t, t.TempDir(), "t.munch", "A = \"a\"\nB = \"b\" if after A -> skip\nC = \"b\" -> more\nD = \"b\" -> skip")
	for _, stage := range []string{"min", "nfa"} {
		out, _ := studied(t, 0, "", "match", spec, "--stage", stage, "b")
		assert.Contains(t, out, ", by C (line 3) or B (line 2)\n")
	}
}
