//go:build unix

package files

import (
	"os"
	"syscall"
)

// interrupts are the signals by which a person, a terminal or a build system ends a command.
var interrupts = []os.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT}
