package witness_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/compile/pipeline"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/program/witness"
	"github.com/munchlex/munch/internal/testing/testenv"
	"github.com/munchlex/munch/spec"
)

// These tests give the sketches of random_test.go conditions, trivia, line ends and bad bytes.

// The parts of a sketchRule.
const (
	firstPattern = 1
	lookahead    = 3
	modeChanges  = 5
)

var (
	conditions = []string{
		"if after A", "if after B", "if not after A", "if after A C",
		"if after Error", "if not after B Error",
	}
	lineEnds = []string{`"\n" "\r\n"`, `"\n" "\r" "\r\n"`, `"\r\n"`, `"\r" "\n\r" "\r\n"`, `"aa" "b"`, `"ab" "ba" "a"`}
	badBytes = []string{"badbyte", "badbyte+", `(/[^a]/ - badbyte)`, `"\uFFFD"`, `"\uFDE1"`, `/[\x{FDE0}\x{FDE1}]/`}
	groups   = []string{`(g: "a"*) "b"`, `(g: /[ab]/)`, `"b" (g: /a+/)?`, `(g: /a+/)`, `(g: "a"?) /a*\n/`}
)

// regularSketch draws one for which the comparison is exact.
func regularSketch(random *rand.Rand) sketch {
	s := randomSketch(random)
	if random.IntN(2) == 0 {
		s.head = "option newline " + pick(random, lineEnds) + "\n"
	}
	if random.IntN(4) == 0 {
		s.head += "trivia C\n"
	}
	for _, rules := range s.modes {
		for i := range rules {
			if random.IntN(8) == 0 {
				rules[i][firstPattern] = pick(random, badBytes)
			}
			if random.IntN(4) == 0 {
				rules[i][lookahead] += " " + pick(random, conditions)
			}
		}
	}
	return s
}

// carryingSketch draws one with an opener and a closer.
func carryingSketch(random *rand.Rand) sketch {
	s := regularSketch(random)
	opener := sketchRule{"A", pick(random, groups), modeChanges: pick(random, []string{"push m1(g)", "mode m1(g)"})}
	closer := sketchRule{"Closer", pick(random, groups)}
	closer[modeChanges] = pick(random, []string{"pop", "mode m2", "mode m1(g)"})
	closer[lookahead] = pick(random, choices[lookahead]) + " if same g"
	s.modes[0] = slices.Insert(s.modes[0], 0, opener)
	s.modes[1] = slices.Insert(s.modes[1], 0, closer)
	return s
}

// withBadByteInOne returns a pair of the first lexer and of that with U+FFFD for badbyte, if the two differ so.
func withBadByteInOne(p pair) pair {
	text := strings.ReplaceAll(p.first.String(), "badbyte", `"\uFFFD"`)
	linked, err := pipeline.New("sketch", []byte(text), 0).Linked()
	if err != nil || !p.a.BadByte {
		return p
	}
	return pair{p.a, linked.Program, p.first.String() + "against\n" + text, p.first}
}

// inputsFor returns allInputs, and where bad bytes count, some with the characters that they could be taken for.
func inputsFor(p pair, inputs []string) []string {
	if !p.a.BadByte && !p.b.BadByte {
		return inputs
	}
	var more []string
	for _, input := range inputs {
		more = append(more, input)
		if strings.Contains(input, "\xef") && !strings.Contains(input, "\uFEFF") {
			for _, char := range []string{"\uFFFD", "\uFDE0", "\uFDE1"} {
				more = append(more, strings.Replace(input, "\xef", char, 1))
			}
		}
	}
	return more
}

func TestRegularFormsAreComparedExactly(t *testing.T) {
	inputs := allInputs(4)
	counts := map[string]int{}
	for seed := range testenv.Size(100, 1000) {
		p := drawPair(seed, regularSketch)
		if seed%2 == 0 {
			p = withBadByteInOne(p)
		}
		a, b := newRealScanner(p.a), newRealScanner(p.b)
		inputs := inputsFor(p, inputs)
		first := slices.IndexFunc(inputs, func(input string) bool { return a.separates(b, input) })
		d, err := witness.Compare(p.a, p.b, &shortest.Budget{})
		require.NoError(t, err, p.text)
		changes, err := witness.Changes(p.a, p.b, &shortest.Budget{})
		require.NoError(t, err, p.text)
		require.Equal(t, d == nil, len(changes) == 0, p.text)

		separated := d != nil && len(d.Modes) == 0 && a.separates(b, d.Input)
		if first >= 0 {
			require.True(t, separated, "%+v, though %q separates %s", d, inputs[first], p.text)
		}
		if first >= 0 && !strings.Contains(d.A, "column") {
			require.LessOrEqual(t, len(p.a.Chars(d.Input)), len(p.a.Chars(inputs[first]))+onlyColumns(inputs[first]),
				"%+v, though %q separates %s", d, inputs[first], p.text)
		}
		switch {
		case d == nil:
			counts["equal"]++
		case separated:
			counts["separated"]++
		default:
			counts["no whole input"]++
		}
		if p.a.BadByte != p.b.BadByte {
			counts["badbyte in one"]++
		}
	}
	t.Log(counts)
	assert.Greater(t, min(counts["equal"], counts["separated"]), 20)
	assert.Positive(t, counts["badbyte in one"])
}

