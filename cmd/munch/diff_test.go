package main

import (
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/testing/testenv"
)

func TestDiffKeepsTheOrder(t *testing.T) {
	const table = "s a\n->*p p\n"
	out, _ := studied(t, 1, table, "diff", "-e", "a+", "-")
	assert.Equal(t, "different: input \"\"\n  /a+/: rejects\n  <stdin>: accepts\n", out)
	out, _ = studied(t, 1, table, "diff", "-", "-e", "a+")
	assert.Equal(t, "different: input \"\"\n  <stdin>: accepts\n  /a+/: rejects\n", out)
	out, _ = studied(t, 0, "", "diff", "-e", "-?a{1,2}", "-e", "-?aa?")
	assert.Equal(t, "equal\n", out)
	calc := testenv.Root("examples", "calc", "calc")
	studied(t, 0, "", "diff", calc+"_munch.go", "--as-meant", calc+".munch")

	for _, args := range [][]string{
		{}, {"-e", "a"}, {"-", "-"}, {"-e", "a", "-", "-"}, {"-e", "(", "-e", "a"},
		{"--all", "-", "-e", "a", "-e", "b"},
	} {
		studied(t, 2, table, append([]string{"diff"}, args...)...)
	}
}

func TestDiffAll(t *testing.T) {
	t.Chdir(t.TempDir())
	testenv.Write(t, ".", "old.munch", "Name = /[a-z]+/\nInt = /[0-9]/\n")
	const edited = "If = \"if\"\nName = /[a-z]+/\nInt = /[0-9]+/\n"
	out, _ := studied(t, 1, edited, "diff", "--all", "old.munch", "-")
	assert.Equal(t, `If gains: input "if"
  old.munch: Name "if"
  <stdin>: If "if"
Int gains: input "00"
  old.munch: Int "0"
  <stdin>: Int "00"
Name loses: input "if"
  old.munch: Name "if"
  <stdin>: If "if"
`, out)

	out, _ = studied(t, 1, edited, "diff", "--all", "--json", "old.munch", "-")
	lines := strings.Split(strings.TrimSpace(out), "\n")
	require.Len(t, lines, 3)
	assert.JSONEq(t, `{"reference": "old.munch", "file": "<stdin>", "verdict": "different", "kind": "Int", "change": "gains",
		"input": "00", "offset": 0, "first": "Int \"0\"", "second": "Int \"00\"", "states": 5, "deterministic": true}`, lines[1])

	out, _ = studied(t, 0, "", "diff", "--all", "old.munch", "old.munch")
	assert.Equal(t, "equal\n", out)
	out, _ = studied(t, 1, "", "diff", "--all", "-e", "a|b", "-e", "b|c")
	assert.Regexp(t, `(?s)^Match gains: input "c".*\nMatch loses: input "a"`, out)
}

func TestDiffOfManyFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	testenv.Write(t, ".", "dfa.txt", "s a b\n->p q p\n*q q p\n")
	testenv.Write(t, ".", "nfa.txt", "s a b\n->p p,q p\n*q - -\n")
	testenv.Write(t, ".", "wrong.txt", "s a b\n->*p p p\n")
	testenv.Write(t, ".", "broken.jff", "<structure>")
	reference := []string{"diff", "-e", "(a|b)*a"}

	studied(t, 0, "", append(reference, "dfa.txt", "nfa.txt")...)
	studied(t, 1, "", append(reference, "wrong.txt", "dfa.txt")...)
	out, errs := studied(t, 2, "", append(reference, "broken.jff", "dfa.txt", "nfa.txt", "wrong.txt", "missing.txt")...)
	assert.Regexp(t, `^broken.jff: error: .+
dfa.txt: equal; 2 states, deterministic
nfa.txt: equal; 2 states, nondeterministic
wrong.txt: different on "", which it accepts; 1 state, deterministic
missing.txt: error: .+
$`, out)
	assert.Contains(t, errs, "2 of the 5 SOURCEs could not be compared")

	out, _ = studied(t, 2, "", append(reference, "--json", "nfa.txt", "wrong.txt", "missing.txt")...)
	lines := strings.Split(strings.TrimSpace(out), "\n")
	require.Len(t, lines, 3)
	assert.JSONEq(t,
		`{"reference": "/(a|b)*a/", "file": "nfa.txt", "verdict": "equal", "states": 2, "deterministic": false}`, lines[0])
	assert.Contains(t, lines[1], `"verdict":"different","input":"","offset":0,"first":"rejects","second":"accepts"`)
	assert.Contains(t, lines[2], `"verdict":"error","error":"missing.txt: `)

	out, _ = studied(t, 2, "", "diff", "broken.jff", "dfa.txt", "nfa.txt")
	assert.Empty(t, out, "without a reference there are no verdicts")
}

