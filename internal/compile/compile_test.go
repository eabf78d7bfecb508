package compile_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/compile/pipeline"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/regex"
	"github.com/munchlex/munch/spec"
	"github.com/munchlex/munch/subset"
	"github.com/munchlex/munch/thompson"
)

// source takes a spec in which ; ends a line.
func source(text string) []byte { return []byte(strings.ReplaceAll(text, "; ", "\n")) }

func parse(text string) *compile.Parsed {
	return compile.Parse("t.munch", source(text), 0, &shortest.Budget{})
}

func link(t *testing.T, text string) *compile.Linked {
	t.Helper()
	linked, err := pipeline.New("t.munch", source(text), 0).Linked()
	require.NoError(t, err)
	return linked
}

func walk(d *dfa.DFA, s dfa.State, text string) dfa.Label {
	for _, char := range text {
		s = d.Step(s, char)
	}
	return d.Label(s)
}

func TestParseNumbersKindsAndActions(t *testing.T) {
	p := parse(`A = "a"; B = "b" -> push m; S = " " -> skip; Error = "!"; mode m { A = "c" -> error "no", pop }`)
	names := p.Names()
	var actions []string
	for _, rule := range p.Spec.Rules {
		actions = append(actions, names.Describe(p.Action(rule), true))
	}
	assert.Equal(t, []string{"A", "B -> push m", "-> skip", "Error", `Error -> error "no", pop`}, actions)
	assert.Equal(t, []string{"EOF", "Error", "A", "B"}, names.Kinds[:4])
	assert.Equal(t, []string{"main", "m"}, names.ModeNames())
}

func TestSplitTakesOutAnchorsAndLookahead(t *testing.T) {
	rules, err := compile.Split(parse(
		`A = /^a|b/ followed by "c"; B = /d$/; C = "e" not followed by /[xy]/; D = "f" not followed by "xy"; E = eof`))
	require.NoError(t, err)
	var heads []string
	for _, b := range rules.Branches {
		heads = append(heads, b.Rule.Name+" "+b.Head.String())
	}
	require.Equal(t, []string{"A a", "A b", "B d", "C e", "D f"}, heads)
	assert.Equal(t, "c", rules.Branches[1].Tail.String())
	assert.Equal(t, &program.Guard{Next: charset.Of('\n'), LineEnd: true}, rules.Branches[2].Guard)
	assert.Equal(t, &program.Guard{Next: charset.Of('x', 'y').Complement()}, rules.Branches[3].Guard)
	assert.Nil(t, rules.Branches[3].Veto)
	assert.Equal(t, []string{"xy"}, rules.Branches[4].Veto.Examples(2))
}

// The lower branch wins a tie, so S needs a second copy to lose to B in m.
func TestSplitCopiesARuleThatAnIncludeReorders(t *testing.T) {
	rules, err := compile.Split(parse(`S = /[ab]/; mode m { B = "b"; include main }`))
	require.NoError(t, err)
	require.Len(t, rules.Branches, 3)
	assert.Same(t, rules.Branches[0].Rule, rules.Branches[2].Rule)
	assert.Equal(t, []bool{false, true, true}, []bool{rules.InMode(0, 1), rules.InMode(1, 1), rules.InMode(2, 1)})
}

func TestSplitReportsItsFaultsWithThoseOfParse(t *testing.T) {
	_, err := compile.Split(parse(`A = /a*/; B = nothing; C = /a^b/; D = "d" not followed by /a+b/`))
	var found diag.List
	require.ErrorAs(t, err, &found)
	require.Len(t, found, 4)
	for i, want := range []string{"can match the empty string", "no fragment", "an anchor can stand only", "no bound"} {
		assert.Equal(t, i+1, found[i].Line)
		assert.Contains(t, found[i].Message, want)
	}
}

func TestThompsonStartsEachBranchInItsContext(t *testing.T) {
	n := link(t, `A = /\Aa/; B = /^a/; C = "a" followed by "b"`).NFA
	accepting := func(context program.Context, text string) (labels []dfa.Label) {
		from := n.Automaton.From(n.Entry(0, 0, context)...)
		var last []thompson.State
		for set := range subset.Simulate(from, []rune(text)) {
			last = set
		}
		for _, s := range last {
			if from.Label(s) != dfa.Reject {
				labels = append(labels, from.Label(s))
			}
		}
		return labels
	}
	assert.ElementsMatch(t, []dfa.Label{1, 2}, accepting(program.AtInputStart, "a"))
	assert.Equal(t, []dfa.Label{2}, accepting(program.AtLineStart, "a"))
	assert.Empty(t, accepting(program.InLine, "a"))
	assert.Equal(t, []dfa.Label{3}, accepting(program.InLine, "ab"))
}

