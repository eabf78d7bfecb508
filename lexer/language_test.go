package lexer_test

import (
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/munchlex/munch"
	"github.com/munchlex/munch/codegen"
	"github.com/munchlex/munch/internal/testing/oracle"
	"github.com/munchlex/munch/internal/testing/testenv"
	"github.com/munchlex/munch/lexer"
)

// An edit makes one small change to a copy of a spec. Where the spec lacks what it is about, it changes nothing.
type edit func(s *oracle.Spec, random *rand.Rand)

func oneOf[T any](random *rand.Rand, all ...T) T { return all[random.IntN(len(all))] }

// toggled returns a list without a name if it has it, and otherwise with it.
func toggled(names []string, name string) []string {
	if i := slices.Index(names, name); i >= 0 {
		return slices.Delete(slices.Clone(names), i, i+1)
	}
	return append(slices.Clone(names), name)
}

// someRule returns one of the rules that pass a test, or a spare one.
func someRule(s *oracle.Spec, random *rand.Rand, test func(oracle.Rule) bool) *oracle.Rule {
	var rules []*oracle.Rule
	for _, m := range s.Modes {
		for i, r := range m.Rules {
			if test(r) {
				rules = append(rules, &m.Rules[i])
			}
		}
	}
	if rules == nil {
		return &oracle.Rule{}
	}
	return oneOf(random, rules...)
}

func someKind(s *oracle.Spec, random *rand.Rand) string {
	return someRule(s, random, func(oracle.Rule) bool { return true }).Name
}

var edits = map[string]edit{
	"rule": func(s *oracle.Spec, random *rand.Rand) { *s = *mutate(s, random) },
	"if after": func(s *oracle.Spec, random *rand.Rand) {
		r := someRule(s, random, func(r oracle.Rule) bool { return r.After != nil })
		if random.IntN(4) == 0 {
			r.NotAfter = !r.NotAfter
		} else {
			r.After = toggled(r.After, someKind(s, random))
		}
	},
	"if same": func(s *oracle.Spec, random *rand.Rand) {
		someRule(s, random, func(r oracle.Rule) bool { return r.Same }).Same = false
	},
	"set": func(s *oracle.Spec, random *rand.Rand) {
		if len(s.Sets) > 0 {
			set := &s.Sets[random.IntN(len(s.Sets))]
			set.Members = toggled(set.Members, someKind(s, random))
		}
	},
	"trivia": func(s *oracle.Spec, random *rand.Rand) {
		if s.Trivia != nil {
			s.Trivia = toggled(s.Trivia, someKind(s, random))
		}
	},
	"bracket": func(s *oracle.Spec, random *rand.Rand) {
		if l := s.Layout; l != nil && len(l.Open) > 0 && random.IntN(2) == 0 {
			l.Open, l.Close = l.Open[1:], l.Close[1:]
		} else if l != nil {
			l.Open, l.Close = append(slices.Clone(l.Open), someKind(s, random)), append(slices.Clone(l.Close), "Number")
		}
	},
	"tab": func(s *oracle.Spec, random *rand.Rand) {
		if s.Layout != nil && s.Layout.Blocks {
			s.Layout.Tab = oneOf(random, 0, 1, 2, 3, 7, 8, 9)
		}
	},
	"line end": func(s *oracle.Spec, random *rand.Rand) {
		if s.LineEnds == nil && random.IntN(4) == 0 {
			s.LineEnds = oneOf(random, []string{"\n", "\r\n"}, []string{"\n"})
		} else if s.LineEnds != nil {
			s.LineEnds = toggled(s.LineEnds, oneOf(random, "\n", "\r", "\r\n", "\n\r", "ab"))
		}
	},
	"badbyte": func(s *oracle.Spec, random *rand.Rand) {
		r := someRule(s, random, func(r oracle.Rule) bool { return strings.Contains(r.String(), "badbyte") })
		r.Pattern = oracle.Literal("\uFFFD")
	},
}

// A verdict is what Compare says of a pair.
type verdict string

const (
	equal     verdict = "equal"
	separated verdict = "witness"
	otherwise verdict = "different, with the same tokens" // in matches, trivia or line ends, or only where Go code steers
	undecided verdict = "undecided"
)

// shortInputs has every input of up to three characters that the specs care for.
func shortInputs() []string {
	inputs := []string{""}
	for i := 0; len(inputs[i]) < 3; i++ {
		for _, char := range []string{"a", "0", " ", "\t", "\n", "\r", "(", ")", "#", "<", ">", "=", "\xff"} {
			inputs = append(inputs, inputs[i]+char)
		}
	}
	return inputs
}

