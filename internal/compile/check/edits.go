package check

// This file makes the edits that carry out the checks' fixes.

import (
	"slices"
	"strings"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/spec"
)

// makeExtern returns the edit that writes extern before a mode.
func (c *checker) makeExtern(m *spec.Mode) diag.Edit {
	p := c.outline.At(m.Offset)
	if p.Shared && len(strings.Fields(c.spec.Text[p.First:m.Offset])) > 1 { // another statement starts the line
		return diag.Edit{}
	}
	return diag.Edit{Title: "Leave the mode to Go code: write extern mode " + m.Name, Start: p.First, End: p.First, Text: "extern "}
}

// A mover makes the edits that move a hidden rule above the rules that hide it.
type mover struct {
	c         *checker
	wins      map[*spec.Rule]bool
	byPassage map[int][]*spec.Rule // a keywords statement has several
	expected  []string             // the texts of the tokens in the expect lines, if those all hold
}

func (c *checker) newMover(wins map[*spec.Rule]bool) *mover {
	m := &mover{c: c, wins: wins, byPassage: map[int][]*spec.Rule{}}
	for _, rule := range c.spec.Rules {
		start := c.outline.At(rule.Offset).Start
		m.byPassage[start] = append(m.byPassage[start], rule)
	}
	if c.expectsHold {
		for _, e := range c.spec.Expects {
			for t := range c.program.Tokens(e.Input) {
				m.expected = append(m.expected, t.Text)
			}
		}
	}
	return m
}

// edit returns none where it is not plain that the order is the mistake: if the move would change what
// wins besides, leave a hider with nothing to win, or go against an expect line.
func (m *mover) edit(rule *spec.Rule, hiders []*spec.Rule) diag.Edit {
	o := m.c.outline
	own := o.At(rule.Offset)
	moved := m.byPassage[own.Start]
	isElsewhere := func(hider *spec.Rule) bool { return o.At(hider.Offset).Block != own.Block }
	if !m.c.budget.Afford(len(moved)) || slices.ContainsFunc(hiders, isElsewhere) ||
		slices.ContainsFunc(moved, func(r *spec.Rule) bool { return m.wins[r] }) {
		return diag.Edit{}
	}
	isMoved := func(branch int) bool {
		offset := m.c.rules.Branches[branch].Rule.Offset
		return own.Start <= offset && offset < own.End
	}
	takes := func(s dfa.State) bool { return slices.ContainsFunc(m.c.accepting(s), isMoved) }
	if !m.stillWin(hiders, takes) || m.takesExpected(takes) {
		return diag.Edit{}
	}
	top := topmost(hiders)
	return o.MoveAbove("Move it above "+top.Name, rule.Offset, top.Offset)
}

// statesPerStep is how many states can be asked for their rules in a step of the budget.
const statesPerStep = 8

// stillWin reports whether each of some rules wins in a state that the moved rules do not take.
func (m *mover) stillWin(rules []*spec.Rule, takes func(dfa.State) bool) bool {
	states := m.c.explore()
	if !m.c.budget.Afford(len(states) / statesPerStep) {
		return false
	}
	wins := map[*spec.Rule]bool{}
	for _, s := range states {
		if !takes(s) {
			for _, branch := range m.c.contenders(s) {
				wins[m.c.rules.Branches[branch].Rule] = true
			}
		}
	}
	return !slices.ContainsFunc(rules, func(r *spec.Rule) bool { return !wins[r] })
}

// takesExpected reports whether the moved rules may take the text of a token in an expect line.
func (m *mover) takesExpected(takes func(dfa.State) bool) bool {
	for _, text := range m.expected {
		chars := m.c.program.Chars(text)
		if !m.c.budget.Afford(1 + len(chars)*len(m.c.starts)/statesPerStep) {
			return true
		}
		for _, s := range m.c.starts {
			for _, char := range chars {
				s = m.c.subsets.Step(s, char)
			}
			if takes(s) {
				return true
			}
		}
	}
	return false
}
