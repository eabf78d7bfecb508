package lsp

import "context"

// slots bounds how many automata are being built at once. A construction cannot
// be interrupted, and may take seconds and a gigabyte.
type slots chan struct{}

// start runs work in the background once a slot is free, unless ctx is done by then.
func start[Result any](ctx context.Context, s slots, work func() Result) <-chan Result {
	done := make(chan Result, 1)
	go func() {
		select {
		case s <- struct{}{}:
			if ctx.Err() == nil {
				done <- work()
			}
			<-s
		case <-ctx.Done():
		}
	}()
	return done
}
