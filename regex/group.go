package regex

import (
	"regexp"
	"slices"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/syntax"
)

// Named groups do not change what a pattern matches, so the plain tree leaves them out, and whatever builds
// automata from it need not know of them. A node with a group in it points to a second tree that has them.

// Group returns a node that is like sub, and in which WithGroups finds a group that was written at offset.
func Group(name string, offset int, sub *Node) *Node {
	n := *sub
	n.grouped = &Node{Op: OpGroup, Subs: []*Node{sub.WithGroups()}, Name: name, Offset: offset}
	return &n
}

// WithGroups returns the same pattern with an OpGroup node for each named group, or n itself if it has none.
// Alternatives are in the order written, and a group repeated zero times is still there.
// Concat, Alternate and Repeat keep the groups of their operands; a Node written as a literal does not.
func (n *Node) WithGroups() *Node {
	if n.grouped == nil {
		return n
	}
	return n.grouped
}

// carryGroups gives plain, which is an operator applied to subs and then simplified, the groups of subs.
func carryGroups(plain *Node, operator Node, subs []*Node) *Node {
	hasGroup := func(n *Node) bool { return n != nil && n.grouped != nil }
	if !slices.ContainsFunc(subs, hasGroup) || len(subs) == 1 && plain == subs[0] {
		return plain
	}
	grouped := operator
	for _, sub := range subs {
		grouped.Subs = append(grouped.Subs, sub.WithGroups())
	}
	n := *plain // it may be one of subs, which other trees share
	n.grouped = &grouped
	return &n
}

// A group is a parenthesis that is open.
type group struct {
	offset int
	outer  Flags
}

var flagOf = map[rune]Flags{'i': FoldCase, 'm': multiLine, 's': DotNewline, 'U': ungreedy}

// setFlags applies the flags of a group. The cutter minds (?x).
func (s *scanner) setFlags(p syntax.Piece) {
	for _, c := range p.On {
		s.Flags |= flagOf[c]
	}
	for _, c := range p.Off {
		s.Flags &^= flagOf[c]
	}
}

func (s *scanner) open(p syntax.Piece) *Error {
	if p.Text == "(" && strings.HasPrefix(s.cutter.Rest(), "?") {
		return s.unknownGroup(p.Offset)
	}
	if len(s.groups) == MaxNesting {
		return s.errorf(p.Offset, "", "parentheses pass the nesting limit of %s", diag.Count(MaxNesting))
	}
	s.groups = append(s.groups, group{p.Offset, s.Flags})
	s.setFlags(p)
	if p.Name != "" {
		s.names[p.Offset] = p.Name
	}
	s.emit(openToken, p.Offset)
	return nil
}

func (s *scanner) close(start int) *Error {
	last := len(s.groups) - 1
	if last < 0 {
		return s.errorf(start, `write \) for the character`, "this ) closes nothing")
	}
	s.Flags = s.groups[last].outer
	s.groups = s.groups[:last]
	s.emit(closeToken, start)
	return nil
}

var lookaround = regexp.MustCompile(`^\?<?[=!]`)

func (s *scanner) unknownGroup(start int) *Error {
	rest := s.cutter.Rest()
	switch {
	case strings.HasPrefix(rest, "?P="):
		return s.backReference(start)
	case lookaround.MatchString(rest):
		const fix = `in a spec, end the rule with "followed by …" or "not followed by …"; ` +
			`what came before calls for a mode`
		return s.errorf(start, fix, "Perl lookaround (%s…) is not supported", lookaround.FindString(rest))
	}
	const fix = "groups are (…), (?:…), (?P<name>…) and (?flags:…), with the flags i, m, s, U and x"
	return s.errorf(start, fix, "unknown kind of group")
}

func (s *scanner) backReference(start int) *Error {
	const fix = `in a spec, give the opener a group and "-> push M(g)", and end the closer's rule in mode M ` +
		`with "if same g"; to look ahead, use "followed by"`
	return s.errorf(start, fix, "back-references are not supported: no finite automaton can match one")
}
