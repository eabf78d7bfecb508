// Package budget bounds what a reader spends on one automaton's file, so that a
// huge file ends in an answer or in a refusal, and never exhausts the memory.
package budget

import (
	"math"
	"runtime/debug"

	"github.com/munchlex/munch/internal/base/diag"
)

// What the parts of an automaton cost, in bytes.
const (
	State = 224 // 56 in the NFA and as much while its slice grows; a name, in the NFA and in the reader's map
	Move  = 64  // 32 in the NFA and half as much in slack; 16 in the subset construction's tables
	Range = 16  // of a symbol: 8 in its set, and 8 in the alphabet
)

const (
	// process is the memory that munch means to stay within.
	process = 1536 << 20
	// automaton is the part of it that the automaton gets. The rest is for two copies
	// of a file of 256 MiB, and for the garbage collector.
	automaton = 640 << 20
)

// Fix is the advice that goes with a refusal.
const Fix = "with more memory to spare, set GOMEMLIMIT: 6GiB allows four times as much"

// Scale returns a limit, raised in proportion if GOMEMLIMIT allows more memory than usual.
func Scale(limit int) int {
	allowed := debug.SetMemoryLimit(-1)
	if allowed == math.MaxInt64 || allowed <= process {
		return limit
	}
	return int(min(float64(limit)*float64(allowed)/process, math.MaxInt/2))
}

// A Budget is the memory that one automaton may take.
type Budget struct {
	problems     *diag.Collector
	limit, spent int
}

// New returns a full Budget, which reports to problems when it runs out.
func New(problems *diag.Collector) *Budget {
	return &Budget{problems: problems, limit: Scale(automaton)}
}

// Spend charges for what stands at an offset, and reports whether the budget could pay.
func (b *Budget) Spend(offset, cost int) bool {
	if b.Exhausted() {
		return false
	}
	b.spent += cost
	if b.Exhausted() {
		b.problems.Fail(offset, Fix,
			"the automaton passes the limit of %s MiB of memory, which holds %s states or %s moves",
			diag.Count(b.limit>>20), diag.Count(b.limit/State), diag.Count(b.limit/Move))
	}
	return !b.Exhausted()
}

// Foresee refuses now what would be refused later, when a cost that is sure to come is charged.
func (b *Budget) Foresee(offset, cost int) {
	if b.spent+cost > b.limit {
		b.Spend(offset, cost)
	}
}

// Exhausted reports whether a charge was refused, so that reading must stop.
func (b *Budget) Exhausted() bool { return b.spent > b.limit }

// Within reports whether a count is within a limit, once that is scaled. If it is
// not, it reports that a subject passes the limit of so many units.
func Within(problems *diag.Collector, offset, count, limit int, subject, units string) bool {
	if count <= limit || count <= Scale(limit) {
		return true
	}
	problems.Fail(offset, Fix, "%s passes the limit of %s %s", subject, diag.Count(Scale(limit)), units)
	return false
}
