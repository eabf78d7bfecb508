package main

import (
	"bufio"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/testing/testenv"
)

const wordsSpec = "Word = /[a-zé]+/\nSpace = /\\s+/ -> skip\n"

// inFolder makes a folder with words.munch the working one.
func inFolder(t *testing.T, name string) {
	t.Chdir(filepath.Dir(testenv.Write(t, t.TempDir(), filepath.Join(name, "words.munch"), wordsSpec)))
	t.Setenv("GOPACKAGE", "")
}

func TestHelpVersionAndUsage(t *testing.T) {
	for _, args := range [][]string{{}, {"--help"}, {"help", "gen"}, {"scan", "-h"}} {
		out, _ := studied(t, 0, "", args...)
		assert.Contains(t, out, "Examples:")
	}
	out, _ := studied(t, 0, "", "--version")
	assert.Regexp(t, `^munch v\d`, out)
	for want, args := range map[string][]string{
		`did you mean "gen"`:                    {"gne"},
		`Run "munch gen --help"`:                {"gen", "--nope"},
		"give one SOURCE":                       {"gen"},
		"nope.munch: no such file or directory": {"check", "nope.munch"},
		"--max-states must be at least 1":       {"gen", "-e", "a", "--max-states", "0"},
		"--check needs a file":                  {"gen", "-e", "a", "--check"},
		"cannot be both the spec and the text":  {"scan", "-"},
	} {
		_, report := studied(t, 2, "", args...)
		assert.Contains(t, report, want)
	}
}

func TestGenFindsThePackage(t *testing.T) {
	inFolder(t, "my-lexer")
	packageOf := func(args ...string) string {
		studied(t, 0, "", append([]string{"gen", "words.munch"}, args...)...)
		_, after, _ := strings.Cut(string(testenv.Read(t, "words_munch.go")), "\npackage ")
		return strings.Fields(after)[0]
	}
	assert.Equal(t, "mylexer", packageOf())
	testenv.Write(t, ".", "a_tool.go", "//go:build ignore\n\npackage main\n")
	testenv.Write(t, ".", "a_test.go", "package words_test\n")
	testenv.Write(t, ".", "words.go", "package words\n")
	assert.Equal(t, "words", packageOf())
	t.Setenv("GOPACKAGE", "generated")
	assert.Equal(t, "generated", packageOf())
	assert.Equal(t, "chosen", packageOf("--package", "chosen"))
}

func TestGenWritesWithCare(t *testing.T) {
	inFolder(t, "p")
	studied(t, 1, "", "gen", "words.munch", "--check")
	assert.NoFileExists(t, "words_munch.go")
	studied(t, 0, "", "gen", "words.munch")
	good := testenv.Read(t, "words_munch.go")

	past := time.Unix(1e9, 0)
	require.NoError(t, os.Chtimes("words_munch.go", past, past))
	studied(t, 0, "", "gen", "words.munch")
	studied(t, 0, "", "gen", "words.munch", "--check")
	info, err := os.Stat("words_munch.go")
	require.NoError(t, err)
	assert.True(t, info.ModTime().Equal(past), "an unchanged file is left untouched")

	testenv.Write(t, ".", "words.munch", wordsSpec+"Number = /[0-9]+/\n")
	studied(t, 1, "", "gen", "words.munch", "--check")
	testenv.Write(t, ".", "words.munch", wordsSpec+"expect \"a\" = Word Word\n")
	studied(t, 2, "", "gen", "words.munch")
	assert.Equal(t, good, testenv.Read(t, "words_munch.go"))

	testenv.Write(t, ".", "mine.go", "package p\n")
	for _, target := range []string{"mine.go", "words.munch"} {
		before := testenv.Read(t, target)
		_, report := studied(t, 2, "", "gen", "-e", "a", "-o", target)
		assert.Contains(t, report, "munch did not generate this file")
		assert.Equal(t, before, testenv.Read(t, target))
	}
	entries, _ := os.ReadDir(".")
	assert.Len(t, entries, 3, "no temporary file is left")
}

func TestGenOfARegex(t *testing.T) {
	out, report := studied(t, 0, "", "gen", "-e", "-?[0-9]{0,3}", "--package", "p")
	assert.Contains(t, out, "\tMatch\n")
	assert.Contains(t, report, "matches the empty string")
}

func TestCheck(t *testing.T) {
	hidden := "Name = /[a-z]+/\nIf = \"if\"\n"
	_, report := studied(t, 0, hidden, "check", "-")
	assert.Equal(t, "<stdin>:2:1: warning: If can never win; "+
		"for example \"if\" goes to the earlier rule Name (line 1) [hidden-rule]\n"+
		"    If = \"if\"\n    ^\n"+
		"    fix: move it above Name, since the earlier rule wins a tie, or delete it\n", report)
	studied(t, 1, hidden, "check", "-", "--strict")
	studied(t, 2, "A = /a*/", "check", "-")
	out, _ := studied(t, 0, hidden, "check", "-", "--verbose")
	assert.Contains(t, out, "minimal DFA states")
}

