package trace

import (
	"cmp"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/regex"
)

// A contender is a branch of a rule, with an automaton of its own for its pattern and any "followed by".
type contender struct {
	branch    *compile.Branch
	automaton *dfa.DFA
}

// contenders has what the tracer has found out about the rules so far.
type contenders struct {
	budget  shortest.Budget // for their automata, unless a Focus brings one
	leftOut bool            // the automaton of some rule has passed a limit
	byMode  map[int][]contender
	byFirst map[opening][]contender
	wanted  map[place]string
}

// An opening is a mode, and the class of a character in the spec's alphabet.
type opening struct{ mode, class int }

// A place is a state of an automaton.
type place struct {
	automaton *dfa.DFA
	state     dfa.State
}

// contendersOf returns those of a mode, in the order of its rules.
func (s *scan) contendersOf(mode int) []contender {
	c, rules := &s.tracer.contenders, s.tracer.linked.Rules
	if c.byMode == nil {
		c.byMode, c.byFirst = map[int][]contender{}, map[opening][]contender{}
	}
	if found, known := c.byMode[mode]; known {
		return found
	}
	patterns := rules.Patterns.Within(cmp.Or(s.attempts.budget, &c.budget))
	var found []contender
	for i := range rules.Branches {
		b := &rules.Branches[i]
		if !rules.InMode(i, mode) {
			continue
		}
		pattern := b.Head
		if b.Tail != nil {
			pattern = regex.Concat(b.Head, b.Tail)
		}
		if d, err := patterns.DFA(pattern); err == nil {
			found = append(found, contender{b, d})
		} else {
			c.leftOut = true
		}
	}
	c.byMode[mode] = found
	return found
}

// contendersFor returns those of a mode that can start with a character.
func (s *scan) contendersFor(mode int, first rune) []contender {
	t, all := s.tracer, s.contendersOf(mode)
	key := opening{mode, t.linked.Deterministic.Subsets.Alphabet().ClassOf(first)}
	found, known := t.contenders.byFirst[key]
	if !known {
		for _, c := range all {
			if c.automaton.Step(c.automaton.Start(), first) != dfa.Dead {
				found = append(found, c)
			}
		}
		t.contenders.byFirst[key] = found
	}
	return found
}
