package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/munchlex/munch/bench/peers"
	"github.com/munchlex/munch/bench/race"
	"github.com/munchlex/munch/spec"
)

// A cost is what package first reports.
type cost struct {
	sum                 uint64
	elapsed             time.Duration
	allocated, resident int
}

func (c cost) String() string {
	return fmt.Sprintf("%.0f µs | %.1f KB | %d KB", c.elapsed.Seconds()*1e6, float64(c.allocated)/1024, c.resident/1024)
}

// A firstScan is one row of the table.
type firstScan struct {
	name  string
	lexer string
	input string
}

// firstScans prints what the first scan costs a fresh process, with the scanner's start-up.
func firstScans(munch string, withRe2go bool, rounds int) error {
	source, err := os.ReadFile(race.InGOROOT("src/go/parser/parser.go"))
	if err != nil {
		return err
	}
	_, code, _ := strings.Cut(string(source), "\npackage parser\n") // past the licence, which is one long comment
	golang, err := parse(lexers["golang"].files...)
	if err != nil {
		return err
	}
	readme, err := readmeSpec()
	if err != nil {
		return err
	}
	contenders := []string{"munch"}
	if withRe2go {
		contenders = append(contenders, "re2go")
	}
	root := filepath.Join(out, "first")
	if err := os.RemoveAll(root); err != nil {
		return err
	}
	for name, s := range map[string]*spec.Spec{"golang": golang, "readme": readme} {
		for _, contender := range contenders {
			if err := buildFirst(munch, filepath.Join(root, name, contender), contender, s); err != nil {
				return err
			}
		}
	}

	fmt.Print("\n| a fresh process's first scan | by | time | allocated | made resident |\n")
	fmt.Print("|---|---|--:|--:|--:|\n")
	for _, scan := range []firstScan{
		{"100 bytes of Go", "golang", code[:100]},
		{"10 KB of Go", "golang", code[:10<<10]},
		{"1 MB, by the README's lexer", "readme", strings.Repeat("2.5 * π + x - 1\n", 1_000_000/17)},
	} {
		if err := scan.report(root, contenders, rounds); err != nil {
			return fmt.Errorf("%s: %w", scan.name, err)
		}
	}
	return nil
}

func readmeSpec() (*spec.Spec, error) {
	readme, err := os.ReadFile("../README.md")
	if err != nil {
		return nil, err
	}
	_, rest, found := strings.Cut(string(readme), "```munch file=calc.munch\n")
	if !found {
		return nil, errors.New("README.md has no calc.munch")
	}
	text, _, _ := strings.Cut(rest, "```")
	return spec.Parse("calc.munch", []byte(text))
}

// buildFirst makes the program dir/scan.
func buildFirst(munch, dir, contender string, s *spec.Spec) error {
	text, err := peers.First(contender, s)
	if err != nil {
		return err
	}
	if err := errors.Join(write(dir, "main.go", text), write(dir, "lexer.munch", s.Text)); err != nil {
		return err
	}
	generator := []string{munch, "gen", "lexer.munch"}
	if contender == peers.Re2go.Name {
		generator = peers.Re2go.Command
		if err := writeSpec(dir, "main", peers.Re2go, s); err != nil {
			return err
		}
	}
	if err := generate(dir, generator...); err != nil {
		return err
	}
	return command(dir, "go", "build", "-o", "scan")
}

// report runs each contender's program in turn, and prints its fastest run.
func (f firstScan) report(root string, contenders []string, rounds int) error {
	if err := write(root, "input", f.input); err != nil {
		return err
	}
	best := make([]cost, len(contenders))
	for round := range max(rounds, 1) {
		for i, contender := range contenders {
			program := filepath.Join(root, f.lexer, contender, "scan")
			output, err := exec.Command(program, filepath.Join(root, "input")).Output()
			if err != nil {
				return err
			}
			var c cost
			if _, err := fmt.Sscan(string(output), &c.sum, &c.elapsed, &c.allocated, &c.resident); err != nil {
				return err
			}
			if round == 0 || c.elapsed < best[i].elapsed {
				best[i] = c
			}
			if c.sum != best[0].sum {
				return fmt.Errorf("%s gives other tokens than munch", contender)
			}
		}
	}
	fmt.Printf("| %s | munch | %v |\n", f.name, best[0])
	for i := 1; i < len(best); i++ {
		fmt.Printf("| | %s | %v |\n", contenders[i], best[i])
	}
	return nil
}
