package group

import (
	"errors"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/shortest"
)

// maxWork is in units of about one lookup in a map, and of at most 16 bytes kept.
// So it comes to a few seconds, and to well under 1 GiB.
const maxWork = 40_000_000

// cellCost is the charge for a number in a table. It keeps a spec's tables under
// two million numbers, which Go compiles in a few seconds.
const cellCost = 20

// ErrTooLarge is the error for work that passes its Budget.
var ErrTooLarge = errors.New("the work on groups passes the limit of " + diag.Count(maxWork) + " steps")

// unitsPerStep converts to the steps of a command's budget. Most units here pay for memory, and take little time.
const unitsPerStep = 4

// A Budget bounds the work of all the calls that share it. The zero Budget is full.
//
// Its limit is fixed, so that whether a kind has groups depends on its spec alone, and not on what
// else a command has done.
type Budget struct {
	// Command, if it is set, is charged too, and the work also stops when that is exhausted.
	Command *shortest.Budget

	spent int
}

func (b *Budget) charge(work int) {
	if b.Command != nil && b.spent <= maxWork {
		b.Command.Spend(min(b.spent+work, maxWork)/unitsPerStep - b.spent/unitsPerStep)
	}
	b.spent += work
}

// Err returns ErrTooLarge once the budget is used up, or else the error of the command's.
func (b *Budget) Err() error {
	switch {
	case b.spent > maxWork:
		return ErrTooLarge
	case b.Command != nil:
		return b.Command.Err()
	}
	return nil
}
