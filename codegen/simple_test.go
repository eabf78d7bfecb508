package codegen_test

import (
	"fmt"
	"go/format"
	"go/parser"
	"go/token"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/codegen"
	"github.com/munchlex/munch/internal/testing/testenv"
	"github.com/munchlex/munch/lexer"
)

var simple = codegen.Options{Package: "p", Simple: true}

func TestASimpleScannerIsPlain(t *testing.T) {
	for _, spec := range []string{everything(t), `A = /(?P<x>a+)b/ not followed by "cd"` + "\nB = unmatched"} {
		code := generate(t, spec, simple)
		file, err := parser.ParseFile(token.NewFileSet(), "", code, parser.ImportsOnly)
		require.NoError(t, err)
		for _, imported := range file.Imports {
			assert.NotRegexp(t, `unsafe|sync|reflect`, imported.Path.Value)
		}
		assert.NotRegexp(t, `(?m)^func init|^var \w+ = [\w.]+\(`, string(code), "something is built at start-up")
	}
}

func TestTheReadmesSimpleScannerStaysReadable(t *testing.T) {
	const mostLines = 1400 // the README says about 1,300
	spec := regexp.MustCompile("(?s)```munch file=calc.munch\n(.*?)```").FindSubmatch(testenv.Read(t, testenv.Root("README.md")))
	require.NotNil(t, spec)
	assert.Less(t, strings.Count(string(generate(t, string(spec[1]), simple)), "\n"), mostLines)
}

func TestAHugeSimpleTableIsRefused(t *testing.T) {
	var spec strings.Builder
	for c := range 1100 { // each adds a state and a column
		fmt.Fprintf(&spec, "K%d = \"%c\"\n", c, '\u4e00'+c)
	}
	_, err := codegen.Generate(compile(t, spec.String()), simple)
	assert.ErrorContains(t, err, "the limit is 1048576; leave out --simple")
}

func TestSimpleTablesReadBack(t *testing.T) {
	t.Parallel()
	for _, spec := range sample(2,
		everything(t),
		string(testenv.Read(t, "testdata/release/syntax.munch")),
		"option bytes\nA = /[^a]+/ not followed by \"ab\"\nB = /a\\xff/",
		"option bytes\nA = /[\\x00-\\xff]/",
		"A = \"*/\\n\" -> error \"*/ \\n//go:build x\"\nB = unmatched",
		"A = /(?s:.)/",
		"kind A\nB = eof",
	) {
		code := generate(t, spec, simple)
		formatted, err := format.Source(code)
		require.NoError(t, err)
		assert.Equal(t, string(formatted), string(code))
		l, opts, err := codegen.Read("p.go", code)
		require.NoError(t, err, spec)
		assert.Nil(t, lexer.Compare(compile(t, spec), l), spec)
		again, err := codegen.Generate(l, opts)
		require.NoError(t, err)
		assert.Equal(t, string(code), string(again))
	}
}

// Each number of the tables is changed in turn. Read must refuse the result, or find another lexer.
func TestEveryChangedSimpleNumberIsCaught(t *testing.T) {
	const spec = "A = /a+/ followed by \"bb\" -> push m\nmode m {\nB = /[^a]b?/ not followed by \"é\" -> pop\n}"
	l, code := compile(t, spec), string(generate(t, spec, simple))
	code = regexp.MustCompile(`/\*.*?\*/|(?m)\t//.*$|, //.*$`).ReplaceAllStringFunc(code, func(comment string) string {
		return comment[:strings.IndexByte(comment, '/')]
	})
	start := strings.Index(code, "var munchTables")
	end := start + strings.Index(code[start:], "\n}\n")
	outcomes := map[string]int{}
	for i, at := range regexp.MustCompile(`[ \t{](0x[0-9a-f]+|\d+)[,}]`).FindAllStringSubmatchIndex(code[start:end], -1) {
		if i%testenv.Size(5, 1) != 0 {
			continue
		}
		from, to := start+at[2], start+at[3]
		n, _ := strconv.ParseInt(code[from:to], 0, 32)
		other, _, err := codegen.Read("p.go", []byte(code[:from]+strconv.Itoa(int(n)+1)+code[to:]))
		switch {
		case err != nil:
			require.Regexp(t, `^p.go:\d+:\d+: `, err.Error())
			outcomes["refused"]++
		case lexer.Compare(l, other) != nil:
			outcomes["differs"]++
		default: // such as a start state for a context that never comes; but the change must have been read
			again, err := codegen.Generate(other, simple)
			require.NoError(t, err)
			require.NotEqual(t, string(generate(t, spec, simple)), string(again), "offset %d", from)
		}
	}
	assert.Positive(t, outcomes["refused"])
	assert.Greater(t, outcomes["differs"], 10)
}

func TestReadRefusesDamagedSimpleTables(t *testing.T) {
	code := string(generate(t, "Match = /(a|b)*abb/", simple))
	for _, c := range [][3]string{
		{"/* 4 */ 1, 0, 2, 1,", "/* 4 */ 1, 0, 9, 1,", "out of range\n    \t\t/* 4 */ 1, 0, 9, 1,"},
		{"/* 4 */ 1, 0, 2, 1,", "/* 4 */ 1, 0, 2,", "each row of next needs 4 numbers"},
		{"/* 4 */ 1, 0, 2, 1,", "/* 4 */ 1, 0, 1 + 1, 1,", "expected a number"},
		{"/* 4 */ 1, 0, 2, 1,", "/* 4 */ 1, 0, 19: 2, 1,", "expected a number"},
		{"/* 0 */ 0, 0, 0,", "/* 0 */ 0, 0, 1,", "state 0 is dead"},
		{"/* 1 */ 0,", "/* 1 */ 1,", "a mode matches the empty string"},
		{"{kind: Match}", "{kind: Other}", "expected the constant of a kind"},
		{"{kind: Match}", "{kind: Match, skip: true}", "an outcome contradicts itself"},
		{"{kind: Match}", "{kind: Match, extra: 1}", "this field does not belong here"},
		{"1: {kind", "2: {kind", "expected outcome 1"},
		{"munchSpecRowStep int = 4", "munchSpecRowStep int = 0", "not the length of a row"},
		{"var munchTables", "var other", "munchTables is missing"},
	} {
		require.Contains(t, code, c[0])
		_, _, err := codegen.Read("p.go", []byte(strings.Replace(code, c[0], c[1], 1)))
		assert.ErrorContains(t, err, c[2])
	}
}
