package diag_test

import (
	"os"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/base/diag"
)

func TestTheManualListsEachNameOnce(t *testing.T) {
	page, err := os.ReadFile("../../../docs/warnings.md")
	require.NoError(t, err)
	var listed []string
	for _, firstCell := range regexp.MustCompile("(?m)^\\| `[^|]*").FindAll(page, -1) {
		listed = append(listed, regexp.MustCompile(`[a-z-]+`).FindAllString(string(firstCell), -1)...)
	}
	assert.ElementsMatch(t, diag.Names(), listed)
}
