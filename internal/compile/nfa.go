package compile

import (
	"errors"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/regex"
	"github.com/munchlex/munch/thompson"
)

// An NFA is one automaton for all the branches of a spec.
type NFA struct {
	Rules     *Rules
	Automaton *thompson.NFA

	placed []placement      // by branch
	parts  []thompson.State // the start of each pattern that the scanner matches on its own
	vetoes map[*dfa.DFA]int // the index in parts of each veto, which branches share
}

// A placement is where a branch lies in the NFA.
type placement struct {
	start, end thompson.State // its states lie between these
	part       int            // the index in parts of its head, which its tail follows, or of its veto
}

// Thompson applies Thompson's construction to each branch. The error is a diag.List.
func Thompson(r *Rules) (*NFA, error) {
	n := &NFA{Rules: r, Automaton: &thompson.NFA{}, vetoes: map[*dfa.DFA]int{}}
	found := diag.NewCollector(r.Parsed.Source)
	for index, b := range r.Branches {
		before := r.Parsed.Budget.Spent()
		err := n.add(b, dfa.Label(index+1))
		r.noteCost(b.Rule, r.Parsed.Budget.Spent()-before)
		if err == nil {
			continue
		}
		if errors.Is(err, shortest.ErrLimit) {
			found.Add(r.Parsed.blameRule(r.costliest, err))
			break
		}
		found.Add(r.Parsed.blameRule(b.Rule, err))
		if found.Full() || n.Automaton.Len() > thompson.MaxStates/2 { // every later rule would be blamed too
			break
		}
	}
	if found.Failed() {
		return nil, found.Err()
	}
	return n, nil
}

func (n *NFA) add(b Branch, label dfa.Label) error {
	// own is what competes for the longest match, and parts are what the scanner matches afterwards.
	own, parts := b.Head, []*regex.Node(nil)
	place := placement{part: len(n.parts)}
	if b.Tail != nil {
		own, parts = regex.Concat(b.Head, b.Tail), []*regex.Node{b.Head, b.Tail}
	} else if part, shared := n.vetoes[b.Veto]; shared {
		place.part = part
	} else if b.Veto != nil {
		parts = []*regex.Node{n.Rules.Patterns.nodeFor(b.Veto)}
		n.vetoes[b.Veto] = place.part
	}
	for i, pattern := range append([]*regex.Node{own}, parts...) {
		start, end, err := n.Rules.Patterns.add(n.Automaton, pattern)
		if err != nil {
			return err
		}
		n.Automaton.SetLabel(end, label)
		place.end = end
		if i == 0 {
			place.start = start
		} else {
			n.parts = append(n.parts, start)
		}
	}
	n.placed = append(n.placed, place)
	return nil
}

// Entry returns the states in which a mode starts, after a class of token and in a context.
func (n *NFA) Entry(mode, after int, context program.Context) []thompson.State {
	var states []thompson.State
	for _, index := range n.Rules.byMode[mode] {
		if b := &n.Rules.Branches[index]; b.context <= context && n.Rules.Parsed.HoldsAfter(b.Rule, after) {
			states = append(states, n.placed[index].start)
		}
	}
	return states
}
