package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/dfa/dfatest"
	"github.com/munchlex/munch/internal/testing/testenv"
)

const conditionsSpec = `
Name  = /[a-z]+/
Slash = "/" if after Name
Regex = "/"
End   = "\n" if after Name Regex
Open  = "[" (level: "="*) "[" -> push long(level)
Bad   = badbyte
Note  = /#[^\n]/
mode long {
	Close = "]" (level: "="*) "]" if same level -> pop
	Near  = "]" "="* "]"
	Rest  = unmatched if after Open
}
`

// everyForm writes conditionsSpec, its generated file and its listing into the working folder.
func everyForm(t *testing.T) []string {
	inFolder(t, "p")
	testenv.Write(t, ".", "c.munch", conditionsSpec)
	studied(t, 0, "", "gen", "c.munch")
	t.Setenv("MUNCH_UPDATE", "1")
	require.True(t, dfatest.Golden(t, dfatest.File("c.munch"), "c.txt"))
	return []string{"c.munch", "c_munch.go", "c.txt"}
}

func TestConditionsShowInEveryStageOfEverySource(t *testing.T) {
	for _, source := range everyForm(t) {
		for _, stage := range []string{"nfa", "dfa", "min"} {
			out, _ := studied(t, 0, "", "match", source, "--stage", stage, "/", "\n", "[=[", "\xff", "#\uFDE1")
			assert.Contains(t, out, `accepted "/": Regex (if not after Name); Slash (if after Name)`+"\n")
			assert.Contains(t, out, `accepted "\n": End (if after Name Regex)`+"\n")
			assert.Contains(t, out, `accepted "[=[": Open -> push long(level)`+"\n")
			assert.Contains(t, out, `accepted "\xff": Bad`+"\n")
			assert.Contains(t, out, "-badbyte→")

			out, _ = studied(t, 0, "", "match", source, "--stage", stage, "--mode", "long", "]=]")
			assert.Contains(t, out, `accepted "]=]": Close -> pop (if same level), else Near`+"\n")
			out, _ = studied(t, 1, "", "match", source, "--stage", stage, "a\xff", "\uFDE1", "\uFFFD")
			assert.Contains(t, out, "no move on character 2, badbyte")
			assert.Contains(t, out, `no move on character 1, '\ufde1'`)
			assert.NotContains(t, out, "accepted")
		}
		out, _ := studied(t, 0, "", "explain", source, "--thompson")
		assert.Contains(t, out, "End (if after Name Regex)")
		assert.Contains(t, out, "These automata have all the mode's rules")
		assert.NotContains(t, out, "FDE")
		out, _ = studied(t, 0, "", "explain", source, "--mode", "long")
		assert.Contains(t, out, "An if same has no states")
		assert.Contains(t, out, "no other rule matches: Rest (if after Open).")
	}
}

func TestSavedLanguagesSayWhatTheyLeaveOut(t *testing.T) {
	for _, source := range everyForm(t) {
		for _, format := range []string{"json", "jflap", "regex", "tuple"} {
			for _, stage := range []string{"nfa", "min"} {
				saved, notes := studied(t, 0, "", "show", source, "--format", format, "--stage", stage)
				assert.Contains(t, notes, "leaves out the conditions")
				assert.Contains(t, notes, "leaves out the moves on badbyte")
				studied(t, 0, saved, "match", "-", "\n", "/", "#\uFDE1", "#\uFDE0")
				studied(t, 1, saved, "match", "-", "\uFDE1")
			}
		}
	}
}

func TestATableWithBadBytesIsNotMisread(t *testing.T) {
	for _, spec := range []string{`A = badbyte`, `A = "a" | badbyte`, `A = /[^a]/ | badbyte`} {
		table, _ := studied(t, 0, spec, "show", "-")
		assert.Contains(t, table, "badbyte")
		studied(t, 2, table, "show", "-")
	}
}

func TestShowReplacesItsOwnFilesWithConditions(t *testing.T) {
	everyForm(t)
	for _, name := range []string{"t.txt", "t.md", "t.dot", "t.svg", "t.mmd", "t.tex"} {
		for _, mode := range []string{"main", "long"} {
			for _, stage := range []string{"nfa", "dfa", "min"} {
				studied(t, 0, "", "show", "c.munch", "--mode", mode, "--stage", stage, "-o", name)
			}
		}
		studied(t, 0, "", "show", "words.munch", "-o", name)
	}

	table, _ := studied(t, 0, "", "show", "c.munch")
	testenv.Write(t, ".", "t.txt", strings.Replace(table, "Slash (if after Name)", "Slash (if after Name); ask the team", 1))
	studied(t, 2, "", "show", "words.munch", "-o", "t.txt")
}
