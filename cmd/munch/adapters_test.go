package main

import (
	"go/format"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/codegen"
	"github.com/munchlex/munch/internal/testing/testenv"
)

// genIn runs munch gen in a folder with some files, and returns its status and diagnostics.
func genIn(t *testing.T, dir string, files map[string]string, args ...string) (int, string) {
	t.Helper()
	for name, text := range files {
		testenv.Write(t, dir, name, text)
	}
	t.Chdir(dir)
	var out, diagnostics strings.Builder
	status := run(append([]string{"gen"}, args...), &console{in: strings.NewReader(""), out: &out, err: &diagnostics})
	return status, diagnostics.String()
}

func TestAdapterRefusals(t *testing.T) {
	files := map[string]string{
		"s.munch":   "A = \"a\"\ndefinition = \"d\"\nLast = \"z\"\n",
		"ok.y":      "%token A\n%%\ns: A",
		"missing.y": "%token A B\n%%\ns: A\n | B '+'",
		"taken.y":   "%token A PScanner\n%%\ns: A",
		"hides.y":   "%token A bytes len\n%%\ns: A",
	}
	for flags, wants := range map[string][]string{
		"--participle":                    {"s.munch:2:1: with --participle, the generated file needs the name Definition", `DefinitionTok = "definition"`},
		"--goyacc missing.y":              {"missing.y:4:4: the grammar uses B,", "missing.y:4:6: the grammar uses '+',"},
		"--goyacc absent.y":               {"munch: absent.y: "},
		"--goyacc s.munch":                {"s.munch:1:1: expected one of goyacc's declarations"},
		"--goyacc taken.y --prefix P":     {"taken.y:1:10: the scanner declares PScanner too"},
		"--goyacc ok.y --prefix yy":       {"ok.y:1:1: the scanner and this grammar's parser both need the name yyLast"},
		"--goyacc hides.y":                {"hides.y:1:16: the constant for this token would hide Go's len"},
		"--goyacc ok.y --goyacc-prefix=;": {`goyacc's prefix ";" cannot start a Go name`},
		"--goyacc-prefix p":               {"--goyacc-prefix needs a grammar"},
	} {
		status, diagnostics := genIn(t, t.TempDir(), files, strings.Fields("s.munch "+flags)...)
		assert.Equal(t, 2, status, flags)
		for _, want := range wants {
			assert.Contains(t, diagnostics, want)
		}
		assert.NoFileExists(t, "s_munch.go")
	}
}

func TestOnlyParticipleNeedsAnImport(t *testing.T) {
	dir := testenv.Module(t)
	status, diagnostics := genIn(t, dir, map[string]string{"s.munch": `Definition = "d"`, "g.y": "%% s: 'd'"}, "s.munch")
	require.Zero(t, status, diagnostics)
	status, diagnostics = genIn(t, dir, nil, "s.munch", "--goyacc", "g.y", "-o", "yacc.go")
	require.Zero(t, status, diagnostics)
	assert.Equal(t, "example.com/demo\n", testenv.Run(t, dir, "go", "list", "-deps", "-f", "{{if not .Standard}}{{.ImportPath}}{{end}}"))
}

func TestHeaderRecordsAdapters(t *testing.T) {
	dir := t.TempDir()
	args := []string{"s.munch", "-o", "out/s_munch.go", "--participle", "--goyacc", "a b/g.y", "--goyacc-prefix", "p"}
	status, diagnostics := genIn(t, dir, map[string]string{
		"s.munch": "A = \"a\"\nChar = /[ \"'\\\\\\né+]/", "out/doc.go": "package out",
		"a b/g.y": `%token A bytes_ %% s: A ' ' '"' '\'' '\\' '\n' 'é'`,
	}, args...)
	require.Zero(t, status, diagnostics)
	code := testenv.Read(t, "out/s_munch.go")

	l, opts, err := codegen.Read("s_munch.go", code)
	require.NoError(t, err)
	assert.True(t, opts.Participle)
	assert.Equal(t, []string{"Lex", "../a b/g.y", "p"}, []string{opts.Prefix, opts.Goyacc.Path, opts.Goyacc.Prefix})
	again, err := codegen.Generate(l, opts)
	require.NoError(t, err)
	assert.Equal(t, string(code), string(again))
	formatted, err := format.Source(code)
	require.NoError(t, err)
	assert.Equal(t, string(code), string(formatted))

	status, diagnostics = genIn(t, dir, nil, "out/s_munch.go", "--check")
	assert.Zero(t, status, "a generated file that is its own source keeps its options: %s", diagnostics)
	status, _ = genIn(t, dir, nil, append(args, "--check")...)
	assert.Zero(t, status)
	status, _ = genIn(t, dir, map[string]string{"a b/g.y": "%token A %% s: A '+'"}, append(args, "--check")...)
	assert.Equal(t, 1, status, "the grammar has changed")
}

