package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/dfa/dfatest"
	"github.com/munchlex/munch/internal/testing/testenv"
)

// failures is a TestingT that only counts.
type failures int

func (*failures) Helper()                 {}
func (f *failures) Errorf(string, ...any) { *f++ }

// assertFresh holds gen --check and dfatest.Fresh to one answer, for s.munch in the working folder.
func assertFresh(t *testing.T, want bool, flags ...string) {
	t.Helper()
	status, diagnostics := genIn(t, ".", nil, append([]string{"s.munch", "--check"}, flags...)...)
	assert.Equal(t, want, status == 0, "--check: %s", diagnostics)
	assert.Equal(t, want, dfatest.Fresh(new(failures), "s_munch.go", "s.munch"), "Fresh")
}

const crowdedPackage = `package main

import "fmt"

type (
	any        = interface{}
	Checkpoint struct{ n int }
	sort       = Kind
	place      struct{}
	parser     struct {
		*Scanner
		place
	}
)

var errors, bytes, io, sync, iter, binary, utf8, strconv, slices, unsafe, strings int

func (Checkpoint) Offset() string { return "own" }
func (sort) Describe() string     { return "own" }
func (*Scanner) Save() string     { return "own" }
func (*Scanner) src() string      { return "own" }
func (place) Line() string        { return "own" }

func main() {
	s := NewStringScanner("+")
	k := s.Next().Kind
	fmt.Println(Checkpoint{}.Offset(), k.Describe(), s.Save(), s.src(), parser{}.Line(), k.munchDescribe(), k.Literal())
}
`

func TestNewNamesGiveWayInAnOldAndCrowdedPackage(t *testing.T) {
	needFullRun(t)
	status, diagnostics := genIn(t, t.TempDir(), map[string]string{
		"go.mod": "module demo\n\ngo 1.13\n", "main.go": crowdedPackage, "s.munch": `Plus = "+"`,
	}, "s.munch")
	require.Zero(t, status, diagnostics)
	assert.Contains(t, diagnostics, "note: the name Kind.Describe is taken, so the scanner's own is private: munchDescribe")
	assert.Equal(t, "own own own own own \"+\" +\n", testenv.Run(t, ".", "go", "run", "-trimpath", "."))
	assertFresh(t, true)

	testenv.Write(t, ".", "main.go", strings.Replace(crowdedPackage, "(sort) Describe", "(sort) describe", 1))
	assertFresh(t, true) // the name is free now, but the package uses the private one
	testenv.Write(t, ".", "main.go", "package main\n")
	assertFresh(t, false)
}

func TestAClashThatNeedsAPrefixIsRefused(t *testing.T) {
	for code, want := range map[string]string{
		"type Token int":                    "a.go:2:6: the scanner declares Token too\n    type Token int\n         ^\n    fix: add --prefix Lex,",
		"func Error() {}\nvar LexKind int":  "fix: add --prefix Lex2,",
		"const A = 1":                       "the scanner declares A too",
		"func (Kind) String() string":       "the scanner declares Kind.String too",
		"func len(a, b string) (n int) { }": "a.go:2:6: this hides Go's len",
	} {
		status, diagnostics := genIn(t, t.TempDir(), map[string]string{"a.go": "package p\n" + code, "s.munch": `A = "a"`}, "s.munch")
		assert.Equal(t, 2, status, code)
		assert.Contains(t, diagnostics, want)
		assert.NoFileExists(t, "s_munch.go")
	}
}

func TestWhatIsNeverBuiltTogetherDoesNotClash(t *testing.T) {
	status, diagnostics := genIn(t, t.TempDir(), map[string]string{
		"s.munch":   `A = "a"`,
		"doc.go":    "package p\n",
		"old.go":    "//go:build old\n\npackage p\n\ntype Token int\n",
		"tool.go":   "//go:build ignore\n\npackage p\n\ntype Token int\n",
		"p_test.go": "package p_test\n\ntype Token int\n",
	}, "s.munch", "--tags", "!old")
	assert.Zero(t, status)
	assert.Empty(t, diagnostics)

	require.NoError(t, os.Remove("old.go"))
	status, diagnostics = genIn(t, ".", nil, "s.munch", "-o", "copy.go")
	assert.Zero(t, status, "two scanners may be there to be compared")
	assert.Contains(t, diagnostics, "warning: the new scanner declares Kind too")
	assertFresh(t, true, "--tags", "!old")
}

