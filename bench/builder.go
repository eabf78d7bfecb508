package main

import (
	"errors"
	"fmt"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/munchlex/munch/bench/peers"
	"github.com/munchlex/munch/bench/race"
	"github.com/munchlex/munch/spec"
)

// A builder generates the contenders' scanners, and makes programs of them.
type builder struct {
	flags   *race.Flags
	lexers  map[string]lexer
	munch   string                 // the path of today's program
	release func() (string, error) // builds the last release's, and returns its path
	peers   map[string]peers.Peer  // those that are chosen and installed
}

func newBuilder(flags *race.Flags) (*builder, error) {
	munch, err := filepath.Abs(filepath.Join(out, "munch"))
	if err != nil {
		return nil, err
	}
	b := &builder{flags, allLexers(flags.SQLScripts), munch, sync.OnceValues(buildRelease), map[string]peers.Peer{}}
	for _, p := range []peers.Peer{peers.Re2go, peers.Ragel, peers.Flex} {
		if flags.Against.MatchString(p.Name) && installed(p) {
			b.peers[p.Name] = p
		}
	}
	return b, command("..", "go", "build", "-o", munch, "./cmd/munch")
}

// installed reports whether a peer can run, and says how to get it if not.
func installed(p peers.Peer) bool {
	_, err := exec.LookPath(p.Command[0])
	if err == nil && p.Name == peers.Flex.Name {
		_, err = exec.LookPath("gcc")
	}
	if err != nil {
		log.Printf("%s is missing, and left out: %s", p.Name, p.Install)
	}
	return err == nil
}

// errAbsent says that a contender has no scanner to generate: it is a library, another use of our scanner, or missing.
var errAbsent = errors.New("no such generator")

// buildRelease builds the last release's munch from the history.
func buildRelease() (string, error) {
	dir, err := filepath.Abs(filepath.Join(out, race.Release))
	if err != nil {
		return "", err
	}
	if generate("..", "git", "cat-file", "-e", race.Release) != nil {
		log.Printf("release %s is left out: it is built from the git history, which is not here", race.Release)
		return "", errAbsent
	}
	return filepath.Join(dir, "munch"), cached(dir, race.Release, func() error {
		if err := command("..", "git", "archive", "--output", filepath.Join(dir, "release.tar"), race.Release); err != nil {
			return err
		}
		if err := command(dir, "tar", "-xf", "release.tar"); err != nil {
			return err
		}
		return command(dir, "go", "build", "-o", "munch", "./cmd/munch")
	})
}

// cached empties a folder and fills it, unless it was last filled under the same key.
func cached(dir, key string, fill func() error) error {
	if last, err := os.ReadFile(filepath.Join(dir, "key")); err == nil && string(last) == key {
		return nil
	}
	if err := errors.Join(os.RemoveAll(dir), os.MkdirAll(dir, 0o777)); err != nil {
		return err
	}
	if err := fill(); err != nil {
		return err
	}
	return write(dir, "key", key)
}

// variants holds the flags of munch gen for each of today's scanners.
var variants = map[string][]string{"munch": nil, "simple": {"--simple"}, "simd": {"--simd"}, "bare": nil}

// groupName finds what makes parentheses in a pattern a group. The variant "bare" is the spec without it.
var groupName = regexp.MustCompile(`\(\w+: `)

// scanner writes a contender's scanner into dir, and returns its generator: munch, or a peer's name.
func (b *builder) scanner(dir, pkg, contender string, s *spec.Spec) (generator string, err error) {
	gen := func(munch, text string, flags ...string) error {
		if err := write(dir, "lexer.munch", text); err != nil {
			return err
		}
		return generate(dir, append([]string{munch, "gen", "lexer.munch", "--package", pkg, "-o", "munch.go"}, flags...)...)
	}
	if flags, ours := variants[contender]; ours {
		text := s.Text
		if contender == "bare" {
			text = groupName.ReplaceAllString(text, "(")
		}
		if err := os.RemoveAll(dir); err != nil {
			return "", err
		}
		return "munch", gen(b.munch, text, flags...)
	}
	if contender == race.Release {
		munch, err := b.release()
		if err != nil {
			return "", err
		}
		return "munch", cached(dir, s.Text, func() error { return gen(munch, s.Text) })
	}
	p, present := b.peers[contender]
	if !present {
		return "", errAbsent
	}
	text, err := p.Spec(pkg, s)
	if err != nil {
		return "", err
	}
	return p.Name, cached(dir, fmt.Sprint(p.Command, text), func() error {
		if err := write(dir, p.Input, text); err != nil {
			return err
		}
		return generate(dir, p.Command...)
	})
}

// buildRace makes the program _out/race. needs has the contenders for each lexer.
func (b *builder) buildRace(needs map[string][]string) error {
	const module = "github.com/munchlex/munch/bench/"
	var program strings.Builder
	fmt.Fprintf(&program, "package main\n\nimport %q\nimport _ %q\n", module+"race", module+"jsontree")
	for _, name := range slices.Sorted(maps.Keys(needs)) {
		dirs, err := b.prepare(name, needs[name])
		if errors.Is(err, errFewNames) {
			log.Printf("%s is left out: %v", name, err)
		} else if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		for _, dir := range dirs {
			fmt.Fprintf(&program, "import _ %q\n", module+filepath.ToSlash(dir))
		}
	}
	program.WriteString("\nfunc main() { race.Main() }\n")
	if err := write(out, "main.go", program.String()); err != nil {
		return err
	}
	return command(".", "go", "build", "-o", filepath.Join(out, "race"), "./"+out)
}

// prepare makes a package for each generated contender on one lexer, and returns their folders.
func (b *builder) prepare(name string, contenders []string) (dirs []string, err error) {
	s, err := b.lexers[name].text.parse()
	if err != nil {
		return nil, err
	}
	for _, contender := range contenders {
		dir := filepath.Join(out, name, contender)
		generator, err := b.scanner(dir, name, contender, s)
		if errors.Is(err, errAbsent) {
			continue
		}
		if err != nil {
			return nil, err
		}
		if err := b.enter(dir, generator, contender, name, s); err != nil {
			return nil, err
		}
		dirs = append(dirs, dir)
	}
	return dirs, nil
}

// enter writes the code that uses the scanner in dir, and enters it in the race.
func (b *builder) enter(dir, generator, contender, name string, s *spec.Spec) error {
	if generator == peers.Ragel.Name { // its spec does that itself
		return nil
	}
	if name == "jsontree" {
		return errors.Join(
			copyFile("jsontree/parser.go", dir, "parser.go"),
			copyFile("jsontree/munch.go.txt", dir, "lexer.go"))
	}
	loop := b.lexers[name].loop
	if filter, needed := filters[name]; needed && generator != "munch" {
		loop = filter
	}
	text, err := peers.Entry(generator, contender, loop, name, s)
	if err != nil {
		return err
	}
	return write(dir, "race.go", text)
}

func copyFile(path, dir, name string) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	return write(dir, name, string(data))
}
