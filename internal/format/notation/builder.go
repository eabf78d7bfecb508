package notation

import (
	"slices"
	"strings"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/budget"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/show/view"
	"github.com/munchlex/munch/thompson"
)

// A Builder makes an NFA from names and symbols as a file has them, within a budget.
type Builder struct {
	*diag.Collector
	Budget *budget.Budget
	NFA    *thompson.NFA
	// Exact says that each name has one spelling, as in a program.
	Exact bool

	offsets []int // by state, where it is introduced
	byName  map[string]thompson.State
	byKey   map[string]thompson.State // of the states before keyed; several for a key that is not one state's
	keyed   thompson.State
	hasSets bool            // whether a state is named like a set
	warned  map[string]bool // the messages of WarnOnce
}

// several stands for a key that more than one state has.
const several thompson.State = -1

// NewBuilder returns a Builder of an empty NFA, with room for some states.
func NewBuilder(problems *diag.Collector, states int) *Builder {
	return &Builder{
		Collector: problems,
		Budget:    budget.New(problems),
		NFA:       &thompson.NFA{},
		byName:    make(map[string]thompson.State, states),
		byKey:     map[string]thompson.State{},
		warned:    map[string]bool{},
	}
}

// Stopped reports whether reading on is of no use.
func (b *Builder) Stopped() bool { return b.Full() || b.Budget.Exhausted() }

// WarnOnce is Warn for a message about a text, which it gives at that text's first place only.
func (b *Builder) WarnOnce(name diag.Name, about Piece, fix, format string) {
	if key := format + about.Text; !b.FullOfWarnings() && !b.warned[key] {
		b.warned[key] = true
		b.Warn(name, about.Offset, fix, format, Cite(about.Text))
	}
}

// AddState adds a state whose name is new.
func (b *Builder) AddState(name Piece) thompson.State {
	b.Budget.Spend(name.Offset, budget.State)
	name.Text = strings.Clone(name.Text) // names that lie together are found faster, and let the file's text go
	s := b.NFA.AddState(name.Text)
	b.byName[name.Text] = s
	b.offsets = append(b.offsets, name.Offset)
	b.hasSets = b.hasSets || strings.ContainsAny(name.Text, "{[(,")
	return s
}

// Alias gives a state a further name.
func (b *Builder) Alias(s thompson.State, name string) {
	b.hasSets = true
	b.addKey(s, name)
}

// Offset returns where a state is introduced.
func (b *Builder) Offset(s thompson.State) int { return b.offsets[s] }

// Named returns the state with exactly this name.
func (b *Builder) Named(name string) (thompson.State, bool) {
	s, ok := b.byName[name]
	return s, ok
}

// Mark makes a state start or accept, if its marks say so.
func (b *Builder) Mark(s thompson.State, m Marks) {
	if m.Start {
		b.NFA.AddStart(s)
	}
	if m.Accept {
		b.NFA.SetLabel(s, dfa.Accept)
	}
}

// Declare adds symbols to the alphabet.
func (b *Builder) Declare(offset int, symbols Symbols) {
	for _, set := range symbols.Sets {
		cost := budget.State // a symbol is kept in about as many places as a state
		for range set.Ranges() {
			cost += budget.Range
		}
		if b.Budget.Spend(offset, cost) {
			b.NFA.AddSymbol(set)
		}
	}
}

// AddMoves adds a move on each of the symbols to each of the targets.
func (b *Builder) AddMoves(offset int, from thompson.State, on Symbols, targets []thompson.State) {
	for _, to := range targets {
		if on.Epsilon && b.Budget.Spend(offset, budget.Move) {
			b.NFA.AddEpsilon(from, to)
		}
		if !b.Budget.Spend(offset, len(on.Sets)*budget.Move) {
			return
		}
		for _, set := range on.Sets {
			b.NFA.AddEdge(from, set, to)
		}
	}
}

// Review warns of what is legal but probably a slip. The fix says how to mark an accepting state.
func (b *Builder) Review(fix string) {
	reached := view.Reached(b.NFA, b.NFA.Starts())
	accepts := false
	for s := range thompson.State(b.NFA.Len()) {
		accepts = accepts || b.NFA.Label(s) != dfa.Reject
	}
	if !accepts {
		b.Warn(diag.NoAcceptingState, b.offsets[0], fix, "no state accepts, so every string is rejected")
	}
	for s, ok := range reached {
		if !ok && !b.FullOfWarnings() {
			name := diag.Clip(b.NFA.Name(thompson.State(s)))
			b.Warn(diag.UnreachableState, b.offsets[s], "", "%s is unreachable from the start, so it plays no part", name)
		}
	}
}

// Suggest returns advice on a name that no state has: a likely slip, if there is one, and else the fix.
func (b *Builder) Suggest(name, fix string) string {
	const most = 1000 // of more states, nobody typed the names
	var names []string
	for s := range thompson.State(min(b.NFA.Len(), most)) {
		names = append(names, diag.Clip(b.NFA.Name(s)))
	}
	latin := strings.Map(LatinTwin, diag.Clip(name))
	if i := slices.IndexFunc(names, func(other string) bool { return strings.Map(LatinTwin, other) == latin }); i >= 0 {
		return "retype it: it looks like " + Cite(names[i]) + ", but one of them has a Cyrillic or Greek letter"
	}
	if near, ok := diag.Nearest(name, names); ok {
		return "did you mean " + Cite(near) + "? If not, " + fix
	}
	return fix
}
