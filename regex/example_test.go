package regex_test

import (
	"errors"
	"fmt"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/regex"
)

func ExampleParse() {
	for _, pattern := range []string{`(a|b)*c`, `(?i)x\d?`} {
		tree, err := regex.Parse(pattern, 0)
		if err != nil {
			panic(err)
		}
		fmt.Println(tree)
	}
	// Output:
	// cat(repeat{0,}(alt(a b)) c)
	// cat([Xx] repeat{0,1}([0-9]))
}

func ExampleError() {
	_, err := regex.Parse(`x[9-0]`, 0)
	var fault *regex.Error
	if errors.As(err, &fault) {
		fmt.Println(fault.Offset, fault.Message)
		fmt.Println(fault.Fix)
	}
	// Output:
	// 2 the range 9-0 runs backwards
	// swap its ends, or write \- for a hyphen
}

func ExampleParser() {
	parser := regex.Parser{Warn: func(w regex.Error) { fmt.Println("warning:", w.Message) }}
	tree, err := parser.Parse(`a{,3}`)
	if err != nil {
		panic(err)
	}
	fmt.Println(tree)
	// Output:
	// warning: this is not a count, so it matches the text {,3}
	// cat(a \{ , 3 \})
}

func ExampleConcat() {
	digit := regex.Class(charset.Span('0', '7'))
	octal := regex.Concat(regex.Literal("0o", regex.FoldCase), regex.Repeat(digit, 1, regex.Unbounded))
	fmt.Println(octal)
	// Output: cat(cat(0 [Oo]) repeat{1,}([0-7]))
}

func ExampleNode_WithGroups() {
	tree, err := regex.Parse(`(?P<count>\d+)s`, 0)
	if err != nil {
		panic(err)
	}
	fmt.Println(tree)
	fmt.Println(tree.WithGroups())
	// Output:
	// cat(repeat{1,}([0-9]) s)
	// cat(group<count>(repeat{1,}([0-9])) s)
}
