// Package examples_test checks what all the examples have in common.
package examples_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch"
	"github.com/munchlex/munch/dfa/dfatest"
	"github.com/munchlex/munch/internal/testing/testenv"
)

func TestScannersAreFreshAndSpecsGetNoWarning(t *testing.T) {
	specs, _ := filepath.Glob("*/*.munch")
	require.NotEmpty(t, specs)
	for _, spec := range append(specs, "golang/semicolons/semicolons.munch", testenv.Root("bench/stress/stress.munch")) {
		dfatest.Fresh(t, strings.TrimSuffix(spec, ".munch")+"_munch.go", spec)
		source, err := munch.Load(spec)
		require.NoError(t, err)
		_, err = source.Lexer()
		require.NoError(t, err)
		assert.Empty(t, source.Warnings().Error())
	}
}
