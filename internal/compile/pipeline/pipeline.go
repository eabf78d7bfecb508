// Package pipeline takes a spec through the passes of packages compile and check.
package pipeline

import (
	"sync"

	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/compile/check"
)

// A Pipeline is a spec on its way through the passes. Each function runs the
// passes that its result needs, none of them twice. An error is a diag.List.
type Pipeline struct {
	// NFA is as far as a spec must get to be shown or simulated, even if its DFA is too large.
	NFA func() (*compile.NFA, error)
	// Linked has the program.
	Linked func() (*compile.Linked, error)
	// Checked has the warnings too. A failed expect line is an error.
	Checked func() (*check.Checked, error)
}

// New returns the pipeline of a spec, which diagnostics call name. A maxStates of 0 means dfa.DefaultMaxStates.
func New(name string, data []byte, maxStates int) *Pipeline {
	return Within(&shortest.Budget{}, name, data, maxStates)
}

// Within is like New, and charges the passes to a budget that other work shares.
func Within(budget *shortest.Budget, name string, data []byte, maxStates int) *Pipeline {
	compile.RaiseLimit(budget, maxStates)
	parsed := func() (*compile.Parsed, error) { return compile.Parse(name, data, maxStates, budget), nil }
	rules := then(parsed, compile.Split)       // patterns without anchors and lookahead
	nfa := then(rules, compile.Thompson)       // one NFA for all rules
	subsets := then(nfa, compile.Subsets)      // the classes of characters, and a DFA over them
	minimal := then(subsets, compile.Minimize) // the smallest DFA with the same outcomes
	grouped := then(minimal, compile.Groups)   // beside it, an automaton for each kind with groups
	linked := then(grouped, compile.Link)      // the program: the DFA with its modes and actions
	checked := then(linked, check.Run)         // warnings, and the expect lines
	return &Pipeline{NFA: nfa, Linked: linked, Checked: checked}
}

// then returns a function that applies a pass to the result of before, the first time that it is called.
func then[In, Out any](before func() (*In, error), pass func(*In) (*Out, error)) func() (*Out, error) {
	return sync.OnceValues(func() (*Out, error) {
		in, err := before()
		if err != nil {
			return nil, err
		}
		return pass(in)
	})
}
