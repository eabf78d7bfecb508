package dfa_test

import (
	"fmt"

	"github.com/munchlex/munch"
	"github.com/munchlex/munch/dfa"
)

func Example() {
	old, _ := munch.CompileRegex(`[0-9]+`)
	strict, _ := munch.CompileRegex(`0|[1-9][0-9]*`)

	equal, witness := dfa.Equal(old, strict)
	fmt.Printf("%t %q\n", equal, witness)

	lost, _ := dfa.Difference(old, strict)
	fmt.Printf("%q\n", lost.Examples(3))
	// Output:
	// false "00"
	// ["00" "01" "000"]
}

func ExampleSubset() {
	names, _ := munch.CompileRegex(`[a-z][a-z0-9]*`)
	words, _ := munch.CompileRegex(`[a-z]+`)
	fmt.Println(dfa.Subset(names, words))
	// Output:
	// false a0
}

func ExampleOverlap() {
	names, _ := munch.CompileRegex(`[a-z][a-z0-9]*`)
	hex, _ := munch.CompileRegex(`[0-9a-f]{2}`)
	fmt.Println(dfa.Overlap(names, hex))
	// Output:
	// true aa
}

// This finds the longest prefix of a text that a DFA accepts, as a lexer does.
func ExampleDFA_Step() {
	number, _ := munch.CompileRegex(`[0-9]+(\.[0-9]+)?`)
	const text = "3.14.15"
	longest := ""
	state := number.Start()
	for i, c := range text {
		if number.Label(state) != dfa.Reject {
			longest = text[:i]
		}
		state = number.Step(state, c)
	}
	if number.Label(state) != dfa.Reject {
		longest = text
	}
	fmt.Println(longest)
	// Output:
	// 3.14
}

func ExampleDFA_String() {
	d, _ := munch.CompileRegex(`-?[0-9]+`)
	fmt.Println(d)
	// Output:
	// state  -  [0-9]
	//  -> 1  2  3
	//     2  -  3
	//   * 3  -  3
}
