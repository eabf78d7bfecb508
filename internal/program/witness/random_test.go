package witness_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/munchlex/munch/internal/compile/pipeline"
	"github.com/munchlex/munch/internal/program"
)

// A sketch is a random spec, in parts that one small edit can change.
type sketch struct {
	bytes bool
	modes [][]sketchRule
	head  string // statements before the rules
}

// A sketchRule has its kind, its two patterns, its lookahead, its action and its changes of mode.
type sketchRule [6]string

var (
	patterns = []string{
		`"a"`, `"a"`, `"b"`, `"ab"`, `/a+/`, `/[ab]/`, `/[ab]+/`, `/a*b/`, `"\n"`, `/\r?\n/`, `/[^a]/`, `/[^b\n]+/`,
		`"\uFEFF"`, `"\uFFFD"`, `/\xEF/`, `/(?s)./`, `/a{2,3}/`,
	}
	choices = [len(sketchRule{})][]string{
		{"A", "A", "B", "C", "Error"},
		slices.Concat(patterns, []string{
			`/^a/`, `/^[^a]/`, `/\Ab/`, `/\A\x{FEFF}/`, `""`, `""`, `""`, "eof", "unmatched", "unmatched",
		}),
		slices.Concat(make([]string, 3*len(patterns)), patterns, []string{`/$/`, `/$/`, `/\z/`, `"b"?`}),
		slices.Concat(make([]string, 14), []string{
			`followed by "a"`, `followed by /a?b/`, `followed by /[ab]*\n/`, `followed by /[^a]/`, `followed by /b$/`,
			`followed by /a{0,2}/`, `not followed by "a"`, `not followed by /[^a]/`, `not followed by "ab"`,
			`not followed by /b|aa|\nb/`,
		}),
		{"", "", "", "", "", "skip", "skip", "more", `error "x"`, `error "y"`},
		slices.Concat(make([]string, 9), []string{
			"push m1", "push m1", "push m2", "push main", "pop", "pop", "pop", "mode m1", "mode m2", "mode main",
			"mode m1, pop", "pop, pop", "pop, push m2", "mode m2, push m1", "push m1, pop",
		}),
	}
)

func pick(random *rand.Rand, from []string) string { return from[random.IntN(len(from))] }

func randomRule(random *rand.Rand) (r sketchRule) {
	for part := range r {
		r[part] = pick(random, choices[part])
	}
	return r
}

// validRule draws rules until one compiles, since few whole specs would otherwise.
func validRule(random *rand.Rand, bytes bool) sketchRule {
	for {
		r := randomRule(random)
		if (sketch{bytes, [][]sketchRule{{r}, {{"A", `"a"`}}, {{"A", `"a"`}}}, ""}).compile() != nil {
			return r
		}
	}
}

func randomSketch(random *rand.Rand) sketch {
	s := sketch{bytes: random.IntN(5) == 0, modes: make([][]sketchRule, 3)}
	for mode := range s.modes {
		for range 1 + random.IntN(4-mode) {
			s.modes[mode] = append(s.modes[mode], validRule(random, s.bytes))
		}
	}
	return s
}

// edited returns the sketch with one part of a rule changed, or with a rule added, dropped or moved.
func (s sketch) edited(random *rand.Rand) sketch {
	s.modes = slices.Clone(s.modes)
	mode := random.IntN(1 + random.IntN(len(s.modes)))
	rules := slices.Clone(s.modes[mode])
	i, j := random.IntN(len(rules)), random.IntN(len(rules))
	switch part := random.IntN(len(choices) + 3); part - len(choices) {
	case 0:
		rules = slices.Insert(rules, i+random.IntN(2), validRule(random, s.bytes))
	case 1:
		rules = slices.Delete(rules, i, i+1)
	case 2:
		rules[i], rules[j] = rules[j], rules[i]
	default:
		rules[i][part] = pick(random, choices[part])
	}
	s.modes[mode] = rules
	return s
}

func (s sketch) String() string {
	var text strings.Builder
	text.WriteString(s.head)
	if s.bytes {
		text.WriteString("option bytes\n")
	}
	for mode, rules := range s.modes {
		if mode > 0 {
			fmt.Fprintf(&text, "mode m%d {\n", mode)
		}
		for _, r := range rules {
			fmt.Fprintf(&text, "%s = %s %s %s", r[0], r[1], r[2], r[3])
			if actions := strings.Trim(r[4]+", "+r[5], ", "); actions != "" {
				text.WriteString(" -> " + actions)
			}
			text.WriteString("\n")
		}
		if mode > 0 {
			text.WriteString("}\n")
		}
	}
	return text.String()
}

// compile returns nil for a sketch that is no valid spec.
func (s sketch) compile() *program.Program {
	linked, err := pipeline.New("sketch", []byte(s.String()), 0).Linked()
	if err != nil {
		return nil
	}
	return linked.Program
}

// A pair is two lexers that differ by one small edit.
type pair struct {
	a, b  *program.Program
	text  string
	first sketch
}

func randomPair(seed int) pair { return drawPair(seed, randomSketch) }

// silentPair is randomPair with most rules skipped or held, so that different matches often give the same tokens.
func silentPair(seed int) pair {
	return drawPair(seed, func(random *rand.Rand) sketch {
		const action = 4 // the index in a sketchRule
		s := randomSketch(random)
		for _, rules := range s.modes {
			for i := range rules {
				rules[i][action] = pick(random, []string{"skip", "skip", "more", rules[i][action]})
			}
		}
		return s
	})
}

func drawPair(seed int, draw func(*rand.Rand) sketch) pair {
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	for {
		first := draw(random)
		second := first.edited(random)
		a, b := first.compile(), second.compile()
		if a != nil && b != nil && first.String() != second.String() {
			return pair{a, b, fmt.Sprintf("seed %d:\n%sagainst\n%s", seed, first, second), first}
		}
	}
}

// allInputs returns every input of up to n characters, the shortest first. It has
// the byte-order mark, both halves of a line end, and a byte that is no UTF-8.
func allInputs(n int) []string {
	inputs := []string{""}
	for first := 0; n > 0; n-- {
		last := len(inputs)
		for _, input := range inputs[first:last] {
			for _, char := range []string{"a", "b", "\n", "\r", "\uFEFF", "\xef"} {
				inputs = append(inputs, input+char)
			}
		}
		first = last
	}
	return inputs
}
