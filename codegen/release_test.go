package codegen_test

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/codegen"
	"github.com/munchlex/munch/internal/testing/testenv"
	"github.com/munchlex/munch/internal/tool/outfile"
)

// The specs and the program are as the first release took them, and output.txt is
// what the program printed with its scanners. None of them is ever written again.
func TestAProgramForTheFirstReleaseGivesTheSameOutput(t *testing.T) {
	t.Parallel()
	released := func(name string) string { return string(testenv.Read(t, filepath.Join("testdata", "release", name))) }
	for _, simple := range sample(1, false, true) {
		dir := testenv.Module(t)
		testenv.Write(t, dir, "main.go", released("main.go.txt"))
		for name, prefix := range map[string]string{"syntax": "", "options": "raw"} {
			opts := codegen.Options{Package: "main", Prefix: prefix, Simple: simple}
			out, err := outfile.At(filepath.Join(dir, name+"_munch.go")).Generate(compile(t, released(name+".munch")), opts)
			require.NoError(t, err)
			require.Empty(t, out.Clashes)
			testenv.Write(t, dir, name+"_munch.go", string(out.Files[0].Code))
		}
		assert.Equal(t, released("output.txt"), testenv.Run(t, dir, "go", "run", "-trimpath", "."), "simple: %v", simple)
	}
}
