package group_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/compile/pipeline"
	"github.com/munchlex/munch/internal/program/group"
	"github.com/munchlex/munch/internal/testing/testenv"
	"github.com/munchlex/munch/regex"
)

// matcherOf returns the matcher of a spec's first kind.
func matcherOf(t testing.TB, spec string) *group.Matcher {
	t.Helper()
	linked, err := pipeline.New("t.munch", []byte(spec), 0).Linked()
	require.NoError(t, err, spec)
	require.Empty(t, linked.Grouped.Notes.Error(), spec)
	return linked.Program.Groups[2]
}

// build returns the matcher for regexes, which unlike rules may match the empty string.
func build(t testing.TB, patterns ...string) *group.Matcher {
	t.Helper()
	builder := &group.Builder{Budget: &group.Budget{}}
	var trees []*regex.Node
	var names []string
	for _, pattern := range patterns {
		tree, err := regex.Parse(pattern, 0)
		require.NoError(t, err, pattern)
		trees = append(trees, tree)
		for _, g := range group.List(tree, builder.Budget) {
			if !slices.Contains(names, g.Name) {
				names = append(names, g.Name)
			}
		}
	}
	m, err := builder.Build(names, trees...)
	require.NoError(t, err, patterns)
	require.NoError(t, m.Validate(), patterns)
	return m
}

// byRegexp returns what Go's regexp package finds. Of several groups with one name
// it takes the first that took part, as Regexp.Expand does.
func byRegexp(re *regexp.Regexp, names []string, text string) []group.Span {
	spans := slices.Repeat([]group.Span{group.Absent}, len(names))
	found := re.FindStringSubmatchIndex(text)
	for i, name := range re.SubexpNames() {
		j := slices.Index(names, name)
		if found != nil && j >= 0 && spans[j] == group.Absent {
			spans[j] = group.Span{Start: found[2*i], End: found[2*i+1]}
		}
	}
	return spans
}

func whole(patterns ...string) *regexp.Regexp {
	return regexp.MustCompile(`^(?:(?:` + strings.Join(patterns, `)|(?:`) + `))$`)
}

// randomPattern draws from few characters and few names, so that most patterns are ambiguous.
func randomPattern(r *rand.Rand, depth int) string {
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	if depth == 0 {
		return pick("a", "a", "b", "b", "é", "[ab]", "[^a]", ".", "", "ab", "a*", "b?")
	}
	sub := func() string { return randomPattern(r, r.IntN(depth)) }
	deep := randomPattern(r, depth-1)
	switch r.IntN(8) {
	case 0:
		return "(?:" + deep + "|" + sub() + ")"
	case 1:
		return "(" + sub() + "|" + deep + ")"
	case 2:
		return deep + sub()
	case 3:
		return sub() + deep + sub()
	case 4, 5:
		return pick("(", "(?:") + deep + ")" + pick("*", "*", "+", "?", "{2}", "{0}", "{0,2}", "{1,2}", "{2,}")
	}
	return "(?P<" + pick("p", "q", "r", "s") + ">" + deep + ")"
}

// allTexts returns every text of up to n of the pieces.
func allTexts(n int, pieces ...string) []string {
	texts := []string{""}
	for start := 0; n > 0; n-- {
		end := len(texts)
		for _, text := range texts[start:end] {
			for _, piece := range pieces {
				texts = append(texts, text+piece)
			}
		}
		start = end
	}
	return texts
}

func TestRandomPatternsEqualRegexp(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	short := slices.Concat(allTexts(5, "a", "b"), allTexts(3, "a", "b", "é", "\xff"))
	counts := map[string]int{}
	for range testenv.Size(500, 30_000) {
		patterns := []string{"(?P<p>" + randomPattern(r, r.IntN(4)) + ")" + randomPattern(r, r.IntN(5))}
		if r.IntN(2) == 0 {
			patterns[0] = randomPattern(r, 2+r.IntN(4))
		}
		if r.IntN(4) == 0 {
			patterns = append(patterns, randomPattern(r, 4))
		}
		m, re := build(t, patterns...), whole(patterns...)
		texts := slices.Clone(short)
		for range 10 {
			texts = append(texts, short[r.IntN(len(short))]+short[r.IntN(63)]+short[r.IntN(63)])
		}
		for _, text := range texts {
			want, got := byRegexp(re, m.Names, text), m.Find(text)
			if !slices.Equal(want, got) {
				t.Fatalf("%q on %q: %v is %v, want %v", patterns, text, m.Names, got, want)
			}
			if slices.ContainsFunc(want, func(s group.Span) bool { return s != group.Absent }) {
				counts[fmt.Sprint("texts with a group, two passes: ", m.Table.TwoPasses)]++
			}
		}
	}
	require.Len(t, counts, 2)
	t.Log(counts)
}

// A brute-force search over short texts is the judge of Difference.
func TestDifferenceOfRandomPatterns(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	texts := slices.Concat(allTexts(4, "a", "b", "é", "c", "\n"))
	byName := func(m *group.Matcher, text string) map[string]group.Span {
		spans := map[string]group.Span{}
		for i, span := range m.Find(text) {
			if span != group.Absent {
				spans[m.Names[i]] = span
			}
		}
		return spans
	}
	counts := map[bool]int{}
	for range testenv.Size(150, 3000) {
		before, after := randomPattern(r, 2), randomPattern(r, 2)
		patterns := []string{before + "(?P<p>" + randomPattern(r, 1) + ")" + after, ""}
		patterns[1] = before + "(?P<p>" + randomPattern(r, 1) + ")" + after
		if r.IntN(2) == 0 { // the same groups from another automaton
			patterns[1] = patterns[0] + "|" + patterns[0] + "|[abc]b*c"
		}
		a, b := build(t, patterns[0]), build(t, patterns[1])
		differ := func(text string) bool { return fmt.Sprint(byName(a, text)) != fmt.Sprint(byName(b, text)) }
		witness, found, err := group.Difference(a, b, nil, &group.Budget{})
		require.NoError(t, err)
		counts[found]++
		if found {
			require.True(t, differ(string(witness)), "%q on %q", patterns, string(witness))
		}
		if i := slices.IndexFunc(texts, differ); i >= 0 {
			require.True(t, found, "%q on %q", patterns, texts[i])
			require.Len(t, witness, len([]rune(texts[i])), patterns)
		}
	}
	require.Greater(t, min(counts[true], counts[false]), 30)
}
