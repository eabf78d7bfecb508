package group

import "github.com/munchlex/munch/regex"

// In reports whether a pattern has a group outside until, & and -.
func In(pattern *regex.Node) bool { return pattern.WithGroups() != pattern }

// List returns the groups of a pattern from left to right, without those inside until, & and -.
// A group of a fragment is listed once. The list stops short if the budget runs out.
func List(pattern *regex.Node, budget *Budget) []*regex.Node {
	if !In(pattern) {
		return nil
	}
	var groups []*regex.Node
	seen := map[*regex.Node]bool{}
	var visit func(n *regex.Node)
	visit = func(n *regex.Node) {
		budget.charge(1)
		if len(n.Subs) == 0 || isOperation(n) || seen[n] || budget.Err() != nil {
			return
		}
		seen[n] = true
		if n.Op == regex.OpGroup {
			groups = append(groups, n)
		}
		for _, sub := range n.Subs {
			visit(sub)
		}
	}
	visit(pattern.WithGroups())
	return groups
}

func isOperation(n *regex.Node) bool {
	return n.Op == regex.OpUntil || n.Op == regex.OpIntersect || n.Op == regex.OpSubtract
}