// ownMessage finds the message of a random spec's error rule.
var ownMessage = regexp.MustCompile(`no [A-Z]\w*$`)

func sameTokens(a, b *lexer.Lexer, input string) bool {
	return slices.EqualFunc(a.Tokens(input), b.Tokens(input), func(x, y lexer.Token) bool {
		if x.Err != nil && y.Err != nil && ownMessage.FindString(x.Err.Error()) != ownMessage.FindString(y.Err.Error()) {
			return false
		}
		x.Err, y.Err = nil, nil
		return x == y
	})
}

// judge compares two specs, and holds the answer to the oracle and to brute force.
func judge(t require.TestingT, a, b *oracle.Spec, la, lb *lexer.Lexer) verdict {
	both := a.String() + "against\n" + b.String()
	d := lexer.Compare(la, lb)
	if d != nil && d.Err == nil && len(d.Modes) == 0 && !sameTokens(la, lb, d.Input) {
		byOracle := func(s *oracle.Spec) []string { return append(s.Run(d.Input, 0, 0), s.Reasons(d.Input)...) }
		require.NotEqual(t, byOracle(a), byOracle(b), "%q with\n%s", d.Input, both)
		return separated
	}
	for _, input := range shortInputs() {
		require.True(t, sameTokens(la, lb, input), "%+v, though %q separates\n%s", d, input, both)
	}
	for seed := range uint64(20) {
		input := []*oracle.Spec{a, b}[seed%2].Input(seed, 40, seed%4 < 2)
		if x, y := a.Run(input, 0, 0), b.Run(input, 0, 0); x != nil && y != nil {
			require.Equal(t, x, y, "%+v, though %q separates\n%s", d, input, both)
		}
	}
	switch {
	case d == nil:
		return equal
	case d.Err == nil:
		require.NotEqual(t, d.A, d.B, both)
		return otherwise
	}
	require.ErrorContains(t, d.Err, "cannot decide", both)
	require.True(t, a.Layout != nil || a.Carries(), "%v\n%s", d.Err, both)
	return undecided
}

func TestPairsThatDifferInOneThingAreNeverWronglyDecided(t *testing.T) {
	names := slices.Sorted(maps.Keys(edits))
	verdicts, separatedBy := map[verdict]int{}, map[string]int{}
	rapid.Check(t, func(t *rapid.T) {
		a := oracle.LanguageSpecs().Draw(t, "spec")
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		la, err := munch.CompileSpec("a", []byte(a.String()), munch.MaxStates(300))
		if err != nil {
			t.Skip()
		}
		for _, i := range random.Perm(len(names))[:testenv.Size(3, 5)] { // most do not apply
			name := names[i]
			b := clone(a)
			edits[name](b, random)
			if b.String() == a.String() {
				continue
			}
			lb, err := munch.CompileSpec("b", []byte(b.String()), munch.MaxStates(300))
			if err != nil {
				continue
			}
			v := judge(t, a, b, la, lb)
			verdicts[v]++
			if v == separated {
				separatedBy[name]++
			}
		}
	})
	t.Log(verdicts, separatedBy)
	assert.Len(t, separatedBy, len(edits))
	assert.Positive(t, min(verdicts[equal], verdicts[separated], verdicts[otherwise], verdicts[undecided]))
}

func TestASpecEqualsItselfAndItsGeneratedFile(t *testing.T) {
	checks := 0
	rapid.Check(t, func(t *rapid.T) {
		text := oracle.LanguageSpecs().Draw(t, "spec").String()
		l, err := munch.CompileSpec("a", []byte(text), munch.MaxStates(300))
		if err != nil {
			t.Skip()
		}
		require.Nil(t, lexer.Compare(l, l))

		renamed, err := munch.CompileSpec("b", []byte(renaming.Replace(text)))
		require.NoError(t, err)
		require.Nil(t, lexer.Compare(l, renamed))

		if checks++; checks%testenv.Size(4, 1) != 0 { // to generate takes far longer than the rest
			return
		}
		file, err := codegen.Generate(l, codegen.Options{Package: "p", Simple: rapid.Bool().Draw(t, "simple")})
		require.NoError(t, err)
		read, _, err := codegen.Read("p.go", file)
		require.NoError(t, err)
		require.Nil(t, lexer.Compare(read, l))
	})
}

// renaming gives the modes and the sets of a random spec other names.
var renaming = strings.NewReplacer("m1", "inner", "m2", "innermost", "set0", "some", "opening", "left")
