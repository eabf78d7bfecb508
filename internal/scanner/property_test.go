package scanner_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/munchlex/munch/internal/compile/pipeline"
	"github.com/munchlex/munch/internal/scanner"
	"github.com/munchlex/munch/internal/testing/oracle"
	"github.com/munchlex/munch/internal/testing/oracle/script"
	"github.com/munchlex/munch/internal/testing/testenv"
)

// anySpec generates specs of which half have conditions, layout, line ends or bad bytes.
var anySpec = rapid.OneOf(oracle.AllSpecs(), oracle.LanguageSpecs())

// drawScanner returns a spec, its scanner, and whether its inputs are to be free of errors.
func drawScanner(t *rapid.T, adjust func(*oracle.Spec) *oracle.Spec) (spec *oracle.Spec, a adapter, clean bool) {
	spec = adjust(anySpec.Draw(t, "spec"))
	clean = rapid.Bool().Draw(t, "clean")
	if clean {
		spec = spec.Total()
	}
	a, err := build(spec.String(), 5000)
	if err != nil && strings.Contains(err.Error(), "too large") {
		t.Skip()
	}
	require.NoError(t, err)
	if rapid.Bool().Draw(t, "no pairs") {
		a.NoPairs()
	}
	if rows := rapid.SampledFrom([]int{0, 0, 0, 16, 40}).Draw(t, "most rows"); rows > 0 {
		a.LimitRows(rows, spec.Input(0, 30, false))
	}
	a.UseKernels(rapid.Bool().Draw(t, "kernels") && scanner.HasKernels())
	return spec, a, clean
}

// drawCase adds an input of at most so many bytes.
func drawCase(t *rapid.T, most int) (*oracle.Spec, adapter, string) {
	spec, a, clean := drawScanner(t, func(s *oracle.Spec) *oracle.Spec { return s })
	length := rapid.SampledFrom([]int{3, 20, 200, scanner.MinBlock + 50, 3000, most}).Draw(t, "length")
	input := spec.Input(rapid.Uint64().Draw(t, "seed"), min(length, most), !clean)
	if rapid.Bool().Draw(t, "valid") {
		input = strings.ToValidUTF8(input, "世")
	}
	return spec, a, input
}

func expected(t *rapid.T, spec *oracle.Spec, input string, seed uint64, steerEvery int) []string {
	want := spec.Run(input, seed, steerEvery)
	if want == nil {
		t.Skip()
	}
	return want
}

// same shows only the lines around the first difference.
func same(t require.TestingT, want, got []string, what string) {
	if !slices.Equal(want, got) {
		i := 0
		for i < min(len(want), len(got)) && want[i] == got[i] {
			i++
		}
		require.Equal(t, want[max(i-3, 0):min(i+2, len(want))], got[max(i-3, 0):min(i+2, len(got))], what)
	}
}

// sameAsExact holds the fast paths, portable and with the kernels, to the exact scanner.
func sameAsExact(t *testing.T, a adapter, input, what string) {
	a.ResetString(input)
	a.ExactOnly()
	want := a.words()
	for _, kernels := range slices.Compact([]bool{false, scanner.HasKernels()}) {
		a.UseKernels(kernels)
		a.ResetString(input)
		same(t, want, a.words(), fmt.Sprint(what, " with kernels: ", kernels))
	}
}

func TestEveryPathEqualsTheOracle(t *testing.T) {
	reached, tally := map[string]int{}, oracle.Tally{}
	defer assertAllEvents(t, tally)
	rapid.Check(t, func(t *rapid.T) {
		spec, a, input := drawCase(t, scanner.BlockSize+700)
		spec.Tally = tally
		want := expected(t, spec, input, 0, 0)

		for _, a := range []adapter{a, a.simple()} {
			a.ResetString(input)
			same(t, want, script.Run(a, 0, 0), "from a string")
			for _, most := range []int{1, 7, 700, 20_000} {
				a.ResetReader(script.NewReader(input, most, uint64(most)))
				same(t, want, script.Run(a, 0, 0), fmt.Sprintf("in reads of up to %d bytes", most))
			}
		}

		a.ResetString(input)
		for range a.All() {
			for _, path := range a.Paths() {
				reached[path]++
			}
		}
	})
	assert.Greater(t, reached["lanes"], testenv.Size(1000, 50_000), "too few tokens come from the lanes for this test to mean much")
	if testenv.Full() {
		for _, path := range scanner.AllPaths() {
			assert.Greater(t, reached[path], 100, "tokens that took the path %q", path)
		}
	}
}

