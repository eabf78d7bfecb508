// Command calc works out the expressions in its arguments.
package main

//go:generate go tool munch gen calc.munch

import (
	"fmt"
	"log"
	"os"
)

func main() {
	log.SetFlags(0)
	for _, text := range os.Args[1:] {
		value, err := evaluate(NewStringScanner(text))
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(value)
	}
}
