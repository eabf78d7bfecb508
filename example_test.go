package munch_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/munchlex/munch"
	"github.com/munchlex/munch/dfa"
)

func Example() {
	const spec = `
Number = /[0-9]+/
Plus   = "+"
Space  = /\s+/ -> skip
`
	l, err := munch.CompileSpec("calc.munch", []byte(spec))
	if err != nil {
		log.Fatal(err)
	}
	for _, token := range l.Tokens("12 + x") {
		fmt.Println(token.Kind, token.Text)
	}
	// Output:
	// Number 12
	// Plus +
	// Error x
}

// Did a change to a pattern change what it matches?
func Example_compare() {
	before, _ := munch.CompileRegex(`a+b+`)
	after, _ := munch.CompileRegex(`a*b+`)
	equal, witness := dfa.Equal(before, after)
	fmt.Printf("equal: %t; they differ on %q\n", equal, witness)
	// Output: equal: false; they differ on "b"
}

func ExampleDiagnostics() {
	_, err := munch.CompileSpec("calc.munch", []byte("Plus = \"+\"\nNumber = /[0-9]*/"))
	var found munch.Diagnostics
	if errors.As(err, &found) {
		for _, d := range found {
			fmt.Printf("line %d: %s\nfix: %s\n", d.Line, d.Message, d.Fix)
		}
	}
	// Output:
	// line 2: Number can match the empty string, so the scanner could not advance
	// fix: use + in place of *, or drop a ?
}
