package files

import (
	"errors"
	"os"
	"os/signal"
	"time"
)

// deliveryTime is far longer than a system takes to deliver a signal that a process sends itself.
const deliveryTime = time.Second

// Uninterrupted runs work, which must be brief, and holds back an interrupt until
// it is done, so that no temporary or half-written file stays behind.
func Uninterrupted(work func() error) error {
	held := make(chan os.Signal, 1)
	for _, s := range interrupts {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(held, s)
		}
	}
	err := work()
	signal.Stop(held)
	select {
	case s := <-held:
		raise(s)
		return errors.Join(err, errors.New("interrupted"))
	default:
		return err
	}
}

// raise lets the signal end the process, so that the shell learns of it and stops
// its own script. It returns if the signal is handled, or cannot be sent, as on Windows.
func raise(s os.Signal) {
	self, err := os.FindProcess(os.Getpid())
	if err == nil && self.Signal(s) == nil {
		time.Sleep(deliveryTime)
	}
}
