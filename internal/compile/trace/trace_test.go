package trace_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/compile/pipeline"
	"github.com/munchlex/munch/internal/compile/trace"
)

// newPipeline takes a spec in which "; " stands for a line's end.
func newPipeline(spec string) *pipeline.Pipeline {
	return pipeline.New("t.munch", []byte(strings.ReplaceAll(spec, "; ", "\n")), 0)
}

func newTracer(t *testing.T, spec string) *trace.Tracer {
	t.Helper()
	linked, err := newPipeline(spec).Linked()
	require.NoError(t, err)
	return trace.New(linked)
}

func TestSteps(t *testing.T) {
	for _, c := range []struct {
		spec, input string
		want        []string
	}{
		{`A = "a" -> skip; B = "b" -> skip`, "\uFEFFba", []string{
			`main byte-order mark (skip) "\ufeff"`, `main B (line 2) (skip) "b"`, `main A (line 1) (skip) "a"`,
		}},
		{`Open = "<" -> more, push m; End = eof; mode m {; Text = unmatched -> more; Tag = ">" -> pop; }`, "<ab>", []string{
			`main Open (line 1) (more) "<"`, `m Text (line 4) (more) "ab"`, `m Tag (line 5) Tag "<ab>"`, `main End (line 2) End ""`,
		}},
		{`layout NL In De; NL = "\n"; S = " " -> skip; Q = "'" -> more; A = "a"`, "\n 'a", []string{
			`main NL (line 2) (drop) "\n"`, `main S (line 3) (skip) " "`, `main layout In ""`, `main Q (line 4) (more) "'"`,
			`main A (line 5) A "'a"`, `main layout NL ""`, `main layout De ""`,
		}},
		{`layout NL; brackets L R; NL = eof; L = "("; R = ")"`, "(", []string{
			`main L (line 4) L "("`, `main NL (line 3) (drop) ""`, `main layout NL ""`,
		}},
	} {
		var got []string
		for s := range newTracer(t, c.spec).Scan(strings.NewReader(c.input)) {
			got = append(got, fmt.Sprintf("%s %s %s %q", s.Mode, s.Origin(), s.Result(), s.Text))
		}
		assert.Equal(t, c.want, got, c.spec)
	}
}

func TestWhy(t *testing.T) {
	const long = `O = "[" (n: "="*) "[" -> more, push m(n); mode m {; S = "]" (n: "="*) "]" if same n -> pop; `
	for _, c := range []struct{ spec, input, want string }{ // want is for the first step that is explained
		{`A = "abc"; B = /ab[de]/; C = "ax"`, "ab!", `A (line 1) read "ab" and wanted "c" at 1:3, but found "!"` +
			"\n" + `B (line 2) read "ab" and wanted [de] at 1:3, but found "!"`},
		{`A = /<[^>]*>/`, "<é\né", `A (line 1) read "<é\né" and wanted any character at 2:2, but found the end of input`},
		{`A = "a"; B = "b"`, "$", `no rule starts with "$" here; they start with [ab]`},
		{`A = "a" followed by "("`, "a)", `A (line 1) read "a" and wanted "(" at 1:2, but found ")"`},
		{`A = "a" not followed by "b"`, "ab", `A (line 1) matches "a" up to 1:2, but its not followed by fails: "b" follows`},
		{`A = "a" not followed by "bc"`, "abc", `A (line 1) matches "a" up to 1:2, but its not followed by fails: "bc" follows`},
		{`A = /a$/`, "a\rb", `A (line 1) matches "a" up to 1:2, but its $ fails: "\r" follows`},
		{`A = /a\z/`, "a\n", `A (line 1) matches "a" up to 1:2, but its \z fails: "\n" follows`},
		{`A = /^a/; B = "b"`, "ba", `A (line 1) matches "a" up to 1:3, but its ^ fails: this is not the start of a line`},
		{`A = /\Aa/; B = "\n"`, "\na", `A (line 1) matches "a" up to 2:2, but its \A fails: this is not the start of input`},
		{`A = "a" if after B; B = "b"`, "a", `A (line 1) matches "a" up to 1:2, but its if after fails: there is no last token`},
		{`A = "a" if not after B; B = "b"; S = " " -> skip`, "b a", `A (line 1) matches "a" up to 1:4, but its if not after fails: the last token is B`},
		{long + `}`, "[=[]]", `S (line 3) matches "]]" up to 1:6, but its if same fails: n is "", and the mode carries "="`},
		{long + `T = unmatched -> more; }`, "[=[a]==]b", `S (line 3) matches "]==]" up to 1:9, but its if same fails: n is "==", and the mode carries "="`},
		{long + `}`, "[=[", `S (line 3) wanted "]" at 1:4, but found the end of input`},
		{long + `E = eof -> error "open"; }`, "[=[", `S (line 3) wanted "]" at 1:4, but found the end of input`},
		{`S = /'[a-z]*'/; Bad = /./ -> error "bad"`, "'ab", `S (line 1) read "'ab" and wanted ['a-z] at 1:4, but found the end of input`},
		{`Close = "}" -> pop`, "}", `the rule pops, but no mode lies beneath main`},
		{`option bytes; A = /a\xE9/`, "a\xff", `A (line 2) read "a" and wanted "\xe9" at 1:2, but found "\xff"`},
	} {
		got := ""
		for step := range newTracer(t, c.spec).Scan(strings.NewReader(c.input)) {
			if got = strings.Join(step.Why.Lines(), "\n"); got != "" {
				break
			}
		}
		assert.Equal(t, c.want, got, c.spec)
	}
}

