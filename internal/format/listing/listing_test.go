package listing_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/compile/pipeline"
	"github.com/munchlex/munch/internal/format/listing"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/program/witness"
	"github.com/munchlex/munch/internal/testing/oracle"
	"github.com/munchlex/munch/internal/testing/testenv"
)

func TestMain(m *testing.M) { testenv.Seeded(m, testenv.Size(100, 1000)) }

func compile(t require.TestingT, spec string) *program.Program {
	linked, err := pipeline.New("test.munch", []byte(spec), 0).Linked()
	require.NoError(t, err)
	return linked.Program
}

func write(t require.TestingT, p *program.Program) string {
	data, err := listing.Write(p)
	require.NoError(t, err)
	return string(data)
}

func read(text string) (*program.Program, error) {
	return listing.Read(diag.Decode("x.txt", []byte(text)))
}

// assertHolds checks that a listing holds all of a lexer.
func assertHolds(t require.TestingT, text string, p *program.Program) *program.Program {
	require.True(t, listing.Is([]byte(text)))
	back, err := read(text)
	require.NoError(t, err, text)
	d, err := witness.Compare(p, back, &shortest.Budget{})
	require.NoError(t, err, text)
	require.Nil(t, d, text)
	require.Equal(t, p.Roles, back.Roles)
	require.Equal(t, p.Layout, back.Layout)
	require.Equal(t, p.Newlines, back.Newlines)
	require.Equal(t, p.BadByte, back.BadByte)
	require.Len(t, back.Captures, len(p.Captures))
	require.Equal(t, p.Kinds, back.Kinds)
	require.Equal(t, p.Descriptions, back.Descriptions)
	require.True(t, slices.EqualFunc(p.Modes, back.Modes, func(a, b program.Mode) bool {
		return a.Name == b.Name && a.Extern == b.Extern
	}))
	return back
}

func roundTrip(t require.TestingT, p *program.Program) {
	text := write(t, p)
	require.Equal(t, text, write(t, assertHolds(t, text, p)))
}

func everything(t *testing.T) (p *program.Program, released string) {
	return compile(t, string(testenv.Read(t, "testdata/everything.munch"))),
		string(testenv.Read(t, "testdata/version1.txt"))
}

// version1.txt is as a release wrote it. Never write it anew.
func TestVersion1StillOpens(t *testing.T) {
	p, text := everything(t)
	assertHolds(t, text, p)
	assertHolds(t, "\uFEFF\n"+strings.ReplaceAll(text, "\n", " # note\r\n"), p)
	roundTrip(t, p)
}

func TestExamples(t *testing.T) {
	paths, err := filepath.Glob(testenv.Root("examples", "*", "*.munch"))
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		roundTrip(t, compile(t, string(testenv.Read(t, path))))
	}
}

func TestRandomSpecs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		linked, err := pipeline.New("x", []byte(oracle.Specs().Draw(t, "spec").String()), 300).Linked()
		if err != nil {
			t.Skip()
		}
		roundTrip(t, linked.Program)
	})
}

func TestANewKeywordChangesFewLines(t *testing.T) {
	spec := string(testenv.Read(t, testenv.Root("examples", "golang", "golang.munch")))
	before := strings.Split(write(t, compile(t, spec)), "\n")
	// The first takes the shortest name, "a", and the second lies on the way to interface.
	for _, word := range []string{"and", "in", "while"} {
		after := strings.Split(write(t, compile(t, "New = \""+word+"\"\n"+spec)), "\n")
		kept := commonLines(before, after)
		assert.LessOrEqual(t, len(before)-kept, 4, "lines that %q takes away", word)
		assert.LessOrEqual(t, len(after)-kept, 3*len(word)+3, "lines that %q adds", word)
	}
}

// commonLines returns the length of the longest common subsequence, which is what diff keeps.
func commonLines(a, b []string) int {
	row := make([]int, len(b)+1)
	for _, line := range a {
		above := slices.Clone(row)
		for j := range b {
			row[j+1] = max(row[j], above[j+1])
			if line == b[j] {
				row[j+1] = above[j] + 1
			}
		}
	}
	return row[len(b)]
}

func TestFaults(t *testing.T) {
	const start = "munch lexer listing 1\nkind A\nmode main\nstart s\nstate s\n[a] -> t\nstate t\n"
	for text, want := range map[string]string{
		"munch lexer listing 3\n":                           "1:21: this listing has version 3",
		start + "gives A\n":                                 "8:8: the listing is cut short",
		start + "gives B\nend":                              "8:7: there is no kind B",
		start + "gives A -> push m\nend":                    "8:17: there is no mode m",
		start + "gives A\ngives A\nend":                     "9:1: this is never reached",
		start + "[a] -> u\nend":                             "8:8: there is no state u",
		start + "[a-c] -> t\n[c] -> s\nend":                 "9:1: the state has another move",
		start + "[z-a] -> t\nend":                           "8:1: [z-a] is no set",
		start + "state t\nend":                              "8:7: t is there twice",
		start + "kind Token\nend":                           "8:6: Token is there twice, or is a name",
		start + "kind A()\nend":                             "8:6: expected the name of a kind",
		start + "<<<<<<< HEAD\nend":                         "8:1: a line cannot start with <<<<<<<",
		start + "accepts\nend":                              "7:7: a mode leads to this state",
		start + "gives A\nmode m\nstart t\nend":             "9:6: this mode matches the empty string",
		start + "gives A\nveto s\n[a] -> t\nend":            "8:7: the veto of this match",
		start + "gives A\nhead t\ntail s\nend":              "8:7: this matches the empty string",
		start + "gives A -> mode main\nhead t\ntail s\nend": "cycle of empty matches",
	} {
		_, err := read(text)
		assert.ErrorContains(t, err, want)
	}
}

// Whatever a slip of the hand or a merge does to a line, the file is refused with a place, or is safe to use.
func TestDamage(t *testing.T) {
	p, text := everything(t)
	damage(t, p, text)
	p = language(t)
	damage(t, p, write(t, p))
}

func damage(t *testing.T, p *program.Program, text string) {
	lines := strings.SplitAfter(text, "\n")
	for i, line := range lines {
		words := strings.Fields(line)
		damaged := []string{"", line + line, line[:len(line)/2] + "\n", lines[(i*7)%len(lines)]}
		if len(words) > 0 {
			damaged = append(damaged, strings.Replace(line, words[len(words)-1], "9", 1))
		}
		for _, replacement := range damaged[:testenv.Size(2, len(damaged))] {
			back, err := read(strings.Join(lines[:i], "") + replacement + strings.Join(lines[i+1:], ""))
			if err != nil {
				require.Regexp(t, `^x.txt:\d+:\d+: `, err.Error())
				continue
			}
			_ = slices.Collect(back.Tokens("if f( 12ms 1..2 #x\n\"a{b}\" <é>"))
			_ = slices.Collect(back.Tokens(languageSample))
			if p.IsPlain() || i%8 == 0 { // a search through the layout takes long
				_, _ = witness.Compare(p, back, &shortest.Budget{})
			}
		}
	}
}
