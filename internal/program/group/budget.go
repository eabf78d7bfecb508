package group

import (
	"errors"

	"github.com/munchlex/munch/internal/base/diag"
)

// maxWork is in units of about one lookup in a map, and of at most 16 bytes kept.
// So it comes to a few seconds, and to well under 1 GiB.
const maxWork = 40_000_000

// cellCost is the charge for a number in a table. It keeps a spec's tables under
// two million numbers, which Go compiles in a few seconds.
const cellCost = 20

// ErrTooLarge is the error for work that passes its Budget.
var ErrTooLarge = errors.New("the work on groups passes the limit of " + diag.Count(maxWork) + " steps")

// A Budget bounds the work of all the calls that share it. The zero Budget is full.
type Budget struct{ spent int }

func (b *Budget) charge(work int) { b.spent += work }

// Err returns ErrTooLarge once the budget is used up.
func (b *Budget) Err() error {
	if b.spent > maxWork {
		return ErrTooLarge
	}
	return nil
}
