package main

import (
	"go/build"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/testing/testenv"
)

const simdSpec = "Word = /[a-z]+/\nSpace = \" \" -> skip\n"

func filesHere(t *testing.T) []string {
	names, err := filepath.Glob("*")
	require.NoError(t, err)
	return names
}

func TestSIMDFilesComeAndGo(t *testing.T) {
	needFullRun(t)
	status, diagnostics := genIn(t, t.TempDir(), map[string]string{"s.munch": simdSpec}, "s.munch", "--simd")
	require.Zero(t, status, diagnostics)
	added := []string{"s_munch_amd64.go", "s_munch_amd64.s", "s_munch_other.go"}
	assert.Equal(t, append([]string{"s.munch", "s_munch.go"}, added...), filesHere(t))
	assertFresh(t, true, "--simd")
	studied(t, 0, "", "diff", "s.munch", "s_munch.go")
	_, diagnostics = studied(t, 2, "", "diff", "s.munch", "s_munch_amd64.go")
	assert.Contains(t, diagnostics, "give the scanner's own file")

	for _, name := range added {
		good := string(testenv.Read(t, name))
		testenv.Write(t, ".", name, good+"\n")
		assertFresh(t, false, "--simd")
		require.NoError(t, os.Remove(name))
		assertFresh(t, false, "--simd")
		testenv.Write(t, ".", name, good)
	}

	assembly := string(testenv.Read(t, "s_munch_amd64.s"))
	status, _ = genIn(t, ".", map[string]string{"s_munch_other.go": "package mine\n"}, "s.munch")
	assert.Zero(t, status)
	assert.Equal(t, []string{"s.munch", "s_munch.go", "s_munch_other.go"}, filesHere(t), "only munch's own files go")
	assertFresh(t, true)
	testenv.Write(t, ".", "s_munch_amd64.s", assembly)
	assertFresh(t, false)
}

func TestSIMDRefusals(t *testing.T) {
	for _, c := range []struct{ file, text, flags, want string }{
		{"c.go", "package p\n\nimport \"C\"\n", "", "c.go:3:8: this package uses cgo"},
		{"s_munch_amd64.s", "// mine\n", "", "s_munch_amd64.s: --simd needs this name"},
		{"doc.go", "package p", "-o -", "add -o FILE.go"},
		{"doc.go", "package p", "-o s_test.go", "cannot be for tests alone"},
		{"doc.go", "package p", "-o s_linux.go", "use --tags"},
		{"doc.go", "package p", "--simple", "cannot be both --simple and --simd"},
	} {
		files := map[string]string{"s.munch": simdSpec, c.file: c.text}
		status, diagnostics := genIn(t, t.TempDir(), files, strings.Fields("s.munch --simd "+c.flags)...)
		assert.Equal(t, 2, status, c.want)
		assert.Contains(t, diagnostics, c.want)
		assert.Len(t, filesHere(t), len(files), "nothing is written")
	}
}

func TestSIMDScannersBuildEverywhere(t *testing.T) {
	needFullRun(t)
	dir := t.TempDir()
	files := map[string]string{
		"go.mod": "module demo\n\ngo 1.13\n", "s.munch": simdSpec, "LICENSE": "/*\n#1 isn't a directive\n*/",
		"main.go": `package main

import (
	"fmt"
	"strings"
)

var cpuid, xgetbv, findKernel, hasKernels, switchedOff, os int

func main() {
	text := strings.Repeat("ab cde ", 20000)
	a, b, n := NewStringScanner(text), newÉtéStringScanner(text), 0
	for t := a.Next(); t.Kind != EOF && b.Next().End == t.End; t = a.Next() {
		n += t.End - t.Start
	}
	fmt.Print(n, munchTables.fast.vector != nil)
}
`,
	}
	for _, flags := range []string{"--header LICENSE", "--prefix été -o summer.v2.go --tags !never||other"} {
		status, diagnostics := genIn(t, dir, files, strings.Fields("s.munch --simd "+flags)...)
		require.Zero(t, status, diagnostics)
		require.Empty(t, diagnostics)
	}
	program := filepath.Join(t.TempDir(), "demo.exe")
	testenv.Run(t, dir, "go", "build", "-trimpath", "-o", program)
	testenv.Run(t, dir, "go", "vet", "-trimpath")
	assert.Regexp(t, "^100000 (true|false)$", testenv.Run(t, dir, program))
	t.Run("switched off", func(t *testing.T) {
		t.Setenv("GODEBUG", "cpu.avx2=off")
		assert.Equal(t, "100000 false", testenv.Run(t, dir, program))
	})

	// Go cuts a file's name at its first dot, so summer.v2_amd64.s is no build constraint.
	onARM := build.Context{GOOS: "linux", GOARCH: "arm64", Compiler: "gc", ReleaseTags: build.Default.ReleaseTags}
	pkg, err := onARM.ImportDir(dir, 0)
	require.NoError(t, err)
	assert.Equal(t, []string{"main.go", "s_munch.go", "s_munch_other.go", "summer.v2.go", "summer.v2_other.go"}, pkg.GoFiles)
	assert.Empty(t, pkg.SFiles)
	if !testenv.Full() { // each other platform means compiling the standard library
		return
	}
	assert.Equal(t, "100000 false", testenv.Run(t, dir, "go", "run", "-trimpath", "-tags", "purego", "."))
	for _, platform := range []string{"linux/arm64", "linux/386", "js/wasm", "windows/amd64"} {
		goos, goarch, _ := strings.Cut(platform, "/")
		t.Setenv("GOOS", goos)
		t.Setenv("GOARCH", goarch)
		testenv.Run(t, dir, "go", "vet", "-trimpath")
		testenv.Run(t, dir, "go", "build", "-trimpath", "-o", t.TempDir())
	}
}
