package witness

import (
	"cmp"
	"errors"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/product"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program"
)

// Compare returns nil if a and b are equal: in each pair of modes that they reach
// together, every text gives the same kind name, length and actions, and the same groups.
// They also have the same line ends, and for the kinds that they give, the same layout and trivia.
//
// If some whole input gives different tokens, the Difference has a shortest one, counted in
// characters. If none does, it has a shortest on which the matches differ, or failing that, a text
// that starts in some modes. Its Note says so, and also where a search for a better one was given up.
// Lexers that differ in option bytes or in their extern modes are not searched, and groups
// count only where the matches are alike: for them it has a shortest text of a token.
//
// With layout, "if same" or different line ends, the Difference has a short input, which need not be a shortest.
//
// The error wraps shortest.ErrLimit if the budget ran out before an answer was found, or else ErrUndecided.
func Compare(a, b *program.Program, budget *shortest.Budget) (*Difference, error) {
	return run(a, b, budget, (*model).compare)
}

// A result is what a comparison finds. It is nil if the lexers are equal.
type result interface{ *Difference | []Change }

// run runs a comparison. That may take all the steps that are left, but its memory is free again afterwards.
func run[R result](a, b *program.Program, budget *shortest.Budget, compare func(*model) (R, error)) (R, error) {
	if err := budget.Err(); err != nil {
		return nil, err
	}
	before, part := budget.Spent(), budget.Part(1)
	m := newModel(a, b, part)
	m.spentBefore = before
	found, err := compare(m)
	// A part passes on no more steps than it has. With the rest, the
	// whole is exhausted too, and names the limit that the user knows.
	passedOn := budget.Spent() - before
	budget.Spend(int(min(part.Spent()-passedOn, shortest.MaxSteps)))
	switch {
	case errors.Is(err, shortest.ErrLimit) && budget.Exhausted():
		return nil, budget.Err()
	case err != nil:
		return nil, err
	}
	return found, nil
}

func (m *model) compare() (*Difference, error) {
	roots, d := m.comparable()
	if d != nil {
		return d, m.budget.Err()
	}
	if !m.endsLinesAlike() {
		return m.lineEndDifference(roots), nil
	}
	compare := m.compareByParts
	if m.isExact() {
		compare = m.compareExactly
	}
	d, verdictErr := compare(roots)
	if d != nil || verdictErr != nil && !errors.Is(verdictErr, ErrUndecided) {
		return d, verdictErr
	}
	changes, err := m.groupChanges(1)
	if len(changes) > 0 {
		return &changes[0].Difference, nil
	}
	return nil, cmp.Or(verdictErr, err)
}

// compareExactly is the comparison, but for groups, of lexers for which the model is exact.
func (m *model) compareExactly(roots [][2]int) (*Difference, error) {
	if given, isomorphic := m.isomorphic(roots); isomorphic && m.triviaApart(given) == nil {
		return nil, nil
	}
	search := m.newModeSearch(roots)
	d, err := m.firstDifference(search)
	switch {
	case errors.Is(err, shortest.ErrLimit):
		return m.lastResort(err)
	case d != nil || err != nil:
		return d, err
	}
	d = m.triviaDifference(search.given)
	if d == nil && !search.sameCaptures { // which only Carried can show
		return nil, undecided("their modes may carry different texts")
	}
	return d, nil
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
		if d := m.confirm(startOfInput, input); d != nil {
			return m.withUnits(d)
		}
	}
	units := map[bool]string{true: "reads bytes (option bytes)", false: "reads characters"}
	return &Difference{Input: "é", A: units[m.sides[0].program.Bytes], B: units[m.sides[1].program.Bytes]}
}

func (m *model) withUnits(d *Difference) *Difference {
	if d.Offset == 0 {
		for i, says := range []*string{&d.A, &d.B} {
			label, length := m.sides[i].match(wholeInput, d.Input)
			*says = m.sides[i].describe(label, d.Input[:length])
		}
	}
	d.Note = "Only one of them has option bytes."
	return d
}

// firstDifference runs a mode search, which is the proof, and then finds the best input for what that has found.
func (m *model) firstDifference(search *modeSearch) (*Difference, error) {
	sel := &selector{}
	sel.startSearch(false)
	search.run(sel, sel.found)
	if err := m.budget.Err(); err != nil || !sel.found() {
		return nil, err
	}
	return m.best(sel)
}

// lastResortShare is the part of a whole budget, about half a second, that lastResort may take beyond the limit.
// A command pays it once, since no comparison starts with a budget that has no steps left.
const lastResortShare = 10

// lastResort tries a text that only one of the two main modes matches whole, which
// is found in linear time. Unless the tokens differ on it, it returns the refusal.
func (m *model) lastResort(refusal error) (*Difference, error) {
	var mains [2]*dfa.DFA
	for i, s := range m.sides {
		mains[i] = s.program.DFA.From(s.entry(wholeInput).Starts[program.AtInputStart])
	}
	text, found := product.Distinguish(mains[0], mains[1], m.budget)
	if !found {
		return nil, refusal
	}
	extra := new(shortest.Budget).Part(lastResortShare)
	d := newModel(m.sides[0].program, m.sides[1].program, extra).confirm(startOfInput, m.text([]rune(text)))
	m.budget.Spend(int(extra.Spent()))
	if d == nil {
		return nil, refusal
	}
	d.addNote(notProvenShortest)
	return d, nil
}
