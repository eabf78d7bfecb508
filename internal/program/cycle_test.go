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

func TestEmptyCyclesWithConditions(t *testing.T) {
	const rules = "X = \"x\"\nA = \"\" followed by \"ab\" "
	for rest, want := range map[string]bool{
		"if after X":                       false, // A is then the last token
		"if not after A":                   false,
		"if not after X":                   true,
		"if after X A":                     true,
		"if after X -> skip":               true,
		"if after X -> more":               true,
		"if after X\ntrivia A":             true,
		"if after X -> error \"no\"":       false,
		"if after X Error -> error \"no\"": true,

		"if after X B\nB = \"\" followed by \"ac\" if after A": true,
		"if after X B\nB = \"\" followed by \"c\" if after A":  false,
	} {
		assert.Equal(t, want, hasEmptyCycle(t, rules+rest), rest)
	}
}

// An emptyRule matches the empty text. The kinds of such rules are K0 to K2.
type emptyRule struct {
	kind    int
	skips   bool
	after   int // it holds after the kinds whose bits are set
	changes []program.Change
}

const (
	emptyKinds = 3
	otherKind  = emptyKinds // stands for the start of input too
	afterAny   = 1<<(otherKind+1) - 1
)

// A configuration is all that decides which empty rules can match.
type configuration struct {
	stack program.Stack
	last  int
}

// runsForEver tries every run on real stacks. With so few modes, only an endless run gets 40 deep.
func runsForEver(rules [][]emptyRule, path []configuration, ends map[string]bool) bool {
	at := path[len(path)-1]
	isSame := func(c configuration) bool { return slices.Equal(c.stack, at.stack) && c.last == at.last }
	if len(at.stack) > 40 || slices.ContainsFunc(path[:len(path)-1], isSame) {
		return true
	}
	if ends[fmt.Sprint(at)] {
		return false
	}
	for _, rule := range rules[at.stack.Top()] {
		stack, ok := at.stack.Apply(rule.changes)
		next := configuration{stack, rule.kind}
		if rule.skips {
			next.last = at.last
		}
		if ok && rule.after&(1<<at.last) != 0 && runsForEver(rules, append(path, next), ends) {
			return true
		}
	}
	ends[fmt.Sprint(at)] = true
	return false
}

// randomEmptyRule returns a rule, and what a spec has after its pattern.
func randomEmptyRule(r *rand.Rand, modes int, conditional bool) (rule emptyRule, text string) {
	rule = emptyRule{kind: r.IntN(emptyKinds), skips: r.IntN(4) == 0, after: afterAny}
	changes := 1 + r.IntN(3)
	if conditional {
		changes--
		rule.after = 1 + r.IntN(1<<emptyKinds-1)
		for kind := range emptyKinds {
			if rule.after&(1<<kind) != 0 {
				text += fmt.Sprint(" K", kind)
			}
		}
		if r.IntN(2) == 0 {
			text = " if after" + text
		} else {
			text, rule.after = " if not after"+text, afterAny&^rule.after
		}
	}
	var actions []string
	if rule.skips {
		actions = append(actions, "skip")
	}
	for range changes {
		to, verb := r.IntN(modes), min(r.IntN(4), 2)
		rule.changes = append(rule.changes, []program.Change{{Verb: spec.Push, Mode: to}, {Verb: spec.Replace, Mode: to}, {Verb: spec.Pop}}[verb])
		actions = append(actions, []string{fmt.Sprint("push m", to), fmt.Sprint("mode m", to), "pop"}[verb])
	}
	if len(actions) > 0 {
		text += " -> " + strings.Join(actions, ", ")
	}
	return rule, text
}

func TestEmptyCyclesAgreeWithRealStacks(t *testing.T) {
	const modes, trials = 4, 800
	r := rand.New(rand.NewPCG(1, 2))
	cycles := 0
	for trial := range trials {
		rules := make([][]emptyRule, modes+1) // the last mode has none, and lies beneath the others
		text := "K0 = \"a\"\nK1 = \"b\"\nK2 = \"c\"\n"
		for mode := range modes {
			text += fmt.Sprintf("mode m%d {\nA = \"a\"\n", mode)
			for i := range r.IntN(3) {
				rule, rest := randomEmptyRule(r, modes, trial%2 == 0 && r.IntN(4) > 0)
				rules[mode] = append(rules[mode], rule)
				text += fmt.Sprintf("K%d = \"\" followed by \"x%d\"%s\n", rule.kind, i, rest)
			}
			text += "}\n"
		}
		want := false
		for mode := range modes {
			for last := range otherKind + 1 {
				start := configuration{append(slices.Repeat(program.Stack{modes}, 12), mode), last}
				want = want || runsForEver(rules, []configuration{start}, map[string]bool{})
			}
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
