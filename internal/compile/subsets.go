package compile

import (
	"encoding/binary"
	"errors"
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/spec"
	"github.com/munchlex/munch/subset"
	"github.com/munchlex/munch/thompson"
)

// A Deterministic is a spec after the subset construction.
type Deterministic struct {
	NFA *NFA
	// In Subsets, a label stands for the branches that accept there. Its start states are
	// one for each context of each after-class of each mode, and then one for each part of the NFA.
	Subsets   *dfa.DFA
	Accepting [][]int // by label of Subsets: indexes in Branches, rising
	// Contenders has those of Accepting that can win. If one does not count, the next is tried.
	Contenders [][]int
}

const contexts = int(program.AtInputStart) + 1

// Subsets divides the characters into the classes that the NFA tells apart, and
// runs the subset construction over those. The error is a diag.List.
func Subsets(n *NFA) (*Deterministic, error) {
	parsed := n.Rules.Parsed
	var entries [][]thompson.State
	for mode := range parsed.Spec.Modes {
		for after := range parsed.AfterClasses() {
			for context := range program.Context(contexts) {
				entries = append(entries, n.Entry(mode, after, context))
			}
		}
	}
	for _, start := range n.parts {
		entries = append(entries, []thompson.State{start})
	}
	sets := &branchSets{all: make([][]int, 1), labels: map[string]dfa.Label{}}
	opts := subset.Options{MaxStates: parsed.maxStates, Entries: entries, Label: sets.label}
	before := parsed.Budget.Spent()
	d, err := Determinize(n.Automaton, opts, parsed.Budget)
	if err != nil {
		culprit := n.culprit(err)
		if errors.Is(err, shortest.ErrLimit) {
			n.Rules.noteCost(culprit, parsed.Budget.Spent()-before)
			culprit = n.Rules.costliest
		}
		return nil, diag.List{parsed.blameRule(culprit, err)}
	}
	contenders := make([][]int, len(sets.all))
	for label := 1; label < len(sets.all); label++ {
		contenders[label] = n.Rules.contenders(sets.all[label])
		if err := pay(parsed.Budget, 1); err != nil {
			return nil, diag.List{parsed.blameRule(n.Rules.Branches[sets.all[label][0]].Rule, err)}
		}
	}
	return &Deterministic{NFA: n, Subsets: d, Accepting: sets.all, Contenders: contenders}, nil
}

// Starts returns a mode's start states in Subsets, by after-class and within that by context.
func (d *Deterministic) Starts(mode int) []dfa.State {
	count := d.NFA.Rules.Parsed.AfterClasses() * contexts
	return d.Subsets.Starts()[mode*count:][:count]
}

// branchSets numbers the sets of branches that accept together.
type branchSets struct {
	all    [][]int
	labels map[string]dfa.Label
	key    []byte
}

func (s *branchSets) label(members []dfa.Label) dfa.Label {
	s.key = s.key[:0]
	for _, member := range members {
		s.key = binary.AppendUvarint(s.key, uint64(member))
	}
	label, known := s.labels[string(s.key)]
	if known {
		return label
	}
	branches := make([]int, len(members))
	for i, member := range members {
		branches[i] = int(member) - 1
	}
	label = dfa.Label(len(s.all))
	s.labels[string(s.key)] = label
	s.all = append(s.all, branches)
	return label
}

// culprit returns the rule to blame for an error of the subset construction:
// the one whose states come in the most combinations.
func (n *NFA) culprit(err error) *spec.Rule {
	var limit *subset.LimitError
	if !errors.As(err, &limit) || len(n.Rules.Branches) == 0 {
		return n.Rules.Parsed.Spec.Rules[0]
	}
	byEnd := func(p placement, s thompson.State) int { return int(p.end - s) }
	combinations := map[int]map[uint64]bool{} // by branch, a hash of each
	for _, set := range limit.Recent {
		hashes := map[int]uint64{}
		for _, s := range set {
			index, _ := slices.BinarySearchFunc(n.placed, s, byEnd)
			hashes[index] += uint64(s+1) * uint64(s+1) * uint64(s+1)
		}
		for index, hash := range hashes {
			if combinations[index] == nil {
				combinations[index] = map[uint64]bool{}
			}
			combinations[index][hash] = true
		}
	}
	worst := 0
	for index := range n.Rules.Branches {
		if len(combinations[index]) > len(combinations[worst]) {
			worst = index
		}
	}
	return n.Rules.Branches[worst].Rule
}
