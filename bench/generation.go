package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/munchlex/munch/bench/peers"
	"github.com/munchlex/munch/spec"
)

// keywordSpec has n made-up keywords, each with a kind of its own, and an identifier rule.
func keywordSpec(n int) string {
	random := rand.New(rand.NewPCG(4, 4))
	seen := map[string]bool{}
	var b strings.Builder
	for len(seen) < n {
		word := make([]byte, 4+random.IntN(7))
		for i := range word {
			word[i] = byte('a' + random.IntN(26))
		}
		if !seen[string(word)] {
			seen[string(word)] = true
			fmt.Fprintf(&b, "K%d = %q\n", len(seen), word)
		}
	}
	return b.String() + "Ident = /[A-Za-z_][A-Za-z0-9_]*/\nSpace = /\\s+/ -> skip\n"
}

// best returns the shortest time of three.
func best(step func() error) (time.Duration, error) {
	least := time.Duration(1<<63 - 1)
	for range 3 {
		start := time.Now()
		if err := step(); err != nil {
			return 0, err
		}
		least = min(least, time.Since(start))
	}
	return least.Round(time.Millisecond), nil
}

// compare times two steps, and prints their row.
func compare(what string, ours, theirs func() error) error {
	ourTime, err := best(ours)
	if err != nil {
		return err
	}
	theirTime, err := best(theirs)
	if err != nil {
		return err
	}
	fmt.Printf("| %s | %v | %v | %.1f × |\n", what, ourTime, theirTime, theirTime.Seconds()/ourTime.Seconds())
	return nil
}

// generation times munch gen against re2go, and the compiler on what each wrote.
func generation(munch string) error {
	ours, theirs := filepath.Join(out, "generation", "ours"), filepath.Join(out, "generation", "theirs")
	keywords, err := spec.Parse("keywords.munch", []byte(keywordSpec(10_000)))
	if err != nil {
		return err
	}
	golang, err := goSpec.parse()
	if err != nil {
		return err
	}
	generateBoth := func(what string, s *spec.Spec) error {
		re2go := peers.Re2goUnicode()
		if err := errors.Join(write(ours, "lexer.munch", s.Text), writeSpec(theirs, "lexer", re2go, s)); err != nil {
			return err
		}
		return compare(what,
			func() error {
				return generate(ours, munch, "gen", "lexer.munch", "--package", "lexer", "-o", "munch.go")
			},
			func() error { return generate(theirs, re2go.Command...) })
	}

	fmt.Print("\n| generating | munch | re2go | ratio |\n|---|--:|--:|--:|\n")
	if err := generateBoth("10,000 keywords", keywords); err != nil {
		return err
	}
	if err := generateBoth("Go, with Unicode identifiers", golang); err != nil {
		return err
	}
	if err := compare("`go build` of the Go scanner", compiler(ours), compiler(theirs)); err != nil {
		return err
	}
	return compareSizes(filepath.Join(ours, "munch.go"), filepath.Join(theirs, "re2go.go"))
}

// compiler returns a step that builds a package. A new comment each time defeats the build cache.
func compiler(dir string) func() error {
	return func() error {
		if err := write(dir, "stamp.go", fmt.Sprintf("package lexer // %d\n", time.Now().UnixNano())); err != nil {
			return err
		}
		return command(dir, "go", "build", ".")
	}
}

func compareSizes(ours, theirs string) error {
	ourFile, err := os.Stat(ours)
	if err != nil {
		return err
	}
	theirFile, err := os.Stat(theirs)
	if err != nil {
		return err
	}
	ourSize, theirSize := float64(ourFile.Size())/1000, float64(theirFile.Size())/1000
	fmt.Printf("| size of the Go scanner | %.0f KB | %.0f KB | %.1f × |\n", ourSize, theirSize, theirSize/ourSize)
	return nil
}

func writeSpec(dir, name string, p peers.Peer, s *spec.Spec) error {
	text, err := p.Spec(name, s)
	if err != nil {
		return err
	}
	return write(dir, p.Input, text)
}
