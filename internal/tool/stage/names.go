package stage

import (
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/show/view"
	"github.com/munchlex/munch/thompson"
)

// The ways to name a DFA's states.
const (
	Auto    = "auto" // a file's own names if it is deterministic, and otherwise Letters; "" means it too
	Letters = "letters"
	Numbers = "numbers"
	Sets    = "sets"
)

// A naming gives the name of each live state of a DFA.
type naming = func(dfa.State) string

// nameSubsets names the states that the subset construction has found, given the set that each stands for.
func (n *Named) nameSubsets(m *load.Mode, names string, sets [][]thompson.State) {
	switch {
	case names == Sets:
		n.Name = n.Subset
	case (names == Auto || names == "") && n.canKeepNames(m):
		n.Own = func(s dfa.State) thompson.State { return sets[s][0] }
		n.Name = func(s dfa.State) string { return m.NFA.Name(n.Own(s)) }
	case m.FromFile && names == Numbers:
		n.Name = avoiding(namesIn(m.NFA), n.DFA.Len(), view.Numbers, view.Letters)
	case m.FromFile:
		n.Name = avoiding(namesIn(m.NFA), n.DFA.Len(), view.Letters, view.Numbers)
	}
}

// canKeepNames reports whether each subset is one state of a file, with a name that no other state will have.
func (n *Named) canKeepNames(m *load.Mode) bool {
	if !m.FromFile {
		return false
	}
	_, deterministic := load.Size(m.Source)
	addsDead := n.Dead && !n.IsComplete()
	return deterministic && (!addsDead || !namesIn(m.NFA)[view.DeadName])
}

// NoteOnNames returns a note if the canonical DFA has a name of the mode's file for another state, and otherwise "".
// Canonical names cannot avoid the file's, since equal automata must get the same ones.
func NoteOnNames(m *load.Mode, o Options) string {
	if !m.FromFile || o.Names == Sets {
		return ""
	}
	name, taken := view.Letters, namesIn(m.NFA)
	if o.Names == Numbers {
		name = view.Numbers
	}
	if !clashes(taken, m.NFA.Len()+1, name) { // this spares most files the construction
		return ""
	}
	merged, _ := load.MergedStates(m.NFA)
	for i, members := range merged {
		fresh := name(dfa.State(i + 1))
		if taken[fresh] && !slices.ContainsFunc(members, func(s thompson.State) bool { return m.NFA.Name(s) == fresh }) {
			return "the minimal DFA's states are named afresh, so its " + fresh + " is not the file's; " +
				"munch explain has names that cannot be mixed up"
		}
	}
	return ""
}

func namesIn(n *thompson.NFA) map[string]bool {
	names := make(map[string]bool, n.Len())
	for s := range thompson.State(n.Len()) {
		names[n.Name(s)] = true
	}
	return names
}

// avoiding returns the first naming that gives none of some states a name that is taken.
// If all of them do, it tries them again with a prime, as in A′, then with two, and so on.
func avoiding(taken map[string]bool, states int, namings ...naming) naming {
	for primes := ""; ; primes += "′" {
		for _, plain := range namings {
			name := func(s dfa.State) string { return plain(s) + primes }
			if !clashes(taken, states, name) {
				return name
			}
		}
	}
}

func clashes(taken map[string]bool, states int, name naming) bool {
	for s := dfa.State(1); int(s) < states; s++ {
		if taken[name(s)] {
			return true
		}
	}
	return false
}
