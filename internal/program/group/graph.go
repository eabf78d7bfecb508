package group

import (
	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/regex"
)

// A graph is a kind's patterns as points joined by moves in order of preference.
// Thompson's NFA will not do, since it has neither that order nor marks. The
// graph has the shape of the program that Go's regexp package compiles, because
// the shape decides what a group holds after a loop that can match nothing.
//
// It is built from the end, so a move leads to a lower point, except inside a loop.
type graph struct {
	points []point
	start  int32
	sets   []charset.Set
}

type pointKind uint8

const (
	accepts pointKind = iota // the text may end here
	forks                    // goes to any of next, the first for choice
	reads                    // reads a character of a set
	marks                    // sets a mark
)

type point struct {
	kind pointKind
	next []int32
	set  int32 // an index in graph.sets
	mark uint32
	site *site // of the group that the mark belongs to
}

// A site is one place where a group is written, with fragments written out.
type site struct {
	rank  int // lower is further left
	share *share
}

// A share is the sites of one name in one pattern. Of those that take part in a
// match the leftmost counts, as it does for Regexp.Expand.
type share struct {
	id      int
	first   *site // the first that was built
	several bool  // it has a site of another rank too
	floor   int32 // no site can be reached from the points below this
}

// pointCost is the charge for a point, which takes 64 bytes with its moves, and
// as much again while the slice grows. It also bounds the depth of a closure's recursion.
const pointCost = 40

type grapher struct {
	*Builder
	graph
	index    map[string]int // by name, the number of each group
	nullable map[*regex.Node]bool
	setOf    map[*regex.Node]int32
	err      error

	shares    map[string]*share // of the pattern in hand
	lastShare int
	rank      int   // falls with each site
	loopFloor int32 // the lowest point of the outermost loop in hand, or 0
}

func (b *Builder) compile(names []string, patterns []*regex.Node) (*graph, error) {
	g := &grapher{Builder: b, index: map[string]int{}, nullable: map[*regex.Node]bool{}, setOf: map[*regex.Node]int32{}}
	for i, name := range names {
		g.index[name] = i
	}
	end := g.add(point{kind: accepts})
	var starts []int32
	for _, pattern := range patterns {
		g.shares = map[string]*share{}
		starts = append(starts, g.node(pattern.WithGroups(), end))
	}
	g.start = g.fork(starts...)
	if g.err != nil {
		return nil, g.err
	}
	return &g.graph, b.Budget.Err()
}

func (g *grapher) add(p point) int32 {
	g.Budget.charge(pointCost)
	g.points = append(g.points, p)
	return int32(len(g.points) - 1)
}

func (g *grapher) fork(next ...int32) int32 { return g.add(point{kind: forks, next: next}) }

func (g *grapher) addSet(set charset.Set) int32 {
	g.sets = append(g.sets, set)
	return int32(len(g.sets) - 1)
}

// node returns a point from which a match of n leads to next.
func (g *grapher) node(n *regex.Node, next int32) int32 {
	g.Budget.charge(1)
	if g.err != nil || g.Budget.Err() != nil {
		return next
	}
	switch n.Op {
	case regex.OpClass:
		set, known := g.setOf[n]
		if !known {
			set = g.addSet(n.Set)
			g.setOf[n] = set
		}
		return g.add(point{kind: reads, set: set, next: []int32{next}})
	case regex.OpConcat:
		for i := len(n.Subs) - 1; i >= 0; i-- {
			next = g.node(n.Subs[i], next)
		}
		return next
	case regex.OpAlternate:
		starts := make([]int32, len(n.Subs))
		for i := len(n.Subs) - 1; i >= 0; i-- {
			starts[i] = g.node(n.Subs[i], next)
		}
		return g.fork(starts...)
	case regex.OpRepeat:
		return g.repeat(n, next)
	case regex.OpGroup:
		return g.group(n, next)
	case regex.OpUntil, regex.OpIntersect, regex.OpSubtract:
		return g.operation(n, next)
	}
	return next // empty, or an anchor, which stands at an end of the token and so holds for its text
}

