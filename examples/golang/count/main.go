// Command count prints the commonest kinds of token in some Go files.
package main

import (
	"cmp"
	"fmt"
	"log"
	"maps"
	"os"
	"slices"

	"github.com/munchlex/munch/examples/golang"
)

func main() {
	log.SetFlags(0)
	counts := map[golang.Kind]int{}
	s := golang.NewScanner(nil)
	for _, path := range os.Args[1:] {
		src, err := os.ReadFile(path)
		if err != nil {
			log.Fatal(err)
		}
		s.Reset(src)
		for t := range s.All() {
			counts[t.Kind]++
		}
		if err := s.Err(); err != nil {
			log.Fatalf("%s:%v", path, err)
		}
	}
	kinds := slices.SortedFunc(maps.Keys(counts), func(a, b golang.Kind) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) })
	for _, kind := range kinds[:min(len(kinds), 5)] {
		fmt.Printf("%-10v %d\n", kind, counts[kind])
	}
}
