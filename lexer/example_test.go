package lexer_test

import (
	"fmt"
	"strings"

	"github.com/munchlex/munch"
	"github.com/munchlex/munch/lexer"
)

func Example() {
	l, err := munch.CompileSpec("calc", []byte(`
		Number = /[0-9]+/
		Plus   = "+"
		Space  = " " -> skip
	`))
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, t := range l.Tokens("1 + 23?") {
		fmt.Printf("%s %q\n", t.Kind, t.Text)
		if t.Err != nil {
			fmt.Println(t.Err)
		}
	}
	// Output:
	// Number "1"
	// Plus "+"
	// Number "23"
	// Error "?"
	// 1:7: unexpected character '?'
}

func ExampleCompare() {
	before, _ := munch.CompileSpec("before", []byte("If = \"if\"\nName = /[a-z]+/"))
	after, _ := munch.CompileSpec("after", []byte("Name = /[a-z]+/\nIf = \"if\""))
	fmt.Println(lexer.Compare(before, after).Report("before", "after"))
	// Output:
	// input "if"
	//   before: If "if"
	//   after: Name "if"
}

func ExampleLexer_Scan() {
	l, _ := munch.CompileSpec("lines", []byte(`Line = /.*\n/`))
	for t := range l.Scan(strings.NewReader("one\ntwo\n")) {
		fmt.Printf("%d %q\n", t.Line, t.Text)
	}
	// Output:
	// 1 "one\n"
	// 2 "two\n"
}

func ExampleLexer_Cover() {
	l, _ := munch.CompileSpec("bits", []byte(`Bits = /[01]+/`))
	fmt.Printf("%q\n", l.Cover())
	// Output:
	// ["" "0" "a" "00" "0a" "\ufeff"]
}

func ExampleLexer_DFA() {
	l, _ := munch.CompileSpec("words", []byte("If = \"if\"\nName = /[a-z]+/"))
	d := l.DFA("main")
	state := d.Start()
	for _, c := range "iff" {
		state = d.Step(state, c)
		fmt.Println(l.Action(d.Label(state)))
	}
	// Output:
	// Name
	// If
	// Name
}
