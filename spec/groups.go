package spec

// This file makes sure that the group in if same g, push M(g) and mode M(g) is one that the rule's match has.

import (
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/regex"
)

// maxSearched bounds the nodes that all searches for groups look at. Each rule is searched with its
// fragments, so many rules that share a large one would take quadratic time. It is about a second's work.
const maxSearched = 10_000_000

// operators are the operations whose operands become a DFA, in which groups are lost.
var operators = map[regex.Op]string{regex.OpUntil: "until", regex.OpIntersect: "&", regex.OpSubtract: "-"}

// A groupSearch collects the groups of some patterns.
type groupSearch struct {
	offsets    map[string]int // by name, where the leftmost group is written
	operations []*regex.Node  // those of operators that it came upon, and did not enter
	seen       map[*regex.Node]bool
	spent      *budget
}

func (s *groupSearch) visit(n *regex.Node) {
	s.spent.searched++
	n = n.WithGroups()
	if len(n.Subs) == 0 || s.seen[n] || s.spent.searched > maxSearched {
		return
	}
	s.seen[n] = true
	if operators[n.Op] != "" {
		s.operations = append(s.operations, n)
		return
	}
	if n.Op == regex.OpGroup && !s.has(n.Name) {
		s.offsets[n.Name] = n.Offset
	}
	for _, sub := range n.Subs {
		s.visit(sub)
	}
}

func (s *groupSearch) has(name string) bool {
	_, found := s.offsets[name]
	return found
}

// enterOperations searches the operations too, until it has a group. It returns the operator around that, or "".
func (s *groupSearch) enterOperations(name string) string {
	for len(s.operations) > 0 {
		operation := s.operations[0]
		s.operations = s.operations[1:]
		for _, sub := range operation.Subs {
			s.visit(sub)
		}
		if s.has(name) {
			return operators[operation.Op]
		}
	}
	return ""
}

// checkGroups reports whether a rule's pattern has each group that its condition and its actions name.
func (r *resolver) checkGroups(rule *Rule) bool {
	var wanted []Symbol
	if rule.Same != nil {
		wanted = append(wanted, *rule.Same)
	}
	for _, change := range rule.Changes {
		if change.Group.Name != "" {
			wanted = append(wanted, change.Group)
		}
	}
	if len(wanted) == 0 {
		return true
	}
	if rule.Pattern == nil {
		form := "an eof"
		if rule.Unmatched {
			form = "an unmatched"
		}
		r.Fail(wanted[0].Offset, "write a pattern with a group; this rule can have if after, and push MODE without ( )",
			"%s rule has no groups", form)
		return false
	}
	if r.spent.searched > maxSearched {
		return false // it has been reported
	}
	search := &groupSearch{offsets: map[string]int{}, seen: map[*regex.Node]bool{}, spent: &r.spent}
	search.visit(rule.Pattern)
	for _, group := range wanted {
		if !search.has(group.Name) || r.spent.searched > maxSearched {
			r.missingGroup(rule, group, search)
			return false
		}
		r.spec.Uses = append(r.spec.Uses, Use{Symbol: group, Definition: search.offsets[group.Name]})
	}
	return true
}

// missingGroup says why the search of a rule's pattern did not find a group.
func (r *resolver) missingGroup(rule *Rule, group Symbol, search *groupSearch) {
	name := diag.Clip(group.Name)
	fix := suggest(r, group.Name, search.offsets, advice{fix: "name a part of this rule's pattern, as in (" + name + `: "="*)`})
	operator := search.enterOperations(group.Name)
	if operator == "" && rule.Lookahead != nil {
		search.visit(rule.Lookahead)
		search.enterOperations(group.Name)
	}
	switch {
	case r.spent.searched > maxSearched:
		r.Fail(group.Offset, "", "the rules that name a group pass the limit of %s parts in all, fragments included",
			diag.Count(maxSearched))
	case operator != "":
		r.Fail(group.Offset, "put the group around the whole "+operator,
			"the group %s cannot be had: it is inside %s", name, operator)
	case search.has(group.Name):
		r.Fail(group.Offset, "make that text a part of the match",
			"the group %s cannot be had: it is inside the lookahead", name)
	default:
		r.Add(fix.addTo(r.Errorf(group.Offset, "this rule has no group named %s", name), group))
	}
}
