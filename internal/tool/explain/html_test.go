package explain

import (
	"encoding/json"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/testing/testenv"
	"github.com/munchlex/munch/internal/tool/stage"
	"github.com/munchlex/munch/thompson"
)

// The tests that open the page in a browser are in playground/tests.

func pageOf(t *testing.T, src *load.Source, err error) *Page {
	require.NoError(t, err)
	m, err := src.Mode("")
	require.NoError(t, err)
	p, err := NewPage(m, stage.Options{})
	require.NoError(t, err)
	return p
}

func regexPage(t *testing.T, pattern string) *Page {
	src, err := load.Regex("-e", pattern, load.Options{})
	return pageOf(t, src, err)
}

func specPage(t *testing.T, text string) *Page {
	src, err := load.Spec("a.munch", []byte(text), load.Options{})
	return pageOf(t, src, err)
}

func TestPageIsOneSmallFile(t *testing.T) {
	html, err := specPage(t, string(testenv.Read(t, testenv.Root("examples/json/json.munch")))).HTML()
	require.NoError(t, err)
	assert.NotRegexp(t, `(?m)\b(src|href)=|url\(|@import ["']|^import |\bimport\(`, string(html))
	assert.Less(t, len(html), 250_000)
}

func TestViewerModulesShareNoName(t *testing.T) {
	declaration := regexp.MustCompile(`(?m)^(?:export )?(?:const|let|class|function) (\w+)`)
	seen := map[string]bool{}
	for _, found := range declaration.FindAllStringSubmatch(joinFiles("viewer/*.js"), -1) {
		assert.False(t, seen[found[1]], "two modules declare %s", found[1])
		seen[found[1]] = true
	}
	assert.True(t, seen["Viewer"])
}

func TestPageKeepsNamesAsText(t *testing.T) {
	names := []string{`</script><!--`, `{{script}}`, "p\u202e\u009b"}
	n, err := thompson.New(thompson.Definition{
		States: names, Alphabet: "<", Start: names[:1], Accept: names[1:],
		Transitions: []thompson.Transition{{From: names[0], On: '<', To: names[1]}},
	})
	html, err := pageOf(t, load.FromNFA("</title><script>\u202e", n, load.Options{}), err).HTML()
	require.NoError(t, err)
	assert.Equal(t, 2, strings.Count(string(html), "<script"))
	assert.Equal(t, 2, strings.Count(string(html), "</script"))
	assert.False(t, strings.ContainsAny(string(html), "\u202e\u009b"))

	var read Page
	data := regexp.MustCompile(`id="page">(.*)</script>`).FindSubmatch(html)[1]
	require.NoError(t, json.Unmarshal(data, &read))
	assert.Equal(t, names[0], read.NFA.States[0].Name)
	assert.Equal(t, names[1], read.NFA.States[1].Name)
}

func TestPagePassesOverEmptyMoves(t *testing.T) {
	var steps [][3]int
	for _, step := range regexPage(t, `ab*`).Steps {
		steps = append(steps, [3]int(step[:3]))
	}
	assert.Equal(t, [][3]int{{-1, -1, 0}, {0, 0, 1}, {1, 1, 2}, {2, 1, 2}}, steps)
}

func TestPageOfALongChainLeavesRoundsOut(t *testing.T) {
	rounds := regexPage(t, `a{100}`).Rounds
	require.Len(t, rounds, pageRounds+1)
	assert.Equal(t, "Round 100: no group splits", rounds[pageRounds].Title)
	assert.Len(t, rounds[pageRounds].Groups, 101)
	assert.Contains(t, rounds[pageRounds].Notes, "The rounds from 64 to 99 are left out.")
}

func TestPageHasTheWarnings(t *testing.T) {
	src, err := load.File("t.txt", []byte("    \u0430  b\n→p  q  p\n*q  q  p\n"), load.Options{})
	assert.Contains(t, strings.Join(pageOf(t, src, err).Notices, ""), "Cyrillic")
	assert.Contains(t, strings.Join(regexPage(t, `a | b`).Notices, ""), "note: spaces")
	assert.Contains(t, strings.Join(specPage(t, "Name = /[a-z]+/\nIf = \"if\"").Notices, ""), "a.munch:2:1: warning")

	failing := specPage(t, "A = \"a\"\nexpect \"aa\" = A")
	assert.Contains(t, strings.Join(failing.Notices, ""), "a.munch:2:")
	assert.NotNil(t, failing.Machine)
}

func TestThompsonStepsOfASpec(t *testing.T) {
	var steps []string
	for _, p := range specPage(t, `
		A = /(?P<digits>[0-9]+)/ "."? -> push m
		C = "/" until "/"
		D = /x{2,3}/ | /y{2,}/
		mode m {
			B = "b" -> pop
		}`).Parts {
		if p.Operator != "Symbol" {
			steps = append(steps, p.Operator+" "+p.Pattern+": "+strings.Join(p.Lines, " "))
		}
	}
	assert.Equal(t, strings.Split(strings.TrimSpace(string(testenv.Read(t, "testdata/parts.txt"))), "\n"), steps)
}
