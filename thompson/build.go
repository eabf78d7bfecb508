package thompson

import (
	"errors"
	"fmt"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/regex"
)

// MaxStates is the most states that the construction gives an NFA.
const MaxStates = 2_000_000

// ErrTooLarge is the error for a pattern whose NFA would pass MaxStates.
var ErrTooLarge = errors.New("the NFA passes the limit of " + diag.Count(MaxStates) + " states")

// Build returns the NFA of a pattern, with its states numbered as in textbooks:
// from left to right, a sequence sharing the state between two parts. The tree
// must hold no anchor and none of a spec's operations.
func Build(pattern *regex.Node) (*NFA, error) { return new(Builder).Build(pattern) }

// A Builder applies Thompson's construction to patterns that may share nodes.
type Builder struct {
	// Automata gives the DFAs of nodes that the construction cannot express,
	// such as regex.OpUntil. They are embedded as they are.
	Automata map[*regex.Node]*dfa.DFA

	sizes map[*regex.Node]int
	trace func(Part) // if set, hears of each part when it is finished
}

// Build is like the function Build, and also embeds the Builder's Automata.
func (b *Builder) Build(pattern *regex.Node) (*NFA, error) {
	n := &NFA{}
	start, end, err := b.Add(n, pattern)
	if err != nil {
		return nil, err
	}
	n.AddStart(start)
	n.SetLabel(end, dfa.Accept)
	return n, nil
}

// Add gives n new states, such that the paths from start to end spell what pattern matches.
func (b *Builder) Add(n *NFA, pattern *regex.Node) (start, end State, err error) {
	if b.sizes == nil {
		b.sizes = map[*regex.Node]int{}
	}
	size, err := b.size(pattern)
	if err != nil {
		return 0, 0, err
	}
	if n.Len()+1+size > MaxStates {
		return 0, 0, ErrTooLarge
	}
	start = n.AddState("")
	end = b.add(n, pattern, start)
	n.sources = append(n.sources, source{Part{pattern, start, end}, b.Automata})
	return start, end, nil
}

// size counts the states that add would make, without making any: fragments
// that double sixty times are a small graph and an impossible tree.
func (b *Builder) size(node *regex.Node) (int, error) {
	if node.Op == regex.OpEmpty || node.Op == regex.OpClass {
		return 1, nil
	}
	if size, ok := b.sizes[node]; ok {
		return size, nil
	}
	if d, ok := b.Automata[node]; ok {
		// Its edges are what takes memory, so a dense table counts for more.
		return min(d.Len()*max(1, d.Alphabet().Len()/16), MaxStates), nil
	}
	size := 0
	for _, sub := range node.Subs {
		n, err := b.size(sub)
		if err != nil {
			return 0, err
		}
		size = min(size+n, MaxStates)
	}
	switch node.Op {
	case regex.OpConcat:
	case regex.OpAlternate:
		size += len(node.Subs) + 1
	case regex.OpRepeat:
		if err := regex.CheckCount(node.Min, node.Max); err != nil {
			return 0, err
		}
		if node.Max == regex.Unbounded {
			size = max(node.Min, 1)*size + 2
		} else if optional := node.Max - node.Min; optional > 0 {
			size = node.Max*size + optional + 1
		} else {
			size *= node.Max
		}
	default:
		const refusal = "an anchor, until, & or - at offset %d has no Thompson construction; use package munch"
		return 0, fmt.Errorf(refusal, node.Offset)
	}
	b.sizes[node] = min(size, MaxStates)
	return b.sizes[node], nil
}

// add builds node from start, and returns its end. No edge of a part enters its
// start or leaves its end, which is why two parts can share a state.
func (b *Builder) add(n *NFA, node *regex.Node, start State) State {
	end := b.addOperator(n, node, start)
	if b.trace != nil {
		b.trace(Part{node, start, end})
	}
	return end
}

func (b *Builder) addOperator(n *NFA, node *regex.Node, start State) (end State) {
	var exits []State // the states with an ε-move to the end
	switch node.Op {
	case regex.OpEmpty:
		exits = append(exits, start)
	case regex.OpClass:
		end = n.AddState("")
		n.AddEdge(start, node.Set, end)
		return end
	case regex.OpConcat:
		for _, sub := range node.Subs {
			start = b.add(n, sub, start)
		}
		return start
	case regex.OpAlternate:
		for _, sub := range node.Subs {
			exits = append(exits, b.add(n, sub, n.branch(start)))
		}
	case regex.OpRepeat:
		plain := node.Min
		if node.Max == regex.Unbounded {
			plain-- // the loop makes the last copy
		}
		for range plain {
			start = b.add(n, node.Subs[0], start)
		}
		if node.Min == node.Max {
			return start
		}
		exits = b.addOptional(n, node, start)
	default:
		exits = n.embed(b.Automata[node], start)
	}
	end = n.AddState("")
	for _, s := range exits {
		n.AddEpsilon(s, end)
	}
	return end
}

// addOptional builds the part of a repeat whose length varies, and returns its exits.
func (b *Builder) addOptional(n *NFA, node *regex.Node, start State) (exits []State) {
	if node.Max != regex.Unbounded {
		for range node.Max - node.Min {
			exits = append(exits, start)
			start = b.add(n, node.Subs[0], n.branch(start))
		}
		return append(exits, start)
	}
	first := n.branch(start)
	last := b.add(n, node.Subs[0], first)
	n.AddEpsilon(last, first)
	if node.Min == 0 {
		return []State{start, last}
	}
	return []State{last}
}

// branch adds a state one ε-move after from.
func (n *NFA) branch(from State) State {
	s := n.AddState("")
	n.AddEpsilon(from, s)
	return s
}

// embed adds a copy of d after start, and returns its accepting states.
func (n *NFA) embed(d *dfa.DFA, start State) (exits []State) {
	first := n.copyDFA(d)
	if d.Start() != dfa.Dead {
		n.AddEpsilon(start, first+State(d.Start()-1))
	}
	for s := 1; s < d.Len(); s++ {
		if d.Label(dfa.State(s)) != dfa.Reject {
			exits = append(exits, first+State(s-1))
		}
	}
	return exits
}
