package upgrade

import (
	"encoding/json"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/testing/testenv"
)

// A new Go must not make a committed scanner stale. What a new Go changes is its Unicode
// tables, so munch is built once more with a file that makes every character printable.
func TestUpgradingGoChangesNoScanner(t *testing.T) {
	needFullRun(t)
	dir := t.TempDir()
	overlay, err := json.Marshal(map[string]map[string]string{"Replace": {
		testenv.Root("cmd/munch/newer_unicode.go"): testenv.Root("internal/testing/upgrade/testdata/newer_unicode.go.txt"),
	}})
	require.NoError(t, err)
	newer := filepath.Join(dir, "munch")
	testenv.Run(t, testenv.Root(), "go", "build", "-o", newer, "-ldflags=-checklinkname=0",
		"-overlay", testenv.Write(t, dir, "overlay.json", string(overlay)), "./cmd/munch")

	current := testenv.Munch(t)
	for _, spec := range []string{
		"testdata/cases/toolchain.munch",
		"testdata/cases/unassigned.munch",
		testenv.Root("codegen/testdata/format2/everything.munch"),
	} {
		for _, form := range []string{"--simple=false", "--simple"} {
			args := []string{"gen", spec, form, "--package", "p", "-o", "-"}
			assert.Equal(t, testenv.Run(t, "", current, args...), testenv.Run(t, "", newer, args...), "%s %s", spec, form)
		}
	}
}
