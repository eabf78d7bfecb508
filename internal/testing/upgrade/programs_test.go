package upgrade

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/testing/testenv"
)

// The examples take their short form: what is tried here is the API, and today's own examples try long inputs.
// The manual takes its long one, without which it stops at a page's first go command.
var (
	shortForm = []string{"MUNCH_FULL_TESTS="}
	longForm  = []string{"MUNCH_FULL_TESTS=1"}
)

func storedExamples(t *testing.T, u *upgrade) []failure {
	return slices.Concat(goTest(t, u.after.path("examples"), shortForm), goTest(t, yaccModule(t, u), shortForm))
}

func regeneratedExamples(t *testing.T, u *upgrade) []failure {
	testenv.Run(t, u.after.path("examples"), "go", "generate", "./...")
	testenv.Run(t, yaccModule(t, u), "go", "generate")
	testenv.Run(t, u.after.path(), u.after.path("bin", "munch"), "gen", "bench/stress/stress.munch")
	return storedExamples(t, u)
}

// yaccModule returns the folder of the example that is a module, and so must learn of munch's new dependencies.
func yaccModule(t *testing.T, u *upgrade) string {
	dir := u.after.path("examples", "yacc")
	testenv.Run(t, dir, "go", "mod", "tidy")
	return dir
}

func manual(t *testing.T, u *upgrade) []failure {
	return goTest(t, u.after.path("docs"), longForm)
}

// goTest runs the tests in and below a folder, and returns each assertion that fails.
func goTest(t *testing.T, dir string, env []string) []failure {
	r := run(t, dir, env, "go", "test", "-json", "-count=1", "./...")
	failures, passed := readEvents(t, r.stdout)
	if len(failures) == 0 {
		require.Zero(t, r.status, r.output())
		require.NotZero(t, passed, "no test ran in %s", dir)
	}
	t.Logf("%d tests passed", passed)
	return failures
}

// message starts what a test prints with one call, such as t.Errorf.
var message = regexp.MustCompile(`(?m)^ {4}\w+\.go:\d+: `)

// readEvents reads the output of go test -json. Each message of a failed test is a failure
// of its own, so that an exception for one command of a page does not hide the others.
func readEvents(t *testing.T, events string) (failures []failure, passed int) {
	printed := map[string]string{}
	for line := range strings.Lines(events) {
		var event struct{ Action, Package, ImportPath, Test, Output string }
		require.NoError(t, json.Unmarshal([]byte(line), &event), line)
		subject := strings.TrimSuffix(event.Package+event.ImportPath+"/"+event.Test, "/")
		printed[subject] += event.Output
		if event.Action == "pass" && event.Test != "" {
			passed++
		}
		if event.Action != "fail" && event.Action != "build-fail" {
			continue
		}
		output := printed[subject]
		for _, text := range message.Split(output, -1)[1:] {
			failures = append(failures, failure{subject, text})
		}
		// A package or a test also fails because a test inside it has. Otherwise it crashed, or did not build.
		isExplained := slices.ContainsFunc(failures, func(f failure) bool { return strings.HasPrefix(f.subject+"/", subject+"/") })
		if !isExplained || strings.Contains(output, "\npanic: ") {
			failures = append(failures, failure{subject, output})
		}
	}
	return failures, passed
}

func TestEachFailedAssertionIsAFailure(t *testing.T) {
	failures, passed := readEvents(t, `{"Action":"pass","Package":"p","Test":"Good"}
{"Action":"output","Package":"p","Test":"Pages/a","Output":"=== RUN\n    a_test.go:1: one\n        more\n"}
{"Action":"output","Package":"p","Test":"Pages/a","Output":"    a_test.go:2: two\n"}
{"Action":"fail","Package":"p","Test":"Pages/a"}
{"Action":"fail","Package":"p","Test":"Pages"}
{"Action":"fail","Package":"p"}
{"Action":"build-output","ImportPath":"q","Output":"undefined: X\n"}
{"Action":"build-fail","ImportPath":"q"}
`)
	assert.Equal(t, 1, passed)
	assert.Equal(t, []failure{{"p/Pages/a", "one\n        more\n"}, {"p/Pages/a", "two\n"}, {"q", "undefined: X\n"}}, failures)
}
