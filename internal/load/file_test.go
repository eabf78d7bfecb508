package load_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/dfa/dfatest"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/testing/testenv"
)

func TestAutomataAsPeopleWriteThem(t *testing.T) {
	languages := map[string]string{
		"wordy-headings.txt": `0+`, "epsilon-lookalike.txt": `a*b*`, "quoted-row.txt": `[ab]*a`,
		"two-name-columns.txt": `[ab]*a`, "pasted-from-pdf.txt": `x+y*`, "marks-below.txt": `[ab]*ab`,
		"marks-in-words.txt": `1*0[01]*`, "tuple.txt": `x+y*`, "tuple-as-list.md": `x+y`, "dict.py": `0*1`,
		"automata-lib.py": `x*`, "array.tex": `[ab]*a`, "version8.jflap": `xy*`,
	}
	warned := map[string]string{"epsilon-lookalike.txt": "∈ is read as ε", "tuple-as-list.md": "s2 is not listed"}
	entries, err := os.ReadDir(filepath.Join("testdata", "automata"))
	require.NoError(t, err)
	require.Len(t, entries, len(languages))
	for name, language := range languages {
		data := testenv.Read(t, filepath.Join("testdata", "automata", name))
		for _, as := range []string{name, "<stdin>"} {
			src, err := load.File(as, data, load.Options{})
			require.NoError(t, err, name)
			assert.True(t, dfatest.Equal(t, src.NFA, language), name)
			assert.Contains(t, src.Warnings.Error(), warned[name], name)
			assert.Equal(t, warned[name] == "", len(src.Warnings) == 0, name)
		}
	}
}

// The files were written by v0.1.0. Never write them again.
func TestWhatTheFirstReleaseWroteOpens(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join("testdata", "release", "*"))
	require.NoError(t, err)
	require.Len(t, paths, 12)
	const language = `[0-9]+(∈|\$|[|{ ])\p{Greek}?`
	for _, path := range paths {
		src, err := load.Open(path, load.Options{})
		require.NoError(t, err)
		assert.True(t, dfatest.Equal(t, src.NFA, language), path)

		padded := strings.ReplaceAll(string(testenv.Read(t, path)), "\n", "  \n")
		src, err = load.File(path, []byte(padded), load.Options{})
		require.NoError(t, err)
		if filepath.Base(path) == "dfa.md" { // with hard line breaks, it may as well have been typed
			assert.ErrorContains(t, src.Warnings, "∈ is read as ε")
		} else {
			assert.True(t, dfatest.Equal(t, src.NFA, language), "%s, with spaces at the ends of its lines", path)
		}
	}
}

func TestFileWithOneRegex(t *testing.T) {
	for text, language := range map[string]string{
		"(a|b)*abb\r\n":                    `[ab]*abb`,
		"# ends in b\n\n```\n a*b \n```\n": `a*b`,
		"`state(ment)?`":                   `state|statement`,
		">=?":                              `>=?`,
	} {
		src, err := load.File("f", []byte(text), load.Options{})
		require.NoError(t, err, text)
		assert.Empty(t, src.Warnings, text)
		dfatest.Equal(t, src.NFA, language)
	}
	src, err := load.File("f", []byte("(0 + 1)*1\n"), load.Options{Textbook: true})
	require.NoError(t, err)
	dfatest.Equal(t, src.NFA, `[01]*1`)

	for text, want := range map[string]string{"(0+1)*1": "--textbook", "hello": "read as a regex, though it has no operator"} {
		src, err := load.File("f", []byte(text), load.Options{})
		require.NoError(t, err)
		assert.ErrorContains(t, src.Warnings, want)
	}
	_, err = load.File("f", []byte("\n\na(b"), load.Options{})
	assert.ErrorContains(t, err, "f:3:2:")
}

func TestSizeCountsTheStatesThatWereDrawn(t *testing.T) {
	src, err := load.File("f.jff", []byte(`<structure><type>fa</type><state id="0"><initial/><final/></state>
		<transition><from>0</from><to>0</to><read>word</read></transition></structure>`), load.Options{})
	require.NoError(t, err)
	states, _ := load.Size(src)
	assert.Equal(t, 1, states)
	assert.Equal(t, 4, src.NFA.Len())
}

func TestOtherTextGetsOneMessage(t *testing.T) {
	for text, want := range map[string]string{
		"":                             "the file is empty",
		"| State | a | b |\n|-|-|-|\n": "this header has no rows below it",
		"I could not do it.":           "this is no spec",
		"Is this (really) all there is?\nLet L = {w | w ends in b}.\nx = 5\nThanks!\n": "this is no spec",
		"%PDF-1.4\n%\xe2\xe3\n":         "munch reads only text",
		"%%\n[a-z]+ return NAME;\n%%\n": "munch import",
		"digraph {\n a -> b\n}":         "a picture of an automaton",
	} {
		_, err := load.File("f", []byte(text), load.Options{})
		var found diag.List
		require.ErrorAs(t, err, &found, text)
		require.Len(t, found, 1, text)
		assert.Contains(t, found[0].Message, want)

		_, sample, _ := strings.Cut(err.Error(), "accepts:\n")
		src, err := load.File("sample", []byte(sample), load.Options{})
		require.NoError(t, err, "the sample table must load")
		dfatest.Equal(t, src.NFA, `[ab]*a`)
	}
}

func FuzzFile(f *testing.F) {
	paths, err := filepath.Glob(filepath.Join("testdata", "automata", "*"))
	require.NoError(f, err)
	for _, path := range paths {
		f.Add(testenv.Read(f, path))
	}
	f.Add(testenv.Read(f, filepath.Join("testdata", "release", "min.json")))
	f.Fuzz(func(t *testing.T, data []byte) {
		src, err := load.File("f", data, load.Options{MaxStates: 1000})
		if err == nil && !src.IsLexer() {
			assert.NotEmpty(t, src.NFA.Starts())
		}
	})
}
