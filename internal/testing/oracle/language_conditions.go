package oracle

import (
	"slices"
	"strconv"
)

// addAfter adds rules with `if after`, and gives that condition to some of the others.
func (l *language) addAfter() {
	for mode := range l.modes {
		added := 1 + l.n(2)
		for range added {
			l.prepend(mode, l.afterRule())
		}
		for i := range l.spec.Modes[mode].Rules {
			r := &l.spec.Modes[mode].Rules[i]
			if i < added || (r.EOF || r.Unmatched) && l.often(2) || l.rich && !r.Keyword && l.often(8) {
				r.After, r.NotAfter = l.afterList(), l.often(3)
			}
		}
	}
}

// afterRule returns a rule that competes with a basic one.
func (l *language) afterRule() Rule {
	if l.often(6) {
		return l.eofRule()
	}
	r := Rule{
		Name:    one(l.draws, []string{"Semi", "Semi", "Regex", "Word", "Newline"}),
		Pattern: one(l.draws, []Expr{l.lineEnd(), l.lineEnd(), letter, repeat(letter, "+", 1, 3), digit, blank, Concat(Literal("("), letter)}),
	}
	if l.often(5) {
		r.Fate = "skip"
	} else if l.rich && l.often(3) {
		r.Fate = one(l.draws, actionFates)
	}
	if l.rich && l.modes > 1 && l.often(3) {
		r.Changes = l.changes()
	}
	return r
}

// afterList returns kinds and sets, of which at least one kind can be the last token.
func (l *language) afterList() []string {
	names := []string{one(l.draws, l.givenKinds())}
	for range l.n(4) {
		name := one(l.draws, l.spec.allRules()).Name
		if l.often(3) {
			name = "Word"
		} else if len(l.spec.Sets) > 0 && l.often(4) {
			name = one(l.draws, l.spec.Sets).Name
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if !l.often(3) {
		return names
	}
	set := Set{"set" + strconv.Itoa(len(l.spec.Sets)), names}
	l.spec.Sets = append(l.spec.Sets, set)
	return []string{set.Name}
}

// addTexts adds openers such as <==<, which give the last mode a text, and closers such as >==>, which must match it.
func (l *language) addTexts() {
	units := []Expr{Literal("="), Literal("="), Literal("a"), atom(`[ab]`, "a", "b"), atom(`[^<>\s]`, "=", "é", "\xff", "\x80")}
	if l.badBytes {
		units = append(units, either(badByte, atom(`[\x{FDE0}\x{FDE1}\x{FFFD}]`, "\uFDE0", "\uFDE1", "\uFFFD")))
	}
	unit := one(l.draws, units)
	if l.often(3) {
		unit = unit.spelledAs(unit.source()) // so that its groups are written (g: …)
	}
	inner := l.modes - 1
	if inner > 0 && l.often(2) { // as in a long string
		l.spec.Modes[inner].Rules = []Rule{{Name: "Text", Unmatched: true, Fate: one(l.draws, []string{"more", "more", "", "skip"})}}
		if l.often(2) {
			l.prepend(inner, l.eofRule())
		}
	}
	for range 1 + l.n(1) {
		l.prepend(inner, l.closer(unit))
	}
	if inner > 1 && l.often(2) {
		l.prepend(1, l.closer(unit))
	}
	if inner > 0 && l.often(8) { // only Carry gives a text
		l.prepend(0, Rule{Name: "Opener", Pattern: Literal("<"), Changes: []Change{{Verb: "push", Mode: inner}}})
		return
	}
	l.prepend(0, l.opener(unit, inner))
	l.spec.Modes[inner].Plain = inner > 0 && l.often(2)
	if l.often(3) {
		l.prepend(inner, l.opener(unit, l.n(inner)))
	}
}

// delimiter returns a pattern of units with a group. It may match the empty text.
func (l *language) delimiter(unit Expr) Expr {
	star, plus, optional := repeat(unit, "*", 0, 2), repeat(unit, "+", 1, 2), repeat(unit, "?", 0, 1)
	return one(l.draws, []Expr{
		group(star), group(star), group(star), group(plus),
		group(repeat(unit, "{0,2}", 0, 2)),
		repeat(group(plus), "?", 0, 1),
		repeat(group(unit), "*", 0, 3),
		repeat(Concat(group(plus), digit), "*", 0, 2),
		repeat(either(group(unit), digit), "+", 1, 3),
		either(group(plus), Concat(digit, group(star))),
		Concat(repeat(group(digit), "?", 0, 1), group(star)),

		// In these the next character does not show where the group starts or ends.
		Concat(group(star), unit),
		Concat(group(star), star),
		Concat(star, group(unit)),
		Concat(optional, group(plus)),
		Concat(group(either(unit, Concat(unit, unit))), star),
		either(Concat(group(plus), digit), Concat(unit, group(star))),
	})
}

func (l *language) opener(unit Expr, mode int) Rule {
	r := Rule{Name: "Opener", Pattern: Concat(Literal("<"), l.delimiter(unit)), Fate: one(l.draws, []string{"", "more", "skip"})}
	if !l.often(3) {
		r.Pattern = Concat(r.Pattern, Literal("<"))
	} else if l.often(2) {
		r.Ahead, r.Tail = "followed by", unit
	}
	r.Changes = []Change{{Verb: one(l.draws, []string{"push", "push", "push", "mode"}), Mode: mode, Carry: true}}
	if l.rich && l.often(3) {
		other := Change{Verb: one(l.draws, []string{"push", "pop", "mode"}), Mode: l.n(l.modes - 1)}
		other.Carry = other.Verb != "pop" && l.often(2)
		r.Changes = slices.Insert(r.Changes, l.n(1), other)
	}
	return r
}

func (l *language) closer(unit Expr) Rule {
	r := Rule{Name: "Closer", Pattern: Concat(Literal(">"), l.delimiter(unit)), Same: true, fenced: true}
	switch l.n(4) {
	case 0, 1:
		r.Pattern = Concat(r.Pattern, Literal(">"))
	case 2: // as in a heredoc
		r.Pattern, r.fenced = one(l.draws, []Expr{group(repeat(unit, "+", 1, 2)), Concat(l.delimiter(unit), unit)}), false
		if l.often(2) {
			r.Start = "^"
		}
	}
	if l.often(4) {
		r.Ahead = "followed by"
		r.Tail = one(l.draws, []Expr{unit, repeat(unit, "+", 1, 2), repeat(unit, "{1,2}", 1, 2), Concat(repeat(unit, "?", 0, 1), digit)})
	} else if l.often(5) {
		r.Ahead, r.Tail = "not followed by", one(l.draws, []Expr{unit, digit, Concat(unit, unit)})
	}
	if r.Ahead != "not followed by" && l.often(5) {
		r.End = "$"
	}
	r.Changes = one(l.draws, [][]Change{
		{{Verb: "pop"}}, {{Verb: "pop"}}, {{Verb: "pop"}}, {{Verb: "pop"}}, {{Verb: "mode"}}, nil,
		{{Verb: "pop"}, {Verb: "push", Mode: l.modes - 1, Carry: true}},
	})
	if l.rich && l.often(3) {
		r.Fate = one(l.draws, actionFates)
	}
	return r
}
