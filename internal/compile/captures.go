package compile

import (
	"fmt"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/program/group"
	"github.com/munchlex/munch/spec"
)

// A capture is a group that the scanner must find as it goes: that of an "if same", or the one whose text a mode carries.
type capture struct {
	rule *spec.Rule
	name string
}

// captures numbers those of a spec, from 1.
type captures struct {
	all     []capture
	numbers map[capture]int
}

func listCaptures(rules []*spec.Rule) captures {
	list := captures{numbers: map[capture]int{}}
	add := func(c capture) {
		if c.name != "" && list.numbers[c] == 0 {
			list.all = append(list.all, c)
			list.numbers[c] = len(list.all)
		}
	}
	for _, rule := range rules {
		if rule.Same != nil {
			add(capture{rule, rule.Same.Name})
		}
		for _, change := range rule.Changes {
			add(capture{rule, change.Group.Name})
		}
	}
	return list
}

// same returns the number of the capture for a rule's "if same", or 0.
func (c captures) same(rule *spec.Rule) int {
	if rule.Same == nil {
		return 0
	}
	return c.numbers[capture{rule, rule.Same.Name}]
}

// buildCaptures returns a matcher for each capture. The error is a diag.List: unlike a kind's groups, the lexer cannot do without them.
func (p *Parsed) buildCaptures(builder *group.Builder) ([]*group.Matcher, error) {
	var matchers []*group.Matcher
	for _, c := range p.captures.all {
		matcher, err := builder.Build([]string{c.name}, c.rule.Pattern)
		if err != nil {
			return nil, diag.List{p.blameRule(c.rule, &ruleError{
				fmt.Sprintf("the group %s of %s cannot be found: %v", diag.Clip(c.name), c.rule.Name, err),
				"let the group end at a character that it cannot hold, or lower the counts of repeats",
			})}
		}
		matchers = append(matchers, matcher)
	}
	return matchers, nil
}
