package load

import (
	"cmp"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/thompson"
)

// Size returns the number of states of an automaton as its file has it, and whether it is deterministic:
// one start, no ε-move, and at most one target for each symbol. A lexer that has been built counts
// the live states of its DFA.
func Size(s *Source) (states int, deterministic bool) {
	if s.IsLexer() {
		p, err := s.Program()
		if err != nil {
			return 0, false
		}
		return p.DFA.Len() - 1, true
	}
	n := s.NFA
	deterministic = len(n.Starts()) == 1
	for state := thompson.State(0); int(state) < n.Len() && deterministic; state++ {
		deterministic = len(n.Epsilon(state)) == 0 && hasOneTargetEach(n, state)
	}
	return cmp.Or(s.DrawnStates, n.Len()), deterministic
}

// hasOneTargetEach reports whether no symbol leads from a state to two.
func hasOneTargetEach(n *thompson.NFA, state thompson.State) bool {
	var all []charset.Range
	byTarget := map[thompson.State][]charset.Range{}
	for _, e := range n.Edges(state) {
		for r := range e.On.Ranges() {
			all = append(all, r)
			byTarget[e.To] = append(byTarget[e.To], r)
		}
	}
	symbols := 0
	for _, ranges := range byTarget {
		symbols += charset.FromRanges(ranges...).Len()
	}
	return symbols == charset.FromRanges(all...).Len()
}
