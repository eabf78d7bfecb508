package regex

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/munchlex/munch/charset"
)

// An Op is the kind of a Node.
type Op uint8

// The kinds of node. OpUntil, OpIntersect and OpSubtract have no syntax in a pattern, only in a spec.
const (
	OpEmpty          Op = iota // the empty string
	OpClass                    // one character of Set
	OpConcat                   // each of Subs in turn
	OpAlternate                // any one of Subs
	OpRepeat                   // Subs[0], from Min to Max times
	OpLineStart                // ^
	OpLineEnd                  // $
	OpTextStart                // \A
	OpTextEnd                  // \z
	OpUntil                    // the shortest text that ends with a match of Subs[0]
	OpIntersect                // what both Subs[0] and Subs[1] match
	OpSubtract                 // what Subs[0] matches and Subs[1] does not
	OpGroup                    // Subs[0], as a group with a Name; only in a tree from WithGroups
	OpWordBoundary             // \b; only with the flag Assertions
	OpNoWordBoundary           // \B; only with the flag Assertions
)

// Unbounded is the Max of a repeat such as a* or a{2,}.
const Unbounded = -1

// A Node is a pattern's syntax tree. Trees share nodes, so treat them as read-only.
type Node struct {
	Op       Op
	Set      charset.Set
	Subs     []*Node
	Min, Max int
	Offset   int    // where a group, an anchor, or the operator of a repeat or of a spec's operation was written
	Name     string // of a group
	Lazy     bool   // a repeat prefers few copies to many, which matters only to groups

	grouped *Node // what WithGroups returns, if the pattern has a group
}

// Class returns a node that matches one character of set.
func Class(set charset.Set) *Node { return &Node{Op: OpClass, Set: set} }

// Concat returns a node that matches each of subs in turn.
func Concat(subs ...*Node) *Node { return carryGroups(concat(subs), Node{Op: OpConcat}, subs) }

func concat(subs []*Node) *Node {
	isEmpty := func(n *Node) bool { return n.Op == OpEmpty }
	if slices.ContainsFunc(subs, isEmpty) {
		subs = slices.DeleteFunc(slices.Clone(subs), isEmpty)
	}
	switch len(subs) {
	case 0:
		return &Node{Op: OpEmpty}
	case 1:
		return subs[0]
	}
	return &Node{Op: OpConcat, Subs: subs}
}

// Alternate returns a node that matches any one of subs.
func Alternate(subs ...*Node) *Node {
	switch len(subs) {
	case 0:
		return Class(charset.Set{})
	case 1:
		return subs[0]
	}
	return carryGroups(&Node{Op: OpAlternate, Subs: subs}, Node{Op: OpAlternate}, subs)
}

// Repeat returns a node that matches sub from least to most times; most may be Unbounded.
func Repeat(sub *Node, least, most int) *Node {
	return repeated(sub, Node{Op: OpRepeat, Min: least, Max: most})
}

// repeated applies a repeat, which is a node that lacks only its Subs.
func repeated(sub *Node, repeat Node) *Node {
	n := repeat
	n.Subs = []*Node{sub}
	if n.Max == 0 {
		n = Node{Op: OpEmpty, Offset: n.Offset}
	}
	return carryGroups(&n, repeat, []*Node{sub})
}

// Literal returns a node that matches text. Of flags it heeds FoldCase, Bytes, Unicode17 and BadBytes.
func Literal(text string, flags Flags) *Node {
	var subs []*Node
	if flags&Bytes != 0 {
		for _, b := range []byte(text) {
			subs = append(subs, char(rune(b), flags))
		}
	} else {
		for _, c := range text {
			subs = append(subs, char(c, flags))
		}
	}
	return Concat(subs...)
}

// asciiNodes are shared by all trees, so that a long list of keywords is small.
var asciiNodes = func() (nodes [unicode.MaxASCII + 1]*Node) {
	for c := range nodes {
		nodes[c] = Class(charset.Of(rune(c)))
	}
	return nodes
}()

func char(c rune, flags Flags) *Node {
	if c <= unicode.MaxASCII && (flags&FoldCase == 0 || !unicode.IsLetter(c)) {
		return asciiNodes[c]
	}
	return Class(flags.positive(charset.Of(c)))
}

// fold applies FoldCase. Bytes above ASCII have no letter case.
func (f Flags) fold(set charset.Set) charset.Set {
	switch {
	case f&FoldCase == 0:
		return set
	case f&Bytes != 0:
		ascii := charset.Span(0, unicode.MaxASCII)
		return set.Union(f.tables().Fold(set.Intersect(ascii)).Intersect(ascii))
	}
	return f.tables().Fold(set)
}

// negate returns the characters, or the bytes, that are not in set.
func (f Flags) negate(set charset.Set) charset.Set {
	if f&Bytes != 0 {
		return charset.Span(0, 0xFF).Minus(set)
	}
	return set.Complement()
}

var opNames = [...]string{
	"empty", "class", "cat", "alt", "repeat", "^", "$", `\A`, `\z`, "until", "and", "minus", "group", `\b`, `\B`,
}

// String returns the tree in prefix form, such as cat(repeat{0,}(a) b).
func (n *Node) String() string {
	name := opNames[n.Op]
	switch {
	case n.Op == OpClass:
		return n.Set.String()
	case len(n.Subs) == 0:
		return name
	case n.Op == OpGroup:
		name += "<" + n.Name + ">"
	case n.Op == OpRepeat && n.Max == Unbounded:
		name += fmt.Sprintf("{%d,}", n.Min)
	case n.Op == OpRepeat:
		name += fmt.Sprintf("{%d,%d}", n.Min, n.Max)
	}
	subs := make([]string, len(n.Subs))
	for i, sub := range n.Subs {
		subs[i] = sub.String()
	}
	return name + "(" + strings.Join(subs, " ") + ")"
}
