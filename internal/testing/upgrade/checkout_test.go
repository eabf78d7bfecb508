package upgrade

import (
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/testing/testenv"
)

// An upgrade is a release before and after munch is replaced in it.
type upgrade struct {
	before checkout // the release as it was
	after  checkout // its usersFiles, with today's munch around them
}

// usersFiles are the parts of a release that use munch, or that its manual refers to.
var usersFiles = []string{"README.md", "docs", "examples", "bench", "editors", "Makefile", ".ci"}

// A checkout is a copy of the project, with its programs built into bin.
type checkout string

func (c checkout) path(elements ...string) string {
	return filepath.Join(append([]string{string(c)}, elements...)...)
}

func newUpgrade(t *testing.T, r release) *upgrade {
	dir := t.TempDir()
	u := &upgrade{before: checkout(filepath.Join(dir, "before")), after: checkout(filepath.Join(dir, "after"))}
	require.NoError(t, os.Symlink(testenv.Root("..", "shared"), filepath.Join(dir, "shared"))) // for testenv.Corpus

	extract(t, r.commit, u.before)
	kept := append(slices.Clone(usersFiles), r.testenv)
	extract(t, r.commit, u.after, kept...)
	copyToday(t, u.after, kept)

	for _, c := range []checkout{u.before, u.after} {
		testenv.Write(t, c.path("cmd", "golden"), "main.go", string(testenv.Read(t, "testdata/golden.go.txt")))
		testenv.Run(t, c.path(), "go", "build", "-o", "bin/", "./cmd/munch", "./cmd/golden")
	}
	return u
}

// extract writes some paths of a commit, or without paths all of it.
func extract(t *testing.T, commit string, to checkout, paths ...string) {
	archive := filepath.Join(t.TempDir(), "release.tar")
	testenv.Run(t, testenv.Root(), "git", append([]string{"archive", "--output", archive, commit}, paths...)...)
	require.NoError(t, os.MkdirAll(to.path(), 0o777))
	testenv.Run(t, to.path(), "tar", "-xf", archive)
}

// copyToday copies the working tree, with what is not committed yet, but for some files and folders.
func copyToday(t *testing.T, to checkout, except []string) {
	names := testenv.Run(t, testenv.Root(), "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard")
	for name := range strings.SplitSeq(strings.TrimSuffix(names, "\x00"), "\x00") {
		if slices.ContainsFunc(except, func(path string) bool { return strings.HasPrefix(name+"/", path+"/") }) {
			continue
		}
		data, err := os.ReadFile(testenv.Root(name))
		if errors.Is(err, fs.ErrNotExist) { // deleted since the last commit
			continue
		}
		require.NoError(t, err)
		testenv.Write(t, to.path(), name, string(data))
	}
}

// A result is how a command ended.
type result struct {
	stdout, stderr string
	status         int
}

func (r result) output() string { return r.stdout + r.stderr }

// run runs a command that may fail, with more variables in its environment.
func run(t *testing.T, dir string, env []string, command ...string) result {
	var stdout, stderr strings.Builder
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &stdout, &stderr
	cmd.Env = slices.Concat(cmd.Environ(), []string{"MUNCH_UPDATE="}, env)
	var exit *exec.ExitError
	if err := cmd.Run(); !errors.As(err, &exit) {
		require.NoError(t, err)
	}
	return result{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

// run runs one of the checkout's programs: munch, or golden from testdata.
func (c checkout) run(t *testing.T, dir string, command ...string) result {
	return run(t, dir, nil, append([]string{c.path("bin", command[0])}, command[1:]...)...)
}
