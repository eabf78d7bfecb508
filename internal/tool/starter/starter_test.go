package starter_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/testing/testenv"
	"github.com/munchlex/munch/internal/tool/starter"
)

func contents(t *testing.T, dir string) map[string]string {
	found := map[string]string{}
	require.NoError(t, filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		if found[path] = ""; err == nil && entry.Type().IsRegular() {
			found[path] = string(testenv.Read(t, path))
		}
		return err
	}))
	return found
}

func start(t *testing.T, elements ...string) *starter.Starter {
	s, err := starter.Plan(filepath.Join(elements...))
	require.NoError(t, err)
	require.NoError(t, s.Write())
	return s
}

func TestStartersPassAtOnce(t *testing.T) {
	dir := t.TempDir()
	testenv.Write(t, dir, "go.mod", "module demo\n\ngo 1.16\n")
	testenv.Write(t, dir, "app/main.go", "package main\n\nvar io, Checkpoint int\n\nfunc main() {}\n")
	testenv.Write(t, dir, "taken/ast.go", "package syntax\n\ntype Token int\n\nconst (\n\tCalcKind = 1\n)\n")
	testenv.Write(t, dir, "outside/a.go", "package outside\n\ntype T struct{}\n\nfunc (T) Token() {}\n")
	testenv.Write(t, dir, "outside/a_test.go", "package outside_test\n\ntype Token int\n")

	for _, c := range [][2]string{
		{"calc", ""}, {"my-query_test", "MyQueryTest"}, {"app/main", ""}, {"taken/calc", "Calc2"}, {"outside/x_windows", ""}, {"new/deep/größe.munch", ""},
	} {
		assert.Equal(t, c[1], start(t, dir, c[0]).Prefix, c[0])
	}
	if !testenv.Full() { // the rest builds seven programs
		return
	}
	bin := filepath.Dir(testenv.Munch(t))
	t.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))
	written := contents(t, dir)
	testenv.Run(t, dir, "go", "generate", "./...")
	assert.Equal(t, written, contents(t, dir), "go generate changed a file")
	assert.Equal(t, 6, strings.Count(testenv.Run(t, dir, "go", "test", "-v", "./..."), "--- PASS"))
	assert.Empty(t, testenv.Run(t, dir, testenv.GOROOT(t, "bin", "gofmt"), "-l", "."))
	testenv.Run(t, dir, "munch", "check", "--strict", "calc.munch")
	testenv.Run(t, dir, "munch", "fmt", "--check", "calc.munch")
}

func TestGenerateLine(t *testing.T) {
	const tool = "github.com/munchlex/munch/cmd/munch"
	for directives, want := range map[string]string{
		"":                     "munch gen calc.munch",
		"// tool " + tool:      "munch gen calc.munch",
		"tool " + tool + "er":  "munch gen calc.munch",
		"tool " + tool + " //": "go tool munch gen calc.munch",
		"tool (\r\n\ta.b/c\r\n\t\"" + tool + "\"\r\n)": "go tool munch gen calc.munch",
	} {
		dir := t.TempDir()
		testenv.Write(t, dir, "go.mod", "module demo\nrequire (\n\ta.b/c v1.0.0\n)\ngo 1.24.0\n"+directives+"\n")
		s := start(t, dir, "lex", "calc")
		assert.True(t, s.InModule)
		assert.Equal(t, "package lex\n\n//go:generate "+want+"\n", string(testenv.Read(t, s.Files[1].Path)), directives)
	}
}

func TestASpecWithoutAScannerCallsForAPrefix(t *testing.T) {
	dir := testenv.Module(t)
	testenv.Write(t, dir, "json.munch", `A = "a"`)
	assert.Equal(t, "Calc", start(t, dir, "calc").Prefix)
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct{ file, text, name, want string }{
		{"calc.munch", "", "calc", "calc.munch exists already"},
		{"Calc_lexer_test.go", "package demo", "calc", "Calc_lexer_test.go exists already"},
		{"a.go", "package demo\nvar len int", "calc", "a.go declares len"},
		{"file", "", "file/calc", "not a directory"},
		{"file", "", "9 lives", `"9 lives" is no name for a lexer`},
	} {
		dir := testenv.Module(t)
		testenv.Write(t, dir, c.file, c.text)
		_, err := starter.Plan(filepath.Join(dir, c.name))
		assert.ErrorContains(t, err, c.want)
	}
}

func TestAllOrNothing(t *testing.T) {
	dir := testenv.Module(t)
	s, err := starter.Plan(filepath.Join(dir, "calc"))
	require.NoError(t, err)
	testenv.Write(t, dir, "calc_lexer_test.go", "it came meanwhile")
	before := contents(t, dir)
	assert.ErrorIs(t, s.Write(), fs.ErrExist)
	assert.Equal(t, before, contents(t, dir))

	s, err = starter.Plan(filepath.Join(dir, "a", "b", strings.Repeat("x", 245))) // only the last file's name is too long
	require.NoError(t, err)
	assert.Error(t, s.Write())
	assert.Equal(t, before, contents(t, dir))
}
