package witness

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/program/group"
)

// This file compares what the model leaves out: layout, brackets, trivia, line ends and captures.

// A kindSet has the names of the kinds that the rules can give. Only their roles are in effect.
type kindSet map[string]bool

// addGiven adds the kind that a match with a label gives, if it gives one.
func (set kindSet) addGiven(s *side, label dfa.Label) {
	if action := s.action(label); label != dfa.Reject && !action.Skip && !action.More {
		set[s.program.Kinds[action.Kind]] = true
	}
}

// newKindSet returns a set with Error, which any scanner can give: for a reader that fails, at the least.
func newKindSet() kindSet { return kindSet{"Error": true} }

// allKinds returns every kind of the first lexer.
func (m *model) allKinds() kindSet {
	set := newKindSet()
	for label := range m.sides[0].noRule {
		set.addGiven(m.sides[0], label)
	}
	return set
}

// rolesApart returns those of some kinds that both lexers have, and for which a part of their roles differs.
func rolesApart[T comparable](m *model, kinds kindSet, part func(program.Role) T) (names []string) {
	var parts [2]map[string]T
	for i, s := range m.sides {
		parts[i] = map[string]T{}
		for kind, name := range s.program.Kinds {
			parts[i][name] = part(s.program.RoleOf(kind))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(kinds)) {
		if second, shared := parts[1][name]; shared && parts[0][name] != second {
			names = append(names, name)
		}
	}
	return names
}

func (m *model) triviaApart(kinds kindSet) []string {
	if m.sides[0].program.Roles == nil && m.sides[1].program.Roles == nil {
		return nil
	}
	return rolesApart(m, kinds, func(r program.Role) bool { return r.Trivia })
}

// layoutApart says how the layouts differ, given the kinds that the rules give, or returns "".
func (m *model) layoutApart(given kindSet) string {
	a, b := m.sides[0].program, m.sides[1].program
	kindsOf := func(p *program.Program) [3]string {
		return [3]string{p.Kinds[p.Layout.Newline], p.Kinds[p.Layout.Indent], p.Kinds[p.Layout.Dedent]}
	}
	switch {
	case a.Layout == nil && b.Layout == nil:
		return ""
	case a.Layout == nil || b.Layout == nil:
		return "only one has layout"
	case kindsOf(a) != kindsOf(b):
		return "their layouts have different kinds"
	case a.Layout.Tab != b.Layout.Tab:
		return "their tabs differ in width"
	}
	if names := rolesApart(m, given, func(r program.Role) int { return r.Nesting }); names != nil {
		return "their brackets differ in " + names[0]
	}
	return ""
}

// triviaChanges takes kinds that are trivia in only one lexer. For up to limit of them,
// it returns an input for which both scanners give that token.
func (m *model) triviaChanges(kinds []string, limit int) (changes []Change) {
	if len(kinds) == 0 {
		return nil
	}
	first := m.sides[0]
	examples, _ := examplesOf(first.program, m.budget.Part(inputSearchShare)) // at a limit, those found so far will do
	kinds = slices.Clone(kinds)
	for _, e := range examples {
		kind := first.kindOf(e.outcome.label)
		at := slices.Index(kinds, kind)
		if at < 0 || len(changes) == limit {
			continue
		}
		if t, found := m.sharedToken(e.input(), kind); found {
			d := &Difference{Input: e.input(), Offset: t.start}
			m.wordTrivia(d, kind, t.describe(d))
			changes, kinds = append(changes, Change{Topic{kind, Trivia}, *d}), slices.Delete(kinds, at, at+1)
		}
	}
	return changes
}

// sharedToken returns the first token of a kind that both real scanners give for an input.
func (m *model) sharedToken(input, kind string) (token, bool) {
	seconds := slices.Collect(m.sides[1].scan(wholeInput, input, false))
	for t := range m.sides[0].scan(wholeInput, input, false) {
		if t.kind == kind && slices.Contains(seconds, t) {
			return t, true
		}
	}
	return token{}, false
}

func (m *model) wordTrivia(d *Difference, kind, subject string) {
	p := m.sides[0].program
	d.A, d.B = subject+" is not trivia", subject+" is trivia"
	if p.RoleOf(slices.Index(p.Kinds, kind)).Trivia {
		d.A, d.B = d.B, d.A
	}
	d.addNote("The goyacc adapter passes over trivia, so only one of them gives a parser this token.")
}

// triviaDifference reports on a kind that the rules of both lexers can give, and that is trivia in one.
// It returns nil if there is none.
func (m *model) triviaDifference(given kindSet) *Difference {
	kinds := m.triviaApart(given)
	if len(kinds) == 0 {
		return nil
	}
	if changes := m.triviaChanges(kinds, 1); len(changes) > 0 {
		return &changes[0].Difference
	}
	d := &Difference{Note: "No whole input was found that gives the kind."}
	m.wordTrivia(d, kinds[0], kinds[0])
	return d
}

func (m *model) endsLinesAlike() bool {
	return slices.Equal(m.sides[0].program.LineEndTexts(), m.sides[1].program.LineEndTexts())
}

// lineEndDifference reports on lexers that end lines differently.
func (m *model) lineEndDifference(roots [][2]int) *Difference {
	var ends [2][]string
	var says [2]string
	for i, s := range m.sides {
		ends[i] = s.program.LineEndTexts()
		var quoted []string
		for _, end := range ends[i] {
			quoted = append(quoted, strconv.Quote(end))
		}
		says[i] = "ends lines at " + strings.Join(quoted, " ")
	}
	ofOne := slices.DeleteFunc(slices.Concat(ends[0], ends[1]), func(end string) bool {
		return slices.Contains(ends[0], end) && slices.Contains(ends[1], end)
	})

	search := m.fork(trialShare)
	search.countsPositions = true
	d := search.tryPrograms(ofOne, search.tokensDiffer)
	if d == nil {
		d = m.searchWitness(roots, false)
	}
	if d == nil {
		const note = "No input was found on which the tokens or their positions differ, but the text of a Line does."
		return &Difference{Input: ofOne[0], A: says[0], B: says[1], Note: note}
	}
	d.addNote("The first " + says[0] + ", and the second " + says[1] + ".")
	return d
}

// sameCaptures reports whether two outcomes with the same action find the same groups in every text, for
// "if same" and for the modes that they enter. False proves nothing.
func (m *model) sameCaptures(labels [2]dfa.Label) bool {
	a, b := m.sides[0], m.sides[1]
	if a.isRule(labels[0]) && b.isRule(labels[1]) {
		if !m.sameCapture(a.program.Outcomes[labels[0]].Same, b.program.Outcomes[labels[1]].Same) {
			return false
		}
	}
	sameGroup := func(x, y program.Change) bool { return m.sameCapture(x.Capture, y.Capture) }
	return slices.EqualFunc(a.action(labels[0]).Changes, b.action(labels[1]).Changes, sameGroup)
}

// sameCapture is sameCaptures for one capture of each lexer, counted from 1.
func (m *model) sameCapture(a, b int) bool {
	if a == 0 || b == 0 {
		return a == b
	}
	same, known := m.sameCaptured[[2]int{a, b}]
	if known {
		return same
	}
	captures := [2]*group.Matcher{unnamed(m.sides[0].program.Captures[a-1]), unnamed(m.sides[1].program.Captures[b-1])}
	work := &group.Budget{Command: m.budget.Part(inputSearchShare)}
	_, found, err := group.DifferenceAcross(captures, [2]*dfa.DFA{}, m.badBytes, work)
	same = !found && err == nil
	m.sameCaptured[[2]int{a, b}] = same
	return same
}
