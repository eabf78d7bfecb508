package codegen_test

import (
	"bytes"
	"encoding/gob"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch"
	"github.com/munchlex/munch/codegen"
	"github.com/munchlex/munch/internal/testing/oracle"
	"github.com/munchlex/munch/internal/testing/oracle/script"
	"github.com/munchlex/munch/internal/testing/testenv"
)

// A job is an input for a compiled scanner, and what the oracle makes of it.
type job struct {
	Lexer, Input string
	SteerEvery   int
	Roam         bool // it also saves, restores and resumes
	Want         []string
}

// registration makes a package with a scanner known to the harness.
const registration = `package main

import "example.com/demo/%[1]s"

func init() { lexers[%[1]q] = %[1]s.New }
`

// randomSpecs returns seeded specs. Every other one is free of errors on any input.
func randomSpecs(n int) []*oracle.Spec {
	specs := []*oracle.Spec{oracle.Keywords(300)}
	for seed := 0; len(specs) < n; seed++ {
		spec := oracle.AllSpecs().Example(seed)
		if seed%4 < 2 {
			spec = oracle.LanguageSpecs().Example(seed)
		}
		if seed%2 == 0 {
			spec = spec.Total()
		}
		if _, err := munch.CompileSpec("random.munch", []byte(spec.String()), munch.MaxStates(2000)); err == nil {
			specs = append(specs, spec)
		}
	}
	return specs
}

// variedSpecs returns random specs whose scanners all have different flags, and so different code.
func variedSpecs(t *testing.T, n int) (specs []*oracle.Spec) {
	seen := map[flagSet]bool{}
	for _, spec := range randomSpecs(4 * n) { // about half have flags that an earlier one had
		set := flagsOf(codegen.ConfigOf(compile(t, spec.String()), codegen.Options{}))
		if !seen[set] && len(specs) < n {
			seen[set] = true
			specs = append(specs, spec)
		}
	}
	require.Zero(t, n-len(specs), "so many specs are missing")
	return specs
}

// A harness is a module with a package for each scanner, and one program that runs jobs on them all.
type harness struct {
	dir  string
	jobs []job
}

func harnessFile(t *testing.T, name string) string {
	return string(testenv.Read(t, filepath.Join("testdata", "harness", name+".go.txt")))
}

// newHarness gives each spec a default and a simple scanner, and every other one vector kernels too.
func newHarness(t *testing.T, specs []*oracle.Spec) *harness {
	h := &harness{dir: testenv.Module(t)}
	testenv.Write(t, h.dir, "main.go", harnessFile(t, "main"))
	require.NoError(t, os.CopyFS(filepath.Join(h.dir, "script"), os.DirFS(testenv.Root("internal/testing/oracle/script"))))
	scanners := 0
	for i, spec := range specs {
		forms := map[string]codegen.Options{"lexer": {}, "simple": {Simple: true}}
		if i%2 == 0 {
			forms["simd"] = codegen.Options{SIMD: true}
		}
		jobs := jobsFor(i, spec)
		for _, form := range slices.Sorted(maps.Keys(forms)) {
			name := fmt.Sprint(form, i)
			h.addScanner(t, name, spec, forms[form])
			for _, j := range jobs {
				j.Lexer = name
				h.jobs = append(h.jobs, j)
			}
			scanners++
		}
	}
	t.Log(scanners, "scanners,", len(h.jobs), "jobs")
	require.Greater(t, len(h.jobs), 6*scanners, "the oracle gave up too often")
	var encoded bytes.Buffer
	require.NoError(t, gob.NewEncoder(&encoded).Encode(h.jobs))
	testenv.Write(t, h.dir, "jobs.gob", encoded.String())
	return h
}

func (h *harness) addScanner(t *testing.T, name string, spec *oracle.Spec, opts codegen.Options) {
	opts.Package, opts.Prefix = name, "X"
	l := compile(t, spec.String())
	code, err := codegen.Generate(l, opts)
	require.NoError(t, err)
	testenv.Write(t, h.dir, name+"/spec_munch.go", string(code))
	companions, err := codegen.Companions(l, opts)
	require.NoError(t, err)
	for _, c := range companions {
		testenv.Write(t, h.dir, name+"/spec_munch"+c.Suffix, string(c.Code))
	}
	modes := "nomodes"
	if spec.HasModes() {
		modes = "modes"
	}
	files := []string{"adapter", modes}
	if spec.Carries() {
		files = append(files, "texts")
	}
	for _, file := range files {
		testenv.Write(t, h.dir, name+"/"+file+".go", strings.Replace(harnessFile(t, file), "PACKAGE", name, 1))
	}
	testenv.Write(t, h.dir, name+".go", fmt.Sprintf(registration, name))
}

// jobsFor returns inputs for the i-th spec, of every size that takes another path. Every other one has noise in it.
func jobsFor(i int, spec *oracle.Spec) (jobs []job) {
	for k, shape := range []struct {
		length, every int
		roam          bool
	}{
		{0, 0, false}, {30, 0, false}, {300, 3, false}, {4200, 0, false}, {4200, 40, false},
		{34_000, 0, false}, {testenv.Size(500, 70_000), 0, false}, {300, 2, true}, {6000, 40, true},
	} {
		j := job{Input: spec.Input(uint64(k), shape.length, (i+k)%2 == 0), SteerEvery: shape.every, Roam: shape.roam}
		if j.Roam {
			j.Want = spec.Roam(j.Input, 7, j.SteerEvery)
		} else {
			j.Want = spec.Run(j.Input, 7, j.SteerEvery)
		}
		if j.Want != nil { // else the oracle would take too long
			jobs = append(jobs, j)
		}
	}
	return jobs
}

