package check

// components numbers the strongly connected components of a graph, by Tarjan's algorithm.
// Two nodes have the same number if each can be reached from the other.
func components(edges [][]edge) []int32 {
	const open = -1                        // the component of a node that is still on the stack
	component := make([]int32, len(edges)) // 0 until the node is visited
	low := make([]int32, len(edges))       // the earliest visit that an open node leads back to
	var stack []int32
	visits := int32(0)

	var visit func(node int32)
	visit = func(node int32) {
		visits++
		own, depth := visits, len(stack)
		low[node], component[node] = own, open
		stack = append(stack, node)
		for _, e := range edges[node] {
			if component[e.to] == 0 {
				visit(e.to)
			}
			if component[e.to] == open {
				low[node] = min(low[node], low[e.to])
			}
		}
		if low[node] == own {
			for _, member := range stack[depth:] {
				component[member] = own
			}
			stack = stack[:depth]
		}
	}
	for node := range int32(len(edges)) {
		if component[node] == 0 {
			visit(node)
		}
	}
	return component
}
