package check

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/compile/trace"
	"github.com/munchlex/munch/spec"
)

// expects scans the text of each expect line, once a meter has shown that this will end soon.
func (c *checker) expects() {
	if len(c.spec.Expects) == 0 {
		return
	}
	meter := newMeter(c.program, c.budget)
	// To explain a failure is worth less than to check the lines after it.
	explainer := explainer{sync.OnceValue(func() *trace.Tracer { return trace.New(c.passResults()) }), c.budget.Part(2)}
	for _, e := range c.spec.Expects {
		if c.found.Full() || !c.begin(e.Offset) {
			return
		}
		meter.start(c.inputStart(entry{}), e.Input)
		if meter.scanTo(len(e.Input)); !c.budget.Exhausted() {
			c.expect(e, explainer)
		}
	}
}

// mostExtraTokens is how many tokens a message lists beyond the number that was expected.
const mostExtraTokens = 100

func (c *checker) expect(e spec.Expect, explainer explainer) {
	var kinds, tokens []string
	for t := range c.program.Tokens(e.Input) {
		if len(kinds) == len(e.Kinds)+mostExtraTokens {
			kinds, tokens = append(kinds, "…"), append(tokens, "…")
			break
		}
		kinds = append(kinds, t.Kind)
		tokens = append(tokens, t.Kind+" "+quote(t.Text))
	}
	if slices.Equal(kinds, e.Kinds) {
		return
	}
	first := 0 // that differs
	for first < min(len(kinds), len(e.Kinds)) && kinds[first] == e.Kinds[first] {
		first++
	}
	failure := c.found.Errorf(e.Offset, "%s gives %s, not %s", quote(e.Input), list(kinds), list(e.Kinds)).
		WithFix("change the rules or the expectation; the tokens are: %s", strings.Join(tokens, ", "))
	c.found.Add(diag.WithDetail(failure, explainer.explain(e, first)))
}

// passResults puts the results of the passes together again.
func (c *checker) passResults() *compile.Linked {
	return &compile.Linked{
		Parsed: c.parsed, Rules: c.rules, NFA: c.deterministic.NFA,
		Deterministic: c.deterministic, Grouped: c.grouped, Program: c.program,
	}
}

// An explainer says why an expect line fails.
type explainer struct {
	tracer func() *trace.Tracer
	budget *shortest.Budget
}

// mostSteps is how many matches an explanation shows from each end of a long run of them.
const mostSteps = 4

// explain returns the trace of the token with an index, from the end of the token before it.
func (x explainer) explain(e spec.Expect, index int) string {
	if !x.budget.Afford(len(e.Input)) {
		return ""
	}
	focus, meant := trace.Focus{Token: index, Budget: x.budget}, "the end of input"
	if index < len(e.Kinds) {
		focus.Kind, meant = e.Kinds[index], e.Kinds[index]
	}
	steps := x.tracer().Around(strings.NewReader(e.Input), focus)
	if len(steps) == 0 {
		return fmt.Sprintf("token %d should be %s, but the input has ended", index+1, meant)
	}
	var text strings.Builder
	fmt.Fprintf(&text, "token %d should be %s; the matches there are:\n", index+1, meant)
	for i, step := range steps {
		if i >= mostSteps && i < len(steps)-mostSteps {
			if i == mostSteps {
				text.WriteString("…\n")
			}
			continue
		}
		fmt.Fprintf(&text, "%d:%d  %s  %s  %s %s\n", step.Line, step.Column, step.Mode, step.Origin(), step.Result(), quote(step.Text))
		for _, line := range step.Why.Lines() {
			text.WriteString("    " + line + "\n")
		}
	}
	return text.String()
}

func list(kinds []string) string {
	if len(kinds) == 0 {
		return "no tokens"
	}
	return strings.Join(kinds, " ")
}
