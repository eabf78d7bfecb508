package program

import (
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/spec"
)

// unknown stands for the modes that lie beneath those that a Stack knows.
const unknown = -1

// A Stack is a mode stack, with the current mode last.
type Stack []int

// Top returns the current mode.
func (s Stack) Top() int { return s[len(s)-1] }

// Apply returns the stack after some changes. At a pop with nothing beneath, it stops and reports false.
func (s Stack) Apply(changes []spec.Change) (Stack, bool) {
	s = slices.Clone(s)
	for _, c := range changes {
		switch {
		case c.Verb == spec.Push:
			s = append(s, c.Mode)
		case c.Verb == spec.Replace:
			s[len(s)-1] = c.Mode
		case len(s) == 1:
			return s, false
		default:
			s = s[:len(s)-1]
		}
	}
	return s, true
}

// Labels returns the outcomes that a mode can give before the end of input.
func (p *Program) Labels(mode int) []dfa.Label {
	var labels []dfa.Label
	for _, s := range Reachable(p.DFA, p.Modes[mode].Starts[:]...) {
		for label := p.DFA.Label(s); label != dfa.Reject; label = p.Outcomes[label].Otherwise {
			labels = append(labels, label)
		}
	}
	if unmatched := p.Modes[mode].Unmatched; unmatched != dfa.Reject {
		labels = append(labels, unmatched)
	}
	slices.Sort(labels)
	return slices.Compact(labels)
}

// EmptyCycle returns an outcome by which the scanner could go from mode to mode
// for ever without consuming anything, or dfa.Reject. Only outcomes whose
// lookahead can start with the same character can form such a cycle.
func (p *Program) EmptyCycle() dfa.Label {
	isEmpty := func(o Outcome) bool { return p.DFA.Label(o.Head) != dfa.Reject }
	if !slices.ContainsFunc(p.Outcomes, isEmpty) {
		return dfa.Reject
	}
	c := cycleSearch{p: p, budget: 1_000_000}
	for mode := range p.Modes {
		empty := slices.DeleteFunc(p.Labels(mode), func(l dfa.Label) bool { return !isEmpty(p.Outcomes[l]) })
		c.empty = append(c.empty, empty)
	}
	for c.class = range p.DFA.Alphabet().Len() {
		for mode := range p.Modes {
			if label := c.from(Stack{mode}, 0); label != dfa.Reject {
				return label
			}
		}
	}
	return dfa.Reject
}

type cycleSearch struct {
	p      *Program
	empty  [][]dfa.Label // by mode
	class  int
	path   []visit
	budget int // a search that uses it up is taken to have found a cycle
}

type visit struct {
	stack  Stack
	height int
}

// from follows empty matches until a mode comes back on a stack that is no lower.
func (c *cycleSearch) from(stack Stack, height int) dfa.Label {
	c.path = append(c.path, visit{stack, height})
	defer func() { c.path = c.path[:len(c.path)-1] }()
	for _, label := range c.empty[stack.Top()] {
		o := c.p.Outcomes[label]
		if c.p.DFA.Next(o.Tail, c.class) == dfa.Dead {
			continue
		}
		padded := append(slices.Repeat(Stack{unknown}, len(o.Changes)), stack...)
		after, _ := padded.Apply(o.Changes)
		next := visit{after, height + len(after) - len(padded)}
		next.stack = slices.DeleteFunc(after, func(mode int) bool { return mode == unknown })
		if len(next.stack) == 0 {
			continue
		}
		c.budget--
		comesBack := func(v visit) bool { return v.stack.Top() == next.stack.Top() && v.height <= next.height }
		if c.budget < 0 || slices.ContainsFunc(c.path, comesBack) {
			return label
		}
		if !slices.ContainsFunc(c.path, func(v visit) bool { return slices.Equal(v.stack, next.stack) }) {
			if found := c.from(next.stack, next.height); found != dfa.Reject {
				return found
			}
		}
	}
	return dfa.Reject
}
