package javascript

import (
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
)

// On amd64, Go clears a larger value with an instruction that is slow to start. A new scanner for each
// short input then takes a tenth longer. This one has modes and errors, and so most of the fields.
func TestAScannerIsQuickToClear(t *testing.T) {
	assert.LessOrEqual(t, unsafe.Sizeof(Scanner{}), uintptr(1408))
}
