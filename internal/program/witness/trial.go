package witness

import (
	"errors"
	"fmt"
	"iter"
	"math"
)

// Layout counts margins and brackets, and "if same" compares texts, all without bound. For lexers that
// have them there is no search that always ends in an answer. So they are equal if all their parts are, and
// different if some trial shows it. This file has both halves; between them lies ErrUndecided.

// ErrUndecided is wrapped by the error for two lexers that were neither proved equal nor told apart.
var ErrUndecided = errors.New("cannot decide whether they are equal")

func undecided(reason string) error {
	return fmt.Errorf("%w: %s, but no input was found on which their tokens differ", ErrUndecided, reason)
}

const (
	// trialShare is the part of the steps that are left which one series of trials may take. There are up to five.
	trialShare = 6
	// maxTrials keeps a series for small lexers, whose trials are cheap, to a fraction of a second.
	maxTrials = 40_000
)

func (m *model) comparesTexts() bool { return m.sides[0].comparesTexts || m.sides[1].comparesTexts }

// isExact reports whether the model has all that decides the tokens.
func (m *model) isExact() bool {
	hasLayout := m.sides[0].program.Layout != nil || m.sides[1].program.Layout != nil
	return !hasLayout && !m.comparesTexts() && m.endsLinesAlike()
}

// compareByParts is the comparison, but for groups, of lexers for which the model is not exact.
func (m *model) compareByParts(roots [][2]int) (*Difference, error) {
	given, matchesAlike := m.proveMatchesAlike(roots)
	reason := `their rules differ`
	if matchesAlike {
		reason = m.layoutApart(given)
	}
	if reason == "" && m.triviaApart(given) == nil {
		return nil, nil
	}
	if d := m.searchWitness(roots, matchesAlike); d != nil {
		return d, nil
	}
	if err := m.budget.Err(); err != nil {
		return nil, err
	}
	if matchesAlike {
		if d := m.triviaDifference(given); d != nil {
			return d, nil
		}
	} else if changes := m.triviaChanges(m.triviaApart(m.allKinds()), 1); len(changes) > 0 {
		return &changes[0].Difference, nil
	}
	return nil, undecided(reason)
}

// proveMatchesAlike reports whether the rules of the two lexers are sure to make the same matches,
// and then the kinds that they give.
func (m *model) proveMatchesAlike(roots [][2]int) (kindSet, bool) {
	given, isomorphic := m.isomorphic(roots)
	if m.comparesTexts() || isomorphic && m.layoutApart(given) == "" && m.triviaApart(given) == nil {
		return given, isomorphic
	}
	// The mode search knows better which kinds are given. Layout comes after the rules, and does not disturb it.
	fork := m.fork(inputSearchShare)
	search, sel := fork.newModeSearch(roots), &selector{}
	sel.startSearch(false)
	search.run(sel, sel.found)
	if sel.found() || fork.budget.Exhausted() || !search.sameCaptures {
		return given, isomorphic
	}
	return search.given, true
}

// searchWitness tries all the ways to find an input on which the real scanners differ. It returns nil if none does.
func (m *model) searchWitness(roots [][2]int, matchesAlike bool) *Difference {
	var seeds []string
	if !matchesAlike {
		sel, search := &selector{}, m.fork(inputSearchShare)
		sel.startSearch(true)
		search.newInputSearch(sel).run()
		if sel.hasWitness() {
			return m.describeConfirmed(*sel.confirmed)
		}
		for _, c := range sel.latent { // they may show in other company
			seeds = append(seeds, m.text(c.input), m.text(c.input[c.offset:]))
		}
	}
	search := m.fork(trialShare)
	if d := search.tryPrograms(seeds, search.tokensDiffer); d != nil {
		return d
	}
	if !matchesAlike {
		if d, _ := m.forkForTokens().continued(startOfInput, nil); d != nil {
			return d
		}
	}
	for _, s := range m.sides {
		search := m.fork(trialShare)
		cover, err := NewCover(s.program, search.budget.Part(inputSearchShare))
		if err != nil {
			continue
		}
		if d := search.try(cover.WithMutants(), search.tokensDiffer); d != nil {
			return d
		}
	}
	return m.fork(trialShare).searchModes(roots)
}

