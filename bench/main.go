// Command bench races munch against its peers; docs/performance.md has the method.
//
// It writes the scanners that the chosen workloads need into _out, where each enters
// itself with package race, and builds them into one program, _out/race. That program
// takes the same flags, and stays there. To profile munch alone on one workload:
//
//	go run . -only base64 -against none -rounds 200 -cpuprofile cpu.prof
//	go tool pprof _out/race cpu.prof
//
// What the peers and the last release generate is kept from run to run. Remove _out after upgrading a peer.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/munchlex/munch/bench/peers"
	"github.com/munchlex/munch/bench/race"
)

// The go command passes over out in ./..., as over any name that starts with _.
const out = "_out"

func main() {
	log.SetFlags(0)
	if err := run(race.ParseFlags()); err != nil {
		log.Fatal(err)
	}
}

func run(flags *race.Flags) error {
	if flag.NArg() > 0 {
		return fmt.Errorf("unexpected argument %q; choose workloads with -only", flag.Arg(0))
	}
	needs := flags.Needs()
	scans := chosenFirstScans(flags)
	wantsGeneration := flags.Only.MatchString("generation")
	if len(needs) == 0 && len(scans) == 0 && !wantsGeneration {
		return fmt.Errorf("-only %s matches no workload", flags.Only)
	}
	b, err := newBuilder(flags)
	if err != nil {
		return err
	}
	if len(needs) > 0 {
		if err := b.buildRace(needs); err != nil {
			return err
		}
		if err := command(".", append([]string{filepath.Join(out, "race")}, os.Args[1:]...)...); err != nil {
			return err
		}
	}
	if err := b.firstScans(scans); err != nil {
		return err
	}
	if _, hasRe2go := b.peers[peers.Re2go.Name]; wantsGeneration && hasRe2go {
		return generation(b.munch)
	}
	return nil
}

func write(dir, name, text string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666)
}

// command runs a program in a folder.
func command(dir string, words ...string) error {
	cmd := exec.Command(words[0], words[1:]...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, os.Stdout, os.Stderr
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("%s: %w", strings.Join(words, " "), err)
	}
	return nil
}

// generate runs a generator in a folder, and shows what it prints only if it fails.
func generate(dir string, words ...string) error {
	cmd := exec.Command(words[0], words[1:]...)
	cmd.Dir = dir
	output, err := cmd.CombinedOutput()
	if err != nil {
		return fmt.Errorf("%s: %w\n%s", strings.Join(words, " "), err, output)
	}
	return nil
}
