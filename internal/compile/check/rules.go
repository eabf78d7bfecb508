package check

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/spec"
)

// hiddenRules reports the rules that compete in some entry, and win in none.
func (c *checker) hiddenRules() {
	wins := map[*spec.Rule]bool{}
	for _, s := range program.Reachable(c.subsets, c.starts...) {
		contenders := c.contenders(s)
		for i, index := range contenders {
			rule := c.rules.Branches[index].Rule
			hides := func(earlier int) bool { return c.budget.Afford(1) && c.hidesSame(branchPair{earlier, index}) }
			wins[rule] = wins[rule] || rule.Same == nil || !slices.ContainsFunc(contenders[:i], hides)
		}
	}
	competes := map[*spec.Rule]bool{}
	earlierEOF := map[*spec.Rule][]*spec.Rule{} // for an eof rule, those that take the end of input from it
	for _, e := range c.entries {
		var eof *spec.Rule
		for _, rule := range c.spec.Modes[e.mode].Rules {
			if !c.parsed.HoldsAfter(rule, e.after) {
				continue
			}
			competes[rule] = true
			switch {
			case rule.Unmatched:
				wins[rule] = wins[rule] || c.leavesGaps(e)
			case !compile.IsEOF(rule):
			case eof == nil:
				eof, wins[rule] = rule, true
			case len(earlierEOF[rule]) <= mostCited && !slices.Contains(earlierEOF[rule], eof):
				earlierEOF[rule] = append(earlierEOF[rule], eof)
			}
		}
	}
	moves := sync.OnceValue(func() *mover { return c.newMover(wins) })
	for _, rule := range c.spec.Rules {
		switch {
		case !competes[rule] || wins[rule] || c.found.FullOfWarnings() || c.found.Waives(diag.HiddenRule, rule.Offset):
		case rule.Unmatched:
			c.found.Warn(diag.HiddenRule, rule.Offset, "delete the rule that takes any character, or this one",
				"%s can never win: at every character, another rule matches", rule.Name)
		case compile.IsEOF(rule):
			c.hiddenEOF(rule, earlierEOF[rule])
		default:
			c.hidden(rule, moves())
		}
	}
}

// leavesGaps reports whether an entry has a character that is not sure to be a match on its own.
func (c *checker) leavesGaps(e entry) bool {
	isSure := func(index int) bool { return !c.rules.Branches[index].MayFail() }
	start := c.startsOf(e)[program.InLine]
	return slices.ContainsFunc(c.chars(), func(char rune) bool {
		return !slices.ContainsFunc(c.accepting(c.subsets.Step(start, char)), isSure)
	})
}

func (c *checker) hiddenEOF(rule *spec.Rule, hiders []*spec.Rule) {
	fix := "keep one eof rule in a mode"
	if rule.After != nil || slices.ContainsFunc(hiders, hasAfter) {
		fix = moveAbove(hiders)
	}
	rest := ""
	if len(hiders) > 1 {
		rest = ", or else to " + c.citeAll(hiders[1:min(len(hiders), mostCited+1)])
	}
	c.found.Warn(diag.HiddenRule, rule.Offset, fix,
		"%s can never win; the end of input goes to the earlier rule %s%s", rule.Name, c.cite(hiders[0]), rest)
}

func hasAfter(rule *spec.Rule) bool { return rule.After != nil }

// moveAbove is the fix for a rule that others hide.
func moveAbove(hiders []*spec.Rule) string {
	return "move it above " + topmost(hiders).Name + ", since the earlier rule wins a tie, or delete it"
}

func topmost(rules []*spec.Rule) *spec.Rule {
	return slices.MinFunc(rules, func(a, b *spec.Rule) int { return a.Offset - b.Offset })
}

// hidden warns of a rule with a pattern that never wins, and names the rules that take its texts.
func (c *checker) hidden(rule *spec.Rule, moves *mover) {
	const branchesPerStep = 16
	var example string
	var hiders []*spec.Rule
	isHider := map[*spec.Rule]bool{}
	if c.tree == nil && !c.budget.Afford(searchCost(c.subsets)) {
		c.hiddenWithoutExample(rule)
		return
	}
	for _, s := range c.explore() {
		accepting := c.accepting(s)
		if !c.budget.Afford(len(accepting) / branchesPerStep) {
			c.hiddenWithoutExample(rule)
			return
		}
		own := slices.IndexFunc(accepting, func(index int) bool { return c.rules.Branches[index].Rule == rule })
		if own < 0 {
			continue
		}
		if len(hiders) == 0 {
			example = c.textOf(s)
		}
		for _, index := range c.contenders(s) {
			if hider := c.rules.Branches[index].Rule; index < accepting[own] && !isHider[hider] {
				isHider[hider] = true
				hiders = append(hiders, hider)
			}
			if index < accepting[own] && c.hidesSame(branchPair{index, accepting[own]}) {
				break
			}
		}
	}
	if len(hiders) == 0 {
		c.found.Warn(diag.HiddenRule, rule.Offset, "look for an empty class, or an & or - that leaves nothing",
			"%s can never win: it matches no text", rule.Name)
		return
	}
	rest := ""
	if len(hiders) > 1 && slices.ContainsFunc(hiders, hasAfter) {
		rest = ", and other texts, or that one after other tokens, to " + c.citeAll(hiders[1:])
	} else if len(hiders) > 1 {
		rest = ", and its other texts to " + c.citeAll(hiders[1:])
	}
	c.found.Edit(moves.edit(rule, hiders)).Warn(diag.HiddenRule, rule.Offset, moveAbove(hiders),
		"%s can never win; for example %s goes to the earlier rule %s%s",
		rule.Name, quote(example), c.cite(hiders[0]), rest)
}

func (c *checker) hiddenWithoutExample(rule *spec.Rule) {
	c.found.Warn(diag.HiddenRule, rule.Offset, "move it up, since the earlier rule wins a tie, or delete it", "%s can never win", rule.Name)
}

// mostCited is how many rules a list in a message names.
const mostCited = 5

func (c *checker) citeAll(rules []*spec.Rule) string {
	var cited []string
	for _, rule := range rules[:min(len(rules), mostCited)] {
		cited = append(cited, c.cite(rule))
	}
	if len(rules) > mostCited {
		cited = append(cited, fmt.Sprintf("and %d more", len(rules)-mostCited))
	}
	return strings.Join(cited, ", ")
}
