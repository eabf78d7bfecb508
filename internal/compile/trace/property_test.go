package trace_test

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/munchlex/munch/internal/compile/pipeline"
	"github.com/munchlex/munch/internal/compile/trace"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/testing/oracle"
	"github.com/munchlex/munch/internal/testing/testenv"
)

func TestMain(m *testing.M) { testenv.Seeded(m, testenv.Size(200, 2000)) }

func TestLanguageSpecs(t *testing.T) { rapid.Check(t, agrees(oracle.LanguageSpecs())) }
func TestOtherSpecs(t *testing.T)    { rapid.Check(t, agrees(oracle.AllSpecs())) }

// agrees holds a trace's tokens to the scanner's, and its matches to the oracle's.
func agrees(specs *rapid.Generator[*oracle.Spec]) func(*rapid.T) {
	return func(t *rapid.T) {
		spec := specs.Draw(t, "spec")
		linked, err := pipeline.New("test.munch", []byte(spec.String()), 2000).Linked()
		if err != nil && strings.Contains(err.Error(), "too large") {
			t.Skip()
		}
		require.NoError(t, err)
		tracer, nameless := trace.New(linked), trace.WithoutRules(linked.Program)
		seed := rapid.Uint64().Draw(t, "seed")
		for i := range uint64(6) {
			input := spec.Input(seed+i, 5+15*int(i), i%2 == 0)
			steps := slices.Collect(tracer.Scan(strings.NewReader(input)))
			require.Equal(t, slices.Collect(linked.Program.Tokens(input)), tokensOf(steps), "%q", input)
			if want := spec.Matches(input); want != nil {
				require.Equal(t, want, matchesOf(steps, spec, input), "%q", input)
			}
			checkSteps(t, steps, input)
			require.Equal(t, steps, slices.Collect(tracer.Scan(iotest.OneByteReader(strings.NewReader(input)))), "%q", input)
			require.Equal(t, withoutRules(steps), withoutRules(slices.Collect(nameless.Scan(strings.NewReader(input)))), "%q", input)

			broken := func() io.Reader {
				return io.MultiReader(strings.NewReader(input), iotest.ErrReader(io.ErrClosedPipe))
			}
			require.Equal(t, slices.Collect(linked.Program.Scan(broken())), tokensOf(slices.Collect(tracer.Scan(broken()))), "%q", input)
		}
	}
}

func tokensOf(steps []trace.Step) (tokens []program.Token) {
	for _, step := range steps {
		if step.Fate.IsToken() {
			tokens = append(tokens, step.Token)
		}
	}
	return tokens
}

// matchesOf writes steps as the oracle writes its matches. A rule is the line of the spec that the step names.
func matchesOf(steps []trace.Step, spec *oracle.Spec, input string) []string {
	source := strings.Split(spec.String(), "\n")
	matches, end := []string{}, 0
	for _, step := range steps {
		rule := ""
		if step.Matched {
			rule = source[step.Rule.Line-1]
		}
		if strings.HasPrefix(rule, "keywords ") && slices.Contains(strings.Fields(rule), step.Rule.Name) {
			rule = "keywords " + step.Rule.Name
		}
		isCharacter := step.Fate == trace.Returned && end < len(input) // and not the end of input within a token
		if step.Matched || isCharacter {
			matches = append(matches, fmt.Sprint(step.Mode, " ", step.End, " ", rule))
		}
		end = max(end, step.End)
	}
	return matches
}

// checkSteps holds that the steps cover the input in order, and that a character which no rule matches is explained.
func checkSteps(t *rapid.T, steps []trace.Step, input string) {
	end := 0
	for _, step := range steps {
		require.Equal(t, input[step.Start:step.End], step.Text)
		if step.Fate == trace.Added {
			require.Empty(t, step.Text)
			continue
		}
		require.True(t, step.Start <= end && end <= step.End, "%q: %+v after %d", input, step, end)
		if !step.Matched && step.Fate == trace.Returned && end < len(input) {
			require.NotEmpty(t, step.Why.Lines(), "%q: %+v", input, step)
		}
		end = step.End
	}
	require.Len(t, input, end)
}

func withoutRules(steps []trace.Step) []trace.Step {
	steps = slices.Clone(steps)
	for i := range steps {
		steps[i].Rule, steps[i].Why = trace.Rule{}, nil
		if !steps[i].Fate.IsToken() {
			steps[i].Kind = ""
		}
	}
	return steps
}