// assertAllEvents holds a test to have met all that the oracle can count. The short form of a test may miss some.
func assertAllEvents(t *testing.T, tally oracle.Tally) {
	assert.NotEmpty(t, tally)
	if testenv.Full() {
		assert.Empty(t, tally.Missing(), "these never happened")
	}
}

func TestSteeringEqualsTheOracle(t *testing.T) {
	tally := oracle.Tally{}
	defer assertAllEvents(t, tally)
	rapid.Check(t, func(t *rapid.T) {
		spec, a, input := drawCase(t, scanner.BlockSize+500)
		spec.Tally = tally
		seed, every := rapid.Uint64().Draw(t, "steering"), rapid.SampledFrom([]int{1, 3, 20, 150}).Draw(t, "every")
		want := expected(t, spec, input, seed, every)
		for _, a := range []adapter{a, a.simple()} {
			a.ResetString(input)
			same(t, want, script.Run(a, seed, every), "from a string")
			for _, most := range []int{1, 20_000} {
				a.ResetReader(script.NewReader(input, most, seed))
				same(t, want, script.Run(a, seed, every), fmt.Sprintf("in reads of up to %d bytes", most))
			}
		}
	})
}

// roamFlaky is script.Roam on a reader that keeps failing. It also returns how often that cut a token off.
func roamFlaky(a adapter, input string, most int, seed uint64, every int) ([]string, int) {
	reader := script.NewReader(input, most, seed)
	a.ResetReader(script.Flaky{Reader: reader})
	resuming := &script.Resuming{Resumer: a, Random: reader.Random, Valid: utf8.ValidString(input)}
	return script.Roam(resuming, seed, every), resuming.Resumed
}

func TestCheckpointsAndResumeEqualTheOracle(t *testing.T) {
	resumed, tally := 0, oracle.Tally{}
	defer assertAllEvents(t, tally)
	rapid.Check(t, func(t *rapid.T) {
		spec, a, input := drawCase(t, 8000)
		spec.Tally = tally
		seed, every := rapid.Uint64().Draw(t, "roaming"), rapid.SampledFrom([]int{1, 3, 10, 60}).Draw(t, "every")
		want := spec.Roam(input, seed, every)
		if want == nil {
			t.Skip()
		}
		for _, a := range []adapter{a, a.simple()} {
			a.ResetString(input)
			same(t, want, script.Roam(a, seed, every), "from a string")
			for _, most := range []int{2, 40, 5000} {
				got, cut := roamFlaky(a, input, most, seed, every)
				same(t, want, got, fmt.Sprintf("in failing reads of up to %d bytes", most))
				resumed += cut
			}
		}
	})
	assert.Positive(t, resumed)
}

// Only the start of an input shows what becomes of its first error, so this takes many short ones.
func TestShortInputsEqualTheOracle(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		spec := rapid.OneOf(oracle.ActionSpecs(), oracle.LanguageSpecs()).Draw(t, "spec")
		a, err := build(spec.String(), 0)
		require.NoError(t, err)
		for _, a := range []adapter{a, a.simple()} {
			for seed := range uint64(40) {
				input, every := spec.Input(seed, 10, seed%4 == 0), 1+int(seed%3)*3
				got, _ := roamFlaky(a, input, 2, seed, every)
				same(t, spec.Roam(input, seed, every), got, fmt.Sprintf("%q, with seed %d", input, seed))
			}
		}
	})
}

// A shallow scanner skips the test if its mode stack fills up. EOF then comes at once, and a
// reader does not know where its input ends.
type shallow struct {
	adapter
	t *rapid.T
}

func (s shallow) Next() script.Token {
	token := s.adapter.Next()
	if err := s.TokenErr(token); err != nil && strings.Contains(err.Error(), "the mode stack") {
		s.t.Skip()
	}
	return token
}

// The oracle is too slow for inputs that outgrow a reader's buffer, so these go by the simple scanner on a slice.
func TestLongStreamsEqualSlices(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		spec, a, clean := drawScanner(t, (*oracle.Spec).Linear)
		seed, every := rapid.Uint64().Draw(t, "roaming"), rapid.SampledFrom([]int{30, 300, 30_000}).Draw(t, "every")
		input := spec.Input(seed, testenv.Size(scanner.BlockSize/3, 2*scanner.FullBuffer+5000), !clean)
		simple := a.simple()
		simple.ResetString(input)
		want := script.Roam(shallow{simple, t}, seed, every)
		a.ResetString(input)
		same(t, want, script.Roam(a, seed, every), "from a string")
		got, _ := roamFlaky(a, input, 100_000, seed, every)
		same(t, want, got, "from a reader")
	})
}

