package check

import "github.com/munchlex/munch/internal/base/shortest"

// A numberedGraph is what a search for overlaps has found so far. Its nodes are numbered in the order found.
type numberedGraph[Node comparable] struct {
	nodes []Node
	edges [][]edge // by node

	numbers map[Node]int32
	budget  *shortest.Budget
}

// An edge leads to another node.
type edge struct {
	to     int32 // an index in nodes
	char   rune
	starts bool // a new attempt, or a new tail, starts on it
}

func newNumberedGraph[Node comparable](budget *shortest.Budget) *numberedGraph[Node] {
	return &numberedGraph[Node]{numbers: map[Node]int32{}, budget: budget}
}

const edgeBytes, nodeBytes = 16, 400 // with a node's share of the map, and of Go's stack in components

// number returns the index of a node, and adds it if it is new.
func (g *numberedGraph[Node]) number(node Node) int32 {
	g.budget.Spend(1)
	g.budget.Hold(edgeBytes)
	number, known := g.numbers[node]
	if !known {
		g.budget.Hold(nodeBytes)
		number = int32(len(g.nodes))
		g.numbers[node] = number
		g.nodes, g.edges = append(g.nodes, node), append(g.edges, nil)
	}
	return number
}
