package compile

import (
	"fmt"
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/spec"
)

// A Minimal is a spec with its minimal DFA.
type Minimal struct {
	Deterministic *Deterministic
	dfa           *dfa.DFA // its start states are in the order of those of Subsets
	outcomes      *outcomes
}

// Minimize gives one label to all the states that have the same outcome, and
// then merges the states that no text tells apart.
func Minimize(d *Deterministic) (*Minimal, error) {
	table := &outcomes{all: make([]outcome, 1), labels: map[string]dfa.Label{}}
	labels := make([]dfa.Label, len(d.Accepting))
	for i := 1; i < len(labels); i++ {
		for _, index := range slices.Backward(d.NFA.Rules.Contenders(d.Accepting[i])) {
			labels[i] = table.label(d.NFA.outcomeOf(index, labels[i]))
		}
	}
	labelled := d.Subsets.Relabel(func(label dfa.Label) dfa.Label { return labels[label] })
	return &Minimal{Deterministic: d, dfa: labelled.Minimize(), outcomes: table}, nil
}

// An outcome is a program.Outcome that does not yet know its states.
type outcome struct {
	linked     program.Outcome // Link sets its Head, its Tail and its guard's Veto
	rule       *spec.Rule      // one that has this outcome
	part       int             // where its parts start in NFA.parts, if it has a tail or a veto
	tail, veto bool
}

// outcomeOf returns the outcome of a branch, given the label to try if its guard fails.
func (n *NFA) outcomeOf(index int, otherwise dfa.Label) outcome {
	b := &n.Rules.Branches[index]
	o := outcome{rule: b.Rule, tail: b.Tail != nil, veto: b.Veto != nil}
	o.linked.Action = n.Rules.Parsed.Action(b.Rule)
	if b.Guard != nil {
		o.linked.Guard, o.linked.Otherwise = b.Guard, otherwise
	}
	if o.tail || o.veto {
		o.part = n.placed[index].part
	}
	return o
}

// outcomes numbers the distinct outcomes. The first is unused, as dfa.Reject is 0.
type outcomes struct {
	all    []outcome
	labels map[string]dfa.Label
}

func (t *outcomes) label(o outcome) dfa.Label {
	a := o.linked.Action
	key := fmt.Sprintf("%d %t %t %q %v %d %t %t", a.Kind, a.Skip, a.More, a.Message, a.Changes, o.part, o.tail, o.veto)
	if guard := o.linked.Guard; guard != nil {
		key += fmt.Sprintf(" %v %t %d", guard.Next, guard.CRLF, o.linked.Otherwise)
	}
	label, known := t.labels[key]
	if !known {
		label = dfa.Label(len(t.all))
		t.labels[key] = label
		t.all = append(t.all, o)
	}
	return label
}
