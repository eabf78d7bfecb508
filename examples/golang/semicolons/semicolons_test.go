package semicolons

import (
	"cmp"
	"go/scanner"
	"go/token"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/testing/testenv"
)

// A word is a token as both sides can describe it.
type word struct {
	kind   string // as go/token prints it
	offset int    // 0 for a semicolon: go/scanner places one inside the comment that it follows
}

func newWord(kind string, offset int) word {
	if kind == ";" {
		return word{kind, 0}
	}
	return word{kind, offset}
}

// byGo returns go/scanner's tokens, and whether it found no error.
func byGo(src []byte) (words []word, valid bool) {
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(src))
	s.Init(file, src, nil, scanner.ScanComments)
	for pos, tok, _ := s.Scan(); tok != token.EOF; pos, tok, _ = s.Scan() {
		words = append(words, newWord(tok.String(), file.Offset(pos)))
	}
	return words, s.ErrorCount == 0
}

func agree(t *testing.T, name string, src []byte, want []word) {
	var got []word
	for tok := range NewScanner(src).All() {
		kind := cmp.Or(tok.Kind.Literal(), strings.ToUpper(tok.Kind.String()))
		if tok.Kind == Semicolon {
			kind = ";"
		}
		got = append(got, newWord(kind, tok.Start))
	}
	same := 0
	for same < min(len(want), len(got)) && want[same] == got[same] {
		same++
	}
	require.Equal(t, want[same:min(same+3, len(want))], got[same:min(same+3, len(got))], name)
}

func TestAllOfGOROOT(t *testing.T) {
	files, invalid, tokens := 0, 0, 0
	root := testenv.GOROOT(t, "src", "go")
	if testenv.Full() {
		root = testenv.GOROOT(t)
	}
	require.NoError(t, filepath.WalkDir(root+"/", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || filepath.Ext(path) != ".go" {
			return err
		}
		src := testenv.Read(t, path)
		want, valid := byGo(src)
		if !valid {
			invalid++
			return nil
		}
		agree(t, path, src, want)
		files, tokens = files+1, tokens+len(want)
		return nil
	}))
	assert.Greater(t, files, testenv.Size(100, 1000))
	t.Logf("%d files with %d tokens agree; go/scanner refuses %d more", files, tokens, invalid)
}

func TestEveryMixOfCommentsAndLineEnds(t *testing.T) {
	pieces := []string{"", "a ", "+ ", "return ", ";", "\n", "\r\n", "// c", "/* c */", "/*\n*/", "`\n`"}
	for _, a := range pieces {
		for _, b := range pieces {
			for _, c := range pieces {
				for _, d := range pieces {
					src := []byte(a + b + c + d)
					if want, valid := byGo(src); valid {
						agree(t, string(src), src, want)
					}
				}
			}
		}
	}
}
