package witness

import (
	"fmt"
	"math"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program"
)

// Once the lexers are known to differ, the searches only make the report better, and may be given up.
// Each gets one nth of the steps that are left, so that some remain to word the report, and for
// whatever else the command has to do.
const (
	inputSearchShare = 2 // it does about the work of the mode search again
	tokenSearchShare = 8 // it often finds nothing, and may be run three times
	// lateTokenSearchShare holds once the command has spent half its steps. Otherwise a dozen
	// sources whose token searches find nothing would leave no steps for the verdicts on the rest.
	lateTokenSearchShare = 256
)

// forkForTokens returns a model for token searches.
func (m *model) forkForTokens() *model {
	if m.spentBefore > shortest.MaxSteps/2 {
		return m.fork(lateTokenSearchShare)
	}
	return m.fork(tokenSearchShare)
}

// These notes say what is not known because a search was given up.
const (
	notProvenShortest = "There may be a shorter input: the search for one was given up."
	noWholeInputFound = "A whole input may lead there: the search for one was given up."
)

// best returns the best report on two lexers, for which a mode search has left a counterexample with a selector.
//
// The tokens can differ only where the matches do, so the input search gives a lower bound on the length of
// a witness. Mostly a counterexample of just that length is confirmed. If not, the token search takes over.
func (m *model) best(sel *selector) (*Difference, error) {
	alikeUpTo := m.findWholeInputs(sel)
	maxLength := math.MaxInt
	if sel.hasWitness() {
		maxLength = len(sel.confirmed.input) - 1
	}
	if alikeUpTo < maxLength {
		result := m.forkForTokens().searchTokens(startOfInput, nil, maxLength)
		if !result.found {
			alikeUpTo = max(alikeUpTo, result.alikeUpTo)
		} else if d := m.describeTokens(startOfInput, m.text(result.input)); d != nil {
			return d, nil
		}
	}
	if !sel.hasWitness() {
		return m.nextBest(sel, alikeUpTo)
	}
	d, err := m.describe(*sel.confirmed)
	if err == nil && alikeUpTo < maxLength {
		d.addNote(notProvenShortest)
	}
	return d, err
}

// findWholeInputs shows a selector the shortest whole inputs on which the matches differ. It returns the length up
// to which they are alike on all inputs: math.MaxInt if they always are, and -1 if the search is given up.
func (m *model) findWholeInputs(sel *selector) int {
	if sel.hasWitness() && m.matchesStartAlike() {
		return sel.shortest - 1
	}
	search := m.fork(inputSearchShare)
	sel.startSearch(true)
	search.newInputSearch(sel).run()
	switch {
	case search.budget.Exhausted():
		return -1
	case sel.shortest == math.MaxInt:
		return math.MaxInt
	}
	return sel.shortest - 1
}

// matchesStartAlike reports whether every match starts as the first does, so that a difference in a later
// one shows in the first too, by a shorter input. Modes, anchors, "if after" and layout break that. So does an
// unmatched rule, which takes a byte-order mark anywhere but at the start.
func (m *model) matchesStartAlike() bool {
	for _, s := range m.sides {
		p := s.program
		if p.HasModes() || p.AfterClasses() > 1 || p.Layout != nil || s.entry(wholeInput).Unmatched != dfa.Reject {
			return false
		}
	}
	return !m.anchors
}

// nextBest returns a report when no whole input has been seen to give different tokens, and none of up to
// alikeUpTo characters does. In this order it tries: a whole input that goes on from a counterexample; one on
// which the columns differ; one on which only the matches do; and a text that starts in some modes.
func (m *model) nextBest(sel *selector, alikeUpTo int) (*Difference, error) {
	if len(sel.latent) == 0 || !sel.latent[0].whole {
		d, err := m.bestInModes(sel)
		if err == nil && alikeUpTo < math.MaxInt {
			d.addNote(noWholeInputFound)
		}
		return d, err
	}
	if alikeUpTo < math.MaxInt {
		if d := m.continueLatent(sel, alikeUpTo); d != nil {
			return d, nil
		}
	}
	if m.mayMatchBOM() {
		search := m.forkForTokens()
		search.countsPositions = true
		d, result := search.continued(startOfInput, m.sides[0].bom)
		if d != nil {
			return d, nil
		}
		alikeUpTo = min(alikeUpTo, result.alikeUpTo)
	}
	d, err := m.describeLatent(sel.latent[0])
	switch {
	case err != nil:
	case alikeUpTo == math.MaxInt:
		d.addNote("No input gives different tokens.")
	case alikeUpTo > 1:
		d.addNote(fmt.Sprintf("No input of up to %s characters gives different tokens.", diag.Count(alikeUpTo)))
	}
	return d, err
}

// continueLatent looks for a whole input that starts as a latent counterexample does, and gives different
// tokens. That can lie deeper among the modes than a token search from the start has come.
func (m *model) continueLatent(sel *selector, alikeUpTo int) *Difference {
	search := m.forkForTokens()
	for _, c := range sel.latent {
		if !c.whole {
			break
		}
		if d, result := search.continued(startOfInput, c.input); d != nil {
			if len(result.input) > alikeUpTo+1 {
				d.addNote(notProvenShortest)
			}
			return d
		}
	}
	return nil
}

// bestInModes returns a report on lexers that differ only where no whole input has been found to lead.
func (m *model) bestInModes(sel *selector) (*Difference, error) {
	if sel.confirmed != nil {
		return m.describe(*sel.confirmed)
	}
	c := sel.latent[0]
	if d, _ := m.forkForTokens().continued(c.from, c.input); d != nil {
		return d, nil
	}
	return m.describeLatent(c)
}

// continued runs a token search from a prefix. It describes what that finds, if the real scanners confirm it.
func (m *model) continued(from configuration, prefix []rune) (*Difference, tokenResult) {
	result := m.searchTokens(from, prefix, math.MaxInt)
	if !result.found {
		return nil, result
	}
	return m.describeTokens(from, m.text(result.input)), result
}

func (m *model) describeLatent(c counterexample) (*Difference, error) {
	d, err := m.describe(c)
	if err == nil {
		d.addNote("The tokens of this input are the same; the matches that make them are not.")
	}
	return d, err
}

// mayMatchBOM reports whether some rule may match where a byte-order mark starts
// the input. If not, both lexers skip it.
func (m *model) mayMatchBOM() bool {
	for _, s := range m.sides {
		if s.program.DFA.Step(s.entry(wholeInput).Starts[program.AtInputStart], s.bom[0]) != dfa.Dead {
			return true
		}
	}
	return false
}
