package lua

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/testing/testenv"
)

// describe gives the tokens as testdata/oracle.lua does: without comments, and up to the first error.
func describe(s *Scanner) (tokens []string) {
	for t := range s.All() {
		if t.Kind == Error {
			return append(tokens, "Error")
		}
		if t.Kind != Comment {
			what := cmp.Or(t.Kind.Literal(), t.Kind.String())
			tokens = append(tokens, fmt.Sprintf("%s ends at %d in line %d", what, t.End, s.Position(t.End).Line))
		}
	}
	return tokens
}

// agree compares the tokens of each file, from a slice and from a slow reader, with those of Lua's own lexer.
func agree(t *testing.T, paths []string) {
	list := testenv.Write(t, t.TempDir(), "paths", strings.Join(paths, "\n"))
	out := testenv.Run(t, "", testenv.Program(t, "lua5.4"), "testdata/oracle.lua", list)
	lines := strings.Split(strings.TrimSuffix(out, "\n"), "\n")
	require.Len(t, lines, len(paths))

	tokens, invalid := 0, 0
	for i, path := range paths {
		source := string(testenv.Read(t, path))
		slow := iotest.OneByteReader(strings.NewReader(source))
		for _, s := range []*Scanner{NewStringScanner(source), NewReaderScanner(slow)} {
			require.Equal(t, lines[i], strings.Join(append(describe(s), ""), "\t"), "%s: %.200q", path, source)
		}
		tokens += strings.Count(lines[i], "\t")
		invalid += strings.Count(lines[i], "Error")
	}
	assert.Less(t, invalid, len(paths)*4/5)
	t.Logf("%d tokens in %d files agree; %d of the files have an error", tokens, len(paths), invalid)
}

func TestNeovimsOwnFiles(t *testing.T) {
	var paths []string
	for _, pattern := range []string{"*.lua", "*/*.lua", "*/*/*.lua"} {
		found, _ := filepath.Glob("/usr/share/nvim/runtime/lua/" + pattern)
		paths = append(paths, found...)
	}
	if len(paths) == 0 {
		testenv.Missing(t, "Neovim's Lua files are not installed")
	}
	agree(t, paths)
}

func TestRandomTexts(t *testing.T) {
	pieces := append(strings.Fields(`
		[[ ]] [=[ ]=] [==[ ]==] [ ] = -- --[[ --[=[ - ' " '' 'a' "\z \ \\ \' \x4 \u{ \u{7FFFFFFF} \u{80000000} \25 \0 }
		0 5 6 0x 1. . .. e E p + f _ and end elseif goto ~ < > / : ( ) { * % ^ & | ; , é`),
		" ", " ", " ", "\n", "\r", "\r\n", "\n\r", "\t", "\v", "\f", "\xff", "\x00", " #")
	quotes := [][2]string{{"", ""}, {"", ""}, {"'", "'"}, {`"`, `"`}, {"[=[", "]=]"}, {"--[[", "]]"}}
	random := rand.New(rand.NewPCG(0, 0))
	dir := t.TempDir()
	var paths []string
	for i := range testenv.Size(2000, 30_000) {
		text := ""
		for range 3 {
			quote := quotes[random.IntN(len(quotes))]
			text += quote[0]
			for range random.IntN(5) {
				text += pieces[random.IntN(len(pieces))]
			}
			text += quote[1]
		}
		paths = append(paths, testenv.Write(t, dir, strconv.Itoa(i), text))
	}
	agree(t, paths)
}

func TestErrors(t *testing.T) {
	for source, want := range map[string]string{
		"a = 1\n\r\r\n\rb = 3x": "4:5: malformed number",
		"a = 'b\rc'":            "1:5: unfinished string",
		`a = "\400"`:            "1:5: invalid escape sequence",
		"a = [=[ ]] ]==]":       "1:5: unfinished long string",
		"a --[[ ]=]":            "1:3: unfinished long comment",
		"a = [= 1":              "1:5: invalid long string delimiter",
	} {
		s := NewStringScanner(source)
		describe(s)
		assert.EqualError(t, s.Err(), want)
	}
}
