package tuple

import (
	"slices"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/format/notation"
	"github.com/munchlex/munch/thompson"
)

// Apply makes the states that the definition names for a role, Start or Accept, start or accept.
// If marks have said so of some already, both must agree. It reports whether either gave the role.
func (d *Definition) Apply(b *notation.Builder, role notation.Role, marked bool) bool {
	part := d.Parts[role]
	if !marked && part != nil && part.rank == implied {
		if _, isState := b.Find(part.Values[0]); isState && part.Values[0].Text != "F" {
			d.checkMentions(b, role, part)
		} else {
			part = nil // a mere letter
		}
	}
	if !marked && part == nil {
		part = d.mentioned(b, role)
	}
	if part == nil || marked && (part.rank == lettered || part.rank == implied) {
		return marked
	}
	states := part.states(b, role)
	if marked {
		if !slices.Equal(states, having(b.NFA, role)) && !b.Failed() {
			b.Fail(part.Offset, "make them agree, or keep just one",
				"this line and the marks differ about the %s", role)
		}
		return true
	}
	for _, s := range states {
		b.Mark(s, notation.Marks{Start: role == notation.Start, Accept: role == notation.Accept})
	}
	return len(states) > 0 || role == notation.Accept || b.Failed()
}

// states returns the states of a part, in order.
func (p *Part) states(b *notation.Builder, role notation.Role) (states []thompson.State) {
	unknown := func(name notation.Piece) []thompson.State {
		bare := notation.Piece{Text: new(notation.Marks).Strip(name.Text), Offset: name.Offset}
		if s, ok := b.Find(bare); ok {
			return []thompson.State{s}
		}
		if bare.Text != "" {
			b.Fail(name.Offset, b.Suggest(name.Text, "give it a move, or list it among the states"),
				"the automaton has no state %s", notation.Cite(name.Text))
		}
		return nil
	}
	for _, value := range p.Values {
		// With a state named {} or ∅, the accepting states may still be none.
		if role == notation.Start || p.Itemized || len(p.Values) > 1 || value.Text != "{}" && value.Text != "∅" {
			states = b.Resolve(states, value, unknown)
		}
	}
	slices.Sort(states)
	return slices.Compact(states)
}

// having returns the states that start or accept, in order.
func having(n *thompson.NFA, role notation.Role) (states []thompson.State) {
	if role == notation.Start {
		return slices.Sorted(slices.Values(n.Starts()))
	}
	for s := range thompson.State(n.Len()) {
		if n.Label(s) != dfa.Reject {
			states = append(states, s)
		}
	}
	return states
}

// Listed returns the keys of the states that the definition lists, as states or as accepting.
func (d *Definition) Listed() map[string]bool {
	listed := map[string]bool{}
	for _, part := range []*Part{d.Parts[notation.States], d.Parts[notation.Accept]} {
		if part == nil || part.rank == implied {
			continue
		}
		for _, key := range part.keys() {
			listed[key] = true
		}
	}
	return listed
}

// MoveNotIn returns the first of the definition's moves that is between states of an NFA, and is not among its moves.
func (d *Definition) MoveNotIn(b *notation.Builder) (Move, bool) {
	for _, m := range d.Moves {
		from, isState := b.Find(m.From)
		on, isSymbol := notation.ParseSymbols(m.On.Text)
		if !isState || !isSymbol {
			continue
		}
		for _, to := range b.Resolve(nil, m.To, func(notation.Piece) []thompson.State { return nil }) {
			lacks := func(set charset.Set) bool {
				return !slices.ContainsFunc(b.NFA.Edges(from), func(e thompson.Edge) bool {
					return e.To == to && set.Minus(e.On).IsEmpty()
				})
			}
			lacksEpsilon := on.Epsilon && to != from && !slices.Contains(b.NFA.Epsilon(from), to)
			if lacksEpsilon || slices.ContainsFunc(on.Sets, lacks) {
				return m, true
			}
		}
	}
	return Move{}, false
}
