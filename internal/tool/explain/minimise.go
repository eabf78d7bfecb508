package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/show/view"
	"github.com/munchlex/munch/thompson"
)

// groups is a partition of the DFA's states.
type groups [][]dfa.State

func (s *story) names(states []dfa.State) string {
	names := make([]string, len(states))
	for i, state := range states {
		names[i] = s.named.NameOf(state)
	}
	return "{" + strings.Join(names, ",") + "}"
}

// divide returns the states that take part in minimisation, and the rest, which can never accept.
// A missing move is a move to the dead state. So while that is hidden, so are the states that behave like it.
// A complete DFA has no missing move, and keeps them, as in a course.
func (s *story) divide() (members, useless []dfa.State) {
	keepsAll := s.named.Dead || s.named.IsComplete()
	for _, state := range s.liveStates() {
		if s.blocks[state] != 0 || keepsAll {
			members = append(members, state)
		} else {
			useless = append(useless, state)
		}
	}
	if s.showsDead() {
		members = append(members, dfa.Dead)
	}
	return members, useless
}

// liveStates returns the start and then the other states: in the order of their file if they have kept its names.
func (s *story) liveStates() (states []dfa.State) {
	for state := dfa.State(1); int(state) < len(s.blocks); state++ {
		states = append(states, state)
	}
	if own := s.named.Own; own != nil {
		slices.SortFunc(states[1:], func(a, b dfa.State) int { return cmp.Compare(own(a), own(b)) })
	}
	return states
}

// unreachable returns the states of a deterministic file that the DFA lacks.
func (s *story) unreachable() (states []thompson.State) {
	if s.named.Own == nil {
		return nil
	}
	for state, reached := range view.Reached(s.mode.NFA, s.mode.NFA.Starts()) {
		if !reached {
			states = append(states, thompson.State(state))
		}
	}
	return states
}

// split groups states by a key, and numbers the groups from 1.
func (s *story) split(states []dfa.State, key func(dfa.State) string) (g groups, number []int) {
	index := map[string]int{}
	number = make([]int, len(s.blocks))
	for _, state := range states {
		k := key(state)
		if index[k] == 0 {
			g = append(g, nil)
			index[k] = len(g)
		}
		number[state] = index[k]
		g[index[k]-1] = append(g[index[k]-1], state)
	}
	return g, number
}

// A round is a partition, and how it came from the one before.
type round struct {
	groups  groups
	reasons []string
}

// rounds yields the rounds of Moore's algorithm, as textbooks teach it, up to the last that splits a group.
// The minimal DFA comes from the faster dfa.Blocks, which ends in the same groups.
func (s *story) rounds(yield func(round) bool) {
	d := s.named.DFA
	g, number := s.split(s.members, func(state dfa.State) string { return fmt.Sprint(d.Label(state)) })
	for r := (round{groups: g}); yield(r); {
		row := make([]int, len(s.symbols))
		finer, next := s.split(s.members, func(state dfa.State) string {
			for class := range row {
				row[class] = number[d.Next(state, class)]
			}
			return fmt.Sprint(number[state], row)
		})
		if len(finer) == len(r.groups) {
			return
		}
		r = round{groups: finer}
		leader := map[int]dfa.State{} // the first state of each old group
		for _, group := range finer {
			b := group[0]
			if a, ok := leader[number[b]]; ok {
				r.reasons = append(r.reasons, s.reason(a, b, number))
			} else {
				leader[number[b]] = b
			}
		}
		number = next
	}
}

// reason names a symbol that takes two states to different groups.
func (s *story) reason(a, b dfa.State, number []int) string {
	d, name := s.named.DFA, s.named.NameOf
	parts := func(class int) bool { return number[d.Next(a, class)] != number[d.Next(b, class)] }
	class := s.named.Order[slices.IndexFunc(s.named.Order, parts)]
	target := func(from dfa.State) string {
		switch to := d.Next(from, class); {
		case number[to] != 0:
			return "to " + name(to)
		case to != dfa.Dead:
			return "to " + name(to) + " (a trap)"
		}
		return "nowhere"
	}
	return fmt.Sprintf("on %s, %s goes %s but %s goes %s", s.symbols[class], name(a), target(a), name(b), target(b))
}

// minimal returns the final groups, and the DFA in which each has become its first state.
func (s *story) minimal() (groups, *view.Automaton) {
	g, number := s.split(s.members, func(state dfa.State) string { return fmt.Sprint(s.blocks[state]) })
	stateAt := func(index int) dfa.State { return dfa.State((index + 1) % len(s.blocks)) }
	a := *s.dfa
	a.States = nil
	for _, group := range g {
		old := s.dfa.States[s.index(group[0])]
		state := view.State{Name: old.Name, Start: old.Start, Accept: old.Accept, Action: old.Action}
		if a.Labelled {
			state.Action = s.named.FileLabels(group...)
		}
		for _, m := range old.Moves {
			if to := number[stateAt(m.To)]; to != 0 {
				state.Moves = append(state.Moves, view.Move{Symbol: m.Symbol, To: to - 1})
			}
		}
		a.States = append(a.States, state)
	}
	if len(g) == 0 {
		a.States = []view.State{{Name: view.DeadName, Start: true}}
	}
	return g, &a
}

// merges says which states become one, and which are dropped.
func (s *story) merges(g groups) (lines []string) {
	if len(s.useless) > 0 {
		lines = append(lines, s.names(s.useless)+" can never accept: dropped with the dead state.")
	}
	for _, group := range g {
		if len(group) > 1 {
			lines = append(lines, fmt.Sprintf("%s merge into %s.", s.names(group), s.named.NameOf(group[0])))
		}
	}
	if len(lines) == 0 {
		return []string{"No states merge: the DFA was minimal."}
	}
	return lines
}

// firstReasons says how round 0 comes about, and which states it lacks.
func (s *story) firstReasons() []string {
	reasons := []string{"accepting states start apart from the others"}
	if s.mode.IsLexer() {
		reasons = []string{"states with different actions start apart"}
	}
	if states := s.unreachable(); states != nil {
		reasons = append(reasons, "left out, since no string leads there: "+s.set(states))
	}
	if len(s.useless) > 0 {
		reasons = append(reasons, "left out, since a move to a trap is as good as no move: "+s.names(s.useless))
	}
	return reasons
}

func (s *story) partition(g groups) string {
	texts := make([]string, len(g))
	for i, group := range g {
		texts[i] = s.names(group)
	}
	return strings.Join(texts, " ")
}
