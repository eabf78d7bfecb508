package load

import (
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/compile"
)

// Options adjust how a source is read.
type Options struct {
	MaxStates int  // 0 means dfa.DefaultMaxStates
	AsMeant   bool // for a JFLAP file: read "a,b", "λ" and "[a-zA-Z]" as their author meant them

	FreeSpacing bool // a regex's spaces and # comments mean nothing
	Search      bool // a regex stands for the texts that it matches anywhere in
	Textbook    bool // a regex is in a course's notation

	// Alphabet has the symbols of a regex or an automaton as the user typed them: ab, {0, 1} or a-z.
	// Without it they are the symbols that occur.
	Alphabet string
	// Compared says that the source will go through Together, which may bring more symbols for Σ.
	Compared bool

	// Budget is charged for the work on the source. The sources of one command share one.
	// If it is nil, the source has one of its own.
	Budget *shortest.Budget
}

// budget returns the budget for a source. A MaxStates above the default raises its limit in proportion.
func (o *Options) budget() *shortest.Budget {
	if o.Budget == nil {
		o.Budget = &shortest.Budget{}
	}
	compile.RaiseLimit(o.Budget, o.MaxStates)
	return o.Budget
}
