package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestCompletion(t *testing.T) {
	for _, shell := range []string{"bash", "zsh", "fish"} {
		out, _ := studied(t, 0, "", "completion", shell)
		assert.Contains(t, out, "complete -")
	}
	studied(t, 2, "", "completion", "csh")
	for line, want := range map[string][]string{
		"munch c":                  {"check", "completion", "cover"},
		"munch gen --si":           {"--simd", "--simple"},
		"munch show --format m":    {"markdown", "mermaid"},
		"munch completion z":       {"zsh"},
		"munch check a.munch --st": {"--strict"},
		"munch gen ":               {}, // so the shell offers files
	} {
		t.Setenv("COMP_LINE", line)
		out, _ := studied(t, 0, "")
		assert.ElementsMatch(t, want, strings.Fields(out), line)
	}
	studied(t, 2, "", "check", "nope.munch") // with COMP_LINE still set
}

func TestHelpStartsWithTheMainJob(t *testing.T) {
	out, _ := studied(t, 0, "", "--help")
	assert.Regexp(t, `(?s)Write a lexer:\n  init .*Compare and test:.*Study automata:`, out)
	assert.NotContains(t, out, "Commands:", "every command has a group")
	out, _ = studied(t, 0, "", "gen", "--help")
	assert.Regexp(t, `(?s)--output.*For a parser:.*For courses and JFLAP:\n +--textbook`, out)
}