// repeat writes x{2,4} as xx(x(x)?)? and x{2,} as xx+.
func (g *grapher) repeat(n *regex.Node, exit int32) int32 {
	rank := g.rank
	copyBefore := func(next int32) int32 {
		g.rank = rank // the copies of a group are one site
		return g.node(n.Subs[0], next)
	}
	start, plain := exit, n.Min
	if n.Max == regex.Unbounded {
		start = g.loop(n, copyBefore, exit)
		plain--
	} else {
		for range n.Max - n.Min {
			start = g.fork(copyBefore(start), exit)
		}
	}
	for range plain {
		start = copyBefore(start)
	}
	return start
}

// loop builds x* or x+. As in Go, x* is (x+)? if x can be empty.
func (g *grapher) loop(n *regex.Node, copyBefore func(int32) int32, exit int32) int32 {
	again := g.fork()
	outer := g.loopFloor
	if outer == 0 {
		g.loopFloor = again
	}
	body := copyBefore(again)
	g.loopFloor = outer
	g.points[again].next = []int32{body, exit}
	switch {
	case n.Min > 0:
		return body
	case g.isNullable(n.Subs[0]):
		return g.fork(body, exit)
	}
	return again
}

func (g *grapher) isNullable(n *regex.Node) bool {
	nullable, known := g.nullable[n]
	if known {
		return nullable
	}
	switch n.Op {
	case regex.OpClass:
	case regex.OpUntil, regex.OpIntersect, regex.OpSubtract:
		d, err := g.Operation(n)
		nullable = err == nil && d.Accepts("")
	case regex.OpAlternate:
		for _, sub := range n.Subs {
			nullable = nullable || g.isNullable(sub)
		}
	case regex.OpRepeat:
		nullable = n.Min == 0 || g.isNullable(n.Subs[0])
	default:
		nullable = true
		for _, sub := range n.Subs {
			nullable = nullable && g.isNullable(sub)
		}
	}
	g.nullable[n] = nullable
	return nullable
}

func (g *grapher) group(n *regex.Node, next int32) int32 {
	index, wanted := g.index[n.Name]
	if !wanted {
		return g.node(n.Subs[0], next)
	}
	s := &site{share: g.shares[n.Name]}
	end := g.add(point{kind: marks, mark: uint32(2*index + 1), site: s, next: []int32{next}})
	if s.share == nil {
		g.lastShare++
		s.share = &share{id: g.lastShare, first: s, floor: end}
		if g.loopFloor != 0 {
			s.share.floor = g.loopFloor
		}
		g.shares[n.Name] = s.share
	}
	body := g.node(n.Subs[0], end)
	g.rank-- // after the body, since a group is to the left of those inside it
	s.rank = g.rank
	if s.rank != s.share.first.rank {
		s.share.several = true
	}
	return g.add(point{kind: marks, mark: uint32(2 * index), site: s, next: []int32{body}})
}

// operation copies the DFA of an until, a & or a -. Like a repeat, it prefers to read on.
func (g *grapher) operation(n *regex.Node, next int32) int32 {
	d, err := g.Operation(n)
	if err != nil {
		g.err = err
		return next
	}
	firstSet := int32(len(g.sets))
	g.sets = append(g.sets, d.Alphabet().Sets()...)
	first := int32(len(g.points))
	for range d.Len() {
		g.fork()
	}
	for s := dfa.State(1); int(s) < d.Len() && g.Budget.Err() == nil; s++ {
		var moves []int32
		for class := range d.Alphabet().Len() {
			if to := d.Next(s, class); to != dfa.Dead {
				read := point{kind: reads, set: firstSet + int32(class), next: []int32{first + int32(to)}}
				moves = append(moves, g.add(read))
			}
		}
		if d.Label(s) != dfa.Reject {
			moves = append(moves, next)
		}
		g.points[first+int32(s)].next = moves
	}
	return first + int32(d.Start())
}
