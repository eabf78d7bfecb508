package spec_test

import (
	"fmt"

	"github.com/munchlex/munch/spec"
)

func ExampleParse() {
	s, err := spec.Parse("calc.munch", []byte(`
let digit = /[0-9]/

Number = digit+
Dots   = ".." -> skip
`))
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, rule := range s.Rules {
		fmt.Println(rule.Name, rule.Pattern, rule.Skip)
	}
	// Output:
	// Number repeat{1,}([0-9]) false
	// Dots cat(\. \.) true
}

func ExampleParse_errors() {
	_, err := spec.Parse("calc.munch", []byte(`let digit = /[0-9]/
Number = digt+
Plus   = '+'
`))
	fmt.Println(err)
	// Output:
	// calc.munch:2:10: there is no fragment named digt
	//     Number = digt+
	//              ^
	//     fix: did you mean digit?
	// calc.munch:3:10: the character ' is not allowed here
	//     Plus   = '+'
	//              ^
	//     fix: write a literal between straight double quotes: "text"
}

func ExampleFormat() {
	out, err := spec.Format("calc.munch", []byte(`Op="+"
|"-"  # binary only
Space=/\s+/->skip`))
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Print(string(out))
	// Output:
	// Op    = "+"
	//       | "-" # binary only
	// Space = /\s+/ -> skip
}

func ExampleMode() {
	s, err := spec.Parse("text.munch", []byte(`
Number = /[0-9]+/
Open   = "(" -> push inner

mode inner {
    Close = ")" -> pop
    include main
}
`))
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, mode := range s.Modes {
		fmt.Print(mode.Name, ":")
		for _, rule := range mode.Rules {
			fmt.Print(" ", rule.Name)
		}
		fmt.Println()
	}
	// Output:
	// main: Number Open
	// inner: Close Number Open
}
