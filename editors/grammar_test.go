// Package editors_test tests the files that editors load.
package editors_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/testing/testenv"
)

// A rule has the parts of a TextMate rule that our grammar uses. The grammar
// keeps to the regex syntax that Go shares with Oniguruma, so that it runs here.
type rule struct {
	Name, Match, Begin, End, Include string
	Captures, BeginCaptures          map[string]struct{ Name string }
	Patterns                         []rule
}

type grammar struct {
	rule
	ScopeName  string
	FileTypes  []string
	Repository map[string]rule
}

func loadGrammar(t *testing.T, path string) (g grammar) {
	decoder := json.NewDecoder(bytes.NewReader(testenv.Read(t, path)))
	decoder.DisallowUnknownFields()
	require.NoError(t, decoder.Decode(&g))
	return g
}

func (g grammar) flatten(patterns []rule) (rules []rule) {
	for _, r := range patterns {
		if r.Include == "" {
			rules = append(rules, r)
		} else {
			rules = append(rules, g.flatten(g.Repository[r.Include[1:]].Patterns)...)
		}
	}
	return rules
}

// search finds a pattern from an offset on, where ^ and \b still see the whole line.
func search(pattern, line string, offset int) []int {
	if m := regexp.MustCompile(fmt.Sprintf("^.{%d}.*?(%s)", utf8.RuneCountInString(line[:offset]), pattern)).FindStringSubmatchIndex(line); m != nil {
		return m[2:]
	}
	return nil
}

// scopes returns the innermost scope of each byte of a line, and the rules that are open after it.
func (g grammar) scopes(line string, open []rule) ([]string, []rule) {
	scopes := make([]string, len(line))
	paint := func(from, to int, scope string) {
		for i := from; i < to; i++ {
			scopes[i] = scope
		}
	}
	for at := 0; ; {
		inner := open[len(open)-1]
		paint(at, len(line), inner.Name)
		var first []int
		var winner *rule // nil for the end of inner, which wins a tie
		if inner.End != "" {
			first = search(inner.End, line, at)
		}
		for _, r := range g.flatten(inner.Patterns) {
			if m := search(r.Match+r.Begin, line, at); m != nil && (first == nil || m[0] < first[0]) {
				first, winner = m, &r
			}
		}
		if first == nil {
			return scopes, open
		}
		if at = first[1]; winner == nil {
			open = open[:len(open)-1]
			continue
		}
		paint(first[0], at, cmp.Or(winner.Name, inner.Name))
		for group := 1; 2*group < len(first); group++ {
			key := strconv.Itoa(group)
			paint(first[2*group], first[2*group+1], winner.Captures[key].Name+winner.BeginCaptures[key].Name)
		}
		if winner.Begin != "" {
			open = append(open, *winner)
		}
	}
}

// highlight writes each run of one scope as «scope text».
func (g grammar) highlight(text string) string {
	var b strings.Builder
	open := []rule{{Patterns: g.Patterns}}
	for line := range strings.Lines(text) {
		line = strings.TrimSuffix(line, "\n")
		var scopes []string
		scopes, open = g.scopes(line, open)
		for start, end := 0, 0; start < len(line); start = end {
			for end < len(line) && scopes[end] == scopes[start] {
				end++
			}
			if scopes[start] == "" {
				b.WriteString(line[start:end])
			} else {
				fmt.Fprintf(&b, "«%s %s»", strings.TrimSuffix(scopes[start], ".munch"), line[start:end])
			}
		}
		b.WriteByte('\n')
	}
	return b.String()
}

// marks are what highlight puts around a run.
var marks = regexp.MustCompile(`«\S+ |»`)

// The scopes in scopes.txt are those that vscode-textmate gives.
func TestGrammar(t *testing.T) {
	want := string(testenv.Read(t, "testdata/scopes.txt"))
	plain := marks.ReplaceAllString(want, "")
	assert.Equal(t, want, loadGrammar(t, "vscode/munch.tmLanguage.json").highlight(plain))
}

func TestExtensionNamesItsFiles(t *testing.T) {
	var manifest struct {
		Main        string
		Contributes struct {
			Languages     []struct{ ID, Configuration string }
			Grammars      []struct{ Language, ScopeName, Path string }
			Configuration struct {
				Properties map[string]struct{ Default []string }
			}
		}
	}
	require.NoError(t, json.Unmarshal(testenv.Read(t, "vscode/package.json"), &manifest))
	c := manifest.Contributes
	require.Len(t, c.Languages, 1)
	require.Len(t, c.Grammars, 1)
	assert.Equal(t, c.Languages[0].ID, c.Grammars[0].Language)
	assert.Equal(t, c.Grammars[0].ScopeName, loadGrammar(t, filepath.Join("vscode", c.Grammars[0].Path)).ScopeName)
	assert.True(t, json.Valid(testenv.Read(t, filepath.Join("vscode", c.Languages[0].Configuration))))
	assert.Equal(t, []string{"munch", "lsp"}, c.Configuration.Properties["munch.serverCommand"].Default)
	assert.Contains(t, string(testenv.Read(t, filepath.Join("vscode", manifest.Main))), `getConfiguration("munch").get("serverCommand")`)
}
