package subset_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/munchlex/munch"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/testing/samples"
	"github.com/munchlex/munch/internal/testing/testenv"
	"github.com/munchlex/munch/regex"
	"github.com/munchlex/munch/subset"
	"github.com/munchlex/munch/thompson"
)

func TestMain(m *testing.M) { testenv.Seeded(m, 200) }

func TestEveryStageAgrees(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, def := samples.NFA(t)
		d, err := subset.Construct(n, subset.Options{})
		require.NoError(t, err)
		minimal := d.Minimize()
		for _, text := range append(samples.Strings("ab", 6), "c", "acb") {
			sets := slices.Collect(subset.Simulate(n, []rune(text)))
			simulated := slices.ContainsFunc(sets[len(text)], func(s thompson.State) bool { return n.Label(s) != dfa.Reject })
			want := samples.Accepts(def, text)
			require.Equal(t, []bool{want, want, want}, []bool{simulated, d.Accepts(text), minimal.Accepts(text)}, text)
		}
	})
}

func TestTraceTellsWhatIsBuilt(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, _ := samples.NFA(t)
		var steps []subset.Step
		traced, err := subset.Construct(n, subset.Options{Trace: func(step subset.Step) { steps = append(steps, step) }})
		require.NoError(t, err)
		d, err := subset.Construct(n, subset.Options{})
		require.NoError(t, err)
		require.Equal(t, d, traced)
		require.Len(t, steps, 1+(d.Len()-1)*d.Alphabet().Len())

		sets := [][]thompson.State{nil, subset.Closure(n, n.Starts())}
		for _, step := range steps[1:] {
			c, _ := d.Alphabet().Set(step.Class).Example()
			require.ElementsMatch(t, subset.Move(n, sets[step.From], c), step.Move)
			require.ElementsMatch(t, subset.Closure(n, step.Move), step.Closure)
			require.Equal(t, d.Next(step.From, step.Class), step.To)
			if step.New {
				sets = append(sets, step.Closure)
			}
			require.ElementsMatch(t, sets[step.To], step.Closure)
		}
	})
}

func TestStateLimit(t *testing.T) {
	tree, err := regex.Parse(`(a|b)*abb`, 0)
	require.NoError(t, err)
	n, err := thompson.Build(tree)
	require.NoError(t, err)
	_, err = subset.Construct(n, subset.Options{MaxStates: 5})
	assert.NoError(t, err)
	_, err = subset.Construct(n, subset.Options{MaxStates: 4})
	assert.ErrorIs(t, err, dfa.ErrTooLarge)
	assert.EqualError(t, err, "the DFA passes the limit of 4 states")
}

func TestProceedHearsOfTheWorkAndCanStopIt(t *testing.T) {
	work := func(pattern string, most int) (total int, err error) {
		tree, err := regex.Parse(pattern, 0)
		require.NoError(t, err)
		n, err := thompson.Build(tree)
		require.NoError(t, err)
		_, err = subset.Construct(n, subset.Options{Proceed: func(work int) bool {
			total += work
			return total <= most
		}})
		return total, err
	}
	small, err := work(`[ab]*a[ab]{9}`, math.MaxInt)
	require.NoError(t, err)
	large, err := work(`[ab]*a[ab]{12}`, math.MaxInt)
	require.NoError(t, err)
	assert.InDelta(t, 8, float64(large)/float64(small), 1)

	stopped, err := work(`[ab]*a[ab]{12}`, small)
	assert.ErrorIs(t, err, dfa.ErrTooLarge)
	assert.Less(t, stopped, 2*small)
}

func TestNoMaxStatesOutgrowsMemory(t *testing.T) {
	if !testenv.Full() {
		t.Skip("it fills the subsets' memory")
	}
	_, err := munch.CompileRegex(`[ab]*a[ab]{30}`, munch.MaxStates(100_000_000))
	assert.ErrorContains(t, err, "1 GiB")
}
