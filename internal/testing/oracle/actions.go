package oracle

import "pgregory.net/rapid"

// Specs draws each feature of a rule on its own, so three given ones meet in about one spec of a
// thousand, and its patterns seldom match one after the other. The specs of this file have trivial
// patterns and many actions, so that every short sequence of actions occurs within one token.

// ActionSpecs generates valid specs in which nearly every rule has a fate or a change of mode.
func ActionSpecs() *rapid.Generator[*Spec] {
	return rapid.Custom(func(t *rapid.T) *Spec {
		d := draws{T: t}
		d.modes = 2 + d.n(1)
		s := &Spec{Bytes: d.often(10)}
		for mode := range d.modes {
			s.Modes = append(s.Modes, d.actionMode(mode))
		}
		return s
	})
}

// AllSpecs generates those of Specs and of ActionSpecs.
func AllSpecs() *rapid.Generator[*Spec] { return rapid.OneOf(Specs(), ActionSpecs()) }

var (
	actionPatterns = []Expr{Literal("a"), Literal("b"), Literal(" "), repeat(Literal("c"), "+", 1, 3), atom(`\n`, "\n")}
	actionFates    = []string{"", "", "more", "more", "more", "skip", "skip", "error"}
)

// one picks evenly, where rapid's own choices favour the first.
func one[T any](d draws, from []T) T {
	return from[int(rapid.Uint32().Draw(d.T, "one")*2654435761>>8)%len(from)]
}

func (d draws) actionMode(mode int) (m Mode) {
	named := func(r Rule) Rule {
		r.Name, r.Fate = "R"+string(rune('a'+len(m.Rules)+mode)), one(d, actionFates)
		return r
	}
	if mode+1 < d.modes && d.often(2) { // an empty rule leads only to a later mode, so there is no cycle
		change := Change{Verb: one(d, []string{"push", "mode"}), Mode: mode + 1}
		empty := Rule{Pattern: Literal(""), Ahead: "followed by", Tail: one(d, actionPatterns), Changes: []Change{change}}
		m.Rules = append(m.Rules, named(empty))
	}
	for _, pattern := range actionPatterns {
		if !d.often(4) {
			m.Rules = append(m.Rules, named(Rule{Pattern: pattern, Changes: d.changes()}))
		}
	}
	if d.often(3) {
		tag := Rule{Pattern: Literal(`"`), Op: "until", Operand: Literal("0"), Changes: d.changes()}
		m.Rules = append(m.Rules, named(tag))
	}
	if d.often(3) || len(m.Rules) == 0 {
		m.Rules = append(m.Rules, named(Rule{Unmatched: true, Changes: d.changes()}))
	}
	if d.often(3) {
		m.Rules = append(m.Rules, Rule{Name: "End", EOF: true, Fate: one(d, []string{"", "skip", "error"})})
	}
	return m
}

func (d draws) changes() (changes []Change) {
	for len(changes) < 2 && d.often(2) {
		changes = append(changes, Change{Verb: one(d, []string{"push", "pop", "mode"}), Mode: d.n(d.modes - 1)})
	}
	return changes
}