// outside returns a new module with a copy of a folder. It has the requirements and the tools of examples/yacc.
func outside(t *testing.T, folder string) string {
	t.Helper()
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, os.DirFS(testenv.Root(folder))))
	for _, name := range []string{"go.mod", "go.sum"} {
		testenv.Write(t, dir, name, string(testenv.Read(t, testenv.Root("examples", "yacc", name))))
	}
	testenv.Run(t, dir, "go", "mod", "edit", "-module", "example.com/demo", "-replace", "github.com/munchlex/munch="+testenv.Root())
	return dir
}

func TestParserExamplesOutsideTheCheckout(t *testing.T) {
	if !testenv.Full() {
		t.Skip("this builds munch and goyacc as tools of two modules; set MUNCH_FULL_TESTS=1")
	}
	for folder, generated := range map[string][]string{
		"examples/config": {"config_munch.go"},
		"examples/yacc":   {"calc_munch.go", "calc_yacc.go"},
	} {
		t.Run(filepath.Base(folder), func(t *testing.T) {
			dir := outside(t, folder)
			for _, name := range generated {
				require.NoError(t, os.Remove(filepath.Join(dir, name)))
			}
			testenv.Run(t, dir, "go", "generate")
			for _, name := range generated {
				fresh := string(testenv.Read(t, filepath.Join(dir, name))) == string(testenv.Read(t, testenv.Root(folder, name)))
				assert.True(t, fresh, "%s/%s is stale; run go generate there", folder, name)
			}
			testenv.Run(t, dir, "go", "vet")
			testenv.Run(t, dir, "go", "test")
		})
	}
}

func TestAdaptersAmongAwkwardNames(t *testing.T) {
	needFullRun(t)
	dir := outside(t, "cmd/munch/testdata/adapters")
	testenv.Run(t, dir, "go", "generate")
	testenv.Run(t, dir, "go", "vet", "-gcflags=-lang=go1.23")
	testenv.Run(t, dir, "go", "test", "-gcflags=-lang=go1.23")
}

func TestAGrammarsCodeCallsForAFreePrefix(t *testing.T) {
	t.Chdir(outside(t, "cmd/munch/testdata/clash"))
	status, diagnostics := genIn(t, ".", nil, "clash.munch", "--goyacc", "clash.y")
	require.Zero(t, status, diagnostics)
	assert.Contains(t, diagnostics, "the prefix is Lex2")
	testenv.Run(t, ".", "go", "tool", "goyacc", "clash.y")
	testenv.Write(t, ".", "main.go", "package main\n\nfunc main() {}\n")
	testenv.Run(t, ".", "go", "vet")
}

func TestAdaptersUseDescriptions(t *testing.T) {
	needFullRun(t)
	dir := outside(t, "cmd/munch/testdata/described")
	status, diagnostics := genIn(t, dir, nil, "sum.munch", "--goyacc", "sum.y", "--participle")
	require.Zero(t, status, diagnostics)
	testenv.Run(t, dir, "go", "tool", "goyacc", "-p", "sum", "sum.y")
	assert.Equal(t, `<nil>
1:3: syntax error: unexpected "+", expecting a number or "("
1:3: syntax error: unexpected "2", expecting ")" or '+'
<nil>
1:2: unexpected token "<number>" (expected a number ")")
1:1: unexpected character '?'
`, testenv.Run(t, dir, "go", "run", "."))
}

func TestAKindIsNeverHandedOverAsAnotherToken(t *testing.T) {
	dir := outside(t, "cmd/munch/testdata/unread")
	status, diagnostics := genIn(t, dir, nil, "words.munch", "--goyacc", "words.y")
	require.Zero(t, status, diagnostics)
	assert.Contains(t, diagnostics, "words.munch:1:1: note: While has no %token in the grammar")
	testenv.Run(t, dir, "go", "tool", "goyacc", "words.y")
	assert.Equal(t, `a; <nil>
a+b; <nil>
a#; 1:3: syntax error: unexpected ";"
a?; 1:3: syntax error: unexpected ";"
a!; 1:3: syntax error: unexpected ";"
a?+b; 1:3: syntax error: unexpected "+"
while; 1:1: syntax error: unexpected "while"
`, testenv.Run(t, dir, "go", "run", "-trimpath", "."))
}
