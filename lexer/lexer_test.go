package lexer_test

import (
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/munchlex/munch"
	"github.com/munchlex/munch/internal/testing/oracle"
	"github.com/munchlex/munch/internal/testing/testenv"
	"github.com/munchlex/munch/lexer"
	"github.com/munchlex/munch/spec"
)

func TestMain(m *testing.M) { testenv.Seeded(m, testenv.Size(100, 400)) }

func compile(t require.TestingT, spec string) *lexer.Lexer {
	l, err := munch.CompileSpec("test.munch", []byte(strings.ReplaceAll(spec, ";", "\n")))
	require.NoError(t, err)
	return l
}

func TestWhatDoesNotCount(t *testing.T) {
	for _, pair := range [][2]string{
		{`A = "a"; B = "b"`, `kind Unused; B = "b"; A = "a"`},
		{`S = " " -> skip; M = "x" -> more`, `Blank = " " -> skip; Start = "x" -> more`},
		{`A = "a" -> push m; mode m { B = "b" -> pop }`,
			`A = "a" -> push n; mode dead { C = "c" }; mode n { B = "b" -> pop }`},
		{`A = /a+/`, `A = /a+/ not followed by "a"`},
		{`A = "a"`, `A = "a"; Error = /(?s)./ - "\uFEFF"`},
		{`A = /a+/ followed by /a?b/`, `A = /a+/ followed by "b"`},
		{`C = "/*" until "*/"`, `C = /\/\*([^*]|\*+[^*\/])*\*+\//`},
		{`A = /a$/`, `A = /a\z/ | /a$/`},
	} {
		assert.Nil(t, lexer.Compare(compile(t, pair[0]), compile(t, pair[1])), "%q", pair)
	}
}

func TestWitnesses(t *testing.T) {
	for _, c := range [][3]string{
		{`A = /a+/`, `A = /a{1,3}/`, `input "aaaa" | a: A "aaaa" | b: A "aaa"`},
		{`A = "a"`, `A = "a" -> skip`, `input "a" | a: A "a" | b: "a" -> skip`},
		{`A = "a" -> error "x"`, `A = "a" -> error "y"`,
			`input "a" | a: Error "a" -> error "x" | b: Error "a" -> error "y"`},
		{`A = /^a/`, `A = "a"`, `input "aa", at offset 1 | a: Error "a" (no rule matches) | b: A "a"`},
		{`A = /a$/`, `A = "a" not followed by /[^\n]/`, `input "a\r\n" | a: A "a" | b: Error "a" (no rule matches)`},
		{`A = /a+/ followed by /ab/`, `A = /aa+/ followed by "b"`, `input "aab" | a: A "a" | b: A "aa"`},
		{`A = "a"; E = eof`, `A = "a"`, `input "" | a: E "" | b: EOF`},
		{`A = "a" -> push m; mode m { B = "<" -> push n }; mode n { C = "c" }`,
			`A = "a" -> push m; mode m { B = "<" -> push n }; mode n { D = "c" }`,
			`input "a<c", at offset 2 | a: C "c" | b: D "c"`},
		{`A = /a+/ -> push m; mode m { B = "a"; S = "0" }`, `A = /a+/ -> push m; mode m { C = "a"; S = "0" }`,
			`input "a0a", at offset 2 | a: B "a" | b: C "a"`},
		{`A = "a"; extern mode m { B = "b" }`, `A = "a"; extern mode n { C = "b" }`,
			`input "b", in mode m of a and mode n of b | a: B "b" | b: C "b"`},
		{`A = "a"`, `option bytes; A = "a"`,
			`input "é" | a: Error "é" (no rule matches) | b: Error "\xc3" (no rule matches)`},
	} {
		d := lexer.Compare(compile(t, c[0]), compile(t, c[1]))
		require.NotNil(t, d, "%q", c)
		assert.Equal(t, c[2], strings.ReplaceAll(d.Report("a", "b"), "\n  ", " | "))
	}
}

