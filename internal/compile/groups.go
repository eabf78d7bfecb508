package compile

import (
	"fmt"
	"go/token"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/gonames"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/program/group"
	"github.com/munchlex/munch/regex"
	"github.com/munchlex/munch/spec"
)

// A Grouped is a spec with the matchers of its groups.
type Grouped struct {
	Minimal *Minimal
	RulesOf [][]*spec.Rule // by kind, the rules with a pattern that give its tokens
	Notes   diag.List

	matchers []*group.Matcher // by kind; nil if no kind has groups
	captures []*group.Matcher
}

// Groups builds a matcher for each kind that has groups, and for each capture. A kind's group that cannot be had gets a
// note, since the spec is a good lexer without it. The error is a diag.List.
func Groups(m *Minimal) (*Grouped, error) {
	parsed := m.Deterministic.NFA.Rules.Parsed
	g := &Grouped{Minimal: m, RulesOf: make([][]*spec.Rule, program.FirstKind+len(parsed.Spec.Kinds))}
	n := &namer{found: diag.NewCollector(parsed.Source), had: map[*regex.Node]bool{}, lost: map[*regex.Node]bool{}}
	n.found.Waivers = &parsed.Spec.Outline().Waivers
	var tokenless []*spec.Rule
	for _, rule := range parsed.Spec.Rules {
		switch kind := parsed.Action(rule).Kind; {
		case rule.Pattern == nil:
		case kind == program.KindError:
			tokenless = append(tokenless, rule)
		default:
			g.RulesOf[kind] = append(g.RulesOf[kind], rule)
		}
	}
	builder := m.Deterministic.NFA.Rules.GroupBuilder(parsed.Budget)
	var err error
	if g.captures, err = parsed.buildCaptures(builder); err != nil {
		return nil, err
	}
	for kind, rules := range g.RulesOf {
		patterns := patternsWithGroups(rules)
		names := n.names(rules, builder.Budget)
		if len(patterns) == 0 || len(names) == 0 && builder.Budget.Err() == nil {
			continue
		}
		matcher, err := builder.Build(names, patterns...)
		if err := pay(parsed.Budget, 0); err != nil {
			return nil, diag.List{parsed.blameRule(rules[0], err)}
		}
		if err != nil {
			n.found.Note(diag.LostGroup, rules[0].Offset,
				"let each group end at a character that it cannot hold, or lower the counts of repeats",
				"the groups of %s cannot be had: %v", rules[0].Name, err)
			continue
		}
		if g.matchers == nil {
			g.matchers = make([]*group.Matcher, len(g.RulesOf))
		}
		g.matchers[kind] = matcher
	}
	n.noteLost(parsed.Spec.Rules, tokenless, parsed.captures)
	g.Notes = n.found.List()
	return g, nil
}

// GroupBuilder returns a builder for the spec's patterns, with a limit of its own within a budget.
func (r *Rules) GroupBuilder(budget *shortest.Budget) *group.Builder {
	return &group.Builder{
		Bytes:     r.Parsed.Spec.Bytes,
		BadByte:   r.Parsed.Spec.BadByte,
		Operation: r.Patterns.Within(budget).automaton,
		Budget:    &group.Budget{Command: budget},
	}
}

// patternsWithGroups leaves out the rules after the last that has a group.
// To match one of those gives no group, as no match does.
func patternsWithGroups(rules []*spec.Rule) []*regex.Node {
	var patterns []*regex.Node
	needed := 0
	for _, rule := range rules {
		patterns = append(patterns, rule.Pattern)
		if group.In(rule.Pattern) {
			needed = len(patterns)
		}
	}
	return patterns[:needed]
}

// A namer decides which groups can be had, and gives the others a note.
type namer struct {
	found *diag.Collector
	had   map[*regex.Node]bool // the groups of the rules that give tokens, and the captures
	lost  map[*regex.Node]bool // the nodes that have been searched for groups to report
}

// names returns the names of a kind's groups, from left to right.
func (n *namer) names(rules []*spec.Rule, budget *group.Budget) []string {
	var names []string
	fields := map[string]string{} // by its field in Go, each name
	for _, rule := range rules {
		for _, node := range group.List(rule.Pattern, budget) {
			n.had[node] = true
			field := gonames.Kind(node.Name)
			other, taken := fields[field]
			switch {
			case !token.IsIdentifier(field) || field == "_":
				n.found.Note(diag.LostGroup, node.Offset, "start its name with a letter",
					"the group %s cannot be had: Go cannot spell it as a field", diag.Clip(node.Name))
			case !taken:
				fields[field] = node.Name
				names = append(names, node.Name)
			case other != node.Name:
				n.found.Note(diag.LostGroup, node.Offset, "rename one, or spell both alike to share a field",
					"the group %s cannot be had: it and %s would both be %s in Go",
					diag.Clip(node.Name), diag.Clip(other), diag.Clip(field))
			}
		}
	}
	return names
}

var operators = map[regex.Op]string{regex.OpUntil: "until", regex.OpIntersect: "&", regex.OpSubtract: "-"}

// noteLost reports the groups that stand where no matcher looks.
func (n *namer) noteLost(rules, tokenless []*spec.Rule, used captures) {
	searched := map[*regex.Node]bool{}
	var findOperations func(node *regex.Node)
	findOperations = func(node *regex.Node) {
		if len(node.Subs) == 0 || searched[node] {
			return
		}
		searched[node] = true
		if operator, ok := operators[node.Op]; ok {
			where := fmt.Sprintf("inside the %s of line %d", operator, n.found.Line(node.Offset))
			for _, sub := range node.Subs {
				n.lose(sub, "put the group around the whole "+operator+", or drop its name", where)
			}
			return
		}
		for _, sub := range node.Subs {
			findOperations(sub)
		}
	}
	for _, rule := range rules {
		if rule.Pattern != nil {
			findOperations(rule.Pattern)
		}
		if rule.Lookahead != nil {
			n.lose(rule.Lookahead, "a lookahead is no part of the token; drop the group's name",
				"in the lookahead of "+rule.Name)
		}
	}
	budget := &group.Budget{}
	for _, c := range used.all {
		for _, node := range group.List(c.rule.Pattern, budget) {
			n.had[node] = n.had[node] || node.Name == c.name
		}
	}
	for _, rule := range tokenless {
		for _, node := range group.List(rule.Pattern, budget) {
			// One that is had lies in a fragment that serves other rules too.
			if !n.had[node] {
				n.found.Note(diag.LostGroup, node.Offset, "drop its name, or the rule's action",
					"the group %s cannot be had: %s gives no token of its own kind", diag.Clip(node.Name), rule.Name)
			}
		}
	}
}

// lose reports every group in a pattern.
func (n *namer) lose(pattern *regex.Node, fix, where string) {
	node := pattern.WithGroups()
	if len(node.Subs) == 0 || n.lost[node] {
		return
	}
	n.lost[node] = true
	if node.Op == regex.OpGroup {
		n.found.Note(diag.LostGroup, node.Offset, fix, "the group %s cannot be had %s", diag.Clip(node.Name), where)
	}
	for _, sub := range node.Subs {
		n.lose(sub, fix, where)
	}
}
