package dfatest_test

import (
	"fmt"

	"github.com/munchlex/munch/dfa/dfatest"
)

// printer stands in for a *testing.T.
type printer struct{}

func (printer) Helper()                           {}
func (printer) Errorf(format string, args ...any) { fmt.Printf(format+"\n", args...) }

func ExampleEqual() {
	var t printer
	dfatest.Equal(t, `(a|b)*`, `(a*b*)*`)
	dfatest.Equal(t, `[0-9]+\.?[0-9]*`, `[0-9]+(\.[0-9]+)?`)
	// Output:
	// not equal: input "0."
	//   /[0-9]+\.?[0-9]*/: accepts
	//   /[0-9]+(\.[0-9]+)?/: rejects
}
