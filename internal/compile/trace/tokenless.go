package trace

import (
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/subset"
	"github.com/munchlex/munch/thompson"
)

// Tokenless returns the skip and more rules that win a whole text in a mode, which is a part of
// a spec's NFA. There are several only where conditions choose among them.
func Tokenless(whole *compile.NFA, mode *thompson.NFA, text []rune) (rules []Rule) {
	var last []thompson.State
	for set := range subset.Simulate(mode, text) {
		last = set
	}
	var labels []dfa.Label
	for _, state := range last {
		if label := mode.Label(state); label != dfa.Reject {
			labels = append(labels, label)
		}
	}
	slices.Sort(labels)

	parsed := whole.Rules.Parsed
	for class := range parsed.AfterClasses() {
		for _, label := range labels {
			rule := whole.Rules.Branches[label-1].Rule
			if !parsed.HoldsAfter(rule, class) {
				continue
			}
			named := Rule{rule.Name, parsed.Source.Line(rule.Offset)}
			if (rule.Skip || rule.More) && !slices.Contains(rules, named) {
				rules = append(rules, named)
			}
			if rule.Same == nil { // or else the next may count instead
				break
			}
		}
	}
	return rules
}
