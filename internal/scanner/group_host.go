package scanner

// This file opens group.go to munch's own packages. It is not copied into generated files.

// A GroupTable is the automaton that finds the groups of one kind.
type GroupTable = groupTable

// The columns of a GroupTable's rows.
const (
	GroupEnter   = groupEnter
	GroupFinish  = groupFinish
	GroupDecode  = groupDecode
	GroupClasses = groupClasses
)

// A GroupWalk is a quicker form of one GroupTable, which FindGroups builds. Its zero value is ready for that.
type GroupWalk = groupWalk

// FindGroups returns the groups of a token's text, as the methods of a generated scanner give them.
func FindGroups(g *GroupTable, walk *GroupWalk, width, count int, t Token, text []byte, badByte bool) []Token {
	tags := make([]int, 2*count)
	m := &machine{spec: &Config{BadByte: badByte}}
	m.findTags(g, walk.walk(g, width, text, tags), text, tags, &groupState{})
	groups := make([]Token, count)
	for i := range groups {
		groups[i] = groupToken(t, tags[2*i], tags[2*i+1])
	}
	return groups
}

// groupRoots is the part of Roots for a spec with groups.
var groupRoots = []string{"Scanner.findGroups", "groupToken", "kindGroups.kind", "kindGroups.names", "kindGroups.width"}

// Only generated code uses these.
var (
	_ = (*Scanner).findGroups
	_ = kindGroups{kind: "", names: nil}
)