func TestAReadErrorCutsNoToken(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		spec, a, input := drawCase(t, 200)
		want := expected(t, spec, input, 0, 0)
		for cut := range len(input) + 1 {
			r := script.NewReader(input[:cut], 1+cut%9*30, uint64(cut))
			r.Err = script.ErrBroken
			a.ResetReader(r)
			got := script.Run(a, 0, 0)
			n := len(got) - 2
			require.GreaterOrEqual(t, n, 0)
			require.LessOrEqual(t, n, len(want))
			same(t, want[:n], got[:n], fmt.Sprintf("before an error at offset %d", cut))
			require.Regexp(t, fmt.Sprintf(`^Error \d+-%d `, cut), got[n])
			require.ErrorIs(t, a.Err(), script.ErrBroken)
		}
	})
}

const cLike = `
Word    = /[\pL_]+/
Number  = /[0-9]+(\.[0-9]+)?/
Dot     = "."
String  = /"([^"\\\n]|\\.)*"/
Comment = "/*" until "*/"
Slash   = "/"
Space   = /\s+/ -> skip
`

// Long attempts that fail, from several states at once, are what the memo is for.
func TestTheMemoChangesNoToken(t *testing.T) {
	spec := &oracle.Spec{Modes: []oracle.Mode{{Rules: []oracle.Rule{
		{Name: "A", Pattern: oracle.Expr{Text: `[aé]`}},
		{Name: "B", Pattern: oracle.Expr{Text: `(?:[^bc]{3})*b`}},
		{Name: "C", Pattern: oracle.Expr{Text: `(?:[^bc]{5})*c`}},
		{Name: "D", Pattern: oracle.Expr{Text: `é(?:a[^b])*ab`}},
	}}}}
	a := scannerFor(t, spec.String())
	rapid.Check(t, func(t *rapid.T) {
		input := ""
		for range 8 {
			input += strings.Repeat(rapid.SampledFrom([]string{"a", "é", "aé", "世", "\x80"}).Draw(t, "unit"), rapid.IntRange(20, 90).Draw(t, "times")) +
				rapid.SampledFrom([]string{"", "b", "c"}).Draw(t, "end")
		}
		seed, every := rapid.Uint64().Draw(t, "steering"), rapid.SampledFrom([]int{0, 2}).Draw(t, "every")
		want := expected(t, spec, input, seed, every)
		a.ResetString(input)
		same(t, want, script.Run(a, seed, every), "from a string")
		a.ResetReader(script.NewReader(input, 9, seed))
		same(t, want, script.Run(a, seed, every), "from a reader")
	})
}

// stretched returns an input in which some characters come very many times, so that some tokens are long.
func stretched(input string, seed uint64) string {
	random := rand.New(rand.NewPCG(seed, 5))
	var text strings.Builder
	for _, char := range strings.Split(input, "") {
		times := 1
		if random.IntN(8) == 0 {
			times = random.IntN([]int{20, 300, 3000}[random.IntN(3)])
		}
		text.WriteString(strings.Repeat(char, times))
	}
	return text.String()
}

// The oracle is too slow for long tokens, so these go by the simple scanner.
func TestSkimmingChangesNoToken(t *testing.T) {
	leapt := 0
	rapid.Check(t, func(t *rapid.T) {
		spec, a, clean := drawScanner(t, (*oracle.Spec).Linear)
		seed, every := rapid.Uint64().Draw(t, "roaming"), rapid.SampledFrom([]int{30, 30_000}).Draw(t, "every")
		input := stretched(spec.Input(seed, testenv.Size(60, 150), !clean), seed)
		simple := a.simple()
		simple.ResetString(input)
		want := script.Roam(shallow{simple, t}, seed, every)
		a.ResetString(input)
		same(t, want, script.Roam(a, seed, every), "from a string")
		got, _ := roamFlaky(a, input, 3000, seed, every)
		same(t, want, got, "from a reader")

		a.ResetString(input)
		for range a.All() {
			if a.HasLeapt() {
				leapt++
				break
			}
		}
	})
	assert.Greater(t, leapt, testenv.Size(0, 10), "inputs in which skimming leapt")
}