func TestManyMissesAreCounted(t *testing.T) {
	for step := range newTracer(t, "keywords Aa Ab Ac Ad Ae Af Ag").Scan(strings.NewReader("a")) {
		assert.Len(t, step.Why.Misses, 5)
		assert.Equal(t, "and 2 more", step.Why.Lines()[5])
	}
}

func TestAFailedAttemptIsNotMadeAgain(t *testing.T) {
	tracer := newTracer(t, `Comment = "/*" until "*/"; S = /[* é]/ -> skip`)
	input := strings.Repeat("/* é", 4000) // each / is an Error, whose attempt runs to the end
	work, _, _ := tracer.Cost(strings.NewReader(input))
	assert.Less(t, work, 30*len(input), "without the notes it is 1,600 times the length")
	for step := range tracer.Scan(strings.NewReader(input)) {
		if step.Err != nil {
			miss := step.Why.Misses[0]
			require.Equal(t, [2]int{len(input), 16001}, [2]int{miss.Stop, miss.Column})
		}
	}
}

func TestAStreamIsNotHeld(t *testing.T) {
	line := "<" + strings.Repeat("a", 300) + "\n"
	_, held, notes := newTracer(t, `Tag = /<a*>/; A = /a+|\n/`).Cost(strings.NewReader(strings.Repeat(line, 5000)))
	assert.Less(t, held, 200_000)
	assert.Less(t, notes, 2000)
}

func TestStepsComeBeforeMoreInputIsAskedFor(t *testing.T) {
	input := io.MultiReader(strings.NewReader("1 ab?\n"), readerFunc(func([]byte) (int, error) {
		require.Fail(t, "the trace waits for input that it does not need")
		return 0, io.EOF
	}))
	for step := range newTracer(t, `N = /[0-9]+/; W = "abc"; S = " " -> skip; NL = "\n"`).Scan(input) {
		if step.Kind == "NL" {
			return
		}
	}
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func TestTheTraceEndsWhereTheStackIsFull(t *testing.T) {
	var last trace.Step
	steps := 0
	for last = range newTracer(t, `A = "(" -> skip, push main`).Scan(strings.NewReader(strings.Repeat("(", 100_010))) {
		steps++
	}
	assert.Equal(t, 100_001, steps)
	assert.ErrorContains(t, last.Err, "the mode stack passes the limit")
	assert.Nil(t, last.Why)
}

func TestAFailedExpectLineIsExplained(t *testing.T) {
	const rules = `Name = /[a-z]+/; If = "if"; Float = /[0-9]+\.[0-9]+/; Int = /[0-9]+/; Space = /[ #]+/ -> skip; Hash = "#"; expect `
	for expect, want := range map[string]string{
		`"a if" = Name If`: `token 2 should be If; the matches there are:
1:2  main  Space (line 5)  (skip) " "
1:3  main  Name (line 1)  Name "if"
    If (line 2) matches "if" up to 1:5, but Name comes first, and so wins the tie`,
		`"1.x" = Float`: `token 1 should be Float; the matches there are:
1:1  main  Int (line 4)  Int "1"
    Float (line 3) read "1." and wanted [0-9] at 1:3, but found "x"`,
		`"a# " = Name Hash`: `token 2 should be Hash; the matches there are:
1:2  main  Space (line 5)  (skip) "# "
    Hash (line 6) matches "#" up to 1:3, but Space matches more`,
		`"1a" = Int`:     "token 2 should be the end of input; the matches there are:\n1:2  main  Name (line 1)  Name \"a\"",
		`"a" = Name Int`: "token 2 should be Int, but the input has ended",
	} {
		_, err := newPipeline(rules + expect).Checked()
		require.Error(t, err)
		assert.True(t, strings.HasSuffix(err.Error(), strings.ReplaceAll("\n"+want, "\n", "\n        ")), "%v", err)
	}
}
