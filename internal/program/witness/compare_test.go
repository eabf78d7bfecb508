package witness_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/compile/pipeline"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/program/witness"
	"github.com/munchlex/munch/internal/testing/testenv"
)

func compileText(t testing.TB, spec string) *program.Program {
	t.Helper()
	linked, err := pipeline.New("test.munch", []byte(spec), 0).Linked()
	require.NoError(t, err)
	return linked.Program
}

// compile takes a spec with ; for its line ends.
func compile(t testing.TB, spec string) *program.Program {
	t.Helper()
	return compileText(t, strings.ReplaceAll(spec, ";", "\n"))
}

func open(t testing.TB, name string) *program.Program {
	t.Helper()
	return compileText(t, string(testenv.Read(t, filepath.Join("testdata", name+".munch"))))
}

func oneLine(d *witness.Difference) string {
	if d == nil {
		return "equal"
	}
	return strings.ReplaceAll(d.Report("a", "b"), "\n  ", " | ")
}

func TestTheByteOrderMarkAndAPopThatFails(t *testing.T) {
	for name, want := range map[string]string{
		"mark": "a\uFEFF", "mark-start": "\uFEFF#", "mark-bytes": "\xef\xbb\xbf", "failed-pop": "xa",
	} {
		a, b := open(t, name+"-a"), open(t, name+"-b")
		d, err := witness.Compare(a, b, &shortest.Budget{})
		require.NoError(t, err)
		require.NotNil(t, d, name)
		assert.Equal(t, want, d.Input, name)
		assert.True(t, newRealScanner(a).separates(newRealScanner(b), d.Input), name)
	}
}

// This is the example that the package's doc follows.
func TestTheWorkedExample(t *testing.T) {
	const common = `Tag = /a+/ -> push args; mode args { Sep = ","; `
	d, err := witness.Compare(compile(t, common+`Arg = "a" }`), compile(t, common+`Arg = /ab?/ }`), &shortest.Budget{})
	require.NoError(t, err)
	assert.Equal(t, `input "a,ab", at offset 2 | a: Arg "a" | b: Arg "ab"`, oneLine(d))
}

func TestReports(t *testing.T) {
	for _, c := range [][3]string{
		{`T = unmatched; O = "{"`, `T = /[^{]+/ - (/\x{FEFF}[^{]*/); O = "{"`, `input "{\ufeff", at offset 1`},
		{`T = unmatched; O = "{"; B = "\uFEFF"`, `T = /[^{\x{FEFF}]+/; O = "{"; B = "\uFEFF"`, `equal`},
		{`T = unmatched; O = "{{"`, `T = unmatched; O = "{{" not followed by "}}"`,
			`input "{{}}" | a: O "{{" | b: T "{{}}"`},
		{`A = "a" not followed by "bc"`, `A = "a" not followed by /bc|bcd/`, `equal`},
		{`A = "a" not followed by "bc"`, `A = "a" not followed by "bcd"`,
			`input "abc" | a: Error "a" (no rule matches) | b: A "a"`},
		{`A = "a"; describe A "one"`, `A = "a"; describe A "another"`, `equal`},
		{`S = " " -> skip`, `S = / +/ -> skip`,
			`input "  " | a: " " -> skip | b: "  " -> skip | The tokens of this input are the same; the matches that make them are not.`},
		{`Q = "'" -> push m; mode m { T = "t" }`, `Q = "'"`,
			`input "'t", at offset 1 | a: T "t" | b: Error "t" | It comes from offset 0, where the first has Q "'" -> push m and the second Q "'".`},
		{`A = "a"; B = /\A\x{FEFF}/ -> skip`, `A = "a"`,
			`input "\ufeffa", at offset 3 | a: A "a" in column 2 | b: A "a" in column 1`},
		// Mode x is reached only by way of three pops, and after modes that shorter inputs have seen.
		{deepStack("A"), deepStack("B"), `input "x(())!", at offset 5 | a: A "!" | b: B "!"`},
		// No input has an a after /a+/, but Go code that steers can bring one there.
		{`A = /a+/ -> push m; mode m { B = "a"; E = /[^a]/ -> pop }`,
			`A = /a+/ -> push m; mode m { C = "a"; E = /[^a]/ -> pop }`,
			`input "a", in mode m of a and mode m of b | a: B "a" | b: C "a"`},
	} {
		d, err := witness.Compare(compile(t, c[0]), compile(t, c[1]), &shortest.Budget{})
		require.NoError(t, err)
		if got := oneLine(d); !strings.HasPrefix(got, c[2]) {
			assert.Equal(t, c[2], got, "%s against %s", c[0], c[1])
		}
	}
}