func TestScan(t *testing.T) {
	inFolder(t, "p")
	out, _ := studied(t, 1, "é\n<\xff", "scan", "words.munch", "--json")
	const lines = `{"kind":"Word","text":"é","start":0,"end":2,"line":1,"column":1}
{"kind":"Error","text":"<","start":3,"end":4,"line":2,"column":1,"error":"unexpected character '<'"}
{"kind":"Error","text":"\ufffd","hex":"ff","start":4,"end":5,"line":2,"column":2,"error":"unexpected byte 0xff"}
`
	assert.Equal(t, strings.Split(lines, "\n"), strings.Split(out, "\n"))
	out, _ = studied(t, 0, "b", "scan", "words.munch", testenv.Write(t, ".", "a.txt", "a"), "-")
	assert.Equal(t, "a.txt:1:1     Word  \"a\"\n<stdin>:1:1     Word  \"b\"\n", out)
	out, _ = studied(t, 1, "\x1b", "scan", "words.munch", "--color", "always")
	assert.Equal(t, "1:1     \x1b[31mError \"\\x1b\"  unexpected character '\\x1b'\x1b[0m\n", out)
	_, report := studied(t, 2, "", "scan", "words.munch", ".")
	assert.Contains(t, report, "is a directory")
}

func TestScanPrintsBeforeTheInputEnds(t *testing.T) {
	inFolder(t, "p")
	in, typing := io.Pipe()
	screen, out := io.Pipe()
	done := make(chan int)
	go func() { done <- run([]string{"scan", "words.munch"}, &console{in: in, out: out, err: io.Discard}) }()
	_, err := io.WriteString(typing, "one\n")
	require.NoError(t, err)
	line, err := bufio.NewReader(screen).ReadString('\n')
	require.NoError(t, err)
	assert.Contains(t, line, `"one"`)
	require.NoError(t, typing.Close())
	assert.Zero(t, <-done)
}

func TestScanColoursATerminalUnlessAskedNotTo(t *testing.T) {
	needFullRun(t)
	script, command := testenv.Program(t, "script"), testenv.Munch(t)
	if _, err := os.Stat("/proc/self"); err != nil {
		t.Skip("this test needs the script command of Linux")
	}
	inFolder(t, "p")
	testenv.Write(t, ".", "a.txt", "a")
	t.Setenv("TERM", "xterm")
	for noColor, coloured := range map[string]bool{"": true, "1": false} {
		t.Setenv("NO_COLOR", noColor)
		out := testenv.Run(t, ".", script, "-qec", command+" scan words.munch a.txt", "/dev/null")
		assert.Equal(t, coloured, strings.Contains(out, "\x1b["), out)
	}
}

func TestNoCommandSendsControlCharactersToTheTerminal(t *testing.T) {
	const name = "a\x1b[2J\u202e\u009b"
	inFolder(t, "p")
	spec := testenv.Write(t, ".", name+".munch", "A = \"a\\u202e\"\nE = /b+/ -> error \"\\x1b[2J\\u202e\"\nF=\"b\"\n")
	broken := testenv.Write(t, ".", name+"2.munch", name)
	table := testenv.Write(t, ".", name+".txt", "state a\n->\"p\u202e\u009b\" q\n*q q\n")
	lexFile := testenv.Write(t, ".", name+".l", "%%\na yyerror(\"wrong "+name+"\"); /* "+name+" */\n")
	input := testenv.Write(t, ".", name, "a\u202eb"+name)
	commands := [][]string{
		{name}, {"init", name + "/x"}, {"import", lexFile}, {"check", broken}, {"check", name + "3"},
		{"fmt", "--check", spec}, {"gen", spec, "--check"}, {"check", spec, "-v"},
		{"diff", "-e", name[5:], "-e", "a"},
	}
	for _, source := range []string{spec, table} {
		commands = append(commands,
			[]string{"match", source, "b", name}, []string{"explain", source},
			[]string{"scan", source, input, input}, []string{"scan", "--json", source, input, input},
			[]string{"diff", source, "words.munch"}, []string{"diff", "words.munch", source, source},
			[]string{"diff", "--all", source, "words.munch"}, []string{"cover", source})
		for _, command := range writers(t) {
			commands = append(commands, append(command, "-", source))
		}
		commands = append(commands, []string{"show", source, "--stage", "nfa", "--format", "json"})
	}
	for _, args := range commands {
		var out strings.Builder
		run(args, &console{out: &out, err: &out})
		assert.NotEmpty(t, out.String(), "%q", args)
		assert.False(t, strings.ContainsAny(out.String(), "\x1b\u202e\u009b"), "%q", args)
	}
}

// needFullRun leaves a test that builds a program, or generates many scanners, to the full run.
func needFullRun(t *testing.T) {
	if !testenv.Full() {
		t.Skip("this test is slow, and needs MUNCH_FULL_TESTS=1")
	}
}
