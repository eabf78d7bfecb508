// Package jsontree is a whole parse: it builds a tree of JSON with the text and the position of each value.
//
// Here the parser has a hand-written lexer. The benchmark also copies this file into a package with
// munch.go.txt and a generated scanner, so that each lexer is called directly, and can be inlined.
package jsontree

import (
	"fmt"
	"hash/crc32"
	"unsafe"

	"github.com/munchlex/munch/bench/race"
)

// A node is a value, or an object's key, whose one child is its value.
type node struct {
	kind         Kind
	text         string // of its first token
	line, column int    // from 1; the column counts bytes
	children     []*node
}

// parse reads a whole input.
func parse(src string) (*node, error) {
	var l lexer
	l.open(src)
	l.next()
	root := value(&l)
	if root == nil || l.kind() != EOF {
		line, column := l.position()
		return nil, fmt.Errorf("%d:%d: unexpected %q", line, column, l.text())
	}
	return root, nil
}

// leaf makes a node of the current token, and moves on.
func leaf(l *lexer) *node {
	n := &node{kind: l.kind(), text: l.text()}
	n.line, n.column = l.position()
	l.next()
	return n
}

// accept moves past the current token if it has a kind.
func accept(l *lexer, kind Kind) bool {
	if l.kind() != kind {
		return false
	}
	l.next()
	return true
}

// value, list and member return nil at a token that they do not expect.
func value(l *lexer) *node {
	switch l.kind() {
	case String, Number, True, False, Null:
		return leaf(l)
	case LBrace:
		return list(l, RBrace)
	case LBracket:
		return list(l, RBracket)
	}
	return nil
}

func list(l *lexer, closer Kind) *node {
	n := leaf(l)
	for !accept(l, closer) {
		if len(n.children) > 0 && !accept(l, Comma) {
			return nil
		}
		var child *node
		if closer == RBrace {
			child = member(l)
		} else {
			child = value(l)
		}
		if child == nil {
			return nil
		}
		n.children = append(n.children, child)
	}
	return n
}

func member(l *lexer) *node {
	if l.kind() != String {
		return nil
	}
	key := leaf(l)
	if !accept(l, Colon) {
		return nil
	}
	child := value(l)
	if child == nil {
		return nil
	}
	key.children = []*node{child}
	return key
}

// describe lists all that a tree holds, for the race to compare.
func (n *node) describe(tokens *[]race.Token) {
	race.Take(tokens, int(n.kind), n.line, n.column)
	race.Take(tokens, len(n.children), len(n.text), int(crc32.ChecksumIEEE([]byte(n.text))))
	for _, child := range n.children {
		child.describe(tokens)
	}
}

func init() {
	race.Enter("jsontree", contender, race.Each(func(input []byte, tokens *[]race.Token) uint64 {
		root, err := parse(unsafe.String(unsafe.SliceData(input), len(input)))
		if err != nil {
			panic(err) // the inputs are Go's own benchmark files
		}
		if tokens != nil {
			root.describe(tokens)
		}
		return uint64(len(root.children))
	}))
}
