package charset_test

import (
	"fmt"

	"github.com/munchlex/munch/charset"
)

func ExampleSet() {
	consonants := charset.Span('a', 'z').Minus(charset.Of('a', 'e', 'i', 'o', 'u'))
	fmt.Println(consonants, consonants.Len())
	fmt.Println(consonants.Contains('x'), consonants.Contains('e'))
	fmt.Println(charset.Of('"', '\n').Complement())
	// Output:
	// [b-df-hj-np-tv-z] 21
	// true false
	// [^\n"]
}

func ExamplePartition() {
	letters := charset.Span('a', 'z')
	hexDigits := charset.Span('0', '9').Union(charset.Span('a', 'f'))
	alphabet := charset.Partition(letters, hexDigits)
	for class, members := range alphabet.Sets() {
		fmt.Println(class, members)
	}
	fmt.Println("c is in class", alphabet.ClassOf('c'))
	fmt.Println("the letters are the classes", alphabet.Classes(letters))
	// Output:
	// 0 [^0-9a-z]
	// 1 [0-9]
	// 2 [a-f]
	// 3 [g-z]
	// c is in class 2
	// the letters are the classes [2 3]
}
