package witness

import (
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program"
)

// Compare returns nil if a and b are equal: in each pair of modes that they reach
// together, every text gives the same kind name, length and actions, and the same groups.
// The error wraps shortest.ErrLimit if the budget ran out before an answer was found.
func Compare(a, b *program.Program, budget *shortest.Budget) (*Difference, error) {
	m := newModel(a, b, budget)
	roots, d := m.comparable()
	if d != nil {
		return d, nil
	}
	if !m.isomorphic(roots) {
		if d, err := m.firstDifference(roots); d != nil || err != nil {
			return d, err
		}
	}
	changes, err := m.groupChanges(1)
	if len(changes) > 0 {
		return &changes[0].Difference, nil
	}
	return nil, err
}

// comparable returns the pairs of modes to start from, or a difference that needs no search.
func (m *model) comparable() ([][2]int, *Difference) {
	if m.sides[0].program.Bytes != m.sides[1].program.Bytes {
		return nil, m.unitsDiffer()
	}
	roots, unpaired := m.roots()
	for i, modes := range unpaired {
		if len(modes) > 0 {
			name := m.sides[i].program.Modes[modes[0]].Name
			says := [2]string{"has no such mode", "has no such mode"}
			says[i] = "has it as an extern mode"
			return roots, &Difference{Modes: []string{name, name}, A: says[0], B: says[1]}
		}
	}
	return roots, nil
}

// unitsDiffer describes the difference between a lexer of bytes and one of characters.
func (m *model) unitsDiffer() *Difference {
	for _, input := range []string{"é", "\xff", "éa", "é\n"} {
		if c, d := m.contrast(startOfInput, input); c == inTokens {
			return m.withUnits(d)
		}
	}
	units := map[bool]string{true: "reads bytes (option bytes)", false: "reads characters"}
	return &Difference{Input: "é", A: units[m.sides[0].program.Bytes], B: units[m.sides[1].program.Bytes]}
}

func (m *model) withUnits(d *Difference) *Difference {
	if d.Offset == 0 {
		for i, says := range []*string{&d.A, &d.B} {
			label, length := m.sides[i].match(0, atZero, d.Input)
			*says = m.sides[i].describe(label, d.Input[:length])
		}
	}
	d.Note = "Only one of them has option bytes."
	return d
}

// firstDifference runs the mode search, which is the proof, and then finds a whole input for what that has found.
func (m *model) firstDifference(roots [][2]int) (*Difference, error) {
	p := &selector{model: m, tries: map[counterexampleClass]int{}}
	m.newModeSearch(roots).run(p, p.found)
	switch err := m.budget.Err(); {
	case err != nil && !p.found():
		return m.lastResort(err)
	case !p.found():
		return nil, nil
	}
	// Without modes and anchors every match is like the first, so an input search has nothing shorter to offer.
	isPlain := !m.anchors && !m.sides[0].program.HasModes() && !m.sides[1].program.HasModes()
	if !isPlain || p.confirmed == nil || !p.confirmed.whole {
		p.wholeInputs = true
		m.newInputSearch(p).run()
	}
	return p.best()
}

// lastResort tries a text that only one of the two main modes matches whole, which
// dfa.Equal finds in linear time. If the tokens are alike on it, it returns the refusal.
func (m *model) lastResort(refusal error) (*Difference, error) {
	var mains [2]*dfa.DFA
	for i, s := range m.sides {
		mains[i] = s.program.DFA.From(s.program.Modes[0].Starts[program.AtInputStart])
	}
	if equal, text := dfa.Equal(mains[0], mains[1]); !equal {
		if c, d := m.contrast(startOfInput, m.text([]rune(text))); c == inTokens {
			return d, nil
		}
	}
	return nil, refusal
}
