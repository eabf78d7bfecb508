package witness

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/program/group"
)

// groupChanges returns up to limit kinds that both lexers have, and whose groups
// differ: in their names, or in where they lie in some text that the kind can have.
// There are none if one lexer comes from a file that could not record its groups.
func (m *model) groupChanges(limit int) ([]Change, error) {
	a, b := m.sides[0], m.sides[1]
	if a.program.GroupsUnknown || b.program.GroupsUnknown {
		return nil, nil
	}
	others := map[string]int{}
	for kind, name := range b.program.Kinds {
		others[name] = kind
	}
	c := &groupComparison{model: m, work: group.Budget{Command: m.budget}}
	var changes []Change
	for kind, name := range a.program.Kinds {
		other, shared := others[name]
		if !shared || len(changes) == limit {
			continue
		}
		d, err := c.compare([2]int{kind, other})
		if err != nil {
			return nil, fmt.Errorf("the groups of %s: %w", name, err)
		}
		if d != nil {
			changes = append(changes, Change{Topic{name, Groups}, *d})
		}
	}
	return changes, nil
}

type groupComparison struct {
	model    *model
	work     group.Budget
	examples []example // of the first side, once they are needed
}

func (c *groupComparison) compare(kinds [2]int) (*Difference, error) {
	name := c.model.sides[0].program.Kinds[kinds[0]]
	a, b := c.model.sides[0].program.GroupsOf(kinds[0]), c.model.sides[1].program.GroupsOf(kinds[1])
	badBytes := c.model.badBytes
	chars, found, err := group.DifferenceAcross([2]*group.Matcher{a, b}, [2]*dfa.DFA{}, badBytes, &c.work)
	if found { // but perhaps only in a text that goes to another kind
		texts := c.model.textsOfBoth(kinds)
		if err := c.model.budget.Err(); err != nil {
			return nil, err
		}
		chars, found, err = group.DifferenceAcross([2]*group.Matcher{a, b}, texts, badBytes, &c.work)
	}
	if err != nil {
		return nil, err
	}
	if found {
		text := c.model.text(chars)
		d := c.inputWith(name, text)
		d.A = name + " " + strconv.Quote(text) + " with " + a.Describe(text)
		d.B = name + " " + strconv.Quote(text) + " with " + b.Describe(text)
		return d, nil
	}
	names := [2][]string{slices.Sorted(slices.Values(a.GroupNames())), slices.Sorted(slices.Values(b.GroupNames()))}
	if slices.Equal(names[0], names[1]) {
		return nil, nil
	}
	return &Difference{
		A:    name + " has the groups [" + strings.Join(names[0], " ") + "]",
		B:    name + " has the groups [" + strings.Join(names[1], " ") + "]",
		Note: "No input shows it: those that only one lexer has never take part in a match.",
	}, nil
}

// inputWith returns a whole input in which the real scanner finds a token, or else the token's text alone.
func (c *groupComparison) inputWith(kind, text string) *Difference {
	s := c.model.sides[0]
	try := func(before, after string) *Difference {
		input := before + text + after
		for t := range s.scan(wholeInput, input, false) {
			if t.kind == kind && input[t.start:t.end] == text {
				return &Difference{Input: input, Offset: t.start}
			}
		}
		return nil
	}
	if d := try("", ""); d != nil {
		return d
	}
	if c.examples == nil {
		// At a limit, those found so far will do.
		c.examples, _ = examplesOf(s.program, c.model.budget.Part(inputSearchShare))
	}
	for _, e := range c.examples {
		if s.kindOf(e.outcome.label) != kind || s.budget.Exhausted() {
			continue
		}
		if d := try(e.before, e.after); d != nil {
			return d
		}
	}
	return &Difference{Input: text, Note: "This is the text of one token, not a whole input."}
}

// textsOfBoth returns DFAs, in the characters of each lexer, that both accept at least the
// texts that a kind has in both lexers. A nil one accepts all texts.
func (m *model) textsOfBoth(kinds [2]int) [2]*dfa.DFA {
	a, b := m.sides[0].textsOf(kinds[0]), m.sides[1].textsOf(kinds[1])
	switch {
	case a == nil || b == nil:
		return [2]*dfa.DFA{}
	case m.badBytes[0] != m.badBytes[1]:
		return [2]*dfa.DFA{a, b}
	}
	both, _ := dfa.Intersection(a, b) // nil if it is too large
	return [2]*dfa.DFA{both}
}

// maxUnionCells bounds the work of textsOf, each of whose unions minimises the whole DFA, to under a second.
const maxUnionCells = 10_000_000

// textsOf returns a DFA that accepts at least the texts that a kind can have, or nil for all texts.
func (s *side) textsOf(kind int) *dfa.DFA {
	if slices.ContainsFunc(s.program.Outcomes, func(o program.Outcome) bool { return o.More }) {
		return nil
	}
	whole := s.program.DFA.Relabel(func(label dfa.Label) dfa.Label {
		for _, l := range s.chain(label) {
			if s.program.Outcomes[l].Kind == kind && s.program.Outcomes[l].Head == dfa.Dead {
				return dfa.Accept
			}
		}
		return dfa.Reject
	})
	parts := map[dfa.State]*dfa.DFA{} // by start state; a head takes the place of a mode that starts there
	for _, entry := range s.program.Entries() {
		if entry.Unmatched != dfa.Reject && s.program.Outcomes[entry.Unmatched].Kind == kind {
			return nil
		}
		for _, start := range entry.Starts {
			parts[start] = whole.From(start)
		}
	}
	for _, o := range s.program.Outcomes {
		if o.Kind == kind && o.Head != dfa.Dead {
			parts[o.Head] = s.program.DFA.From(o.Head)
		}
	}
	cells := len(parts) * s.program.DFA.Len() * s.program.DFA.Alphabet().Len()
	if cells > maxUnionCells {
		return nil
	}
	s.budget.Spend(cells / readsPerStep)
	texts := s.program.DFA.From(dfa.Dead)
	for _, part := range parts {
		var err error
		texts, err = dfa.Union(texts, part)
		if err != nil {
			return nil
		}
	}
	return texts
}
