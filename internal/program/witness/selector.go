package witness

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program"
)

// A selector keeps the best counterexamples of a comparison.
type selector struct {
	model       *model
	wholeInputs bool
	confirmed   *counterexample  // the best on which the real scanners give different tokens
	latent      []counterexample // others, which may show only in what comes after them
	tries       map[counterexampleClass]int
}

// A counterexampleClass stands for the counterexamples that are much alike.
type counterexampleClass struct {
	modes       [2]int
	matchEnds   [2]matchEnd
	wholeInputs bool
}

const (
	maxTries  = 8  // how many counterexamples with one class are scanned
	maxLatent = 12 // how many latent counterexamples are continued, at maxContinuations scans each
)

func (p *selector) maxLength() int {
	if p.confirmed != nil && (p.confirmed.whole || !p.wholeInputs) {
		return len(p.confirmed.input)
	}
	return math.MaxInt
}

func (p *selector) visit(s *matchSearch, n node) {
	ends, differ := s.differing(n)
	key := counterexampleClass{s.from.modes, ends, p.wholeInputs}
	if !differ || p.tries[key] == maxTries {
		return
	}
	p.model.budget.Hold(mapEntryBytes)
	p.tries[key]++
	f := s.counterexample(n, p.wholeInputs)
	if c, _ := p.model.contrast(f.start(), p.model.text(f.input)); c == inTokens {
		if p.confirmed == nil || compareCounterexamples(f, *p.confirmed) < 0 {
			p.confirmed = &f
		}
	} else if p.tries[key] == 1 {
		p.latent = append(p.latent, f)
		slices.SortStableFunc(p.latent, compareCounterexamples)
		p.latent = p.latent[:min(len(p.latent), maxLatent)]
	}
}

func (p *selector) found() bool { return p.confirmed != nil || len(p.latent) > 0 }

// A choice is a Difference that could be reported.
type choice struct {
	*Difference
	contrast contrast
	length   int // of the input, in characters
}

func (m *model) choice(d *Difference, c contrast) choice {
	return choice{d, c, len(program.Chars(d.Input, m.sides[0].program.Bytes))}
}

// compareChoices puts whole inputs first, then those with different tokens, then short ones.
func compareChoices(a, b choice) int {
	return cmp.Or(len(a.Modes)-len(b.Modes), cmp.Compare(b.contrast, a.contrast), a.length-b.length)
}

// best returns a shortest whole input with different tokens, or failing that, the nearest thing to one.
func (p *selector) best() (*Difference, error) {
	*p.model.budget = shortest.Budget{} // what is left to do has its own bound, in maxLatent
	var choices []choice
	if p.confirmed != nil {
		d, err := p.model.describe(*p.confirmed)
		if err != nil {
			return nil, err
		}
		choices = append(choices, p.model.choice(d, inTokens))
	}
	for _, f := range p.latent {
		if p.confirmed != nil && p.confirmed.whole && (!f.whole || len(f.input)+1 >= len(p.confirmed.input)) {
			break // a continuation would be no shorter
		}
		d, c, err := p.model.develop(f)
		if err != nil {
			return nil, err
		}
		choices = append(choices, p.model.choice(d, c))
	}
	best := slices.MinFunc(choices, compareChoices)
	if best.contrast != inTokens || len(best.Modes) > 0 {
		// The effect may need certain modes beneath the current one, which an input search does not tell apart.
		if c, d := p.model.continued(counterexample{whole: true}); c != alike {
			best = slices.MinFunc([]choice{best, p.model.choice(d, c)}, compareChoices)
		}
	}
	return best.Difference, nil
}

// develop describes a counterexample whose own tokens are alike, by a longer input if there is one that shows more.
func (m *model) develop(f counterexample) (*Difference, contrast, error) {
	cause, err := m.describe(f)
	if err != nil {
		return nil, alike, err
	}
	c, d := m.continued(f)
	if c == alike {
		cause.addNote("The tokens of this input are the same; the matches that make them are not.")
		return cause, alike, nil
	}
	d.Modes, d.Note = cause.Modes, cause.Note
	d.addNote(fmt.Sprintf("It comes from offset %d, where the first has %s and the second %s.",
		cause.Offset, cause.A, cause.B))
	return d, c, nil
}