func deepStack(kind string) string {
	return `P = "(" -> push p; X = "x" -> mode x, push s; mode s { P = "(" -> mode p }; mode p { P = "(" -> mode r, push q }
		mode q { C = ")" -> pop }; mode r { C = ")" -> pop }; mode x { ` + kind + ` = "!" }`
}

func TestGroups(t *testing.T) {
	for _, c := range [][3]string{
		{`A = /(?P<x>a+)b/`, `A = /(?P<x>aa*)b/`, `equal`},
		{`A = /(?P<x>a*)a*b/`, `A = /a*(?P<x>a*)b/`, `input "ab" | a: A "ab" with x="a" | b: A "ab" with x=""`},
		{`A = /(?P<x>a)/`, `A = /a/`, `input "a" | a: A "a" with x="a" | b: A "a" with no groups`},
		{`A = /(?P<x>a)/`, `A = /(?P<y>a)/`, `input "a" | a: A "a" with x="a" | b: A "a" with y="a"`},
		// They differ only on a text that goes to B.
		{`B = "bb"; A = /(?P<x>a)|(?P<x>b)b/`, `B = "bb"; A = /(?P<x>a)|b(?P<x>b)/`, `equal`},
		{`O = "<" -> push m; mode m { A = /(?P<x>a)a/ followed by ">" }`,
			`O = "<" -> push m; mode m { A = /a(?P<x>a)/ followed by ">" }`,
			`input "<aa>", at offset 1`},
		{`B = "b"; A = /a|(?P<x>b)/`, `B = "b"; A = /a/`,
			`input "" | a: A has the groups [x] | b: A has the groups []`},
	} {
		d, err := witness.Compare(compile(t, c[0]), compile(t, c[1]), &shortest.Budget{})
		require.NoError(t, err)
		if got := oneLine(d); !strings.HasPrefix(got, c[2]) {
			assert.Equal(t, c[2], got, "%s against %s", c[0], c[1])
		}
	}
}

func TestChanges(t *testing.T) {
	const name = `; Name = /[a-z]+/`
	for _, c := range []struct {
		a, b string
		want []string
	}{
		{`If = "if"` + name, `Name = /[a-z]+/ - "if"; If = "if"`, nil},
		{`If = "if"; N = /[0-9]+/; Sub = "-"; S = " " -> skip; Pct = "%"` + name,
			`If = "if"; For = "for"; N = /[0-9]+(\.[0-9]+)?/; Sub = "-"; Arrow = "->"; S = /[ \t]/ -> skip` + name,
			[]string{`(skip) gains "\t"`, `Arrow gains "->"`, `For gains "for"`, `N gains "0.0"`, `Name loses "for"`,
				`Pct loses "%"`}},
		// A kind with a new name hides nothing behind it.
		{`Q = "'" -> push m; mode m { T = "t" }`, `R = "'" -> push m; mode m { T = /tt?/ }`,
			[]string{`Q loses "'"`, `R gains "'"`, `T gains "'tt"`}},
		// Nor does a new way into a mode.
		{`Q = "'" -> push m; mode m { T = "t" }`, `Q = "<" -> push m; mode m { T = /tt?/ }`,
			[]string{`Q gains "<"`, `Q loses "'"`, `T gains "tt"`}},
		{`A = "a"`, `A = "a"; Q = "<" -> push m; mode m { T = "t"; E = eof }`,
			[]string{`E gains "<"`, `Q gains "<"`, `T gains "<t"`}},
		{`A = "a" -> error "x"; B = /(?P<x>b)/`, `A = "a" -> error "y"; B = "b"`,
			[]string{`B groups "b"`, `Error actions "a"`}},
		{`A = "a"`, `option bytes; A = "a"`, []string{` other "é"`}},
	} {
		changes, err := witness.Changes(compile(t, c.a), compile(t, c.b), &shortest.Budget{})
		require.NoError(t, err)
		var got []string
		for _, change := range changes {
			got = append(got, fmt.Sprintf("%s %s %q", change.Kind, change.What, change.Input))
		}
		assert.Equal(t, c.want, got, "%s against %s", c.a, c.b)
	}
}

