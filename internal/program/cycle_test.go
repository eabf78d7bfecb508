package program_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/compile/pipeline"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/spec"
)

func hasEmptyCycle(t *testing.T, text string) bool {
	_, err := pipeline.New("t.munch", []byte(text), 0).Linked()
	if err != nil {
		require.ErrorContains(t, err, "is part of a cycle of empty matches", text)
	}
	return err != nil
}

func TestEmptyCycles(t *testing.T) {
	const form = "A = \"\" followed by \"x\" -> push a\n" +
		"mode a {\nA = \"\" followed by \"x\" -> pop, push b\n}\nmode b {\nA = \"\" followed by %q -> pop\n}"
	assert.True(t, hasEmptyCycle(t, fmt.Sprintf(form, "x")))
	assert.False(t, hasEmptyCycle(t, fmt.Sprintf(form, "y")))
}

// runsForEver tries every run on real stacks. With so few modes, only an endless run gets 40 deep.
func runsForEver(rules [][][]program.Change, path []program.Stack, ends map[string]bool) bool {
	stack := path[len(path)-1]
	isSame := func(s program.Stack) bool { return slices.Equal(s, stack) }
	if len(stack) > 40 || slices.ContainsFunc(path[:len(path)-1], isSame) {
		return true
	}
	if ends[fmt.Sprint(stack)] {
		return false
	}
	for _, changes := range rules[stack.Top()] {
		if after, ok := stack.Apply(changes); ok && runsForEver(rules, append(path, after), ends) {
			return true
		}
	}
	ends[fmt.Sprint(stack)] = true
	return false
}

func TestEmptyCyclesAgreeWithRealStacks(t *testing.T) {
	const modes, trials = 4, 400
	r := rand.New(rand.NewPCG(1, 2))
	cycles := 0
	for range trials {
		rules := make([][][]program.Change, modes+1) // the last mode has none, and lies beneath the others
		text := "A = \"a\"\n"
		for mode := range modes {
			text += fmt.Sprintf("mode m%d {\nA = \"a\"\n", mode)
			for rule := range r.IntN(3) {
				var changes []program.Change
				var actions []string
				for range 1 + r.IntN(3) {
					to := r.IntN(modes)
					verb := r.IntN(4)
					changes = append(changes, []program.Change{{Verb: spec.Push, Mode: to}, {Verb: spec.Replace, Mode: to}, {Verb: spec.Pop}}[min(verb, 2)])
					actions = append(actions, []string{fmt.Sprint("push m", to), fmt.Sprint("mode m", to), "pop"}[min(verb, 2)])
				}
				rules[mode] = append(rules[mode], changes)
				text += fmt.Sprintf("A = \"\" followed by \"x%d\" -> %s\n", rule, strings.Join(actions, ", "))
			}
			text += "}\n"
		}
		want := false
		for mode := range modes {
			start := append(slices.Repeat(program.Stack{modes}, 12), mode)
			want = want || runsForEver(rules, []program.Stack{start}, map[string]bool{})
		}
		require.Equal(t, want, hasEmptyCycle(t, text), text)
		if want {
			cycles++
		}
	}
	assert.InDelta(t, trials/2, cycles, trials/3)
}

func TestAChainOfEmptyMatchesTakesLinearWork(t *testing.T) {
	const modes = 2000
	var text strings.Builder
	text.WriteString("A = \"\" followed by \"a\" -> push m0\n")
	for mode := range modes {
		fmt.Fprintf(&text, "mode m%d {\nA = \"\" followed by \"a\" -> push m%d\n}\n", mode, mode+1)
	}
	fmt.Fprintf(&text, "mode m%d {\nB = \"a\" -> pop\n}\n", modes)
	linked, err := pipeline.New("t.munch", []byte(text.String()), 0).Linked()
	require.NoError(t, err)

	var budget shortest.Budget
	label, err := linked.Program.FindEmptyCycle(&budget)
	require.NoError(t, err)
	assert.Zero(t, label)
	assert.Less(t, budget.Spent(), int64(20*modes))

	budget.Spend(shortest.MaxSteps - 3*int(budget.Spent())/2)
	_, err = linked.Program.FindEmptyCycle(&budget)
	assert.ErrorIs(t, err, shortest.ErrLimit)
}
