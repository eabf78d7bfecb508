package lsp

import (
	"slices"
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/program/group"
	"github.com/munchlex/munch/regex"
	"github.com/munchlex/munch/spec"
)

// A subject is a name in a spec, with what it stands for.
type subject struct {
	spec.Symbol
	patterns       []*regex.Node
	eof, unmatched bool // it has such a rule
	description    string
}

func (d *document) subjectAt(at protocol.Position) (subject, bool) {
	parsed, _ := d.parse()
	if use, ok := d.nameAt(at); ok {
		return subjectOf(parsed, use), true
	}
	return groupAt(parsed, d.offset(at))
}

// subjectOf returns what a name stands for. In an expect or a describe line, that is every rule of the kind.
func subjectOf(parsed *spec.Spec, use spec.Use) subject {
	s := subject{Symbol: use.Symbol}
	for _, f := range parsed.Fragments {
		if f.Offset == use.Definition && f.Pattern != nil {
			s.patterns = []*regex.Node{f.Pattern}
			return s
		}
	}
	isKind := slices.Contains(parsed.Kinds, spec.Symbol{Name: use.Name, Offset: use.Definition})
	allRules := isKind && use.Offset != use.Definition
	for _, rule := range parsed.Rules {
		switch {
		case rule.Offset != use.Offset && (!allRules || rule.Name != use.Name):
			continue
		case rule.Unmatched:
			s.unmatched = true
		case compile.IsEOF(rule):
			s.eof = true
		default:
			s.patterns = append(s.patterns, rule.Pattern)
		}
		isKind = true
	}
	if isKind {
		s.description = parsed.Descriptions[use.Name]
	}
	return s
}

// groupAt returns the group whose name touches an offset.
func groupAt(parsed *spec.Spec, offset int) (subject, bool) {
	var patterns []*regex.Node
	for _, f := range parsed.Fragments {
		patterns = append(patterns, f.Pattern)
	}
	for _, rule := range parsed.Rules {
		patterns = append(patterns, rule.Pattern)
	}
	for _, g := range groupsOf(patterns) {
		// The name is the first after one of the openings (?P<, (?< and (.
		rest := strings.TrimPrefix(parsed.Text[g.Offset:], "(?P<")
		rest = strings.TrimLeft(rest, "(?< \t\n")
		name := spec.Symbol{Name: g.Name, Offset: len(parsed.Text) - len(rest)}
		if strings.HasPrefix(rest, g.Name) && touches(name, offset) {
			return subject{Symbol: name, patterns: g.Subs}, true
		}
	}
	return subject{}, false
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
