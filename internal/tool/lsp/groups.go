package lsp

import (
	"strings"

	"github.com/munchlex/munch/internal/program/group"
	"github.com/munchlex/munch/regex"
	"github.com/munchlex/munch/spec"
)

// groupAt returns the group whose name touches an offset.
func groupAt(parsed *spec.Spec, offset int) (subject, bool) {
	for _, g := range allGroups(parsed) {
		name := spec.Symbol{Name: g.Name, Offset: groupNameOffset(parsed.Text, g)}
		if strings.HasPrefix(parsed.Text[name.Offset:], g.Name) && touches(name, offset) {
			return subject{Symbol: name, patterns: textOf(g)}, true
		}
	}
	return subject{}, false
}

// groupOf returns the group that a name in if same, push or mode stands for, or nil if the use is of another sort.
func groupOf(parsed *spec.Spec, use spec.Use) *regex.Node {
	for _, g := range allGroups(parsed) {
		if g.Offset == use.Definition && g.Name == use.Name {
			return g
		}
	}
	return nil
}

// groupNameOffset returns where a group's name is written: after one of the openings (?P<, (?< and (.
func groupNameOffset(text string, g *regex.Node) int {
	rest := strings.TrimPrefix(text[g.Offset:], "(?P<")
	return len(text) - len(strings.TrimLeft(rest, "(?< \t\n"))
}

// allGroups returns every group that is written, even in a lookahead or inside until, & and -.
func allGroups(parsed *spec.Spec) (groups []*regex.Node) {
	seen := map[*regex.Node]bool{}
	var visit func(n *regex.Node)
	visit = func(n *regex.Node) {
		if n == nil || seen[n] {
			return
		}
		seen[n] = true
		n = n.WithGroups()
		if n.Op == regex.OpGroup {
			groups = append(groups, n)
		}
		for _, sub := range n.Subs {
			visit(sub)
		}
	}
	for _, f := range parsed.Fragments {
		visit(f.Pattern)
	}
	for _, rule := range parsed.Rules {
		visit(rule.Pattern)
		visit(rule.Lookahead)
	}
	return groups
}

// textOf returns what a group matches, as the patterns of a subject. It has no
// nodes for the groups inside it, since the constructions of automata take none.
func textOf(g *regex.Node) []*regex.Node {
	done := map[*regex.Node]*regex.Node{} // fragments share nodes
	var plain func(n *regex.Node) *regex.Node
	plain = func(n *regex.Node) *regex.Node {
		switch {
		case n.Op == regex.OpGroup:
			return plain(n.Subs[0])
		case len(n.Subs) == 0:
			return n
		case done[n] == nil:
			copied := *n
			copied.Subs = nil
			for _, sub := range n.Subs {
				copied.Subs = append(copied.Subs, plain(sub))
			}
			done[n] = &copied
		}
		return done[n]
	}
	return []*regex.Node{plain(g)}
}

func groupsOf(patterns []*regex.Node) (groups []*regex.Node) {
	var budget group.Budget
	for _, pattern := range patterns {
		if pattern != nil {
			groups = append(groups, group.List(pattern, &budget)...)
		}
	}
	return groups
}

// groupNames returns the names of the groups in some patterns, each once.
func groupNames(patterns []*regex.Node) (names []string) {
	seen := map[string]bool{}
	for _, g := range groupsOf(patterns) {
		if !seen[g.Name] {
			seen[g.Name] = true
			names = append(names, g.Name)
		}
	}
	return names
}