func TestThePackageIsThatOfTheOutput(t *testing.T) {
	needFullRun(t)
	const tool = "//go:build generate\n\npackage main\n"
	for _, c := range []struct{ caller, text, other, output, want string }{
		{"x_test.go", "package words_test", "", "s_munch.go", "words"},
		{"x_test.go", "package words_test", "", "s_test.go", "words_test"},
		{"gen.go", tool, "package words", "s_munch.go", "words"},
		{"gen.go", tool, "", "s_munch.go", "folder"},
		{"gen.go", "//go:build generate\n\npackage words", "", "s_munch.go", "words"},
		{"main.go", "package main", "", "s_munch.go", "main"},
		{"main.go", "package main", "", "lex/s_munch.go", "lex"},
	} {
		dir := filepath.Join(t.TempDir(), "folder")
		t.Setenv("GOFILE", c.caller)
		t.Setenv("GOPACKAGE", strings.Fields(c.text[strings.Index(c.text, "package "):])[1])
		files := map[string]string{c.caller: c.text, "other.go": c.other, "s.munch": `A = "a"`, "lex/README": ""}
		status, diagnostics := genIn(t, dir, files, "s.munch", "-o", c.output)
		require.Zero(t, status, diagnostics)
		assert.Contains(t, string(testenv.Read(t, c.output)), "\npackage "+c.want+"\n", "%+v", c)
	}
}

func TestHeaderAndTags(t *testing.T) {
	needFullRun(t)
	flags := []string{"--header", "LICENSE", "--tags", "!wasm"}
	files := map[string]string{"s.munch": `A = "a"`, "LICENSE": "Copyright 2026\r\n"}
	status, diagnostics := genIn(t, t.TempDir(), files, append(flags, "s.munch")...)
	require.Zero(t, status, diagnostics)
	code := string(testenv.Read(t, "s_munch.go"))
	assert.True(t, strings.HasPrefix(code, "// Copyright 2026\n\n// Code generated"))
	assertFresh(t, true, flags...)
	status, diagnostics = genIn(t, ".", nil, "s_munch.go", "--check")
	assert.Zero(t, status, "a generated file that is its own source keeps both: %s", diagnostics)
	_, diagnostics = genIn(t, ".", nil, "s.munch", "--check")
	assert.Contains(t, diagnostics, "its header differs in tags, header")

	testenv.Write(t, ".", "s_munch.go", strings.Replace(code, "2026", "2027", 1))
	assertFresh(t, false, flags...)

	genIn(t, ".", nil, "s.munch")
	testenv.Write(t, ".", "s_munch.go", "// Copyright\n\n"+string(testenv.Read(t, "s_munch.go")))
	assertFresh(t, false)
	_, diagnostics = genIn(t, ".", nil, "s.munch", "--check")
	assert.Contains(t, diagnostics, "with a licence as --header FILE")
}

// The formatter stays out of go.mod, where every user would have to fetch it.
const gofumpt = "mvdan.cc/gofumpt@v0.12.0"

func TestGofumptLeavesTheOutputAlone(t *testing.T) {
	needFullRun(t)
	dir := testenv.Module(t)
	header := testenv.Write(t, dir, "LICENSE", "//Copyright\n")
	specs, _ := filepath.Glob(testenv.Root("examples", "*", "*.munch"))
	specs = append(specs, testenv.Root("codegen/testdata/format1/everything.munch"), testenv.Write(t, dir, "s.munch", `A = "a"`))
	variants := [][]string{{}, {"--simple"}, {"--simd"}, {"--participle", "--prefix", "p", "--header", header, "--tags", "a || b"}}
	for _, spec := range specs {
		for _, flags := range variants {
			if strings.HasSuffix(spec, filepath.Join("yacc", "calc.munch")) {
				flags = append([]string{"--goyacc", strings.TrimSuffix(spec, "munch") + "y"}, flags...)
			}
			folder, err := os.MkdirTemp(dir, "p")
			require.NoError(t, err)
			status, diagnostics := genIn(t, folder, nil, append(flags, spec, "-o", "s_munch.go")...)
			require.Zero(t, status, diagnostics)
		}
	}
	// Named one by one, since gofumpt passes over the generated files that it finds itself.
	generated, _ := filepath.Glob(filepath.Join(dir, "*", "*.go"))
	require.GreaterOrEqual(t, len(generated), len(specs)*len(variants))
	assert.Empty(t, testenv.Run(t, dir, "go", append([]string{"run", gofumpt, "-d"}, generated...)...))
}