// largeSpecs returns specs that are hard on a comparison. Each has a kind called Last, which is hard to get to.
func largeSpecs(t testing.TB) map[string]string {
	var lookaheads, modes strings.Builder
	for i := range 100 {
		fmt.Fprintf(&lookaheads, "K%d = /[a-z]+/ followed by / *word%d;/\n", i, i)
	}
	modes.WriteString("Go = \"(\" -> push m0\n")
	for i := range 2000 {
		fmt.Fprintf(&modes, "mode m%d {\n Go = \"(\" -> push m%d\n Back = \")\" -> pop\n W = /[a-z]+%d/\n}\n", i, i+1,
			i)
	}
	return map[string]string{
		"long lookahead": strings.Replace(string(testenv.Read(t, "testdata/long-lookahead.munch")), "Call", "Last", 1),
		"100 lookaheads": lookaheads.String() + "Last = /[a-z]+/ followed by \"!\"\nName = /[a-z]+/",
		"2,000 modes":    modes.String() + "mode m2000 {\n Last = \"x\" -> pop\n}",
	}
}

// None of these may use up the budget, which counts work and not time.
func TestLargeSpecs(t *testing.T) {
	for name, spec := range largeSpecs(t) {
		if name == "2,000 modes" && !testenv.Full() {
			continue
		}
		a, b := compileText(t, spec), compileText(t, strings.Replace(spec, "Last", "Final", 1))
		d, err := witness.CompareBySearch(a, compileText(t, spec))
		require.NoError(t, err, name)
		assert.Nil(t, d, name)

		changes, err := witness.Changes(a, b, &shortest.Budget{})
		require.NoError(t, err, name)
		require.Len(t, changes, 2, name)
		assert.Empty(t, changes[0].Modes, name)
		assert.True(t, newRealScanner(a).separates(newRealScanner(b), changes[0].Input), name)
	}
}

func TestAProductTooLargeToSearch(t *testing.T) {
	if !testenv.Full() {
		t.Skip("it takes the whole budget, twice")
	}
	a, b := open(t, "product-a"), open(t, "product-b")
	d, err := witness.Compare(a, b, &shortest.Budget{})
	require.NoError(t, err)
	assert.Len(t, d.Input, 3000)

	_, err = witness.Changes(a, b, &shortest.Budget{})
	require.ErrorIs(t, err, shortest.ErrLimit)
	assert.ErrorContains(t, err, "512 MiB")
}

// BenchmarkCompare times a comparison beside the compiling of one of its two specs.
func BenchmarkCompare(b *testing.B) {
	for name, spec := range largeSpecs(b) {
		b.Run(name+"/compile", func(b *testing.B) {
			for b.Loop() {
				compileText(b, spec)
			}
		})
		for job, other := range map[string]string{"equal": spec, "different": strings.Replace(spec, "Last", "Final", 1)} {
			x, y := compileText(b, spec), compileText(b, other)
			b.Run(name+"/"+job, func(b *testing.B) {
				for b.Loop() {
					_, err := witness.Compare(x, y, &shortest.Budget{})
					require.NoError(b, err)
				}
			})
		}
	}
}
