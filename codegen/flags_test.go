package codegen_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"math/bits"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/scanner"
)

// This file chooses the configurations to copy the scanner for. There are some 200,000, but whether a
// function still compiles depends on the few flags that it reads. So a covering array will do: a few hundred
// configurations that have every combination of any one function's flags. They also have every combination of any
// four flags, for the faults that lie between functions.

// A flagSet has a bit for each bool field of scanner.Config, by the field's index.
type flagSet uint64

var configType = reflect.TypeFor[scanner.Config]()

// flags returns each flag as a set of its own.
func flags() (all []flagSet) {
	for i := range configType.NumField() {
		if configType.Field(i).Type.Kind() == reflect.Bool {
			all = append(all, 1<<i)
		}
	}
	return all
}

// config returns the Config in which these flags are set. Its numbers are all 2.
func (set flagSet) config() (config scanner.Config) {
	for i := range configType.NumField() {
		switch field := reflect.ValueOf(&config).Elem().Field(i); field.Kind() {
		case reflect.Int:
			field.SetInt(2)
		case reflect.Bool:
			field.SetBool(set>>i&1 != 0)
		}
	}
	return config
}

// flagsOf is the inverse of config.
func flagsOf(config scanner.Config) (set flagSet) {
	for i := range configType.NumField() {
		if field := reflect.ValueOf(config).Field(i); field.Kind() == reflect.Bool && field.Bool() {
			set |= 1 << i
		}
	}
	return set
}

// possibleFlags returns every combination of flags that a spec may give, in an order that is random but fixed.
func possibleFlags() []flagSet {
	sets := []flagSet{0}
	for _, flag := range flags() {
		for _, set := range sets {
			sets = append(sets, set|flag)
		}
	}
	sets = slices.DeleteFunc(sets, func(set flagSet) bool { return !set.config().Possible() })
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(sets), func(i, j int) { sets[i], sets[j] = sets[j], sets[i] })
	return sets
}

// flagsByFunction returns the flags that each function of the scanner's source reads.
func flagsByFunction(t *testing.T) (groups []flagSet) {
	for _, name := range scanner.Order {
		text, err := scanner.Files.ReadFile(name)
		require.NoError(t, err)
		file, err := parser.ParseFile(token.NewFileSet(), name, text, parser.SkipObjectResolution)
		require.NoError(t, err)
		for _, decl := range file.Decls {
			var read flagSet
			for n := range ast.Preorder(decl) {
				read |= flagIn(n)
			}
			groups = append(groups, read)
		}
	}
	return groups
}

// flagIn returns the flag of a node that is x.spec.Flag, and otherwise none.
func flagIn(n ast.Node) flagSet {
	outer, ok := n.(*ast.SelectorExpr)
	if !ok {
		return 0
	}
	inner, ok := outer.X.(*ast.SelectorExpr)
	field, found := configType.FieldByName(outer.Sel.Name)
	if !ok || inner.Sel.Name != scanner.Selector || !found || field.Type.Kind() != reflect.Bool {
		return 0
	}
	return 1 << field.Index[0]
}

// groupsOf returns every way to choose n of some flags.
func groupsOf(n int, flags []flagSet) (groups []flagSet) {
	if n == 0 {
		return []flagSet{0}
	}
	for i, last := range flags {
		for _, others := range groupsOf(n-1, flags[:i]) {
			groups = append(groups, others|last)
		}
	}
	return groups
}

// A combination says which of a group of flags are set.
type combination struct{ group, set flagSet }

func (c combination) isIn(config flagSet) bool { return config&c.group == c.set }

// combinations returns those of some groups that occur in any of configs, for the largest groups first.
func combinations(configs, groups []flagSet) (all []combination) {
	groups = slices.Compact(slices.Sorted(slices.Values(groups)))
	slices.SortStableFunc(groups, func(a, b flagSet) int { return bits.OnesCount64(uint64(b)) - bits.OnesCount64(uint64(a)) })
	for _, group := range groups {
		for set := group; ; set = (set - 1) & group { // each subset, down to the empty one
			if c := (combination{group, set}); slices.ContainsFunc(configs, c.isIn) {
				all = append(all, c)
			}
			if set == 0 {
				break
			}
		}
	}
	return all
}

// cover returns a few of configs that have all the wanted combinations. It is greedy: of the first
// configurations with the first combination that is missing, it takes the one with the most others.
func cover(configs []flagSet, wanted []combination) (chosen []flagSet) {
	const candidates = 2000 // more take longer, and save hardly a configuration
	for missing := slices.Clone(wanted); len(missing) > 0; {
		best, most, tried := flagSet(0), 0, 0
		for _, config := range configs {
			if !missing[0].isIn(config) {
				continue
			}
			if tried++; tried > candidates {
				break
			}
			gain := 0
			for _, c := range missing {
				if c.isIn(config) {
					gain++
				}
			}
			if gain > most {
				best, most = config, gain
			}
		}
		chosen = append(chosen, best)
		missing = slices.DeleteFunc(missing, func(c combination) bool { return c.isIn(best) })
	}
	return chosen
}

// coveringFlags returns the covering array.
func coveringFlags(t *testing.T) []flagSet {
	possible, read := possibleFlags(), flagsByFunction(t)
	require.NotZero(t, slices.Max(read), "no function was seen to read a flag")
	return cover(possible, combinations(possible, slices.Concat(read, groupsOf(4, flags()))))
}

func TestACoverHasEveryPossibleCombination(t *testing.T) {
	configs := []flagSet{0b000, 0b001, 0b010, 0b011, 0b100, 0b101, 0b110} // never all three
	wanted := combinations(configs, []flagSet{0b011, 0b110, 0b011})
	assert.Len(t, wanted, 8)
	assert.Equal(t, []flagSet{0b011, 0b101, 0b110}, groupsOf(2, []flagSet{0b001, 0b010, 0b100}))
	chosen := cover(configs, wanted)
	assert.Less(t, len(chosen), len(configs))
	for _, c := range wanted {
		assert.True(t, slices.ContainsFunc(chosen, c.isIn), "%+v", c)
	}
	assert.Len(t, combinations(configs, []flagSet{0b111}), len(configs))
}
