//go:build !unix

package files

import "os"

// interrupts are the signals by which a person ends a command.
var interrupts = []os.Signal{os.Interrupt}
