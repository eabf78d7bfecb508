package thompson_test

import (
	"fmt"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/regex"
	"github.com/munchlex/munch/subset"
	"github.com/munchlex/munch/thompson"
)

func ExampleBuild() {
	tree, err := regex.Parse(`a|b`, 0)
	if err != nil {
		panic(err)
	}
	n, err := thompson.Build(tree)
	if err != nil {
		panic(err)
	}
	for s := range thompson.State(n.Len()) {
		for _, to := range n.Epsilon(s) {
			fmt.Println(s, "ε", to)
		}
		for _, edge := range n.Edges(s) {
			fmt.Println(s, edge.On, edge.To)
		}
		if n.Label(s) == dfa.Accept {
			fmt.Println(s, "accepts")
		}
	}
	// Output:
	// 0 ε 1
	// 0 ε 3
	// 1 a 2
	// 2 ε 5
	// 3 b 4
	// 4 ε 5
	// 5 accepts
}

func ExampleNew() {
	endsInAB, err := thompson.New(thompson.Definition{
		States:   []string{"q0", "q1", "q2"},
		Alphabet: "ab",
		Transitions: []thompson.Transition{
			{From: "q0", On: 'a', To: "q0"},
			{From: "q0", On: 'b', To: "q0"},
			{From: "q0", On: 'a', To: "q1"},
			{From: "q1", On: 'b', To: "q2"},
		},
		Start:  []string{"q0"},
		Accept: []string{"q2"},
	})
	if err != nil {
		panic(err)
	}
	d, _ := subset.Construct(endsInAB, subset.Options{})
	fmt.Println(d.Accepts("bab"), d.Accepts("aba"))
	// Output: true false
}
