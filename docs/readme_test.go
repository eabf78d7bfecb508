package docs_test

import (
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/testing/testenv"
)

// TestPages runs the README in the oldest module that a scanner suits. This is a newer one.
func TestInstallingKeepsANewerGoLine(t *testing.T) {
	command := regexp.MustCompile(`(?m)^\$ (go mod edit .*)$`).FindSubmatch(testenv.Read(t, readme))
	require.NotNil(t, command)
	dir := t.TempDir()
	const goLine = "\ngo 1.24.1\n"
	goMod := testenv.Write(t, dir, "go.mod", "module example.com/demo\n"+goLine)
	t.Setenv("MUNCH", testenv.Root())
	testenv.Run(t, dir, testenv.Program(t, "bash"), "-c", string(command[1]))
	assert.Contains(t, string(testenv.Read(t, goMod)), goLine)
}
