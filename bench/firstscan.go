package main

import (
	"bytes"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"github.com/munchlex/munch/bench/peers"
	"github.com/munchlex/munch/bench/race"
)

// A cost is what package first reports.
type cost struct {
	sum                 uint64
	elapsed             time.Duration
	allocated, resident int
}

func (c cost) String() string {
	return fmt.Sprintf("%.1f µs | %.1f KB | %d KB", c.elapsed.Seconds()*1e6, float64(c.allocated)/1024, c.resident/1024)
}

// A firstScan is what a fresh process does, with the scanner's start-up.
type firstScan struct {
	name, lexer string
	peers       []string
	text        func() []byte
	size        int // how much of the text is scanned; with 0, no scanner is made
}

func chosenFirstScans(flags *race.Flags) []firstScan {
	golang := func() []byte {
		source, _ := os.ReadFile(race.InGOROOT("src/go/parser/parser.go"))
		_, code, _ := bytes.Cut(source, []byte("\npackage parser\n")) // past the licence, which is one long comment
		return code
	}
	json := func() []byte { return bytes.Join(race.JSONDocuments("twitter_status"), nil) }
	sums := func() []byte { return bytes.Repeat([]byte("2.5 * π + x - 1\n"), 1e5) }
	release, both := []string{race.Release}, []string{race.Release, peers.Re2go.Name}
	return slices.DeleteFunc([]firstScan{
		{"importing, JSON", "json", release, json, 0},
		{"importing, Go", "golang", release, golang, 0},
		{"importing, SQL with 800 keywords", "sql800", release, flags.SQLScripts, 0},
		{"first scan, 100 bytes of Go", "golang", both, golang, 100},
		{"first scan, 20 KB of JSON", "json", both, json, 20 << 10},
		{"first scan, 20 KB of Go", "golang", both, golang, 20 << 10},
		{"first scan, 20 KB of SQL", "sql", release, flags.SQLScripts, 20 << 10},
		{"first scan, 20 KB of SQL with 800 keywords", "sql800", release, flags.SQLScripts, 20 << 10},
		{"first scan, 1 MB of made-up sums, by the README's lexer", "readme", both, sums, 1e6},
	}, func(scan firstScan) bool { return !flags.Only.MatchString(scan.name) })
}

// firstScans prints what each scan costs, and how many times munch's time each peer takes.
func (b *builder) firstScans(scans []firstScan) error {
	if len(scans) > 0 {
		fmt.Print("\n| a fresh process | by | time | allocated | made resident | time against munch's |\n")
		fmt.Print("|---|---|--:|--:|--:|--:|\n")
	}
	for _, scan := range scans {
		err := b.firstScan(scan)
		if errors.Is(err, errFewNames) {
			log.Printf("%s is left out: %v", scan.name, err)
		} else if err != nil {
			return fmt.Errorf("%s: %w", scan.name, err)
		}
	}
	return nil
}

func (b *builder) firstScan(scan firstScan) error {
	text := scan.text()
	if len(text) < scan.size {
		log.Printf("no input for %s", scan.name)
		return nil
	}
	text = text[:scan.size]
	text = text[:bytes.LastIndexByte(text, '\n')+1] // so that no string is cut
	root := filepath.Join(out, "first", scan.lexer)
	if err := write(root, "input", string(text)); err != nil {
		return err
	}
	var contenders []string
	for _, contender := range append([]string{"munch"}, scan.peers...) {
		if contender != "munch" && !b.flags.Against.MatchString(contender) {
			continue
		}
		err := b.buildFirst(filepath.Join(root, contender), contender, scan.lexer)
		if errors.Is(err, errAbsent) {
			continue
		}
		if err != nil {
			return err
		}
		contenders = append(contenders, contender)
	}
	best, err := fastestRuns(root, contenders, b.flags.Rounds)
	if err != nil {
		return err
	}
	fmt.Printf("| %s | munch | %v | |\n", scan.name, best[0])
	for i := 1; i < len(best); i++ {
		fmt.Printf("| | %s | %v | %.2f × |\n", contenders[i], best[i], best[i].elapsed.Seconds()/best[0].elapsed.Seconds())
	}
	return nil
}

// buildFirst makes the program dir/scan.
func (b *builder) buildFirst(dir, contender, lexer string) error {
	s, err := b.lexers[lexer].text.parse()
	if err != nil {
		return err
	}
	generator, err := b.scanner(dir, "main", contender, s)
	if err != nil {
		return err
	}
	text, err := peers.First(generator, s)
	if err != nil {
		return err
	}
	if err := write(dir, "main.go", text); err != nil {
		return err
	}
	return command(dir, "go", "build", "-o", "scan")
}

// fastestRuns runs each contender's program in turn, and returns the fastest run of each.
func fastestRuns(root string, contenders []string, rounds int) ([]cost, error) {
	best := make([]cost, len(contenders))
	for round := range max(rounds, 1) {
		for i, contender := range contenders {
			output, err := exec.Command(filepath.Join(root, contender, "scan"), filepath.Join(root, "input")).Output()
			if err != nil {
				return nil, err
			}
			var c cost
			if _, err := fmt.Sscan(string(output), &c.sum, &c.elapsed, &c.allocated, &c.resident); err != nil {
				return nil, err
			}
			if round == 0 || c.elapsed < best[i].elapsed {
				best[i] = c
			}
			if c.sum != best[0].sum {
				return nil, fmt.Errorf("%s gives other tokens than munch", contender)
			}
		}
	}
	return best, nil
}