// onlyColumns allows for an input that may differ only in columns, to which Compare prefers any other.
func onlyColumns(input string) int {
	if strings.HasPrefix(input, program.ByteOrderMark) {
		return utf8.UTFMax
	}
	return 0
}

func TestCarriedTextsAreNeverWronglyDecided(t *testing.T) {
	inputs := allInputs(4)
	counts := map[string]int{}
	for seed := range testenv.Size(30, 150) {
		p := drawPair(seed, carryingSketch)
		a, b := newRealScanner(p.a), newRealScanner(p.b)
		d, err := witness.Compare(p.a, p.b, &shortest.Budget{})
		changes, errOfChanges := witness.Changes(p.a, p.b, &shortest.Budget{})
		require.Equal(t, err, errOfChanges, p.text)
		require.Equal(t, d == nil, len(changes) == 0, p.text)
		if d != nil && len(d.Modes) == 0 && a.separates(b, d.Input) {
			counts["separated"]++
			continue
		}
		for _, input := range inputs {
			if a.separates(b, input) && onlyColumns(input) == 0 {
				require.Failf(t, "a witness was missed", "%+v and %v, though %q separates %s", d, err, input, p.text)
			}
		}
		switch {
		case errors.Is(err, witness.ErrUndecided):
			counts["undecided"]++
		case d == nil:
			require.NoError(t, err, p.text)
			counts["equal"]++
		default:
			counts["no whole input"]++
		}
	}
	t.Log(counts)
	assert.Positive(t, min(counts["equal"], counts["separated"], counts["undecided"]))
}

func TestCoverTakesEveryMoveOfEveryEntry(t *testing.T) {
	inputs := allInputs(4)
	for seed := range testenv.Size(40, 1000) {
		p := drawPair(seed, []func(*rand.Rand) sketch{regularSketch, carryingSketch}[seed%2])
		cover, err := witness.NewCover(p.a, &shortest.Budget{})
		require.NoError(t, err, p.text)
		covered := map[step]bool{}
		for _, input := range cover.Inputs {
			for _, s := range stepsOf(p.a, input) {
				covered[s] = true
			}
		}
		for _, input := range inputsFor(p, inputs) {
			for _, s := range stepsOf(p.a, input) {
				if !covered[s] {
					require.Failf(t, "the cover has a gap", "%q has %+v in the first of %s", input, s, p.text)
				}
			}
		}
		if p.a.BadByte {
			require.Contains(t, fmt.Sprintf("%q", cover.Inputs), `\xff`, p.text)
		}
	}
}

// A step is a move of the DFA or an outcome, in an entry.
type step struct {
	mode, after int
	from, to    dfa.State
	outcome     dfa.Label
}

// stepsOf follows an input by Program.Match.
func stepsOf(p *program.Program, input string) (steps []step) {
	stack := []program.Situation{{}}
	after, context := 0, program.AtInputStart
	for {
		at := stack[len(stack)-1]
		at.After, at.Context = after, context
		if chars := p.Chars(input); len(chars) > 0 {
			state := p.Modes[at.Mode].Entries[after].Start(p.Settle(context, chars[0]))
			for i := 0; i < len(chars) && p.DFA.Step(state, chars[i]) != dfa.Dead; i++ {
				to := p.DFA.Step(state, chars[i])
				steps, state = append(steps, step{at.Mode, after, state, to, dfa.Reject}), to
			}
		}
		m := p.Match(at, input)
		steps = append(steps, step{mode: at.Mode, after: after, outcome: m.Label})
		if input == "" {
			return steps
		}
		action := program.Action{Kind: program.KindError, Skip: m.Cause == program.Mark}
		if m.Label != dfa.Reject {
			action = p.Outcomes[m.Label].Action
		}
		for _, c := range action.Changes {
			if c.Verb == spec.Pop && len(stack) == 1 {
				action = program.Action{Kind: program.KindError}
				if m.Length == 0 {
					_, m.Length = p.Decode(input)
				}
				break
			}
			if c.Verb != spec.Push {
				stack = stack[:len(stack)-1]
			}
			if c.Verb != spec.Pop {
				stack = append(stack, program.Situation{Mode: c.Mode, Carried: p.Captured(c.Capture, input[:m.Length])})
			}
		}
		after, context, input = p.AfterAction(after, action), p.ContextAfterMatch(m, context, input), input[m.Length:]
	}
}
