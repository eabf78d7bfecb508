package upgrade

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/munchlex/munch"
	"github.com/munchlex/munch/spec"
)

// munch.Diagnostic and munch.Diagnostics are aliases of internal types, into
// which .ci/api cannot see. This uses all that the releases exported of them.
func TestAliasedTypesKeepTheirFieldsAndMethods(t *testing.T) {
	var one interface {
		error
		WithFix(format string, args ...any) munch.Diagnostic
	} = munch.Diagnostic{File: "a.munch", Line: int(2), Column: int(3), Warning: true, Message: "odd", Fix: "mend it"}
	assert.True(t, one == one.WithFix("mend %s", "it"), "a Diagnostic can be compared") //nolint:testifylint // == is the point

	var list interface {
		error
		Err() error
		Sorted() munch.Diagnostics
	} = spec.Spec{Warnings: []munch.Diagnostic{one.WithFix("")}}.Warnings
	assert.EqualError(t, list.Sorted(), "a.munch:2:3: warning: odd")
	assert.NoError(t, list.Err())
}
