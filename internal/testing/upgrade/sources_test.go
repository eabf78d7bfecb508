package upgrade

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/codegen"
	"github.com/munchlex/munch/internal/testing/testenv"
)

// A trial runs commands on a release's files, with the release and with today's munch.
type trial struct {
	t        *testing.T
	upgrade  *upgrade
	failures []failure
	held     map[string]int // how many commands of each sort have been tried
}

// sources tries the release's specs and test data, and those in testdata/cases.
func sources(t *testing.T, u *upgrade) []failure {
	require.NoError(t, os.CopyFS(u.before.path("testdata", "upgrade"), os.DirFS("testdata/cases")))
	names := sourceNames(t, u.before)
	testenv.Write(t, u.before.path(), otherSpec, "Other = \"other\"\n")
	testenv.Write(t, u.before.path(), otherAutomaton, "state z\n->*s s\n")

	tr := &trial{t: t, upgrade: u, held: map[string]int{}}
	for _, name := range names {
		switch path.Ext(name) {
		case ".munch":
			tr.spec(name)
		case ".l":
			tr.holds("import", "munch", "import", name)
		default:
			tr.stored(name, names)
		}
	}
	for _, sort := range []string{"strict", "format", "scan", "import", "beside its spec", "diff", "golden", "replace table"} {
		assert.NotZero(t, tr.held[sort], "nothing of this sort was tried: %s", sort)
	}
	return tr.failures
}

// These differ from every source, so that their output has to replace what is there.
const (
	otherSpec      = "other.munch"
	otherAutomaton = "other.txt"
)

// sourceNames returns the files of a checkout that munch may be able to read.
func sourceNames(t *testing.T, c checkout) (names []string) {
	require.NoError(t, fs.WalkDir(os.DirFS(c.path()), ".", func(name string, entry fs.DirEntry, err error) error {
		isSource := strings.Contains(name, "testdata/") || path.Ext(name) == ".munch" || strings.HasSuffix(name, "_munch.go")
		if err == nil && isSource && !entry.IsDir() {
			names = append(names, name)
		}
		return err
	}))
	return names
}

func (tr *trial) before(command ...string) result {
	return tr.upgrade.before.run(tr.t, tr.upgrade.before.path(), command...)
}

func (tr *trial) after(command ...string) result {
	return tr.upgrade.after.run(tr.t, tr.upgrade.before.path(), command...)
}

func (tr *trial) fail(command []string, output string) {
	tr.failures = append(tr.failures, failure{strings.Join(command, " "), output})
}

// passes requires a command to pass today.
func (tr *trial) passes(sort string, command ...string) {
	tr.held[sort]++
	if r := tr.after(command...); r.status != 0 {
		tr.fail(command, r.output())
	}
}

// holds requires a command to pass today if it passed with the release. It reports whether it does pass.
func (tr *trial) holds(sort string, command ...string) bool {
	r := tr.after(command...)
	if r.status == 0 {
		tr.held[sort]++
	} else if tr.before(command...).status == 0 {
		tr.fail(command, r.output())
	}
	return r.status == 0
}

func (tr *trial) spec(name string) {
	tr.holds("format", "munch", "fmt", "--check", name)
	isValid := tr.holds("strict", "munch", "check", "--strict", name) || tr.holds("check", "munch", "check", name)
	if isValid && tr.before("munch", "check", name).status == 0 {
		tr.sameTokens(name)
		tr.outputs(name, otherSpec, slices.Concat(scanners, goldenFiles))
	}
}

// stored tries what may be an automaton, a golden file or a generated file.
func (tr *trial) stored(name string, all []string) {
	if !tr.holds("open", "munch", "diff", name, name) {
		return
	}
	for _, spec := range all {
		if path.Ext(spec) == ".munch" && path.Dir(spec) == path.Dir(name) {
			tr.holds("beside its spec", "munch", "diff", name, spec)
		}
	}
	if !strings.Contains(name, "_munch.go") { // whose spec has been tried
		tr.outputs(name, otherAutomaton, slices.Concat(goldenFiles, automata))
	}
}

// An output is a way to save a source. The command holds SOURCE and FILE.
type output struct{ file, command string }

var (
	scanners = []output{
		{"default.go", "munch gen SOURCE --package p -o FILE"},
		{"simple.go", "munch gen SOURCE --package p --simple -o FILE"},
	}
	goldenFiles = []output{
		{"golden", "golden -update SOURCE FILE"},
		{"golden.txt", "golden -update SOURCE FILE"},
	}
	automata = []output{
		{"table", "munch show SOURCE --stage nfa --format table -o FILE"},
		{"markdown", "munch show SOURCE --stage dfa --format markdown -o FILE"},
		{"tuple", "munch show SOURCE --format tuple -o FILE"},
		{"json", "munch show SOURCE --format json -o FILE"},
		{"jflap", "munch show SOURCE --format jflap -o FILE"},
		{"saved.regex", "munch show SOURCE --format regex -o FILE"},
		{"line", "munch show SOURCE --format regex -o FILE"},
		{"dot", "munch show SOURCE --format dot -o FILE"},
		{"mermaid", "munch show SOURCE --format mermaid -o FILE"},
		{"svg", "munch show SOURCE --format svg -o FILE"},
		{"tikz", "munch show SOURCE --format tikz -o FILE"},
		{"page", "munch explain SOURCE --html FILE"},
	}
)

func (o output) commandFor(source, file string) []string {
	return strings.Fields(strings.NewReplacer("SOURCE", source, "FILE", file).Replace(o.command))
}

// outputs lets the release save a source. Today's munch must find each
// file equal to the source, and must replace it with the other source's.
func (tr *trial) outputs(source, other string, outputs []output) {
	for _, o := range outputs {
		file := path.Join("saved", source, o.file, o.file) // alone in its folder, where it could clash
		require.NoError(tr.t, os.MkdirAll(filepath.Dir(tr.upgrade.before.path(file)), 0o777))
		if tr.before(o.commandFor(source, file)...).status != 0 {
			continue // the release lacks this form, or refuses the source
		}
		if slices.Contains(goldenFiles, o) {
			tr.holds("golden", "golden", source, file)
		} else {
			tr.holds("diff", "munch", "diff", source, file)
		}
		// Scanners take long to write, and are known by their header, so one of each form will do.
		isScanner := codegen.IsGenerated(testenv.Read(tr.t, tr.upgrade.before.path(file)))
		if !isScanner || tr.held["replace "+o.file] == 0 {
			tr.passes("replace "+o.file, o.commandFor(other, file)...)
		}
	}
}

// sameTokens scans a spec's own text with it. Today's tokens may have more fields.
func (tr *trial) sameTokens(spec string) {
	type token struct {
		Kind, Text, Error        string
		Start, End, Line, Column int
	}
	decode := func(r result) (tokens []token) {
		for line := range strings.Lines(r.stdout) {
			var next token
			require.NoError(tr.t, json.Unmarshal([]byte(line), &next), line)
			tokens = append(tokens, next)
		}
		return append(tokens, token{Kind: fmt.Sprint("exit status ", r.status)})
	}
	command := []string{"munch", "scan", "--json", spec, spec}
	was, is := decode(tr.before(command...)), decode(tr.after(command...))
	tr.held["scan"]++
	for i := range min(len(was), len(is)) { // of unequal lengths, the shorter one's status differs from a token
		if was[i] != is[i] {
			tr.fail(command, fmt.Sprintf("%+v has become %+v", was[i], is[i]))
		}
	}
}
