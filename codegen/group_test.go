package codegen_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch"
	"github.com/munchlex/munch/codegen"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/testing/testenv"
)

// In this spec, Span takes one pass and path two.
const groupsSpec = `
Span  = /(?P<count>[0-9]+)(?P<unit>ms|µs)?/
path  = (dir: /[\pL\/]*/) "/" (file: /\pL+/)
Space = " " -> skip
`

func generateWithGroups(t *testing.T, spec string, opts codegen.Options) (*program.Program, string) {
	l, err := munch.CompileSpec("t.munch", []byte(spec))
	require.NoError(t, err)
	code, err := codegen.Generate(l, opts)
	require.NoError(t, err)
	return (*program.Handle)(l).Program(), string(code)
}

// groupsProgram uses a scanner with the prefix X.
const groupsProgram = `package main

import (
	"fmt"
	"strings"
	"testing"
	"testing/iotest"
)

func init() {
	const input = "12µs 7 /größe/a/b"
	for _, s := range []*XScanner{NewXStringScanner(input), NewXReaderScanner(iotest.OneByteReader(strings.NewReader(input)))} {
		first := s.Next()
		var span struct{ Count, Unit XToken } = s.SpanGroups(first)
		fmt.Print(s.Text(span.Count), " ", span.Unit, " ")
		fmt.Print(s.SpanGroups(s.Next()), " ")
		last := s.Next()
		path := s.PathGroups(last)
		fmt.Print(s.Text(path.Dir), " ", s.Text(path.File), " ", s.SpanGroups(last).Count, " ")
		fmt.Println(testing.AllocsPerRun(10, func() { s.PathGroups(last); s.SpanGroups(last) }))
	}
}
`

func TestGroupsOfCompiledScanners(t *testing.T) {
	t.Parallel()
	dir := testenv.Module(t)
	forms := map[string]codegen.Options{
		"Fast":   {},
		"Simple": {Simple: true},
		"Taken":  {Taken: "TakenScanner.PathGroups"},
	}
	for prefix, opts := range forms {
		opts.Package, opts.Prefix = "main", prefix
		_, code := generateWithGroups(t, groupsSpec, opts)
		assert.NotContains(t, code, `"regexp"`)
		user := strings.ReplaceAll(groupsProgram, "X", prefix)
		if opts.Taken != "" {
			user = strings.ReplaceAll(user, "PathGroups", "munchPathGroups") + "\nfunc (*TakenScanner) PathGroups() {}\n"
		}
		testenv.Write(t, dir, prefix+"_munch.go", code)
		testenv.Write(t, dir, prefix+".go", user)
	}
	testenv.Write(t, dir, "main.go", "package main\n\nfunc main() {}\n")
	const want = "12 {Span 2 5} {{Span 6 7} {EOF 6 6}} /größe/a b {EOF 8 8} 0\n"
	assert.Equal(t, strings.Repeat(want, 2*len(forms)), testenv.Run(t, dir, "go", "run", "-trimpath", "."))
}

func TestOnlyASpecWithGroupsGetsTheirCode(t *testing.T) {
	_, code := generateWithGroups(t, `A = /(a)+/`, codegen.Options{Package: "p"})
	assert.False(t, strings.Contains(code, "Groups") || strings.Contains(code, "munchGroupTable") || strings.Contains(code, "GroupState"))
}

func TestGroupsAreReadBack(t *testing.T) {
	for _, spec := range sample(1, groupsSpec, "option bytes\nA = (x: /[\\x80-\\xFF]/) (y: /.*/)") {
		for _, simple := range []bool{false, true} {
			want, code := generateWithGroups(t, spec, codegen.Options{Package: "p", Prefix: "my", Simple: simple})
			l, opts, err := codegen.Read("t_munch.go", []byte(code))
			require.NoError(t, err)
			assert.Equal(t, want.Groups, (*program.Handle)(l).Program().Groups)
			again, err := codegen.Generate(l, opts)
			require.NoError(t, err)
			assert.Equal(t, code, string(again))
		}
	}
}

func TestDamagedGroupsAreRefused(t *testing.T) {
	_, code := generateWithGroups(t, groupsSpec, codegen.Options{Package: "p"})
	for _, c := range [][3]string{
		{`kind:  "Span"`, `kind: "Nope"`, "they belong to no kind"},
		{`"count", "unit"`, `"count", "x int}"`, "their names are not distinct Go names"},
		{`"count", "unit"`, `"count"`, "a step is malformed"},
		{"width: ", "width: 1", "its rows are not all of one length"},
		{"width: ", "width: -", "expected a number"},
		{"TwoPasses: true", "TwoPasses: false", "a step is malformed"},
		{"TwoPasses: true", "Passes: 2", "this field does not belong here"},
		{"{{0, 0}}, ", "{{7, 0}}, ", "a step comes from a way that does not exist"},
		{"[]rune{128,", "[]rune{129,", "a character has no column"},
	} {
		require.Contains(t, code, c[0])
		_, _, err := codegen.Read("t_munch.go", []byte(strings.Replace(code, c[0], c[1], 1)))
		assert.ErrorContains(t, err, c[2], c[1])
	}
}
