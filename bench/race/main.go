package race

import (
	"bytes"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// A workload is some inputs for one lexer, and the contenders to time beside munch.
type workload struct {
	name, lexer string
	peers       []string
	missing     string // how to get the input, if the machine lacks it
	load        func() [][]byte

	inputs [][]byte
}

// Flags say what to race on. Both stages of the benchmark parse them.
type Flags struct {
	Rounds               int
	Only, Against, Chart string
	GOROOT               string
	C, SQL, Fortunes     string
}

// Define adds the flags to the command line's.
func (f *Flags) Define() {
	flag.IntVar(&f.Rounds, "rounds", 40, "how often to time each contender; the best time counts")
	flag.StringVar(&f.Only, "only", "", "run only the workloads whose name matches this regex")
	flag.StringVar(&f.Against, "against", "", "run only the peers whose name matches this regex")
	flag.StringVar(&f.Chart, "chart", "", "draw the chart into this SVG file")
	flag.StringVar(&f.GOROOT, "goroot", "", "the Go installation to take inputs from")
	flag.StringVar(&f.C, "c", "/usr/include", "a folder of C headers")
	flag.StringVar(&f.SQL, "sql", "/usr/share/postgresql", "a folder of SQL files")
	flag.StringVar(&f.Fortunes, "fortunes", "/usr/share/games/fortunes", "a folder with Russian text under ru, and Chinese text in chinese")
}

func (f *Flags) workloads() ([]*workload, error) {
	one := func(load func() []byte) func() [][]byte {
		return func() [][]byte {
			return slices.DeleteFunc([][]byte{load()}, func(text []byte) bool { return len(text) == 0 })
		}
	}
	goFiles := sync.OnceValue(func() [][]byte { return files(filepath.Join(f.GOROOT, "src"), modest, ".go") })
	goSource := func() []byte { return bytes.Join(goFiles(), []byte("\n")) }
	fortunes := func(name string) func() [][]byte {
		return one(func() []byte { return fill(gather(filepath.Join(f.Fortunes, name), anyFile, "")) })
	}
	names, documents, err := jsonFiles(f.GOROOT)
	generators := []string{"re2go", "ragel", "flex"}
	andAll := append(slices.Clone(generators), "All")
	ours := append(slices.Clone(andAll), "participle", "plain walk", "reader")
	const fullGo = "install Go with its sources"
	all := []*workload{
		{name: "Go", lexer: "golang", peers: append(slices.Clone(ours), "go/scanner"), missing: fullGo, load: one(goSource)},
		{name: "JSON", lexer: "json", peers: append(slices.Clone(ours), "tdewolff"), missing: fullGo, load: one(func() []byte { return jsonArray(documents...) })},
		{name: "C", lexer: "c", peers: andAll, missing: "apt-get install libc6-dev, or pass -c", load: one(func() []byte {
			return fill(gather(f.C, func(path string, data []byte) bool { return modest(path, data) && !strings.Contains(path, "++") }, ".h"))
		})},
		{name: "SQL", lexer: "sql", peers: andAll, missing: "apt-get install postgresql, or pass -sql", load: one(func() []byte { return fill(gather(f.SQL, wholeSQL, ".sql")) })},
		{name: "template", lexer: "template", peers: generators, missing: fullGo, load: one(func() []byte { return templateText(goSource()) })},
		{name: "Cyrillic", lexer: "words", peers: generators, missing: "apt-get install fortunes-ru", load: fortunes("ru")},
		{name: "Chinese", lexer: "words", peers: generators, missing: "apt-get install fortunes-zh", load: fortunes("chinese")},
		{name: "Go, file by file", lexer: "golang", peers: []string{"re2go", "new"}, missing: fullGo, load: goFiles},
		{name: "short", lexer: "golang", peers: []string{"re2go", "ragel", "new"}, missing: fullGo, load: func() [][]byte { return shortLines(goSource()) }},
		{name: "backtracking", lexer: "backtrack", peers: []string{"re2go", "exact"}, load: one(backtrackText)},
	}
	for i, name := range names {
		all = append(all, &workload{name: "JSON " + name, lexer: "json", peers: append(slices.Clone(generators), "tdewolff"), load: one(func() []byte { return jsonArray(documents[i]) })})
	}
	return all, err
}

// wholeSQL leaves out a file with errors: a stray quote in it would turn every later file inside out.
func wholeSQL(_ string, data []byte) bool {
	var tokens []Token
	scans[[2]string{"sql", "munch"}]([][]byte{data}, &tokens)
	return !slices.ContainsFunc(tokens, func(t Token) bool { return t.Kind == kindOf("sql", "Error") })
}

// Main runs the race and prints its tables.
func Main() {
	log.SetFlags(0)
	var f Flags
	f.Define()
	flag.Parse()
	if err := f.race(); err != nil {
		log.Fatal(err)
	}
}

func (f *Flags) race() error {
	only, err := regexp.Compile(f.Only)
	if err != nil {
		return err
	}
	against, err := regexp.Compile(f.Against)
	if err != nil {
		return err
	}
	workloads, err := f.workloads()
	if err != nil {
		return err
	}
	enterLibraries()
	var results []result
	for _, w := range workloads {
		if !only.MatchString(w.name) {
			continue
		}
		if w.inputs = withSentinels(w.load()); len(w.inputs) == 0 {
			log.Printf("no input for %s: %s", w.name, w.missing)
			continue
		}
		w.peers = slices.DeleteFunc(slices.Clone(w.peers), func(peer string) bool { return !against.MatchString(peer) })
		r, err := w.check()
		if err != nil {
			return err
		}
		results = append(results, r)
	}
	// Each round visits every workload, so that a noisy minute spoils none of them.
	for round := range f.Rounds {
		for _, r := range results {
			if err := r.time(round); err != nil {
				return err
			}
		}
	}
	fmt.Print(table(results), "\n", targets(results))
	if svg, complete := chart(results); f.Chart != "" && complete {
		return os.WriteFile(f.Chart, []byte(svg), 0o666)
	} else if f.Chart != "" {
		log.Printf("%s is left as it was: the chart needs re2go and flex on Go, JSON, C and SQL", f.Chart)
	}
	return nil
}