func TestSubsetsKnowWhichBranchesAcceptAndCanWin(t *testing.T) {
	d := link(t, `A = "a" not followed by "x"; B = "a" not followed by /[xy]/; C = /a+/; D = /[ab]/`).Deterministic
	start := d.Starts(0)[program.InLine]
	label := walk(d.Subsets, start, "a")
	assert.Equal(t, []int{0, 1, 2, 3}, d.Accepting[label])
	assert.Equal(t, []int{0, 2}, d.Contenders[label])
	assert.Equal(t, []int{2}, d.Accepting[walk(d.Subsets, start, "aa")])
	assert.Empty(t, d.Accepting[walk(d.Subsets, start, "ab")])
}

func TestSubsetsBlameTheRuleThatMultipliesStates(t *testing.T) {
	_, err := pipeline.New("t.munch", source(`A = /[a-z]+/; B = /[ab]*a[ab]{9}/; C = "c"`), 100).Linked()
	assert.ErrorContains(t, err, "t.munch:2:16: the rule B is too large: the DFA passes the limit of 100 states")
}

func TestMinimizeMergesRulesWithOneOutcome(t *testing.T) {
	linked := link(t, `S = "ax" -> skip; T = "bx" -> skip; U = "cx"`)
	assert.Equal(t, 1+7, linked.Deterministic.Subsets.Len())
	d := linked.Program.DFA
	assert.Equal(t, 1+5, d.Len())
	assert.Equal(t, d.Step(d.Start(), 'a'), d.Step(d.Start(), 'b'))
	assert.Len(t, linked.Program.Outcomes, 1+2)
}

func TestGroupsAreByKind(t *testing.T) {
	linked := link(t, `A = (x: "a"); B = "b"; A = "c" (y: "d"); S = (z: " ") -> skip`)
	const a, b = program.FirstKind, program.FirstKind + 1
	assert.Len(t, linked.Grouped.RulesOf[a], 2)
	assert.Equal(t, []string{"x", "y"}, linked.Program.GroupsOf(a).Names)
	assert.Equal(t, `y="d"`, linked.Program.GroupsOf(a).Describe("cd"))
	assert.Nil(t, linked.Program.GroupsOf(b))
	require.Len(t, linked.Grouped.Notes, 1)
	assert.Equal(t, 4, linked.Grouped.Notes[0].Line)
}

func TestLinkPointsOutcomesAtTheirStates(t *testing.T) {
	p := link(t, `A = /a+/ followed by "b" -> push m; C = "c" not followed by "de"; D = "c"; `+
		`mode m { E = eof; T = unmatched; F = "f" not followed by "de" }`).Program
	outcome := func(mode int, text string) program.Outcome {
		return p.Outcomes[walk(p.DFA, p.Modes[mode].Entries[0].Starts[program.InLine], text)]
	}
	a := outcome(0, "aab")
	assert.Equal(t, []program.Change{{Verb: spec.Push, Mode: 1}}, a.Changes)
	assert.NotZero(t, walk(p.DFA, a.Head, "aa"))
	assert.Zero(t, walk(p.DFA, a.Head, "aab"))
	assert.NotZero(t, walk(p.DFA, a.Tail, "b"))

	c := outcome(0, "c")
	assert.NotZero(t, walk(p.DFA, c.Guard.Veto, "de"))
	assert.Equal(t, "D", p.DescribeLabel(c.Otherwise))
	assert.Equal(t, c.Guard.Veto, outcome(1, "f").Guard.Veto)

	assert.Zero(t, p.Modes[0].Entries[0].EOF)
	assert.Equal(t, "E", p.DescribeLabel(p.Modes[1].Entries[0].EOF))
	assert.Equal(t, "T", p.DescribeLabel(p.Modes[1].Entries[0].Unmatched))
}

// Each operation must give what package dfa makes of its operands, whether or not one of them blows up.
func TestOperationsAgreeWithPackageDFA(t *testing.T) {
	patterns := []string{
		`[ab]*a[ab]{9}`, `[ab]*b[ab]{9}c?`, `a{10}`, `[ab]{0,11}`, `(ab|c)*`, `a*c|b{9,12}`, `[^a]+`, ``,
	}
	compiled := func(n *regex.Node) *dfa.DFA {
		d, err := compile.PatternDFA(n, false, 0)
		require.NoError(t, err)
		return d
	}
	operations := map[regex.Op]func(a, b *dfa.DFA) (*dfa.DFA, error){
		regex.OpIntersect: dfa.Intersection, regex.OpSubtract: dfa.Difference,
	}
	for _, left := range patterns {
		for _, right := range patterns {
			a, _ := regex.Parse(left, 0)
			b, _ := regex.Parse(right, 0)
			for op, operation := range operations {
				want, err := operation(compiled(a), compiled(b))
				require.NoError(t, err)
				n := &regex.Node{Op: op, Subs: []*regex.Node{a, b}}
				equal, witness := dfa.Equal(want, compiled(n))
				assert.True(t, equal, "%v on %q", n, witness)
			}
		}
	}
}
