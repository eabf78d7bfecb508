package outfile_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch"
	"github.com/munchlex/munch/codegen"
	"github.com/munchlex/munch/internal/base/files"
	"github.com/munchlex/munch/internal/testing/testenv"
	"github.com/munchlex/munch/internal/tool/outfile"
)

// inFolder makes a folder called my-lexer, with some files, the working one.
func inFolder(t *testing.T, contents map[string]string) {
	dir := filepath.Join(t.TempDir(), "my-lexer")
	require.NoError(t, os.Mkdir(dir, 0o777))
	for name, text := range contents {
		testenv.Write(t, dir, name, text)
	}
	t.Chdir(dir)
}

func generate(t *testing.T, path string, opts codegen.Options) (*outfile.Output, error) {
	l, err := munch.CompileSpec("a.munch", []byte("Word = /[a-z]+/\n"))
	require.NoError(t, err)
	opts.Package = "p"
	return outfile.At(path).Generate(l, opts)
}

func mustGenerate(t *testing.T, path string, opts codegen.Options) *outfile.Output {
	out, err := generate(t, path, opts)
	require.NoError(t, err)
	return out
}

func TestBeside(t *testing.T) {
	for source, want := range map[string]string{
		"calc.munch":     "calc_munch.go",
		"dir/table.txt":  "dir/table_munch.go",
		"_hidden.munch":  "hidden_munch.go",
		".hidden.munch":  "hidden_munch.go",
		"calc_munch.go":  "calc_munch.go",
		"lex.go":         "lex_munch.go",
		"a_munch.munch":  "a_munch_munch.go",
		"no_extension":   "no_extension_munch.go",
		"x_linux.munch":  "x_linux_munch.go",
		"calc_test.json": "calc_test_munch.go",
	} {
		assert.Equal(t, filepath.FromSlash(want), outfile.Beside(source))
	}
}

func TestPackage(t *testing.T) {
	const tool = "//go:build ignore\n\npackage main\n"
	type folder = map[string]string
	for _, c := range []struct {
		why    string
		folder folder
		hints  outfile.Hints
		want   string
	}{
		{"the folder's name", nil, outfile.Hints{}, "mylexer"},
		{"a tool does not count", folder{"gen.go": tool}, outfile.Hints{}, "mylexer"},
		{"the old scanner's", folder{"lex.go": "package old"}, outfile.Hints{}, "old"},
		{"a test's comes before that", folder{"lex.go": "package old", "a_test.go": "package a_test"}, outfile.Hints{}, "a"},
		{"the grammar's comes before that", folder{"a_test.go": "package a"}, outfile.Hints{Grammar: "g"}, "g"},
		{"a built file's comes before that", folder{"b.go": "package b"}, outfile.Hints{Grammar: "g"}, "b"},
		{"go generate's comes first", folder{"b.go": "package b"}, outfile.Hints{GoPackage: "c_test"}, "c"},
		{"unless it is a tool's", folder{"gen.go": tool}, outfile.Hints{GoPackage: "main", GoFile: "gen.go"}, "mylexer"},
		{"a tagged main", folder{"m.go": "//go:build x\n\npackage main"}, outfile.Hints{Tagged: true}, "main"},
	} {
		inFolder(t, c.folder)
		assert.Equal(t, c.want, outfile.At("lex.go").Package(c.hints), c.why)
	}
	for name, want := range map[string]string{"2d": "lexer2d", "func": "lexerfunc", "sub": "sub"} {
		assert.Equal(t, want, outfile.At(filepath.Join(name, "lex.go")).Package(outfile.Hints{GoPackage: "caller"}))
	}
}

