package editors_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/testing/testenv"
)

// neovim runs a script of testdata in a folder, after the settings that the manual gives for its version.
func neovim(t *testing.T, dir, script string) string {
	nvim := editor(t, "nvim")
	var major, minor int
	_, err := fmt.Sscanf(testenv.Run(t, "", nvim, "--version"), "NVIM v%d.%d", &major, &minor)
	require.NoError(t, err)
	setup := "munch.lua"
	if major == 0 && minor < 7 {
		testenv.Missing(t, "nvim is older than 0.7")
	} else if major == 0 && minor < 11 {
		setup = "munch-0.7.lua"
	}
	return testenv.Run(t, dir, nvim, "--headless", "-n", "-u", testenv.Root("editors", "neovim", setup),
		"-S", testenv.Root("editors", "testdata", script))
}

func TestNeovimRefactors(t *testing.T) {
	refactors(t, "completes to digit\nreferences: 3\nsymbols: 10\n", func(t *testing.T, dir string) string {
		return neovim(t, dir, "refactor.lua")
	})
}

func TestNeovim(t *testing.T) {
	for name, lineEnd := range map[string]string{"LF": "\n", "CRLF": "\r\n"} {
		t.Run(name, func(t *testing.T) {
			dir := testenv.Module(t)
			path := testenv.Write(t, dir, "demo.munch", strings.ReplaceAll(faultySpec, "\n", lineEnd))
			out := neovim(t, dir, "session.lua")
			assert.Equal(t, strings.Join([]string{
				"ERROR at digt: there is no fragment named digt",
				`WARN at Hidden: Hidden can never win; for example "😀é1" goes to the earlier rule Face (line 2)`,
				`ERROR at "😀": "😀" gives Error, not Face`,
				hoverText,
				"defined at 1 5\n",
			}, "\n"), out)
			assert.Equal(t, strings.ReplaceAll(mendedSpec, "\n", lineEnd), string(testenv.Read(t, path)))
		})
	}
}
