package compile

import (
	"slices"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/spec"
)

// "if after" divides the kinds into classes, as patterns divide the characters: two kinds are in
// one class if no condition tells them apart. With "if after A B" and "if not after B C" there are four:
//
//	class   0                                     1   2   3
//	kinds   all others, and the start of input    A   B   C
//
// A mode starts in another state of the DFA for each class, with the rules whose conditions hold there.

// afterClasses is that division.
type afterClasses struct {
	ofKind   []int
	examples []string // by class, one of its kinds; "" for class 0
}

func (p *Parsed) divideKinds() afterClasses {
	colours := make([]int, program.FirstKind+len(p.Spec.Kinds))
	used := 0
	for _, rule := range p.Spec.Rules {
		if rule.After == nil {
			continue
		}
		recolour := map[int]int{}
		for _, name := range rule.After.Kinds {
			colour := &colours[p.kinds[name]]
			if recolour[*colour] == 0 {
				used++
				recolour[*colour] = used
			}
			*colour = recolour[*colour]
		}
	}

	classes := afterClasses{ofKind: make([]int, len(colours)), examples: []string{""}}
	classOf := map[int]int{0: 0}
	for kind, name := range p.kindNames() {
		if _, known := classOf[colours[kind]]; !known {
			classOf[colours[kind]] = len(classes.examples)
			classes.examples = append(classes.examples, name)
		}
		classes.ofKind[kind] = classOf[colours[kind]]
	}
	return classes
}

// AfterClasses returns how many classes the passes work with. The program may have fewer, since Link joins those that turn out alike.
func (p *Parsed) AfterClasses() int { return len(p.after.examples) }

// HoldsAfter reports whether a rule competes after a class of token.
func (p *Parsed) HoldsAfter(rule *spec.Rule, class int) bool {
	return rule.After == nil || slices.Contains(rule.After.Kinds, p.after.examples[class]) != rule.After.Negative
}

// payForEntries charges for finding the rules of each mode after each class.
func (p *Parsed) payForEntries() error {
	if p.AfterClasses() == 1 {
		return nil
	}
	const namesPerStep = 4 // that are compared, for each of the three contexts
	conditional := p.Spec.Rules[slices.IndexFunc(p.Spec.Rules, func(r *spec.Rule) bool { return r.After != nil })]
	tooMany := diag.List{p.blameRule(conditional, &ruleError{
		"the conditions tell " + diag.Count(p.AfterClasses()) + " classes of kinds apart, which is too many for so many rules and modes",
		"let more rules share a set of kinds, or raise the limit with --max-states",
	})}
	if p.AfterClasses() > program.MaxAfterClasses {
		return tooMany
	}
	for _, mode := range p.Spec.Modes {
		steps := contexts * (nfaStateCost + len(mode.Rules))
		for _, rule := range mode.Rules {
			if rule.After != nil {
				steps += len(rule.After.Kinds) / namesPerStep
			}
		}
		for range p.AfterClasses() {
			if !p.Budget.Afford(steps) {
				return tooMany
			}
		}
	}
	return nil
}

// setRoles gives a program the roles of its kinds, and its layout.
func (p *Parsed) setRoles(names *program.Program) {
	layout := p.Spec.Layout
	if p.AfterClasses() == 1 && len(p.Spec.Trivia) == 0 && layout == nil {
		return
	}
	roles := make([]program.Role, len(names.Kinds))
	for kind, class := range p.after.ofKind {
		roles[kind].After = class
	}
	for _, name := range p.Spec.Trivia {
		roles[p.kinds[name]] = program.Role{Trivia: true}
	}
	names.Roles = roles
	if layout == nil {
		return
	}
	for _, name := range layout.Open {
		roles[p.kinds[name]].Nesting = 1
	}
	for _, name := range layout.Close {
		roles[p.kinds[name]].Nesting = -1
	}
	names.Layout = &program.Layout{Newline: p.kinds[layout.Newline]}
	if layout.Indent != "" {
		names.Layout.Indent, names.Layout.Dedent, names.Layout.Tab = p.kinds[layout.Indent], p.kinds[layout.Dedent], layout.Tab
	}
}
