// Command bench races munch against its peers; docs/performance.md has the method.
//
// It writes every contender's scanner into _out, where each enters itself with
// package race, and then builds and runs them all as one program.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/munchlex/munch/bench/peers"
	"github.com/munchlex/munch/bench/race"
	"github.com/munchlex/munch/spec"
)

// The go command passes over out in ./..., as over any name that starts with _.
const out = "_out"

// specs lists each lexer's spec; its name is the file's.
var specs = []string{
	"../examples/golang/golang.munch", "../examples/json/json.munch", "../examples/c/c.munch", "../examples/sql/sql.munch",
	"../examples/template/template.munch", "specs/words.munch", "specs/backtrack.munch",
}

func main() {
	log.SetFlags(0)
	var flags race.Flags
	flags.Define()
	flag.Parse()
	if err := run(flags); err != nil {
		log.Fatal(err)
	}
}

func run(flags race.Flags) error {
	only, err := regexp.Compile(flags.Only)
	if err != nil {
		return err
	}
	munch, err := filepath.Abs(filepath.Join(out, "munch"))
	if err = errors.Join(err, os.RemoveAll(out), command("..", "go", "build", "-o", munch, "./cmd/munch")); err != nil {
		return err
	}
	var present []peers.Peer
	for _, p := range []peers.Peer{peers.Re2go, peers.Ragel, peers.Flex} {
		if installed(p) {
			present = append(present, p)
		} else {
			log.Printf("%s is missing, and left out: %s", p.Name, p.Install)
		}
	}

	program := "package main\n\nimport \"github.com/munchlex/munch/bench/race\"\n"
	for _, path := range specs {
		name := strings.TrimSuffix(filepath.Base(path), ".munch")
		dirs, err := prepare(munch, name, path, present)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		for _, dir := range dirs {
			program += fmt.Sprintf("import _ \"github.com/munchlex/munch/bench/%s\"\n", filepath.ToSlash(dir))
		}
	}
	goroot, err := exec.Command("go", "env", "GOROOT").Output()
	if err = errors.Join(err, write(out, "main.go", program+"\nfunc main() { race.Main() }\n")); err != nil {
		return err
	}
	if err := command(".", append([]string{"go", "run", "./" + out, "-goroot", strings.TrimSpace(string(goroot))}, os.Args[1:]...)...); err != nil {
		return err
	}
	if only.MatchString("generation") && installed(peers.Re2go) {
		return generation(munch)
	}
	return nil
}

func installed(p peers.Peer) bool {
	_, err := exec.LookPath(p.Command[0])
	if err == nil && p.Name == peers.Flex.Name {
		_, err = exec.LookPath("gcc")
	}
	return err == nil
}

// prepare makes a package for each contender on one lexer, and returns their folders.
func prepare(munch, name, path string, present []peers.Peer) ([]string, error) {
	parsed, err := parse(path)
	if err != nil {
		return nil, err
	}
	enter := func(contender string) error {
		text, err := peers.Render(contender+"_race.go", peers.Data{Package: name, Modes: make([]peers.Mode, len(parsed.Modes))})
		return errors.Join(err, write(filepath.Join(out, name, contender), "race.go", text))
	}
	dirs := []string{filepath.Join(out, name, "munch")}
	err = errors.Join(enter("munch"), command(".", munch, "gen", path, "-o", filepath.Join(dirs[0], "munch.go")))
	for _, p := range present {
		dir := filepath.Join(out, name, p.Name)
		dirs, err = append(dirs, dir), errors.Join(err, writeSpec(dir, name, p, parsed), command(dir, p.Command...))
		if p.Name != peers.Ragel.Name { // its spec enters the race itself
			err = errors.Join(err, enter(p.Name))
		}
	}
	return dirs, err
}

func parse(path string) (*spec.Spec, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return spec.Parse(path, data)
}

func writeSpec(dir, name string, p peers.Peer, s *spec.Spec) error {
	text, err := p.Spec(name, s)
	return errors.Join(err, write(dir, p.Input, text))
}

func write(dir, name, text string) error {
	return errors.Join(os.MkdirAll(dir, 0o777), os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666))
}

// command runs a program, and shows its standard error only if it fails.
func command(dir string, words ...string) error {
	var stderr strings.Builder
	cmd := exec.Command(words[0], words[1:]...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, os.Stdout, &stderr
	if words[0] == "go" {
		cmd.Stderr = os.Stderr
	}
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("%s: %w\n%s", strings.Join(words, " "), err, &stderr)
	}
	return nil
}
