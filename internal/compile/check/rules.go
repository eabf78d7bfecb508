package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/spec"
)

// hiddenRules reports the rules that win in no mode that is entered.
func (c *checker) hiddenRules() {
	wins := map[*spec.Rule]bool{}
	for _, s := range program.Reachable(c.subsets, c.starts...) {
		for _, index := range c.contenders(s) {
			wins[c.rules.Branches[index].Rule] = true
		}
	}
	firstEOF := map[*spec.Rule]*spec.Rule{} // for each rule of an entered mode
	for mode, m := range c.spec.Modes {
		if !c.entered[mode] {
			continue
		}
		var eof *spec.Rule
		for _, rule := range m.Rules {
			if compile.IsEOF(rule) && eof == nil {
				eof, wins[rule] = rule, true
			}
			if rule.Unmatched && c.leavesGaps(mode) {
				wins[rule] = true
			}
			firstEOF[rule] = eof
		}
	}
	for _, rule := range c.spec.Rules {
		switch eof, live := firstEOF[rule]; {
		case !live || wins[rule] || c.found.FullOfWarnings():
		case rule.Unmatched:
			c.found.Warn(rule.Offset, "delete the rule that takes any character, or this one",
				"%s can never win: at every character, another rule matches", rule.Name)
		case compile.IsEOF(rule):
			c.found.Warn(rule.Offset, "keep one eof rule in a mode",
				"%s can never win; the end of input goes to the earlier rule %s", rule.Name, c.cite(eof))
		default:
			c.hidden(rule)
		}
	}
}

// leavesGaps reports whether a mode has a character that is not sure to be a match on its own.
func (c *checker) leavesGaps(mode int) bool {
	isSure := func(index int) bool { return c.rules.Branches[index].Guard == nil }
	start := c.deterministic.Starts(mode)[program.InLine]
	return slices.ContainsFunc(c.chars(), func(char rune) bool {
		return !slices.ContainsFunc(c.accepting(c.subsets.Step(start, char)), isSure)
	})
}

// hidden warns of a rule with a pattern that never wins, and names the rules that take its texts.
func (c *checker) hidden(rule *spec.Rule) {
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
		if !slices.ContainsFunc(accepting, func(index int) bool { return c.rules.Branches[index].Rule == rule }) {
			continue
		}
		if len(hiders) == 0 {
			example = c.textOf(s)
		}
		for _, index := range c.contenders(s) {
			if hider := c.rules.Branches[index].Rule; !isHider[hider] {
				isHider[hider] = true
				hiders = append(hiders, hider)
			}
		}
	}
	if len(hiders) == 0 {
		c.found.Warn(rule.Offset, "look for an empty class, or an & or - that leaves nothing",
			"%s can never win: it matches no text", rule.Name)
		return
	}
	rest := ""
	if len(hiders) > 1 {
		rest = ", and its other texts to " + c.citeAll(hiders[1:])
	}
	top := slices.MinFunc(hiders, func(a, b *spec.Rule) int { return a.Offset - b.Offset })
	c.found.Warn(rule.Offset, "move it above "+top.Name+", since the earlier rule wins a tie, or delete it",
		"%s can never win; for example %s goes to the earlier rule %s%s",
		rule.Name, quote(example), c.cite(hiders[0]), rest)
}

func (c *checker) hiddenWithoutExample(rule *spec.Rule) {
	c.found.Warn(rule.Offset, "move it up, since the earlier rule wins a tie, or delete it", "%s can never win", rule.Name)
}

func (c *checker) citeAll(rules []*spec.Rule) string {
	const most = 5
	var cited []string
	for _, rule := range rules[:min(len(rules), most)] {
		cited = append(cited, c.cite(rule))
	}
	if len(rules) > most {
		cited = append(cited, fmt.Sprintf("and %d more", len(rules)-most))
	}
	return strings.Join(cited, ", ")
}
