package main

import (
	"os"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/testing/testenv"
)

func TestALongFlagWithOneDashIsRefused(t *testing.T) {
	inFolder(t, "p")
	for line, fix := range map[string]string{
		"gen words.munch -output=x.go":    "--output=x.go",
		"gen -output x.go words.munch":    "--output",
		"gen -output words.munch":         "--output",
		"gen words.munch -out=x.go":       "--output=x.go",
		"gen words.munch -outfile=x.go":   "-o x.go",
		"gen words.munch -o=x.go":         "-o x.go",
		"gen words.munch -package=p":      "--package=p",
		"gen words.munch -prefix X":       "--prefix",
		"gen words.munch -header LICENSE": "--header", // which starts as -h does
		"gen words.munch -check":          "--check",
		"gen -e a -max-states=9":          "--max-states=9",
		"show -e a -output=x.txt":         "--output=x.txt",
		"show -xo=x.txt -e a":             "-o x.txt",
		"explain -e a -html x.html":       "--html",
		"import a.l -output=a.munch":      "--output=a.munch",
		"check words.munch -verbose":      "--verbose",
		"fmt -write words.munch":          "--write",
		"-version":                        "--version",
	} {
		_, report := studied(t, 2, "", strings.Fields(line)...)
		assert.Contains(t, report, "; write "+fix+"\n", line)
		assert.Equal(t, []string{"words.munch"}, filesHere(t), line)
	}
}

func TestShortFlagsKeepTheirMeaning(t *testing.T) {
	inFolder(t, "p")
	for line, want := range map[string]string{
		"show --format regex -e -output=x":      "-output=x\n",
		"show --format regex -xe -output":       "-output\n",
		"show --format regex --regex -format":   "-format\n",
		"show --format regex -e xpr=a":          "xpr=a\n",
		"show --format regex -e[ab]=c":          "[ab]=c\n",
		"match -e -search -- -search":           `accepted "-search"`,
		"gen -help":                             "Usage: munch gen",
		"show -e a -oout.txt":                   "",
		"show -e a -oa=b.txt":                   "",
		"show -e a --output=c=d.txt --dead -xx": "",
	} {
		out, report := studied(t, 0, "", strings.Fields(line)...)
		assert.True(t, strings.HasPrefix(out, want), "%s: %s", line, out)
		assert.Empty(t, report, line)
	}
	assert.Equal(t, []string{"a=b.txt", "c=d.txt", "out.txt", "words.munch"}, filesHere(t))

	_, report := studied(t, 0, "", "match", "-e=a", "=a")
	assert.Contains(t, report, "note: the regex in -e=a starts with the =; if it should not, write -e a\n")
}

func TestAWordAndAnEqualsSignJoinedToEAreNoted(t *testing.T) {
	for _, arg := range []string{"-expr=a", "-expression=a", "-ex=a", "-ea=a", "-e_re2=a", "-exp-re=a"} {
		regex := strings.TrimPrefix(arg, "-e")
		out, report := studied(t, 0, "", "show", "--format", "regex", arg)
		assert.Equal(t, regex+"\n", out)
		assert.Equal(t, "munch: note: "+arg+" is -e with the regex "+regex+"; if the regex starts after the =, write -e a\n", report)
	}
}

func TestQuotesThatGoGenerateKeepsAreNoted(t *testing.T) {
	t.Setenv("GOFILE", "")
	_, report := studied(t, 0, "", "show", "-e", "'[0-9]+'")
	assert.Empty(t, report, "a shell has left these, so they are meant")
	t.Setenv("GOFILE", "a.go")
	_, report = studied(t, 0, "", "show", "-e", "'[0-9]+'")
	assert.Equal(t, "munch: note: go generate is no shell, so the quotes in '[0-9]+' are part of the argument; "+
		"if they should not be, write \"[0-9]+\"\n", report)

	for line, want := range map[string][]string{
		`-e '\d+' -o 'x.go'`:     {`"\\d+"`, `"x.go"`},
		"-e `a`":                 {`"a"`},
		`-e 'a b'`:               {`"a b"`},
		`--regex='a' -e'b'`:      {`--regex "a"`, `-e "b"`},
		`--regex="a"`:            {`--regex "a"`},
		`--tags '!wasm && !js'`:  {`"!wasm && !js"`},
		`-e "a" -e it's -e a'b'`: nil,
		`-e ['][a-z]['] -e ''`:   nil,
	} {
		var fixes []string
		for _, note := range quoteNotes(strings.Fields(line)) {
			_, fix, _ := strings.Cut(note, ", write ")
			fixes = append(fixes, fix)
		}
		assert.Equal(t, want, fixes, line)
	}
}

func TestTheFixForQuotesWorksInAGoGenerateLine(t *testing.T) {
	needFullRun(t)
	dir, command := testenv.Module(t), testenv.Munch(t)
	generate := func(regex string) string {
		testenv.Write(t, dir, "a.go", "package p\n\n//go:generate "+command+" gen -o x.go -e "+regex+"\n")
		return testenv.Run(t, dir, "sh", "-c", "go generate a.go 2>&1 || true")
	}
	for _, regex := range []string{`\d+`, `"[a-z] \w"`} {
		fix := regexp.MustCompile(`, write (.*)`).FindStringSubmatch(generate("'" + regex + "'"))
		require.NotNil(t, fix, regex)
		assert.Empty(t, generate(fix[1]))
		studied(t, 0, "", "diff", "-e", regex, filepath.Join(dir, "x.go"))
		require.NoError(t, os.Remove(filepath.Join(dir, "x.go")))
	}
}

func TestTheVersionIsTheOneThatGoRecorded(t *testing.T) {
	const commit = "v0.0.0-20260102030405-0123456789ab+dirty"
	for _, c := range []struct {
		how    string
		module debug.Module
		want   string
	}{
		{"downloaded", debug.Module{Version: "v1.2.3", Sum: "h1:x"}, "v1.2.3"},
		{"vendored", debug.Module{Version: "v1.2.3"}, "v1.2.3"},
		{"a clone", debug.Module{Version: commit}, commit},
		{"a clone, with go run", debug.Module{Version: "(devel)"}, "v0.0.0-devel"},
		{"replaced by a fork", debug.Module{Version: "v1.2.3", Replace: &debug.Module{Version: "v1.4.0"}}, "v1.4.0"},
		{"replaced by a folder", debug.Module{Version: "v1.2.3", Replace: &debug.Module{Version: "(devel)"}}, "v0.0.0-devel"},
	} {
		assert.Equal(t, c.want, versionOf(&c.module), c.how)
	}
}
