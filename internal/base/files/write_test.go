//go:build unix

package files

import (
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/testing/testenv"
)

func write(path string, data []byte) error { return new(Guard).Write(Forced, path, data) }

func TestWriteGoesThroughDanglingLinks(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.MkdirAll("real/deep", 0o777))
	for link, target := range map[string]string{
		"short": "real/deep", "first": "short/second", "real/deep/second": "../end",
		"loop": "loop", "lost": "no/such/folder",
	} {
		require.NoError(t, os.Symlink(target, link))
	}
	require.NoError(t, write("first", []byte("text")))
	assert.Equal(t, "text", string(testenv.Read(t, "real/end")))
	assert.EqualError(t, write("loop", nil), "loop: too many levels of symbolic links")
	assert.EqualError(t, write("lost", nil), "lost: no such file or directory")
	for _, link := range []string{"first", "short/second", "loop", "lost"} {
		_, err := os.Readlink(link)
		assert.NoError(t, err, "it is still a link")
	}
}

func TestWriteKeepsPermissions(t *testing.T) {
	path := testenv.Write(t, t.TempDir(), "private", "old")
	require.NoError(t, os.Chmod(path, 0o600))
	require.NoError(t, write(path, []byte("new")))
	info, err := os.Stat(path)
	require.NoError(t, err)
	assert.Equal(t, os.FileMode(0o600), info.Mode())
}

// The test runs itself as a child, which writes over and over until a signal ends it.
func TestInterruptLeavesNoTemporaryFile(t *testing.T) {
	const size = 1 << 20
	if path := os.Getenv("MUNCH_TEST_WRITE"); path != "" {
		data := make([]byte, size)
		for range 10_000 {
			data[0]++
			require.NoError(t, write(path, data))
		}
		return
	}
	for _, s := range []syscall.Signal{syscall.SIGTERM, syscall.SIGINT} {
		t.Run(s.String(), func(t *testing.T) {
			dir := t.TempDir()
			temporaries := func() []string {
				names, _ := filepath.Glob(filepath.Join(dir, ".munch*"))
				return names
			}
			// A shell's background job ignores SIGINT, and so would the child, unless this process handles it.
			handle(t, s)
			child := exec.Command(os.Args[0], "-test.run=^TestInterruptLeavesNoTemporaryFile$")
			child.Env = append(os.Environ(), "MUNCH_TEST_WRITE="+filepath.Join(dir, "out"))
			require.NoError(t, child.Start())
			assert.Eventually(t, func() bool { return len(temporaries()) > 0 }, time.Minute, time.Millisecond)
			require.NoError(t, child.Process.Signal(s))
			assert.EqualError(t, child.Wait(), "signal: "+s.String())
			assert.Empty(t, temporaries())
			assert.Len(t, testenv.Read(t, filepath.Join(dir, "out")), size)
		})
	}
}

func handle(t *testing.T, s os.Signal) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, s)
	t.Cleanup(func() { signal.Stop(signals) })
}
