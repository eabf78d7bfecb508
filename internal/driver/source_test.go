package driver_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/driver"
)

func TestCopiedFilesCallNoBuiltinThatPackagesOftenRedefine(t *testing.T) {
	for _, name := range driver.Order {
		text, err := driver.Files.ReadFile(name)
		require.NoError(t, err)
		assert.NotRegexp(t, `\b(min|max|clear)\(`, string(text), name)
	}
}
