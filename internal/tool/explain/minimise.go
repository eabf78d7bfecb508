package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/show/view"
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

// members returns the states that take part in minimisation, and the rest.
// While the dead state is hidden, so are those that behave like it.
func (s *story) members() (members, useless []dfa.State) {
	for state := dfa.State(1); int(state) < len(s.blocks); state++ {
		if s.blocks[state] != 0 || s.named.Dead {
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
	members, _ := s.members()
	g, number := s.split(members, func(state dfa.State) string { return fmt.Sprint(d.Label(state)) })
	for r := (round{groups: g}); yield(r); {
		row := make([]int, len(s.symbols))
		finer, next := s.split(members, func(state dfa.State) string {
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
		if to := d.Next(from, class); number[to] != 0 {
			return "to " + name(to)
		}
		return "nowhere"
	}
	return fmt.Sprintf("on %s, %s goes %s but %s goes %s", s.symbols[class], name(a), target(a), name(b), target(b))
}

// minimal returns the final groups, and the DFA in which each has become its first state.
func (s *story) minimal() (groups, *view.Automaton) {
	members, _ := s.members()
	g, number := s.split(members, func(state dfa.State) string { return fmt.Sprint(s.blocks[state]) })
	stateAt := func(index int) dfa.State { return dfa.State((index + 1) % len(s.blocks)) }
	a := *s.dfa
	a.States = nil
	for _, group := range g {
		old := s.dfa.States[s.index(group[0])]
		state := view.State{Name: old.Name, Start: old.Start, Accept: old.Accept, Action: old.Action}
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
	if _, useless := s.members(); len(useless) > 0 {
		lines = append(lines, s.names(useless)+" can never accept: dropped with the dead state.")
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

func (s *story) firstReason() string {
	if s.mode.IsLexer() {
		return "states with different actions start apart"
	}
	return "accepting states start apart from the others"
}

func (s *story) partition(g groups) string {
	texts := make([]string, len(g))
	for i, group := range g {
		texts[i] = s.names(group)
	}
	return strings.Join(texts, " ")
}
