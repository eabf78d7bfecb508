package compile

import (
	"fmt"
	"slices"
	"unique"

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
	table := &outcomes{all: make([]outcome, 1), labels: map[outcomeKey]dfa.Label{}}
	byBranch := make([]*outcome, len(d.NFA.Rules.Branches))
	labels := make([]dfa.Label, len(d.Accepting))
	for i := 1; i < len(labels); i++ {
		for _, index := range slices.Backward(d.Contenders[i]) {
			if byBranch[index] == nil {
				byBranch[index] = d.NFA.outcomeOf(index)
			}
			labels[i] = table.label(*byBranch[index], labels[i])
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
	text       unique.Handle[string] // all of the above but the rule, and without the label to try next
}

// outcomeOf returns the outcome of a branch.
func (n *NFA) outcomeOf(index int) *outcome {
	b := &n.Rules.Branches[index]
	o := &outcome{rule: b.Rule, tail: b.Tail != nil, veto: b.Veto != nil}
	o.linked.Action = n.Rules.Parsed.Action(b.Rule)
	o.linked.Guard, o.linked.Same = b.Guard, n.Rules.Parsed.captures.same(b.Rule)
	if o.tail || o.veto {
		o.part = n.placed[index].part
	}
	o.describe()
	return o
}

// describe sets an outcome's text.
func (o *outcome) describe() {
	a := o.linked.Action
	text := fmt.Appendf(nil, "%d %t %t %q %v", a.Kind, a.Skip, a.More, a.Message, a.Changes)
	text = fmt.Appendf(text, " %d %t %t %d", o.part, o.tail, o.veto, o.linked.Same)
	if guard := o.linked.Guard; guard != nil {
		text = fmt.Appendf(text, " %t ", guard.LineEnd)
		text = appendSet(text, guard.Next)
	}
	o.text = unique.Make(string(text))
}

// outcomes numbers the distinct outcomes. The first is unused, as dfa.Reject is 0.
type outcomes struct {
	all    []outcome
	labels map[outcomeKey]dfa.Label
}

type outcomeKey struct {
	text      unique.Handle[string]
	otherwise dfa.Label
}

// label returns the label of an outcome, given the label to try if it does not count.
func (t *outcomes) label(o outcome, otherwise dfa.Label) dfa.Label {
	if o.linked.MayFail() {
		o.linked.Otherwise = otherwise
	}
	key := outcomeKey{o.text, o.linked.Otherwise}
	label, known := t.labels[key]
	if !known {
		label = dfa.Label(len(t.all))
		t.labels[key] = label
		t.all = append(t.all, o)
	}
	return label
}
