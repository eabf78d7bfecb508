package oracle

import (
	"slices"
	"strings"
)

// withRules returns a copy of the spec in which change has been called on each rule.
func (s *Spec) withRules(change func(*Rule)) *Spec {
	changed := *s
	changed.Modes, changed.compiled = slices.Clone(s.Modes), nil
	for i := range changed.Modes {
		m := &changed.Modes[i]
		m.Rules = slices.Clone(m.Rules)
		for j := range m.Rules {
			change(&m.Rules[j])
		}
	}
	return &changed
}

// Total returns the spec with a last rule in each mode that takes any character,
// and without the actions that give errors, so that every input is free of them.
// Only layout still gives one, for a line that lines up with no block.
func (s *Spec) Total() *Spec {
	total := s.withRules(func(r *Rule) {
		if r.Fate == "error" {
			r.Fate = ""
		}
		if slices.ContainsFunc(r.Changes, func(c Change) bool { return c.Verb == "pop" }) {
			pushes := slices.Repeat([]Change{{Verb: "push", Mode: 0}}, len(r.Changes))
			r.Changes = append(pushes, r.Changes...)
		}
	})
	for i := range total.Modes {
		m := &total.Modes[i]
		if m.Include == 0 && !slices.ContainsFunc(m.Rules, func(r Rule) bool { return r.Unmatched && r.After == nil }) {
			m.Rules = append(m.Rules, Rule{Name: "Any", Pattern: atom(`(?s:.)`, noise...)})
		}
	}
	return total
}

// Linear returns the spec without the lookaheads of unbounded length, and without `if same` on the rules
// whose attempts could overlap without bound. Both may take quadratic time.
func (s *Spec) Linear() *Spec {
	return s.withRules(func(r *Rule) {
		if strings.ContainsAny(r.Tail.Text, "*+") {
			r.Tail = Literal("a")
		}
		if strings.ContainsAny(r.Pattern.Text, "*+") && !r.fenced {
			r.Same = false
		}
	})
}
