package compile

import (
	"maps"
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/spec"
)

// A Linked is a spec with its program, and the results of the passes that led to it.
type Linked struct {
	Parsed        *Parsed
	Rules         *Rules
	NFA           *NFA
	Deterministic *Deterministic
	Grouped       *Grouped
	Program       *program.Program
}

// Link points the modes and the outcomes at their states of the minimal DFA. The error is a diag.List.
func Link(g *Grouped) (*Linked, error) {
	minimal := g.Minimal
	nfa := minimal.Deterministic.NFA
	parsed := nfa.Rules.Parsed

	p := parsed.Names()
	p.Groups, p.Captures = g.matchers, g.captures
	table := &outcomes{all: slices.Clone(minimal.outcomes.all), labels: maps.Clone(minimal.outcomes.labels)}
	firstOutcome := func(mode *spec.Mode, after int, wanted func(*spec.Rule) bool) dfa.Label {
		i := slices.IndexFunc(mode.Rules, func(rule *spec.Rule) bool { return wanted(rule) && parsed.HoldsAfter(rule, after) })
		if i < 0 {
			return dfa.Reject
		}
		rule := mode.Rules[i]
		o := outcome{linked: program.Outcome{Action: parsed.Action(rule)}, rule: rule}
		o.describe()
		return table.label(o, dfa.Reject)
	}
	starts := minimal.dfa.Starts()
	for i, mode := range parsed.Spec.Modes {
		for after := range parsed.AfterClasses() {
			p.Modes[i].Entries = append(p.Modes[i].Entries, program.Entry{
				Starts:    [contexts]dfa.State(starts),
				EOF:       firstOutcome(mode, after, IsEOF),
				Unmatched: firstOutcome(mode, after, func(rule *spec.Rule) bool { return rule.Unmatched }),
			})
			starts = starts[contexts:]
		}
	}
	p.MergeAfterClasses()
	parts := starts // those that are left
	for _, o := range table.all {
		linked := o.linked
		if o.tail {
			linked.Head, linked.Tail = parts[o.part], parts[o.part+1]
		} else if o.veto {
			linked.Guard = &program.Guard{Next: linked.Guard.Next, Veto: parts[o.part]}
		}
		p.Outcomes = append(p.Outcomes, linked)
	}
	p.DFA = minimal.dfa.From(p.Modes[0].Entries[0].Starts[program.AtInputStart])

	if label, err := p.FindEmptyCycle(parsed.Budget); label != dfa.Reject {
		rule := table.all[label].rule
		if err != nil {
			return nil, diag.List{parsed.blameRule(rule, &ruleError{
				"to find whether empty matches such as that of " + rule.Name + " form a cycle, " +
					(&workError{limit: parsed.Budget.Limit()}).Error(),
				"let fewer rules match the empty string, or raise the limit with --max-states",
			})}
		}
		return nil, diag.List{parsed.blameRule(rule, &ruleError{
			rule.Name + " is part of a cycle of empty matches, so the scanner could not advance",
			"let one of the rules consume a character, or give them lookaheads that start differently",
		})}
	}
	return &Linked{
		Parsed: parsed, Rules: nfa.Rules, NFA: nfa, Deterministic: minimal.Deterministic, Grouped: g, Program: p,
	}, nil
}

// IsEOF reports whether a rule is one for the end of input.
func IsEOF(rule *spec.Rule) bool { return rule.Pattern == nil && !rule.Unmatched }
