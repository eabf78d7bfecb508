package compile

import (
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/spec"
)

// ByRule returns a program that scans as l.Program does, but in which no two rules share an
// outcome, and the rule of each of its labels. It has no groups, and has the after-classes of the passes.
func (l *Linked) ByRule() (*program.Program, []*spec.Rule) {
	type key struct {
		rule      *spec.Rule
		branch    int // -1 for a rule without a pattern
		otherwise dfa.Label
	}
	keys, labels := make([]key, 1), map[key]dfa.Label{}
	labelOf := func(k key) dfa.Label {
		if labels[k] == dfa.Reject {
			labels[k] = dfa.Label(len(keys))
			keys = append(keys, k)
		}
		return labels[k]
	}
	bySubset := make([]dfa.Label, len(l.Deterministic.Contenders))
	for i, contenders := range l.Deterministic.Contenders {
		for _, branch := range slices.Backward(contenders) {
			bySubset[i] = labelOf(key{l.Rules.Branches[branch].Rule, branch, bySubset[i]})
		}
	}

	p := l.Parsed.Names()
	p.Captures = l.Program.Captures
	p.DFA = l.Deterministic.Subsets.Relabel(func(label dfa.Label) dfa.Label { return bySubset[label] }).Minimize()
	starts := p.DFA.Starts()
	for i, mode := range l.Parsed.Spec.Modes {
		for after := range l.Parsed.AfterClasses() {
			entry := program.Entry{Starts: [contexts]dfa.State(starts)}
			starts = starts[contexts:]
			for _, rule := range mode.Rules {
				switch {
				case rule.Pattern != nil || !l.Parsed.HoldsAfter(rule, after):
				case rule.Unmatched && entry.Unmatched == dfa.Reject:
					entry.Unmatched = labelOf(key{rule: rule, branch: -1})
				case IsEOF(rule) && entry.EOF == dfa.Reject:
					entry.EOF = labelOf(key{rule: rule, branch: -1})
				}
			}
			p.Modes[i].Entries = append(p.Modes[i].Entries, entry)
		}
	}

	parts := starts // those that are left
	rules := make([]*spec.Rule, 1)
	p.Outcomes = make([]program.Outcome, 1)
	for _, k := range keys[1:] {
		linked := program.Outcome{Action: l.Parsed.Action(k.rule)}
		if k.branch >= 0 {
			o := l.NFA.outcomeOf(k.branch)
			linked = o.linked
			linked.Otherwise = k.otherwise
			if o.tail {
				linked.Head, linked.Tail = parts[o.part], parts[o.part+1]
			} else if o.veto {
				linked.Guard = &program.Guard{Next: linked.Guard.Next, Veto: parts[o.part]}
			}
		}
		rules, p.Outcomes = append(rules, k.rule), append(p.Outcomes, linked)
	}
	return p, rules
}

// Context returns the least context in which the branch competes: more than InLine if it starts with ^ or \A.
func (b *Branch) Context() program.Context { return b.context }
