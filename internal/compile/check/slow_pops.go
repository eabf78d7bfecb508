package check

import (
	"fmt"

	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/scanner"
	"github.com/munchlex/munch/spec"
)

const (
	// maxNesting is how deep wrongPops lets the mode stack get. The fused table knows one mode beneath
	// its own at most, so two more show how it can be wrong.
	maxNesting = 4
	// maxNestings keeps that search short for a spec with many modes.
	maxNestings = 10_000
)

// A nesting is a true mode stack, and what the fused table takes it to be.
type nesting struct {
	modes [maxNesting]int
	depth int
	probe scanner.Probe
}

// wrongPops finds the rules whose pop can return to another mode than the fused table has guessed.
func (c *checker) wrongPops() (places []SlowPlace) {
	var queue []nesting
	seen, reported := map[nesting]bool{}, map[*spec.Rule]bool{}
	visit := func(stack program.Stack, probe scanner.Probe) {
		n := nesting{depth: len(stack), probe: probe}
		copy(n.modes[:], stack)
		if len(stack) <= maxNesting && !seen[n] && len(seen) < maxNestings {
			seen[n] = true
			queue = append(queue, n)
		}
	}
	// After the exact scanner, a new walk starts that knows only its own mode.
	visitAfresh := func(stack program.Stack) {
		probe, _ := c.program.Machine().Probe(stack.Top(), 0, int(program.InLine))
		visit(stack, probe)
	}

	for mode, m := range c.spec.Modes {
		if mode == 0 || m.Extern {
			visitAfresh(program.Stack{mode})
		}
	}
	const ruleCost, rulesPerStep = 5, 16 // to follow one that changes the mode, and to pass over others
	for ; len(queue) > 0 && !c.budget.Exhausted(); queue = queue[1:] {
		before := program.Stack(queue[0].modes[:queue[0].depth])
		rules := c.spec.Modes[before.Top()].Rules
		c.budget.Spend(len(rules) / rulesPerStep)
		for _, rule := range rules {
			if len(rule.Changes) == 0 || compile.IsEOF(rule) {
				continue
			}
			c.budget.Spend(ruleCost)
			after, applied := before.Apply(c.parsed.Action(rule).Changes)
			probe, guess := queue[0].probe.After(changesOf(rule))
			alwaysSlow := rule.More || rule.Unmatched || len(capturesOf(rule)) > 0
			switch {
			case !applied:
			case alwaysSlow:
				visitAfresh(after)
			case guess == after.Top():
				visit(after, probe)
			default:
				visitAfresh(after)
				if !reported[rule] {
					reported[rule] = true
					reason := fmt.Sprintf("where its pop leads to mode %s, and the table has guessed %s",
						c.spec.Modes[after.Top()].Name, c.spec.Modes[guess].Name)
					places = append(places, SlowPlace{Rule: rule, Reason: reason, Mode: before.Top()})
				}
			}
		}
	}
	return places
}

func changesOf(rule *spec.Rule) (changes []scanner.Change) {
	for _, c := range rule.Changes {
		changes = append(changes, scanner.Change{Verb: int(c.Verb), Mode: c.Mode})
	}
	return changes
}
