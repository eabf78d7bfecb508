package lexer

import (
	"slices"

	"github.com/munchlex/munch/internal/program/group"
)

// A Group is a named part of a token, from the byte offset Start of the input up to End.
type Group struct {
	Name       string
	Text       string
	Start, End int
}

// GroupNames returns the names of a kind's groups, from left to right.
func (l *Lexer) GroupNames(kind string) []string { return slices.Clone(l.groupsOf(kind).GroupNames()) }

// Groups takes a token apart, as the methods of a generated scanner do: by the first rule of its
// kind that matches all its text. It leaves out the groups that took no part in that match.
func (l *Lexer) Groups(t Token) []Group {
	m := l.groupsOf(t.Kind)
	var groups []Group
	for i, span := range m.Find(t.Text) {
		if span != group.Absent {
			text := t.Text[span.Start:span.End]
			groups = append(groups, Group{m.Names[i], text, t.Start + span.Start, t.Start + span.End})
		}
	}
	return groups
}

func (l *Lexer) groupsOf(kind string) *group.Matcher {
	p := l.program()
	if p.Groups == nil {
		return nil
	}
	return p.GroupsOf(slices.Index(p.Kinds, kind))
}