// run builds the program with some flags, and runs all jobs.
func (h *harness) run(t *testing.T, flags ...string) {
	out := testenv.Run(t, h.dir, "go", slices.Concat([]string{"run", "-trimpath"}, flags, []string{"."})...)
	assert.Equal(t, fmt.Sprintln(len(h.jobs), "jobs agree"), out)
}

// specsPerBuild bounds the memory of one program, which runs all its jobs at once.
const specsPerBuild = 16

// The scanner's own tests try far more specs on the same code, in place. This one
// shows that what codegen keeps of that code for each spec compiles, and still does the same.
func TestCompiledScannersEqualTheOracle(t *testing.T) {
	t.Parallel()
	if !testenv.Full() {
		newHarness(t, randomSpecs(2)[1:]).run(t)
		return
	}
	specs := variedSpecs(t, 4*specsPerBuild)
	for first := 0; first < len(specs); first += specsPerBuild {
		t.Run(fmt.Sprint("specs from ", first), func(t *testing.T) {
			h := newHarness(t, specs[first:][:specsPerBuild])
			h.run(t)
			testenv.Run(t, h.dir, "go", "vet", "-trimpath", "./...")
			if first == 0 {
				checkThoroughly(t, h)
			}
		})
	}
}

// checkThoroughly takes the slow checks, each of which builds everything again.
func checkThoroughly(t *testing.T, h *harness) {
	t.Run("staticcheck", func(t *testing.T) {
		testenv.Write(t, h.dir, ".golangci.yml", string(testenv.Read(t, "testdata/harness/golangci.yml")))
		testenv.Run(t, h.dir, testenv.Program(t, "golangci-lint"), "run", "--allow-parallel-runners")
	})
	t.Run("race", func(t *testing.T) {
		testenv.Program(t, "gcc")
		h.run(t, "-race")
	})
	t.Run("386", func(t *testing.T) {
		if runtime.GOOS+"/"+runtime.GOARCH != "linux/amd64" {
			t.Skip("this machine cannot run 386 programs")
		}
		testenv.Run(t, h.dir, "env", "GOARCH=386", "go", "build", "-trimpath", "-o", "on386", ".")
		assert.Equal(t, fmt.Sprintln(len(h.jobs), "jobs agree"), testenv.Run(t, h.dir, filepath.Join(h.dir, "on386")))
	})
}

func TestMunchScanEqualsTheOracle(t *testing.T) {
	t.Parallel()
	if !testenv.Full() {
		t.Skip("this builds munch; set MUNCH_FULL_TESTS=1")
	}
	command := testenv.Munch(t)
	for i, spec := range randomSpecs(16) {
		path := testenv.Write(t, t.TempDir(), "spec.munch", spec.String())
		for _, j := range jobsFor(i, spec) {
			if j.SteerEvery == 0 {
				require.Equal(t, j.Want[:len(j.Want)-1], scan(t, command, path, j.Input), "munch scan with\n%s", spec)
			}
		}
	}
}

// scan returns what munch scan prints, in the oracle's form.
func scan(t *testing.T, command, spec, input string) []string {
	cmd := exec.Command(command, "scan", "--json", spec)
	cmd.Stdin = strings.NewReader(input)
	out, _ := cmd.Output() // Error tokens make it exit with 1
	require.Less(t, cmd.ProcessState.ExitCode(), 2)
	lines := []string{}
	for line := range bytes.Lines(out) {
		var token struct {
			script.Token
			Text, Hex    string
			Line, Column int
		}
		require.NoError(t, json.Unmarshal(line, &token))
		if raw, _ := hex.DecodeString(token.Hex); len(raw) > 0 {
			token.Text = string(raw)
		}
		lines = append(lines, script.Line(token.Token, token.Text, token.Line, token.Column))
	}
	return lines
}

func TestScannersShareAPackageWithEachOtherAndTheUser(t *testing.T) {
	t.Parallel()
	dir := testenv.Module(t)
	big := oracle.Keywords(3000).String() // its fast table is partial
	for prefix, spec := range map[string]string{"": big, "JSON": `type = "t" -> push main`, "calc": "世界 = \"x\" -> error \"*/ ` \\n\\xff\"\n_b = \"b\""} {
		testenv.Write(t, dir, "scanner"+prefix+".go", string(generate(t, spec, codegen.Options{Package: "main", Prefix: prefix, Source: "a\n*/ b.munch"})))
	}
	testenv.Write(t, dir, "main.go", `package main

import "fmt"

var block, stream, row, entry, tables, min, max, clear int

var early = NewStringScanner("k0").Next() // before any init function

func main() {
	var s calcScanner // the zero value is ready for a Reset
	s.ResetString("x")
	fmt.Printf("%v %v %v %q %v", early.Kind, NewJSONStringScanner("t").Next().Kind == JSONType, JSONModeMain, s.TokenErr(s.Next()), Kind(9999))
}`)
	assert.Equal(t, "K0 true main \"1:1: */ ` \\n\\xff\" Kind(9999)", testenv.Run(t, dir, "go", "run", "-trimpath", "."))
}
