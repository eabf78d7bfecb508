package check

import (
	"slices"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/program/group"
	"github.com/munchlex/munch/regex"
	"github.com/munchlex/munch/spec"
)

// overlappingGroups reports a rule whose tokens can get other groups than its own
// pattern would give, because an earlier rule of its kind matches their text too.
func (c *checker) overlappingGroups() {
	builder := c.rules.GroupBuilder(c.budget)
	for kind, rules := range c.grouped.RulesOf {
		whole := c.program.GroupsOf(kind)
		if whole == nil {
			continue
		}
		names := namesOfTokens(whole.Names, rules, builder.Budget)
		if len(names) == 0 {
			continue
		}
		if len(names) < len(whole.Names) {
			var err error
			if whole, err = builder.Build(names, patternsOf(rules)...); err != nil {
				c.noteUncheckedGroups(rules[0], err)
				return
			}
		}
		// The rules before the first with a group all give none, and so agree.
		first := slices.IndexFunc(rules, func(rule *spec.Rule) bool { return group.In(rule.Pattern) })
		for i := max(first, 1); i < len(rules) && !c.found.FullOfNotes() && c.begin(rules[i].Offset); i++ {
			if err := c.compareGroups(builder, whole, rules[:i+1]); err != nil {
				c.noteUncheckedGroups(rules[i], err)
				return
			}
		}
	}
}

// noteUncheckedGroups tells of the limit on the work on groups. Run tells of the command's.
func (c *checker) noteUncheckedGroups(rule *spec.Rule, err error) {
	c.giveUpOn(diag.AmbiguousGroups)
	if !c.budget.Exhausted() {
		c.found.Note(diag.NotChecked, rule.Offset, "give some of the rules a kind of their own",
			"it was not checked whether the rules of %s overlap and give different groups: %v", rule.Name, err)
	}
}

// namesOfTokens leaves out the names of the groups that serve "if same" or a mode's text in every rule that has them.
func namesOfTokens(names []string, rules []*spec.Rule, budget *group.Budget) []string {
	if !slices.ContainsFunc(rules, func(rule *spec.Rule) bool { return len(capturesOf(rule)) > 0 }) {
		return names
	}
	isOfToken := map[string]bool{}
	for _, rule := range rules {
		captures := capturesOf(rule)
		for _, node := range group.List(rule.Pattern, budget) {
			isOfToken[node.Name] = isOfToken[node.Name] || !slices.Contains(captures, node.Name)
		}
	}
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !isOfToken[name] })
}

// capturesOf returns the names of the groups that a rule compares, or gives to a mode.
func capturesOf(rule *spec.Rule) (names []string) {
	if rule.Same != nil {
		names = append(names, rule.Same.Name)
	}
	for _, change := range rule.Changes {
		if change.Group.Name != "" {
			names = append(names, change.Group.Name)
		}
	}
	return names
}

func patternsOf(rules []*spec.Rule) (patterns []*regex.Node) {
	for _, rule := range rules {
		patterns = append(patterns, rule.Pattern)
	}
	return patterns
}

// compareGroups looks at the last of some rules of a kind, whose matcher is whole.
func (c *checker) compareGroups(builder *group.Builder, whole *group.Matcher, rules []*spec.Rule) error {
	earlier, rule := rules[:len(rules)-1], rules[len(rules)-1]
	texts, err := c.patterns.DFA(rule.Pattern)
	if err != nil {
		return err
	}
	var own *group.Matcher
	if group.In(rule.Pattern) {
		own, err = builder.Build(whole.Names, rule.Pattern)
		if err != nil {
			return err
		}
	}
	chars, found, err := group.Difference(whole, own, texts, builder.Budget)
	if !found {
		return err
	}
	first := slices.IndexFunc(earlier, func(other *spec.Rule) bool {
		d, err := c.patterns.DFA(other.Pattern)
		return err == nil && c.budget.Afford(1+len(chars)/readsPerStep) && d.Accepts(string(chars))
	})
	if err := c.budget.Err(); err != nil {
		return err
	}
	text := c.program.Text(chars)
	c.found.Note(diag.AmbiguousGroups, rule.Offset, "groups come from the first rule of a kind that matches the token's text; "+
		"keep the rules apart, or give one a kind of its own",
		"this rule and %s both match %s, and give different groups: that one gives %s, and this one would give %s",
		c.cite(earlier[max(first, 0)]), quote(text), whole.Describe(text), own.Describe(text))
	return nil
}
