package compile_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/compile/pipeline"
)

// rules repeats a line, with a number for each # and a letter of its own for each @.
func rules(count int, line string) string {
	var text strings.Builder
	for i := range count {
		text.WriteString(strings.NewReplacer("#", fmt.Sprint(i), "@", string(rune(0x100+i))).Replace(line) + "\n")
	}
	return text.String()
}

// budgetOf returns a budget with only so many steps left, so that a test need not use up a whole one.
func budgetOf(steps int) *shortest.Budget {
	budget := &shortest.Budget{}
	budget.Spend(shortest.MaxSteps - steps)
	return budget
}

func TestNeedlessWorkIsNotDone(t *testing.T) {
	for _, line := range []string{
		`R# = (/[ab]*a[ab]{15}/ "@") & "c"`,
		`R# = "c@" - (/[ab]*a[ab]{15}/ "@")`,
		`R# = "k#" not followed by /[ab]{0,14}a[ab]{14}x/`,
		`R# = "k#" (/[ab]*a[ab]{13}/ & /[ab]*c/)`,
	} {
		_, err := pipeline.Within(budgetOf(shortest.MaxSteps/5), "t.munch", []byte(rules(300, line)), 0).Checked()
		assert.NoError(t, err, line)
	}
}

// Each of these stays under every limit but that of the budget.
var costlySpecs = map[string]string{
	"&":               rules(300, `R# = (/[ab]*a[ab]{11}/ "@") & /[ab]*c/`),
	"-":               rules(300, `R# = /[ab]*c/ - (/[ab]*a[ab]{11}/ "@")`),
	"product":         rules(300, `R# = /([ab]{97})+@/ & /([ab]*a){89}c/`),
	"until":           rules(300, `R# = "k#" until (/a[ab]{11}@/ | "")`),
	"not followed by": rules(300, `R# = "k#" not followed by /[ab]{0,9}a[ab]{9}@/`),
	"subsets":         `R = /[ab]*a[ab]{12}/` + "\n" + rules(100, `R = /[ab]*@/`),
	"classes":         rules(5000, `R = /[\x{100}-@]/`),
	"guards":          rules(12, `R# = /[ab]*a[ab]{#}/ not followed by /[\pL@]/`),
	"groups":          rules(300, `R# = "k#" (x: /[ab]*/) /a[ab]{9}[ab]*/`),
}

func TestAllWorkSharesOneBudget(t *testing.T) {
	const steps = 1_000_000
	for name, text := range costlySpecs {
		_, err := pipeline.Within(budgetOf(steps), "t.munch", []byte(text), 0).Linked()
		var found diag.List
		require.ErrorAs(t, err, &found, name)
		require.Len(t, found, 1, name)
		assert.Regexp(t, `^the rule R\d* is too large: the work in all passes the limit of 50,000,000 steps`, found[0].Message, name)
		assert.Contains(t, found[0].Fix, "--max-states")
	}
}

func TestTheCostliestRuleIsBlamed(t *testing.T) {
	text := rules(3, `A# = /[ab]*a[ab]{5}@/ - "x"`) + `B = /[ab]*a[ab]{10}/ & /[ab]*c/` + "\n" + rules(300, `C# = /[ab]*a[ab]{5}#/ - "x"`)
	_, err := pipeline.Within(budgetOf(100_000), "t.munch", []byte(text), 0).Linked()
	assert.ErrorContains(t, err, "the rule B is too large: the work in all")
}

// The source before it in a command may have used up the budget.
func TestASpecWithoutPatternsCanBeRefused(t *testing.T) {
	_, err := pipeline.Within(budgetOf(0), "t.munch", []byte("E = eof"), 0).Linked()
	assert.ErrorContains(t, err, "the rule E is too large: the work in all")
}

func TestMaxStatesRaisesTheLimitOnWork(t *testing.T) {
	text := []byte(`A = /[ab]*a[ab]{9}/`)
	_, err := pipeline.Within(budgetOf(1000), "t.munch", text, 0).Linked()
	require.ErrorContains(t, err, "50,000,000 steps")
	_, err = pipeline.Within(budgetOf(1000), "t.munch", text, 2*dfa.DefaultMaxStates).Linked()
	assert.NoError(t, err)
}

// A step should take about 100 ns in each kind of work. Much more breaks the
// promise of an end within 10 s, and much less refuses specs that would soon be built.
func BenchmarkSteps(b *testing.B) {
	for name, text := range costlySpecs {
		b.Run(name, func(b *testing.B) {
			var steps int64
			for b.Loop() {
				budget := &shortest.Budget{}
				_, _ = pipeline.Within(budget, "t.munch", []byte(text), 0).Linked() // a refusal has a cost too
				steps += budget.Spent()
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(steps), "ns/step")
		})
	}
}
