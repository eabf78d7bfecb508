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
			return subject{Symbol: name, patterns: g.Subs}, true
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

func allGroups(parsed *spec.Spec) []*regex.Node {
	var patterns []*regex.Node
	for _, f := range parsed.Fragments {
		patterns = append(patterns, f.Pattern)
	}
	for _, rule := range parsed.Rules {
		patterns = append(patterns, rule.Pattern)
	}
	return groupsOf(patterns)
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
