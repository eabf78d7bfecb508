// Package testenv gives munch's tests what lies outside their package: the
// checkout, third-party data, other programs, and scratch modules.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// Root returns the path of the checkout, joined with elements.
func Root(elements ...string) string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(append([]string{filepath.Dir(file), "..", "..", ".."}, elements...)...)
}

// Full reports whether this is the full run of the tests, which .ci/run asks for
// with MUNCH_FULL_TESTS=1. It takes the long form of each test, and a missing program fails it.
func Full() bool { return os.Getenv("MUNCH_FULL_TESTS") != "" }

// Size returns quick in a plain go test, and full in the full run.
func Size(quick, full int) int {
	if Full() {
		return full
	}
	return quick
}

// Missing ends a test that lacks a program or its files. The full run has
// installed them all, so there it is a failure, and elsewhere a skip.
func Missing(t testing.TB, format string, args ...any) {
	t.Helper()
	if Full() {
		t.Fatalf(format, args...)
	}
	t.Skipf(format, args...)
}

// Corpus returns the path of a folder of third-party test data. Without ../shared
// it skips the test, since that folder is no part of the project.
func Corpus(t testing.TB, name string) string {
	t.Helper()
	if _, err := os.Stat(Root("..", "shared")); err != nil {
		t.Skipf("the third-party corpus ../shared/corpus/%s is not beside the checkout", name)
	}
	path := Root("..", "shared", "corpus", name)
	if _, err := os.Stat(path); err != nil {
		Missing(t, "../shared has no corpus/%s", name)
	}
	return path
}

// Program returns the path of a program, which is Missing if it is not on the PATH.
func Program(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(t, "%s is not installed", name)
	}
	return path
}

// GOROOT returns the path of the Go installation, joined with elements.
func GOROOT(t testing.TB, elements ...string) string {
	t.Helper()
	return filepath.Join(append([]string{strings.TrimSpace(Run(t, "", "go", "env", "GOROOT"))}, elements...)...)
}

// Read returns the contents of a file.
func Read(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return data
}

// Write creates a file and its folder, and returns its path.
func Write(t testing.TB, dir, name, text string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o777))
	require.NoError(t, os.WriteFile(path, []byte(text), 0o666))
	return path
}

// Run runs a command in dir, which must succeed, and returns its standard output.
func Run(t testing.TB, dir, name string, args ...string) string {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.Command(name, args...)
	cmd.Dir, cmd.Stderr = dir, &stderr
	out, err := cmd.Output()
	require.NoError(t, err, "%s %s\n%s%s", name, strings.Join(args, " "), out, &stderr)
	return string(out)
}

// Module returns the folder of a new, empty module for the oldest Go that generated scanners support.
func Module(t testing.TB) string {
	t.Helper()
	dir := t.TempDir()
	Write(t, dir, "go.mod", "module example.com/demo\n\ngo 1.23\n")
	return dir
}

// Munch builds the munch command, and returns its path.
func Munch(t testing.TB) string {
	t.Helper()
	dir := t.TempDir()
	Run(t, Root(), "go", "build", "-o", dir, "./cmd/munch")
	return filepath.Join(dir, "munch")
}
