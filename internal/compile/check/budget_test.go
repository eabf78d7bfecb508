package check_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/compile/check"
	"github.com/munchlex/munch/internal/compile/pipeline"
)

// checkWithin builds a spec, and then checks it with only so many steps left.
func checkWithin(t *testing.T, steps int, spec string) diag.List {
	t.Helper()
	found, err := checkedWithin(t, steps, spec)
	require.NoError(t, err)
	return found
}

// checkedWithin is checkWithin for a spec whose expect lines may fail.
func checkedWithin(t *testing.T, steps int, spec string) (diag.List, error) {
	t.Helper()
	budget := &shortest.Budget{}
	p := pipeline.Within(budget, "t.munch", []byte(strings.ReplaceAll(spec, "; ", "\n")), 0)
	_, err := p.Linked()
	require.NoError(t, err)
	budget.Spend(shortest.MaxSteps - int(budget.Spent()) - steps)
	checked, err := p.Checked()
	if err != nil {
		return nil, err
	}
	require.NoError(t, budget.Err(), "the checks must leave something for the rest of the command")
	return checked.Warnings, nil
}

func TestACheckGivesUpWithANote(t *testing.T) {
	run := strings.Repeat("a", 400)
	for spec, question := range map[string]string{
		`A = "x"; B = "<" /[ab]*a[ab]{8}/ ">"`:                          "a rule runs past its closing delimiter",
		`A = "x"; B = "y" followed by /[ab]{0,7}a[ab]{7}c/`:             "a lookahead is unbounded",
		`A = "x"; B = /[ab]*a[ab]{8}/ not followed by "c"`:              "a failed lookahead cuts a token short",
		`A = (x: "x"); A = (y: /[ab]*/) /a[ab]{8}/`:                     "rules of one kind overlap and give different groups",
		`A = "` + run + `b"; expect "` + run + `" = A`:                  "the expect lines hold",
		`A = "a" followed by /a*b/; expect "` + run + `b" = A`:          "the expect lines hold",
		`A = /a+/ not followed by /a{99}b/; expect "` + run + `" = A A`: "the expect lines hold",
		`A = /a+/ followed by /a{99}/; expect "` + run + `" = A`:        "the expect lines hold",
	} {
		found := checkWithin(t, 10_000, spec)
		gaveUp := false
		for _, d := range found {
			if strings.Contains(d.Message, "not checked whether "+question+": that passes its share of the limit of 50,000,000 steps") {
				gaveUp = true
				assert.True(t, diag.IsNote(d))
				assert.Equal(t, 2, d.Line, spec)
			}
		}
		assert.True(t, gaveUp, "%s\n%v", spec, found)
	}
}

func TestAWarningOutlivesItsExample(t *testing.T) {
	found := checkWithin(t, 10, `N = /[a-z]+/; K = "keyword"; let f = "f"; mode m { A = "a" -> pop }`)
	var messages []string
	for _, d := range diag.WithoutNotes(found) {
		messages = append(messages, d.Message)
	}
	assert.Equal(t, []string{"K can never win", "the fragment f is never used", "the mode m is never entered"}, messages)
}

func TestLongExpectLinesAreRun(t *testing.T) {
	run := strings.Repeat("a", 5000)
	for _, spec := range []string{
		`A = "` + run + `b"; expect "` + run + `b" = A A`,
		`A = "<" -> push main; B = ">" -> pop; T = unmatched; expect "` + strings.Repeat("<a", 5000) + `" = A`,
		`A = "" followed by "a" -> pop; expect "` + run + `" = A`,
	} {
		_, err := pipeline.New("t.munch", []byte(strings.ReplaceAll(spec, "; ", "\n")), 0).Checked()
		assert.ErrorContains(t, err, ", not A")
	}
}

func TestTheReportSaysWhenItsListIsNotWhole(t *testing.T) {
	budget := &shortest.Budget{}
	linked, err := pipeline.Within(budget, "t.munch", []byte(`A = "a" | "abcdef"`), 0).Linked()
	require.NoError(t, err)
	assert.NotContains(t, check.Report(linked), "not whole")
	budget.Spend(shortest.MaxSteps - int(budget.Spent()) - 10)
	assert.Contains(t, check.Report(linked), "this list is not whole: the search passes the limit of 50,000,000 steps")
}