func TestASearchThatLeapsFindsEveryMatch(t *testing.T) {
	patterns := []string{
		`"needle"`, `"nee" /d+/`, `"é世" /[a-z]/`, `"\uFFFD!"`, `/[0-9]{2}-[0-9]/`, `i"ne" "x"`, `/n[^!]*!/`, `/[éè]x/`, `/[^ -~]+x/`, `/^n+$/`, `"n" badbyte`,
	}
	pieces := []string{"needle", "need", "ne", "n", "é世", "é", "è", "x", "!", "12-", "3", "\n", "\xff", "\xc3", "\uFFFD", "\uFDE1"}
	leaps := map[bool]int{}
	rapid.Check(t, func(t *rapid.T) {
		spec := "Rest = unmatched" + rapid.SampledFrom([]string{"", " -> skip"}).Draw(t, "action")
		for _, pattern := range rapid.SliceOfN(rapid.SampledFrom(patterns), 1, 2).Draw(t, "patterns") {
			spec += "\nHit = " + pattern
		}
		a, err := build(spec, 0)
		require.NoError(t, err)
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 6))
		var text strings.Builder
		for range 40 {
			filler := []string{"a", "b ", "世", "ne ", "1"}[random.IntN(5)]
			text.WriteString(strings.Repeat(filler, random.IntN([]int{3, 150, 1500}[random.IntN(3)])))
			for range random.IntN(4) {
				text.WriteString(pieces[random.IntN(len(pieces))])
			}
		}
		input, simple := text.String(), a.simple()
		simple.ResetString(input)
		want := simple.words()
		a.ResetString(input)
		same(t, want, a.words(), "from a string")
		a.ResetReader(script.NewReader(input, 3000, 1))
		same(t, want, a.words(), "from a reader")

		bytes, byPrefix := a.SieveLeap(input[len(input)/2:])
		leaps[byPrefix] += min(bytes/200, 1)
	})
	assert.Greater(t, min(leaps[false], leaps[true]), 3, "leaps in lanes, and by a prefix")
}

func TestNearlyEveryPositionTakesNoCall(t *testing.T) {
	for _, option := range []string{"", luaLineEnds} {
		a := scannerFor(t, option+cLike)
		a.ResetString(strings.Repeat("one two three four five six größe seven eight nine\r\n", 500))
		tokens, inRun := 0, 0
		for token := range a.All() {
			tokens++
			if a.InRun(token.Start) {
				inRun++
			}
			a.Position(token.Start)
		}
		assert.Greater(t, inRun, tokens*2/3, option)
	}
}

func TestALexerOfAnySizeHasFastPaths(t *testing.T) {
	spec := oracle.Keywords(6000)
	linked, err := pipeline.New("test.munch", []byte(spec.String()), 0).Linked()
	require.NoError(t, err)
	require.True(t, linked.Program.Machine().Config().Partial)

	input := strings.Repeat(spec.Input(1, 4000, false), 20) // these keywords are long, and the table is built for them
	a := adapter{linked.Program.Machine().NewScanner(), linked.Program}
	a.ResetString(input)
	linked.Program.Machine().Accelerate(a.Scanner)
	assert.Greater(t, a.shareFromLanes(input), 0.8)
	sameAsExact(t, a, spec.Input(2, 20_000, false), "other keywords")
}

func TestEveryLengthAroundTheEdges(t *testing.T) {
	a := scannerFor(t, cLike)
	text := strings.Repeat("größe 1.5 \"a b\\\" 世界\" /* \" \n*/ 7. x/y ", 2000)
	for _, edge := range []int{20, scanner.MinBlock, scanner.LaneSize, scanner.BlockSize, scanner.BlockSize + scanner.MinBlock, 2 * scanner.BlockSize} {
		for length := edge - 20; length <= edge+20; length++ {
			input := text[length%41:][:length] // each edge meets every kind of token
			sameAsExact(t, a, input, fmt.Sprintf("length %d", length))
		}
	}
}

