package flex

// Many scanners keep a stack of one start condition in a variable:
//
//	<A,B>"/*"      { caller = YY_START; BEGIN(COMMENT); }
//	<COMMENT>"*/"  BEGIN(caller);
//
// This file finds the variables for which push and pop do just the same.

import (
	"slices"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/spec"
)

// maxSavers bounds the variables that are examined, each against all rules. Scanners have one or two.
const maxSavers = 16

// A saving is an action's "variable = value;" before any change of start condition.
type saving struct{ variable, value string }

// noteSaving takes in a statement that may save the start condition.
func (a *actionReader) noteSaving(s statement) {
	if textAt(s.tokens, 1) != "=" || len(s.tokens) != 3 || s.conditional || len(a.changes) > 0 {
		return
	}
	value := s.tokens[2].text
	if _, isCondition := a.host.file.conditionOf[value]; isCondition || value == "YY_START" || value == "YYSTATE" {
		a.saves = saving{s.tokens[0].text, value}
	}
}

// findStacks returns the variables that push and pop can stand for, given each rule's effect without them.
func (h *host) findStacks(effects []effect) map[string]bool {
	stacks := map[string]bool{}
	for _, e := range effects {
		if _, seen := stacks[e.strands]; !seen && e.strands != "" && len(stacks) < maxSavers {
			stacks[e.strands] = h.isStack(e.strands, effects)
		}
	}
	return stacks
}

// isStack reports whether saving in a variable and going back to it always come in pairs. The
// start conditions between the two must have no other way in or out.
func (h *host) isStack(variable string, effects []effect) bool {
	for _, f := range h.functions {
		if assignments(f.body, variable) > 0 {
			return false
		}
	}
	inner := map[int]bool{}
	for i, e := range effects {
		switch count := assignments(h.actions[i], variable); {
		case e.saves.variable == variable && count <= 1 && h.isPush(h.file.rules[i], e):
			inner[e.changes[0].Mode] = true
		case e.saves.variable == variable || count > 0:
			return false
		}
	}
	isInner := func(mode int) bool { return inner[mode] }
	matched := make([]charset.Set, len(h.file.conditions))
	for i, r := range h.file.rules {
		e := effects[i]
		saves, restores := e.saves.variable == variable, e.strands == variable
		leaves := len(e.changes) > 0 || slices.Contains(e.topics, conditionalChange)
		enters := slices.ContainsFunc(e.changes, func(c spec.Change) bool { return isInner(c.Mode) })
		outside := slices.ContainsFunc(r.conditions, func(mode int) bool { return !isInner(mode) })
		if enters && !saves || restores && (leaves || outside) {
			return false
		}
		strays := !restores && r.head != nil && (leaves || slices.Contains(e.topics, hiddenChange))
		for _, mode := range r.conditions {
			if !isInner(mode) {
				continue
			}
			hidden := r.head != nil && r.head.length == 1 && r.tail == nil && within(r.head.single, matched[mode])
			if strays && !hidden {
				return false
			}
			matched[mode] = matched[mode].Union(r.singles())
		}
	}
	return len(inner) > 0 && !isInner(0)
}

// isPush reports whether a rule saves the start condition that it runs in, and then for certain begins another.
func (h *host) isPush(r *rule, e effect) bool {
	mode, named := h.file.conditionOf[e.saves.value]
	return (!named || slices.Equal(r.conditions, []int{mode})) &&
		len(e.changes) == 1 && e.changes[0].Verb == spec.Replace && !slices.Contains(e.topics, conditionalChange)
}

func assignments(tokens []token, variable string) (count int) {
	for i, t := range tokens {
		if t.text == variable && textAt(tokens, i+1) == "=" {
			count++
		}
	}
	return count
}