// describeConfirmed words a counterexample on which the tokens differ: by its matches,
// if the model was right about those.
func (m *model) describeConfirmed(c counterexample) *Difference {
	if d, err := m.describe(c); err == nil {
		return d
	}
	return m.describeTokens(m.startOf(c), m.text(c.input))
}

// searchModes looks for a text on which the tokens differ in some modes, to which only Go code may lead.
// It needs a fork.
func (m *model) searchModes(roots [][2]int) *Difference {
	search, sel := m.newModeSearch(roots), &selector{}
	var texts []string // for Go code to Carry
	if m.sides[0].program.Carries() && m.sides[1].program.Carries() {
		texts = m.sides[0].wantedTexts
	}
	m.sides[0].pushesMode, m.sides[1].pushesMode = true, true
	for _, text := range texts {
		for _, modes := range roots[1:] {
			carriers := [2]int{m.sides[0].carrierOf(carrier{modes[0], text}), m.sides[1].carrierOf(carrier{modes[1], text})}
			search.add(carriers, startOfInput.after, atLineStart)
		}
	}
	// A counterexample that is not confirmed must not end the search, so each match search gets a fresh start.
	search.run(sel, func() bool {
		sel.startSearch(false)
		return sel.confirmed != nil
	})
	if sel.confirmed == nil {
		return nil
	}
	return m.describeConfirmed(*sel.confirmed)
}

func (m *model) tokensDiffer(input string) bool { return m.confirm(startOfInput, input) != nil }

// tryPrograms tries inputs that are made of the tokens of both lexers, and of some more texts.
func (m *model) tryPrograms(seeds []string, shows func(input string) bool) *Difference {
	v := &vocabulary{seeds: distinct(seeds)}
	for _, s := range m.sides {
		const share = 4                                            // leaves over half for the trials
		examples, _ := examplesOf(s.program, m.budget.Part(share)) // at a limit, those found so far will do
		v.learn(s, examples)
	}
	return m.try(v.programs, shows)
}

// try describes the first of some inputs that shows a difference, cut down as far as it still does.
func (m *model) try(inputs iter.Seq[string], shows func(input string) bool) *Difference {
	tried := map[string]bool{}
	left := maxTrials
	for input := range inputs {
		if left--; left < 0 || !m.budget.Afford(allocationSteps+len(input)/readsPerStep) {
			break
		}
		if tried[input] {
			continue
		}
		tried[input] = true
		m.budget.Hold(mapEntryBytes + len(input))
		if !shows(input) {
			continue
		}
		found := m.describeTokens(startOfInput, input) // in case the budget runs out below
		if d := m.describeTokens(startOfInput, m.shrink(input, shows)); d != nil {
			return d
		}
		return found
	}
	return nil
}

// maxCut is the longest stretch that shrink drops at once. It is enough for most tokens, and a line end.
const maxCut = 8

// shrink drops stretches of characters from an input, as long as it shows a difference.
func (m *model) shrink(input string, shows func(input string) bool) string {
	p := m.sides[0].program
	for length := math.MaxInt; len(input) < length; {
		length = len(input)
		for from := 0; from < len(input) && !m.budget.Exhausted(); {
			_, first := p.Decode(input[from:])
			next := from + first
			for to, count := from, 0; to < len(input) && count < maxCut; count++ {
				_, width := p.Decode(input[to:])
				to += width
				if shorter := input[:from] + input[to:]; shows(shorter) {
					input, next = shorter, from
					break
				}
			}
			from = next
		}
	}
	return input
}

// layoutChange returns an input on which the matches are alike, and the layouts make different tokens of them.
func (m *model) layoutChange() *Difference {
	search := m.fork(trialShare)
	return search.tryPrograms(nil, func(input string) bool {
		if !search.tokensDiffer(input) {
			return false
		}
		_, _, apart := search.firstMatchesApart(startOfInput, input)
		return !apart
	})
}