// clone returns a copy of a spec that can be edited, as long as no list of names is changed in place.
func clone(spec *oracle.Spec) *oracle.Spec {
	other := *spec
	other.Sets, other.Modes = slices.Clone(spec.Sets), slices.Clone(spec.Modes)
	for i, m := range other.Modes {
		other.Modes[i].Rules = slices.Clone(m.Rules)
	}
	if spec.Layout != nil {
		layout := *spec.Layout
		other.Layout = &layout
	}
	return &other
}

// mutate drops a rule, swaps two, or takes a part away from one.
func mutate(spec *oracle.Spec, random *rand.Rand) *oracle.Spec {
	other := clone(spec)
	m := &other.Modes[random.IntN(len(other.Modes))]
	r, s := &m.Rules[random.IntN(len(m.Rules))], &m.Rules[random.IntN(len(m.Rules))]
	switch random.IntN(4) {
	case 0:
		*r = *s
	case 1:
		r.Start, r.End = "", ""
	default:
		*r, *s = *s, *r
	}
	return other
}

func TestCompareAgreesWithTheOracle(t *testing.T) {
	equal, differ := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		a := oracle.Specs().Draw(t, "spec")
		seed := rapid.Uint64().Draw(t, "seed")
		b := mutate(a, rand.New(rand.NewPCG(seed, 0)))
		la, errA := munch.CompileSpec("a", []byte(a.String()), munch.MaxStates(300))
		lb, errB := munch.CompileSpec("b", []byte(b.String()), munch.MaxStates(300))
		if errA != nil || errB != nil {
			t.Skip()
		}
		d := lexer.Compare(la, lb)
		if d == nil {
			equal++
			for i := range uint64(40) {
				input := a.Input(i, 12, true)
				require.Equal(t, a.Run(input, 0, 0), b.Run(input, 0, 0), "%q with\n%s", input, b)
			}
			return
		}
		differ++
		require.NotEqual(t, d.A, d.B)
		if len(d.Modes) > 0 || strings.Contains(d.A+d.B, "->") {
			return // a difference in actions need not show in the tokens
		}
		require.NotEqual(t, a.Run(d.Input, 0, 0), b.Run(d.Input, 0, 0), "%q with\n%s", d.Input, b)
	})
	assert.Greater(t, min(equal, differ), testenv.Size(10, 30))
}

func TestALexerAsAValue(t *testing.T) {
	l := compile(t, `Q = "'" -> push s; mode s { T = /[^']+/; Q = "'" -> pop, skip }`)
	assert.Equal(t, []string{"EOF", "Error", "Q", "T"}, l.Kinds())
	assert.Equal(t, []string{"main", "s"}, l.Modes())
	assert.Nil(t, l.DFA("none"))
	d := l.DFA("s")
	assert.Equal(t, "-> skip, pop", l.Action(d.Label(d.Step(d.Start(), '\''))))

	stars, err := munch.CompileRegex(`(ab)*`)
	require.NoError(t, err)
	match, err := lexer.FromDFA(stars)
	require.NoError(t, err)
	assert.Nil(t, lexer.Compare(match, compile(t, `Match = "ab"+`)))
}

func TestTheCoverOfEachExampleGivesEveryKind(t *testing.T) {
	paths, err := filepath.Glob(testenv.Root("examples", "*", "*.munch"))
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		text := testenv.Read(t, path)
		l, err := munch.CompileSpec(path, text)
		require.NoError(t, err)
		given := map[string]bool{}
		cover := l.Cover()
		for _, input := range cover {
			for _, token := range l.Tokens(input) {
				given[token.Kind] = true
			}
		}
		t.Logf("%s: %d inputs give %d kinds", filepath.Base(path), len(cover), len(given))

		parsed, err := spec.Parse(path, text)
		require.NoError(t, err)
		for _, mode := range parsed.Modes {
			for _, rule := range mode.Rules {
				if !mode.Extern && !rule.Skip && !rule.More && rule.Message == "" { // no input enters an extern mode
					assert.True(t, given[rule.Name], "%s of %s", rule.Name, path)
				}
			}
		}
	}
}
