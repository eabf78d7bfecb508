package witness

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program"
)

// A picker keeps the best findings of a comparison.
type picker struct {
	*model
	walking bool
	plain   *finding  // the best on which the real scanners give different tokens
	quiet   []finding // others, which may show only in what comes after them
	tries   map[likeness]int
}

// A likeness stands for the findings that are much alike.
type likeness struct {
	modes    [2]int
	verdicts [2]verdict
	walking  bool
}

const (
	maxTries = 8  // how many findings with one likeness are scanned
	maxQuiet = 12 // how many quiet findings are continued, at maxContinuations scans each
)

func (p *picker) limit() int {
	if p.plain != nil && (p.plain.whole || !p.walking) {
		return len(p.plain.input)
	}
	return math.MaxInt
}

func (p *picker) see(s *search, n node) {
	verdicts, differ := s.differing(n)
	key := likeness{s.modes, verdicts, p.walking}
	if !differ || p.tries[key] == maxTries {
		return
	}
	p.budget.Hold(entryBytes)
	p.tries[key]++
	f := s.finding(n, p.walking)
	if c, _ := p.contrast(f.start(), p.text(f.input)); c == inTokens {
		if p.plain == nil || compareFindings(f, *p.plain) < 0 {
			p.plain = &f
		}
	} else if p.tries[key] == 1 {
		p.quiet = append(p.quiet, f)
		slices.SortStableFunc(p.quiet, compareFindings)
		p.quiet = p.quiet[:min(len(p.quiet), maxQuiet)]
	}
}

func (p *picker) found() bool { return p.plain != nil || len(p.quiet) > 0 }

// A choice is a Difference that could be reported.
type choice struct {
	*Difference
	contrast contrast
	length   int // of the input, in characters
}

func (m *model) choice(d *Difference, c contrast) choice {
	return choice{d, c, len(program.Chars(d.Input, m.sides[0].Bytes))}
}

// compareChoices puts whole inputs first, then those with different tokens, then short ones.
func compareChoices(a, b choice) int {
	return cmp.Or(len(a.Modes)-len(b.Modes), cmp.Compare(b.contrast, a.contrast), a.length-b.length)
}

// best returns a shortest whole input with different tokens, or failing that, the nearest thing to one.
func (p *picker) best() (*Difference, error) {
	*p.budget = shortest.Budget{} // what is left to do has its own bound, in maxQuiet
	var choices []choice
	if p.plain != nil {
		d, err := p.describe(*p.plain)
		if err != nil {
			return nil, err
		}
		choices = append(choices, p.choice(d, inTokens))
	}
	for _, f := range p.quiet {
		if p.plain != nil && p.plain.whole && (!f.whole || len(f.input)+1 >= len(p.plain.input)) {
			break // a continuation would be no shorter
		}
		d, c, err := p.develop(f)
		if err != nil {
			return nil, err
		}
		choices = append(choices, p.choice(d, c))
	}
	best := slices.MinFunc(choices, compareChoices)
	if best.contrast != inTokens || len(best.Modes) > 0 {
		// The effect may need certain modes beneath the current one, which a walk does not tell apart.
		if c, d := p.continued(finding{whole: true}); c != alike {
			best = slices.MinFunc([]choice{best, p.choice(d, c)}, compareChoices)
		}
	}
	return best.Difference, nil
}

// develop describes a finding whose own tokens are alike, by a longer input if there is one that shows more.
func (m *model) develop(f finding) (*Difference, contrast, error) {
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
