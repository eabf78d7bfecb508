package notation

import (
	"slices"
	"strings"

	"github.com/munchlex/munch/internal/base/budget"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/thompson"
)

const (
	// deepest is how many layers may be around a name: markup, quotes, braces, a list, braces and quotes again.
	deepest = 8
	// longestKey is the most bytes in a name that is matched in other spellings than its own.
	longestKey = 4096
)

// Key is the same for all the spellings of a name: s0, 's0', s_0 and s₀; {p,q}, [q, p] and p,q.
func Key(name string) string { return key(name, 0) }

func key(name string, depth int) string {
	name, _ = Unquote(Trim(name))
	if depth > deepest || len(name) > longestKey {
		return name
	}
	members := Members(Piece{Text: name})
	_, braced := Unbrace(name)
	if !braced && (len(members) < 2 || !strings.Contains(name, ",")) {
		return strings.Map(fold, name)
	}
	keys := make([]string, len(members))
	for i, member := range members {
		keys[i] = key(member.Text, depth+1)
	}
	if name[0] == '(' { // a pair has an order
		return "(" + strings.Join(keys, ",") + ")"
	}
	slices.Sort(keys)
	return "{" + strings.Join(keys, ",") + "}"
}

func fold(c rune) rune {
	switch {
	case c == '_':
		return -1
	case '₀' <= c && c <= '₉':
		return '0' + c - '₀'
	case c == '′' || c == '’':
		return '\''
	}
	return c
}

func (b *Builder) addKey(s thompson.State, name string) {
	k := Key(name)
	if old, ok := b.byKey[k]; ok && old != s {
		s = several
	}
	b.byKey[k] = s
}

// Find returns the state that has a name in this or another spelling.
func (b *Builder) Find(name Piece) (thompson.State, bool) {
	if s, ok := b.byName[name.Text]; ok || b.Exact {
		return s, ok
	}
	// Keys are made only when they are needed, which in a file that a program wrote is never.
	for ; int(b.keyed) < b.NFA.Len() && b.Budget.Spend(name.Offset, budget.State/2); b.keyed++ {
		b.addKey(b.keyed, b.NFA.Name(b.keyed))
	}
	s, ok := b.byKey[Key(name.Text)]
	if ok && s == several {
		b.Fail(name.Offset, "spell it as the state that is meant", "%s could be one of several states", Cite(name.Text))
		return 0, true
	}
	return s, ok
}

var noMove = wordSet(`- -- --- _ – — − ∅ ø ⌀ φ ϕ ɸ ⊥ set() frozenset() none null nil phi empty n/a undefined`)

// IsNothing reports whether text is a way to write the empty set.
func IsNothing(text string) bool { return text == "" || noMove[strings.ToLower(text)] }

// An Unknown is called for a name that no state has. It returns the states that it takes the name for.
type Unknown func(name Piece) []thompson.State

// Resolve appends the states that a name, a list or a set stands for. A state's
// own name comes before any other reading, so that {q0,q1} can be one state of a DFA.
func (b *Builder) Resolve(states []thompson.State, p Piece, unknown Unknown) []thompson.State {
	return b.resolve(states, p, unknown, 0)
}

func (b *Builder) resolve(states []thompson.State, p Piece, unknown Unknown, depth int) []thompson.State {
	if p.Text == "" || p.Text == "-" || p.Text == "_" || b.Stopped() {
		return states
	}
	inner, quoted := Unquote(p.Text)
	members, braced := Unbrace(p.Text)
	if s, ok := b.byName[inner]; ok {
		if braced {
			b.checkSet(p)
		}
		return append(states, s)
	}
	again := func(text string) []thompson.State {
		return b.resolve(states, Piece{Trim(text), p.Offset}, unknown, depth+1)
	}
	switch {
	case depth > deepest, b.Exact && quoted:
		return append(states, unknown(Piece{inner, p.Offset})...)
	case !b.Exact && IsNothing(p.Text):
		return states
	case quoted:
		return again(inner)
	case !b.Exact && depth <= 1 && Plain(p.Text) != p.Text && !b.allStates(Members(p)):
		return again(Plain(p.Text))
	case strings.HasPrefix(p.Text, "frozenset("):
		return again(strings.TrimPrefix(p.Text, "frozenset"))
	}
	items := Members(p)
	if !braced && len(items) == 1 && items[0].Text == p.Text {
		return append(states, b.leaf(p, unknown)...)
	}
	if s, ok := b.byName[Trim(members)]; ok && len(items) > 1 {
		return append(states, s)
	}
	if b.hasSets && (braced || !b.allStates(items)) {
		if s, ok := b.Find(p); ok {
			b.checkSet(p)
			return append(states, s)
		}
	}
	for _, item := range items {
		states = b.resolve(states, item, unknown, depth+1)
	}
	return states
}

// leaf resolves one word, which may also stand for a state named as the set of that word alone.
func (b *Builder) leaf(p Piece, unknown Unknown) []thompson.State {
	s, ok := b.Find(p)
	if !ok && b.hasSets {
		s, ok = b.Find(Piece{"{" + p.Text + "}", p.Offset})
	}
	if !ok {
		return unknown(p)
	}
	return []thompson.State{s}
}

func (b *Builder) allStates(names []Piece) bool {
	for _, name := range names {
		text, _ := Unquote(name.Text)
		if _, ok := b.byName[text]; !ok {
			return false
		}
	}
	return len(names) > 0
}

// checkSet reports a state's name that is also a set of other states.
func (b *Builder) checkSet(p Piece) {
	const fix = "rename the state, or put its name in quotes"
	first, _, _ := strings.Cut(p.Text[1:], ",")
	if _, ok := b.byName[Trim(strings.TrimRight(first, "}])"))]; !ok {
		return // spares splitting each cell of a large DFA
	}
	switch members := Members(p); {
	case !b.allStates(members):
	case len(members) == 1:
		b.Fail(p.Offset, fix, "%s is both the name of a state and a set of states", Cite(p.Text))
	default:
		b.WarnOnce(diag.StateReading, p, fix, "%s is read as the state of that name, and not as a set of states")
	}
}