func TestACostlyFileLeavesTheOthersAShareOfTheBudget(t *testing.T) {
	t.Chdir(t.TempDir())
	// To scan a witness for these two would take more steps than there are.
	spec := func(last string) string {
		return `A = "` + strings.Repeat("a", 20_000) + last + "\"\nS = \"a\" -> skip"
	}
	testenv.Write(t, ".", "b.munch", spec("b"))
	testenv.Write(t, ".", "c.munch", spec("c"))
	testenv.Write(t, ".", "small.munch", `B = "b"`)
	out, _ := studied(t, 2, "", "diff", "b.munch", "c.munch", "small.munch")
	assert.Regexp(t, `^c.munch: error: .+ the limit of 50,000,000 steps
small.munch: different on "a".+
$`, out)
}

func TestDiffJSONKeepsBytes(t *testing.T) {
	other := testenv.Write(t, t.TempDir(), "b.munch", "option bytes\nA = /\\xFE/\n")
	out, _ := studied(t, 1, "option bytes\nA = /[\\xFE\\xFF]/\n", "diff", "--json", "-", other)
	assert.Contains(t, out, `"hex":"ff"`)
}

func TestDiffSaysThatFormat1HasNoGroups(t *testing.T) {
	dir := testenv.Root("lexer", "testdata", "format1")
	golden, spec := filepath.Join(dir, "groups.golden"), filepath.Join(dir, "groups.munch")
	for _, args := range [][]string{
		{golden, spec}, {spec, golden}, {"--all", golden, spec}, {"--json", golden, spec}, {spec, golden, spec},
	} {
		out, errs := studied(t, 0, "", append([]string{"diff"}, args...)...)
		assert.Contains(t, out, "equal", args)
		assert.Equal(t, 1, strings.Count(errs, "note: groups were not compared"), args)
	}
	_, errs := studied(t, 0, "Span = /[0-9]+m?s/", "diff", golden, "-")
	assert.Empty(t, errs, "there are no groups to leave out")
}

func TestCover(t *testing.T) {
	out, _ := studied(t, 0, "Q = \"'\" -> push m\nmode m {\nT = /ab/\nQ = \"'\" -> pop\n}\n", "cover", "-")
	var inputs []string
	for line := range strings.Lines(out) {
		input, err := strconv.Unquote(strings.TrimSpace(line))
		require.NoError(t, err)
		inputs = append(inputs, input)
	}
	assert.Subset(t, inputs, []string{"", "'", "''", "'a", "'ab"})
	studied(t, 2, "A = (", "cover", "-")
}

func TestDiffOfStatements(t *testing.T) {
	t.Chdir(t.TempDir())
	const rules = "Name = /[a-z]+/\nNote = \"#\"\nNewline = \"\\n\"\nSpace = /[ \\t]/ -> skip\n"
	const laidOut = "layout Newline Indent Dedent\n" + rules
	testenv.Write(t, ".", "old.munch", laidOut)

	out, _ := studied(t, 1, "layout Newline\ntrivia Note\nkeywords If\n"+rules, "diff", "--all", "old.munch", "-")
	assert.Equal(t, `different: input " a", at offset 1
  old.munch: Indent ""
  <stdin>: Name "a"
If gains: input "if"
  old.munch: Name "if"
  <stdin>: If "if"
Name loses: input "if"
  old.munch: Name "if"
  <stdin>: If "if"
Note is trivia in only one: input "#"
  old.munch: Note "#" is not trivia
  <stdin>: Note "#" is trivia
  The goyacc adapter passes over trivia, so only one of them gives a parser this token.
`, out)

	out, _ = studied(t, 1, "option newline \"\\n\" \"\\r\"\n"+laidOut, "diff", "--json", "old.munch", "-")
	assert.Contains(t, out, `"verdict":"different"`)
	assert.Contains(t, out, "The first ends lines at")

	skipsRuns := strings.Replace(laidOut, "/ -> skip", "/+ -> skip", 1)
	for _, args := range [][]string{{"diff"}, {"diff", "--all", "--json"}} {
		out, stderr := studied(t, 2, skipsRuns, append(args, "old.munch", "-")...)
		assert.Empty(t, out)
		assert.Contains(t, stderr, "old.munch and <stdin>: cannot decide whether they are equal")
	}
}
