package explain

import (
	"cmp"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/testing/oracle"
	"github.com/munchlex/munch/internal/tool/stage"
)

// The automaton of a mode accepts a text exactly if the scanner's does after some token, at every stage.
func TestAModeHasTheRulesOfEveryClass(t *testing.T) {
	for seed := range 40 {
		spec := oracle.LanguageSpecs().Example(seed)
		src, err := load.Spec("x", []byte(spec.String()), load.Options{})
		require.NoError(t, err)
		p, err := src.Program()
		require.NoError(t, err)
		for index, name := range p.ModeNames() {
			m, err := src.Mode(name)
			require.NoError(t, err)
			subsets, err := stage.Of(m, stage.DFA, stage.Options{})
			require.NoError(t, err)
			minimal, err := stage.Of(m, stage.Min, stage.Options{})
			require.NoError(t, err)
			var scanners *dfa.DFA
			for _, e := range p.Modes[index].Entries {
				d := p.DFA.From(e.Start(program.AtInputStart)).Minimize()
				scanners, err = dfa.Union(cmp.Or(scanners, d), d)
				require.NoError(t, err)
			}
			want := language(scanners)
			require.Equal(t, want, language(subsets.DFA), spec.String())
			require.Equal(t, want, language(minimal.DFA), spec.String())
			_, err = NewPage(m, stage.Options{})
			require.NoError(t, err)
		}
	}
}

func language(d *dfa.DFA) string {
	data, _ := d.Relabel(func(dfa.Label) dfa.Label { return dfa.Accept }).Minimize().MarshalJSON()
	return string(data)
}
