package upgrade

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/munchlex/munch/internal/testing/testenv"
)

const (
	first  = "25d3f9e"
	second = "d4c460b"
)

var releases = []release{
	{commit: first, testenv: "internal/testenv"},
	{commit: second, testenv: "internal/testing/testenv"},
}

type release struct {
	commit  string
	testenv string // the internal package that its examples' and its manual's tests import
}

// checks run in this order, since the second rewrites the scanners that the first runs.
var checks = []struct {
	name string
	run  func(*testing.T, *upgrade) []failure
}{
	{"stored examples", storedExamples},
	{"regenerated examples", regeneratedExamples},
	{"manual", manual},
	{"sources", sources},
	{"packages", packages},
}

func TestUpgrade(t *testing.T) {
	needFullRun(t)
	for _, r := range releases {
		t.Run(r.commit, func(t *testing.T) {
			t.Parallel()
			u := newUpgrade(t, r)
			for _, check := range checks {
				t.Run(check.name, func(t *testing.T) {
					isForOthers := func(e exception) bool { return e.release != r.commit || e.check != check.name }
					broken, unused := judge(check.run(t, u), slices.DeleteFunc(slices.Clone(exceptions), isForOthers))
					for _, f := range broken {
						t.Errorf("this worked with %s, and fails today: %s\n%s", r.commit, f.subject, f.output)
					}
					for _, e := range unused {
						t.Errorf("this exception no longer applies, so remove it: %s: %s", e.subject, e.reason)
					}
				})
			}
		})
	}
}

func needFullRun(t *testing.T) {
	if !testenv.Full() {
		t.Skip("this builds munch several times, and needs MUNCH_FULL_TESTS=1")
	}
}

// A failure is something that worked with a release, and does not today.
type failure struct {
	subject string // a command, or the name of one of the release's tests
	output  string
}

// An exception is a deliberate change. It excuses the failures of
// one check whose subject and output hold the given texts.
type exception struct {
	release, check  string
	subject, output string
	reason          string
}

func (e exception) excuses(f failure) bool {
	return strings.Contains(f.subject, e.subject) && strings.Contains(f.output, e.output)
}

// judge returns the failures that no exception excuses, and the exceptions that excuse none.
func judge(failures []failure, allowed []exception) (broken []failure, unused []exception) {
	for _, f := range failures {
		if !slices.ContainsFunc(allowed, func(e exception) bool { return e.excuses(f) }) {
			broken = append(broken, f)
		}
	}
	for _, e := range allowed {
		if !slices.ContainsFunc(failures, e.excuses) {
			unused = append(unused, e)
		}
	}
	return broken, unused
}

func TestAnExceptionExcusesOnlyWhatItNames(t *testing.T) {
	meant, other := failure{"munch scan a", "a new message"}, failure{"munch scan a", "panic"}
	used, stale := exception{subject: "scan a", output: "new message"}, exception{subject: "scan b", output: "panic"}
	broken, unused := judge([]failure{meant, other}, []exception{used, stale})
	assert.Equal(t, []failure{other}, broken)
	assert.Equal(t, []exception{stale}, unused)
}

// An exception with a misspelt release or check would never be found to be unused.
func TestEachExceptionIsComplete(t *testing.T) {
	var names []string
	for _, check := range checks {
		names = append(names, check.name)
	}
	for _, e := range exceptions {
		assert.True(t, slices.ContainsFunc(releases, func(r release) bool { return r.commit == e.release }), e.release)
		assert.Contains(t, names, e.check)
		assert.NotContains(t, []string{e.subject, e.output, e.reason}, "")
	}
}
