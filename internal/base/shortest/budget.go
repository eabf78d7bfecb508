package shortest

import (
	"errors"
	"fmt"

	"github.com/munchlex/munch/internal/base/diag"
)

// The limits of one search. They count work, not time, so that a search ends in the same way on every machine.
const (
	// MaxSteps keeps a search to a few seconds: a step is about one look-up in a
	// map that is too large for the cache, which takes 50 to 100 ns.
	MaxSteps = 50_000_000
	// MaxBytes keeps a process within 1.5 GiB. Go's collector lets the heap grow
	// to twice what is live, and the automata themselves need room too.
	MaxBytes = 512 << 20
)

// ErrLimit is wrapped by the error of a search that has used up its Budget.
var ErrLimit = errors.New("the search passes the limit")

// A Budget counts what a search has used. The zero Budget has used nothing.
type Budget struct{ steps, bytes int }

// Spend charges for work.
func (b *Budget) Spend(steps int) { b.steps += steps }

// Hold charges for memory. A negative number gives it back.
func (b *Budget) Hold(bytes int) {
	if b.bytes <= MaxBytes { // a limit that has been passed stays so
		b.bytes += bytes
	}
}

// Exhausted reports whether a limit has been passed.
func (b *Budget) Exhausted() bool { return b.steps > MaxSteps || b.bytes > MaxBytes }

// Err returns an error that names the limit that has been passed, or nil.
func (b *Budget) Err() error {
	switch {
	case b.steps > MaxSteps:
		return fmt.Errorf("%w of %s steps", ErrLimit, diag.Count(MaxSteps))
	case b.bytes > MaxBytes:
		return fmt.Errorf("%w of %d MiB", ErrLimit, MaxBytes>>20)
	}
	return nil
}

// ErrProduct is the refusal of dfa.Subset and dfa.Overlap, which do not say which of the two limits they met.
var ErrProduct = fmt.Errorf("%w of %s steps or %d MiB", ErrLimit, diag.Count(MaxSteps), MaxBytes>>20)
