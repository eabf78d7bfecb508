package group_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/compile/pipeline"
	"github.com/munchlex/munch/internal/program/group"
	"github.com/munchlex/munch/internal/scanner"
	"github.com/munchlex/munch/internal/testing/testenv"
)

func TestGroupsOfSpecs(t *testing.T) {
	for _, c := range []struct{ spec, text, want string }{
		{`A = /(?P<count>[0-9]+)(?<unit>ms|s)?/`, "12ms", `count="12" unit="ms"`},
		{`A = /(?P<count>[0-9]+)(?<unit>ms|s)?/`, "12", `count="12"`},
		{`A = /(?P<count>[0-9]+)(?<unit>ms|s)?/`, "12m", `no groups`},
		{`A = "a" (rest: /b*/)`, "a", `rest=""`},
		{"A = (x: n) \",\" (y: n)\nlet n = /[0-9]+/", "1,23", `x="1" y="23"`},
		{"A = n (\",\" n)*\nlet n = (n: /[0-9]+/)", "1,2,3", `n="1"`},
		{"A = (n \",\")+\nlet n = (n: /[0-9]+/)", "1,2,", `n="2"`},
		{`A = "'" (s: /[a-z]*/) "'" | "<" (s: /[a-z]*/) ">"`, "<ab>", `s="ab"`},
		{"A = (x: \"a\")\nA = (y: /[ab]/)", "b", `y="b"`},
		{"A = \"a\"\nA = (y: /[ab]/)", "a", `no groups`},
		{"A = \"a\" -> skip\nA = (y: /[ab]/)", "a", `y="a"`},
		{`A = "/*" (body: until "*/") (rest: /.*/)`, "/*a*/b*/", `body="a*/" rest="b*/"`},
		{`A = (word: /[a-z]+/ - "if") (rest: /[a-z]*/)`, "if", `word="i" rest="f"`},
		{`A = (key: /[a-z]+/ & /.{2,3}/)+`, "abcd", `key="cd"`},
		{`A = /^(?P<all>.+)$/`, "é\xff", `all="é\xff"`},
		{`A = (name: /[a-z]+/) followed by "("`, "f", `name="f"`},
		{"option bytes\nA = (first: /./) (rest: /.*/)", "é", `first="\xc3" rest="\xa9"`},
		{"option ignorecase\nA = (größe: \"k\"+)", "K\u212a", "größe=\"K\u212a\""},
	} {
		assert.Equal(t, c.want, matcherOf(t, c.spec).Describe(c.text), c.spec)
	}
}

func TestOnePassWhereThePatternAllows(t *testing.T) {
	for pattern, twoPasses := range map[string]bool{
		`(?P<a>[0-9]+)(?P<b>ms|s)?`:       false,
		`(?P<m>GET|POST|PUT) (?P<p>\S+)`:  false,
		`(?P<a>(?:x|xy)*z)(?P<b>.*)`:      false,
		`(?P<dir>.*)/(?P<file>[^/]*)`:     true,
		`(?P<a>[a-z]+)1|(?P<b>[a-z]+)[2]`: true,
	} {
		assert.Equal(t, twoPasses, build(t, pattern).Table.TwoPasses, pattern)
	}
}

// The example in the package's comment, and in that of scanner.GroupTable.
func TestWorkedExample(t *testing.T) {
	m := build(t, `(?P<x>a*)ab`)
	var steps [][][]uint32
	state := m.Table.Start
	for _, char := range []byte("aab") {
		state = m.Table.Rows[state+m.Table.ByteColumns[char]]
		steps = append(steps, m.Table.Steps[m.Table.Rows[state+scanner.GroupEnter]])
	}
	assert.Equal(t, [][][]uint32{{{0, 0}, {0, 0, 1}}, {{0}, {0, 1}}, {{1}}}, steps)
	assert.Equal(t, []group.Span{{Start: 0, End: 1}}, m.Find("aab"))
	assert.False(t, build(t, `(?P<x>a*)b`).Table.TwoPasses)

	text, _, err := group.Difference(build(t, `(?P<x>a*)a*`), build(t, `(?P<x>a?)a*`), nil, &group.Budget{})
	require.NoError(t, err)
	assert.Equal(t, "aa", string(text))
}

// A name that is written in both alternatives must not double the states of all that follows.
func TestSharedNamesDoNotMultiplyStates(t *testing.T) {
	var pattern strings.Builder
	for i := range 40 {
		fmt.Fprintf(&pattern, "(?:a(?P<n%d>x)|b(?P<n%[1]d>y))", i)
	}
	m := build(t, pattern.String())
	assert.Less(t, len(m.Table.Rows)/m.Width, 400)
}

// Each of these is a good lexer, so it compiles, without its groups.
func TestHostileGroupsEndAtTheLimit(t *testing.T) {
	var doubling strings.Builder
	doubling.WriteString("A = \"a\" f60\nlet f0 = (g: \"\")\n")
	for i := range 60 {
		fmt.Fprintf(&doubling, "let f%d = f%d f%[2]d\n", i+1, i)
	}
	// Only in the second, the rules of two modes meet in one automaton.
	modes := "A = (x: /[ab]*a[ab]{9}/)\nextern mode m {\nA = (y: /([ab]{97})+/)\n}\nextern mode n {\nA = (z: /([ab]{101})+/)\n}"
	for _, spec := range []string{doubling.String(), modes}[:testenv.Size(1, 2)] {
		checked, err := pipeline.New("t.munch", []byte(spec), 0).Checked()
		require.NoError(t, err)
		assert.Contains(t, checked.Warnings.Error(), "the groups of A cannot be had: the work on groups passes the limit of 40,000,000 steps")
		assert.Nil(t, checked.Program.Groups)
	}
}

// A table comes from a file that anybody may have changed. If it passes Validate, it must be safe to run.
func TestValidateLetsNoDamagePanic(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	texts := allTexts(4, "a", "b", "é")
	refused := 0
	for range 1000 {
		m := build(t, randomPattern(r, 2)+"(?P<p>"+randomPattern(r, 2)+")")
		numbers := [][]uint32{m.Table.Rows, m.Table.Rows, m.Table.ByteColumns['a':'c'], m.Table.WideColumns}
		numbers = append(numbers, slices.Concat(m.Table.Steps...)...)
		target := numbers[r.IntN(len(numbers))]
		target[r.IntN(len(target))] = uint32(r.IntN(6) * []int{1, m.Width}[r.IntN(2)])
		if m.Validate() != nil {
			refused++
			continue
		}
		for _, text := range texts {
			for _, span := range m.Find(text) {
				require.True(t, span == group.Absent || 0 <= span.Start && span.Start <= span.End && span.End <= len(text), span)
			}
		}
	}
	assert.Greater(t, refused, 250)
}

// The time for a byte must not grow with the text, in one pass or in two.
func BenchmarkFind(b *testing.B) {
	for name, pattern := range map[string]string{
		"one pass":   `(?:(?P<x>a)(?P<y>b))*`,
		"two passes": `(?:(?P<x>a|ab|aba)(?P<y>b?))*(?P<z>[ab]{0,8})`,
	} {
		m := build(b, pattern)
		for _, size := range []int{100_000, 1_000_000} {
			text := strings.Repeat("ab", size/2)
			b.Run(fmt.Sprint(name, " ", size), func(b *testing.B) {
				b.SetBytes(int64(size))
				for b.Loop() {
					m.Find(text)
				}
			})
		}
	}
}
