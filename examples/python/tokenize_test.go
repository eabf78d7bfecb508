package python

import (
	"encoding/json"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/testing/testenv"
)

// A word is a token as both sides can describe it.
type word struct {
	Kind, Text   string
	Line, Column int
}

// A verdict is what testdata/oracle.py says of a file.
type verdict struct {
	LeftOut        string
	Source         string
	Tokens         []word
	SplitsFStrings bool
}

func TestAgainstTokenize(t *testing.T) {
	python := testenv.Program(t, "python3")
	paths := slices.Concat(withEachLineEnd(t, "awkward.py"), withEachLineEnd(t, "nested.py"), library(t, python))
	oracle := exec.CommandContext(t.Context(), python, "-I", "testdata/oracle.py")
	oracle.Stdin, oracle.Stderr = strings.NewReader(strings.Join(paths, "\n")), os.Stderr
	out, err := oracle.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, oracle.Start())

	verdicts, leftOut, files, tokens := json.NewDecoder(out), map[string][]string{}, 0, 0
	for _, path := range paths {
		var v verdict
		require.NoError(t, verdicts.Decode(&v), path)
		if v.LeftOut != "" {
			leftOut[v.LeftOut] = append(leftOut[v.LeftOut], filepath.Base(path))
			continue
		}
		want, got := settle(v.Tokens), settle(words(v.Source, v.SplitsFStrings))
		same := 0
		for same < min(len(want), len(got)) && want[same] == got[same] {
			same++
		}
		assert.Equal(t, want[same:min(same+3, len(want))], got[same:min(same+3, len(got))], path)
		files, tokens = files+1, tokens+len(want)
	}
	require.NoError(t, oracle.Wait())

	t.Logf("compared %d tokens in %d files", tokens, files)
	for reason, names := range leftOut {
		t.Logf("left out %d, since %s: %s", len(names), reason, strings.Join(names, " "))
	}
	assert.Greater(t, files, len(paths)*9/10, "too many files were left out")
}

// withEachLineEnd returns copies of a file in testdata, whose lines end in \n, \r\n and \r.
func withEachLineEnd(t *testing.T, name string) (paths []string) {
	text := string(testenv.Read(t, filepath.Join("testdata", name)))
	for _, end := range []string{"\n", "\r\n", "\r"} {
		paths = append(paths, testenv.Write(t, t.TempDir(), name, strings.ReplaceAll(text, "\n", end)))
	}
	return paths
}

// library returns the files of the standard library: all in the full run, and otherwise a sample,
// with its tests of f-strings if it has them.
func library(t *testing.T, python string) (paths []string) {
	const whereIsIt = "import sysconfig; print(sysconfig.get_path('stdlib'))"
	root := strings.TrimSpace(testenv.Run(t, "", python, "-I", "-c", whereIsIt))
	seen := 0
	require.NoError(t, fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.Name() == "site-packages" && entry.IsDir():
			return fs.SkipDir
		case entry.Type().IsRegular() && filepath.Ext(path) == ".py":
			seen++
			if seen%testenv.Size(60, 1) == 0 || entry.Name() == "test_fstring.py" {
				paths = append(paths, filepath.Join(root, path))
			}
		}
		return nil
	}))
	require.NotEmpty(t, paths)
	return paths
}

var undouble = strings.NewReplacer("{{", "{", "}}", "}")

// words returns the tokens of source. Before 3.12, tokenize gives an f-string as one String.
func words(source string, splitFStrings bool) (list []word) {
	s := NewStringScanner(source)
	depth, start := 0, 0
	for t := range s.All() {
		switch {
		case splitFStrings:
		case t.Kind == FStringStart:
			depth++
			if depth == 1 {
				start = t.Start
			}
		case t.Kind == FStringEnd:
			depth--
			t = Token{String, start, t.End}
		}
		if depth == 0 {
			text, pos := s.Text(t), s.Position(t.Start)
			if t.Kind == FStringMiddle {
				text = undouble.Replace(text)
			}
			list = append(list, word{t.Kind.String(), text, pos.Line, pos.Column})
		}
	}
	return list
}

// asGiven is what the oracle does to a source before tokenize reads it.
var asGiven = strings.NewReplacer("\r\n", "\r\n", "\r", "\n")

// settle removes what the versions of tokenize disagree on: where they cut the text of an f-string,
// and which empty tokens they give, and where. Their Indent covers the margin, and ours is empty.
func settle(words []word) (settled []word) {
	for _, w := range words {
		last := len(settled) - 1
		w.Text = asGiven.Replace(w.Text)
		switch {
		case w.Text == "" && (w.Kind == "FStringMiddle" || w.Kind == "NL"):
		case w.Text == "" || w.Kind == "Indent":
			settled = append(settled, word{Kind: w.Kind})
		case w.Kind == "FStringMiddle" && settled[last].Kind == w.Kind:
			settled[last].Text += w.Text
		default:
			settled = append(settled, w)
		}
	}
	return settled
}
