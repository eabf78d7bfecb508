package shortest

import (
	"errors"
	"fmt"
	"math"

	"github.com/munchlex/munch/internal/base/diag"
)

// The limits of one command. They count work, not time, so that it ends in the same way on every machine.
const (
	// MaxSteps keeps a command to a few seconds: a step is about one look-up in a
	// map that is too large for the cache, which takes 50 to 100 ns.
	MaxSteps = 50_000_000
	// MaxBytes keeps a process within 1.5 GiB. Go's collector lets the heap grow
	// to twice what is live, and the automata themselves need room too.
	MaxBytes = 512 << 20
)

// ErrLimit is wrapped by the error of a search that has used up its Budget.
var ErrLimit = errors.New("the search passes the limit")

// A Budget counts what a command has used, in compiling, in checking and in searching.
// The zero Budget has used nothing. It is not safe for use by several goroutines at once.
type Budget struct {
	steps int64
	bytes int
	extra int64   // the limit on steps is MaxSteps plus this, which in a part is negative
	whole *Budget // what this is a part of, or nil
}

// Spend charges for work.
func (b *Budget) Spend(steps int) {
	if b.whole != nil && !b.Exhausted() {
		// Work is often paid for beforehand, and then not done if it is too much. So a part takes no more than it has.
		b.whole.Spend(int(min(int64(steps), b.maxSteps()-b.steps)))
	}
	b.steps += int64(steps)
}

// Hold charges for memory. A negative number gives it back.
func (b *Budget) Hold(bytes int) {
	if b.bytes <= MaxBytes { // a limit that has been passed stays so
		b.bytes += bytes
	}
}

// Scale raises the limit on steps to a multiple of MaxSteps. It never lowers it, and to repeat it adds nothing.
// A part keeps the share that it was given.
func (b *Budget) Scale(factor float64) {
	if b.whole != nil {
		return
	}
	const most = 1e9 // centuries of work, and still far from overflow
	b.extra = max(b.extra, int64(MaxSteps*min(factor, most))-MaxSteps)
}

// Part returns a budget for work that may be given up, which has one nth of the steps that b has left.
// Its steps are charged to b too. Its memory is not, since that is free again once the work is over.
func (b *Budget) Part(n int) *Budget {
	left := max(b.maxSteps()-b.steps, 0)
	return &Budget{bytes: b.bytes, extra: left/int64(n) - MaxSteps, whole: b}
}

// Renew readies b for work that does not depend on what came before. That work's memory
// is free again, and at least one nth of the limit on steps is left.
func (b *Budget) Renew(n int) {
	b.bytes = 0
	b.steps = min(b.steps, b.maxSteps()-b.maxSteps()/int64(n))
}

// Afford charges for work that is about to be done, and reports whether the budget allows it.
func (b *Budget) Afford(steps int) bool {
	b.Spend(steps)
	return !b.Exhausted()
}

// Spent returns the steps that have been charged.
func (b *Budget) Spent() int64 { return b.steps }

func (b *Budget) maxSteps() int64 { return MaxSteps + b.extra }

// Exhausted reports whether a limit has been passed.
func (b *Budget) Exhausted() bool { return b.steps > b.maxSteps() || b.bytes > MaxBytes }

// StepLimit names the limit on steps, such as "50,000,000 steps".
func (b *Budget) StepLimit() string {
	return diag.Count(int(min(b.maxSteps(), math.MaxInt))) + " steps"
}

// Limit names the limit that an exhausted budget has passed, such as "512 MiB".
func (b *Budget) Limit() string {
	if b.steps > b.maxSteps() {
		return b.StepLimit()
	}
	return fmt.Sprintf("%d MiB", MaxBytes>>20)
}

// Err returns an error that names the limit that has been passed, or nil.
func (b *Budget) Err() error {
	if !b.Exhausted() {
		return nil
	}
	return fmt.Errorf("%w of %s", ErrLimit, b.Limit())
}
