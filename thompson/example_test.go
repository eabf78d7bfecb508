package thompson_test

import (
	"fmt"

	"github.com/munchlex/munch/subset"
	"github.com/munchlex/munch/thompson"
)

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
