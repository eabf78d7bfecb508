package subset_test

import (
	"fmt"

	"github.com/munchlex/munch/regex"
	"github.com/munchlex/munch/subset"
	"github.com/munchlex/munch/thompson"
)

func ExampleConstruct() {
	tree, _ := regex.Parse(`(a|b)*abb`, 0)
	n, _ := thompson.Build(tree)
	d, _ := subset.Construct(n, subset.Options{Trace: func(step subset.Step) {
		if step.New {
			fmt.Println(step.To, "is the closure of", step.Move, "=", step.Closure)
		}
	}})
	fmt.Println(d.Minimize().Len()-1, "states remain, the dead one aside")
	// Output:
	// 1 is the closure of [0] = [0 1 2 4 7]
	// 2 is the closure of [3 8] = [1 2 3 4 6 7 8]
	// 3 is the closure of [5] = [1 2 4 5 6 7]
	// 4 is the closure of [5 9] = [1 2 4 5 6 7 9]
	// 5 is the closure of [5 10] = [1 2 4 5 6 7 10]
	// 4 states remain, the dead one aside
}

// These are the sets in the package's comment.
func ExampleSimulate() {
	tree, _ := regex.Parse(`a*b`, 0)
	n, _ := thompson.Build(tree)
	for set := range subset.Simulate(n, []rune("aab")) {
		fmt.Println(set)
	}
	// Output:
	// [0 1 3]
	// [1 2 3]
	// [1 2 3]
	// [4]
}

func ExampleLimitError() {
	tree, _ := regex.Parse(`[ab]*a[ab]{20}`, 0)
	n, _ := thompson.Build(tree)
	_, err := subset.Construct(n, subset.Options{MaxStates: 1000})
	fmt.Println(err)
	// Output: the DFA passes the limit of 1,000 states
}
