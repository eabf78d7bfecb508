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
	*Deterministic
	dfa      *dfa.DFA // its start states are in the order of those of Subsets
	outcomes *outcomes
}

// Minimize gives one label to all the states that have the same outcome, and
// then merges the states that no text tells apart.
func Minimize(d *Deterministic) (*Minimal, error) {
	table := &outcomes{all: make([]outcome, 1), labels: map[string]dfa.Label{}}
	labels := make([]dfa.Label, len(d.Accepting))
	for i := 1; i < len(labels); i++ {
		for _, index := range slices.Backward(d.Contenders(d.Accepting[i])) {
			labels[i] = table.label(d.outcomeOf(index, labels[i]))
		}
	}
	labelled := d.Subsets.Relabel(func(label dfa.Label) dfa.Label { return labels[label] })
	return &Minimal{Deterministic: d, dfa: labelled.Minimize(), outcomes: table}, nil
}

// An outcome is a program.Outcome that does not yet know its states.
type outcome struct {
	program.Outcome
	rule       *spec.Rule // one that has this outcome
	part       int        // where its parts start in NFA.parts, if it has a tail or a veto
	tail, veto bool
}

// outcomeOf returns the outcome of a branch, given the label to try if its guard fails.
func (d *Deterministic) outcomeOf(index int, otherwise dfa.Label) outcome {
	b := &d.Branches[index]
	o := outcome{rule: b.Rule, tail: b.Tail != nil, veto: b.Veto != nil}
	o.Action = d.Action(b.Rule)
	if b.Guard != nil {
		o.Guard, o.Otherwise = b.Guard, otherwise
	}
	if o.tail || o.veto {
		o.part = d.placed[index].part
	}
	return o
}

// outcomes numbers the distinct outcomes. The first is unused, as dfa.Reject is 0.
type outcomes struct {
	all    []outcome
	labels map[string]dfa.Label
}

func (t *outcomes) label(o outcome) dfa.Label {
	key := fmt.Sprintf("%d %t %t %q %v %d %t %t", o.Kind, o.Skip, o.More, o.Message, o.Changes, o.part, o.tail, o.veto)
	if o.Guard != nil {
		key += fmt.Sprintf(" %v %t %d", o.Guard.Next, o.Guard.CRLF, o.Otherwise)
	}
	label, known := t.labels[key]
	if !known {
		label = dfa.Label(len(t.all))
		t.labels[key] = label
		t.all = append(t.all, o)
	}
	return label
}