// A lane is longest when it starts early, with a character, and ends late, with a line.
func TestALineEndAtEveryPlaceNearALanesEnd(t *testing.T) {
	a := scannerFor(t, cLike)
	for at := 2 * scanner.LaneSize; at < 2*scanner.LaneSize+110; at++ {
		text := strings.Repeat("x", scanner.LaneSize%4+1) + strings.Repeat("𝒜", scanner.BlockSize/4)
		sameAsExact(t, a, text[:at]+"\n"+text, fmt.Sprint("a line end at ", at))
	}
}

func TestTokensLongerThanABlock(t *testing.T) {
	a := scannerFor(t, cLike)
	for _, n := range []int{scanner.BlockSize - 1, scanner.BlockSize, 3*scanner.BlockSize + 1, 3 * scanner.FullBuffer} {
		word, text := strings.Repeat("é", n), `"`+strings.Repeat("a ", n)+`"`
		input := "x " + word + strings.Repeat(" ", n) + text + "/*" + strings.Repeat("\n", n) + "y"
		want := []string{"Word:x", "Word:" + word, "String:" + text, "Slash:/", "Error:*", "Word:y"}
		a.ResetString(input)
		assert.True(t, slices.Equal(want, a.words()), "from a string, with %d", n)
		a.ResetReader(script.NewReader(input, 30_000, 1))
		assert.True(t, slices.Equal(want, a.words()), "from a reader, with %d", n)
	}
}

// shareFromLanes returns which part of an input's tokens the lanes find.
func (a adapter) shareFromLanes(input string) float64 {
	a.ResetString(input)
	tokens, fromLanes := 0, 0
	for range a.All() {
		tokens++
		if a.FromLanes() {
			fromLanes++
		}
	}
	return float64(fromLanes) / float64(tokens)
}

func TestManyKindsStayInTheLanes(t *testing.T) {
	spec := oracle.Keywords(400)
	a, input := scannerFor(t, spec.String()), spec.Input(1, scanner.BlockSize/4, false)
	a.ResetString(input)
	same(t, spec.Run(input, 0, 0), script.Run(a, 0, 0), "400 keywords")
	assert.Greater(t, a.shareFromLanes(input), 0.8)
}

// Each size of lexer has its own layout of the wide table, with or without translation.
func TestEveryLayoutOfTheWideTable(t *testing.T) {
	scales := map[int]bool{}
	for _, other := range []string{`/[^\s\w]+/`, `/[^\s\w]/`, `/\p{Han}+/ | /[^\s\w]/`} {
		for _, keywords := range []int{20, 50, 100, 200, 400, 700, 1000} {
			spec := oracle.Keywords(keywords)
			a := scannerFor(t, spec.String()+"Other = "+other+"\n")
			scales[a.p.Machine().Config().Scale] = true

			input := strings.ReplaceAll(spec.Input(1, scanner.BlockSize/2, false), "\n", "é世界\xff\x7f\x00")
			sameAsExact(t, a, input, fmt.Sprint(keywords, " keywords and ", other))
			assert.Greater(t, a.shareFromLanes(input), 0.8, keywords)
		}
	}
	assert.Equal(t, []int{1, 2, 4, 8, 12, 20, 36}, slices.Sorted(maps.Keys(scales)))
}

func TestMoreClassesThanTheWideTableHas(t *testing.T) {
	var spec, input strings.Builder
	var want []string
	for i := range 200 {
		fmt.Fprintf(&spec, "K%d = \"%c\"\n", i, 0x4E00+i)
	}
	for i := range 4000 {
		input.WriteRune(rune(0x4E00 + i*7%200))
		want = append(want, fmt.Sprintf("K%d:%c", i*7%200, 0x4E00+i*7%200))
	}
	a := scannerFor(t, spec.String())
	a.ResetString(input.String())
	same(t, want, a.words(), "200 classes")
}

func TestScannersShareTablesAcrossGoroutines(t *testing.T) {
	a := scannerFor(t, cLike)
	input := strings.Repeat("größe 1.5 \"a\" ", 2000)
	want := slices.Repeat([]string{"Word:größe", "Number:1.5", `String:"a"`}, 2000)
	var group sync.WaitGroup
	for range 16 {
		group.Add(1)
		go func() {
			defer group.Done()
			for range 4 { // each scanner passes its block on
				own := accelerated(a.p)
				own.ResetString(input)
				assert.True(t, slices.Equal(want, own.words()))
			}
		}()
	}
	group.Wait()
}

func TestBothViewsOfALaneHaveOneSize(t *testing.T) {
	assert.Equal(t, scanner.LaneSizes[0], scanner.LaneSizes[1])
}
