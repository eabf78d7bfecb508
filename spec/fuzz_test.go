package spec_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch"
)

func addSeeds(f *testing.F) {
	for _, seed := range []string{
		tour,
		"option bytes ignorecase\nA = /[^a]/ - \"b\" & /./ -> more\nB = \"\\xff\"{2,3}",
		"A = \"\" followed by \"a\" -> push m\nmode m { B = /^a$/ -> pop\nC = \"c\" not followed by /\\Qd\\E/ }",
		"option unicode \"17.0\"\ndescribe A \"a\"\nA = (x: /(?<y>a|)*/ until (z: \"b\")) not followed by \"cd\"\nA = (x: \"b\"+)\nT = unmatched",
		"layout N I D tab 4\nbrackets o R\nset o = (L,\nIf)\ntrivia C\nkeywords If L R C\nN = \"\\n\" if not after o\nN = eof if after R",
		"option newline \"\\r\" \"\\r\\n\"\nA = (g: badbyte*) /./ -> push m(g)\nmode m { B = \"b\" (g: /[^b]*/) if same g if after A -> mode m(g) }",
		"let a = (b # c\n| \"a\"\n)\nlet b = “b”\nA = {a}",
	} {
		f.Add([]byte(seed))
	}
}

// A spec either compiles or is refused with diagnostics that have a place.
func FuzzCompileSpec(f *testing.F) {
	addSeeds(f)
	f.Fuzz(func(t *testing.T, data []byte) {
		l, err := munch.CompileSpec("t.munch", data, munch.MaxStates(200))
		if err == nil {
			require.Equal(t, []string{"EOF", "Error"}, l.Kinds()[:2])
			return
		}
		var found munch.Diagnostics
		require.ErrorAs(t, err, &found)
		for _, d := range found {
			require.True(t, d.File == "t.munch" && d.Line > 0 && d.Column > 0 && d.Message != "", "%#v", d)
		}
	})
}