func TestANewNameGivesWayAndAnOldOneClashes(t *testing.T) {
	inFolder(t, map[string]string{"a.go": "package p\n\ntype Checkpoint int\n"})
	out := mustGenerate(t, "lex.go", codegen.Options{})
	assert.Empty(t, out.Clashes)
	assert.Equal(t, []string{"the name Checkpoint is taken, so the scanner's own is private: munchCheckpoint"}, out.Notes)

	testenv.Write(t, ".", "a.go", "package p\n\ntype Token int\n\nvar LexKind int\n")
	err := mustGenerate(t, "lex.go", codegen.Options{}).Clashes.Err()
	assert.ErrorContains(t, err, "a.go:3:6: the scanner declares Token too")
	assert.ErrorContains(t, err, "add --prefix Lex2,")
	assert.Empty(t, mustGenerate(t, "lex.go", codegen.Options{Prefix: "Lex2"}).Clashes)
}

func TestStaleGivesTheCause(t *testing.T) {
	inFolder(t, nil)
	out := mustGenerate(t, "lex.go", codegen.Options{Prefix: "A"})
	assert.Equal(t, "is missing", out.Stale().Reason)
	code := string(out.Files[0].Code)
	for old, want := range map[string]string{
		code + "// more\n":                                 outfile.IsStale,
		"// A licence\n\n" + code:                          "is stale: text has been added above its first line",
		strings.Replace(code, `prefix="A"`, `tags="x"`, 1): "is stale: its header differs in tags, prefix",
	} {
		testenv.Write(t, ".", "lex.go", old)
		assert.Equal(t, want, out.Stale().Reason)
		assert.Equal(t, want == outfile.IsStale, out.Stale().Cause == outfile.OtherBytes)
	}
	testenv.Write(t, ".", "lex.go", strings.ReplaceAll(code, "\n", "\r\n"))
	assert.Nil(t, out.Stale())
}

func TestCompanionsFollowTheirScanner(t *testing.T) {
	inFolder(t, nil)
	simd := mustGenerate(t, "lex.go", codegen.Options{SIMD: true})
	require.NoError(t, simd.Write(new(files.Guard)))
	var companions []string
	for _, f := range simd.Files[1:] {
		companions = append(companions, f.Path)
	}
	require.NotEmpty(t, companions)
	assert.Nil(t, simd.Stale())

	require.NoError(t, os.Mkdir("links", 0o777))
	require.NoError(t, os.Symlink("../lex.go", "links/link.go"))
	plain := mustGenerate(t, "links/link.go", codegen.Options{})
	assert.Equal(t, companions, plain.Obsolete, "they are found through a link")
	require.NoError(t, plain.Write(new(files.Guard)))
	left, _ := filepath.Glob("*")
	assert.Equal(t, []string{"lex.go", "links"}, left)

	testenv.Write(t, ".", companions[0], "package p\n")
	assert.Empty(t, mustGenerate(t, "lex.go", codegen.Options{}).Obsolete, "somebody's own file stays")
	_, err := generate(t, "lex.go", codegen.Options{SIMD: true})
	assert.ErrorIs(t, err, files.ErrOccupied)
}

func TestAStructThatEmbedsAScannerKeepsItsOtherMembers(t *testing.T) {
	for name, code := range map[string]string{
		"beside it":       "type base struct{ pos bool }; type T struct{ *Scanner; base }; var _ bool = T{}.pos",
		"two levels down": "type L struct{ *Scanner }; type d struct{ pos bool }; type b struct{ d }; type T struct{ L; b }; var _ bool = T{}.pos",
		"without a name":  "type base struct{ pos bool }; var _ bool = struct{ *Scanner; base }{}.pos",
		"embedded itself": "type pos bool; type base struct{ pos }; type T struct{ *Scanner; base }; var _ pos = T{}.pos",
	} {
		t.Run(name, func(t *testing.T) {
			inFolder(t, map[string]string{"go.mod": "module p\n\ngo 1.23\n", "a.go": "package p\n\n" + code + "\n"})
			testenv.Write(t, ".", "lex.go", string(mustGenerate(t, "lex.go", codegen.Options{}).Files[0].Code))
			output, err := exec.Command("go", "build").CombinedOutput()
			assert.NoError(t, err, "%s", output)
		})
	}
}
