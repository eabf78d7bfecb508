package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/dfa/dfatest"
	"github.com/munchlex/munch/internal/testing/testenv"
)

const (
	moreWords   = wordsSpec + "Number = /[0-9]+/\n"
	wordGrammar = "%{\npackage lex\n%}\n%union { n int }\n%token Word\n%%\ntop: Word ;\n"
)

// inModule makes the working folder a module with specs/words.munch, a licence, a grammar, and a package lex.
func inModule(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("GOPACKAGE", "")
	for name, text := range map[string]string{
		"go.mod": "module demo\n", "LICENSE": "Ours.\n", "specs/words.munch": wordsSpec,
		"specs/words.y": wordGrammar, "lex/doc.go": "package lex\n",
	} {
		testenv.Write(t, ".", name, text)
	}
}

// checked runs check --json.
func checked(t *testing.T, status int, args ...string) (found []jsonFinding) {
	t.Helper()
	out, _ := studied(t, status, "", append([]string{"check", "--json"}, args...)...)
	for line := range strings.Lines(out) {
		var f jsonFinding
		require.NoError(t, json.Unmarshal([]byte(line), &f))
		found = append(found, f)
	}
	return found
}

// renew asserts that there is one stale file, and that the command in its fix renews it.
func renew(t *testing.T) jsonFinding {
	t.Helper()
	found := checked(t, 1, "./...")
	require.Len(t, found, 1)
	assert.Equal(t, "stale", found[0].Name)
	command, ok := strings.CutPrefix(found[0].Fix, "run munch ")
	require.True(t, ok, found[0].Fix)
	studied(t, 0, "", strings.Fields(strings.ReplaceAll(command, "'", ""))...)
	assert.Empty(t, checked(t, 0, "./..."))
	return found[0]
}

func TestCheckSaysWhatRenewsAScanner(t *testing.T) {
	for _, flags := range []string{
		"", "-o lex/scan.go", "-o lex/scan.go --prefix W --simple", "--package other --tags !wasm",
		"-o lex/scan.go --header LICENSE", "--participle", "-o lex/scan.go --simd",
		"-o lex/scan.go --goyacc specs/words.y --goyacc-prefix w",
	} {
		t.Run(flags, func(t *testing.T) {
			inModule(t)
			gen := strings.Fields("gen specs/words.munch " + flags)
			studied(t, 0, "", gen...)
			assert.Empty(t, checked(t, 0, "./..."))

			testenv.Write(t, ".", "specs/words.munch", strings.Replace(wordsSpec, "é", "é0", 1))
			assert.Contains(t, renew(t).Message, `specs/words.munch has changed, and the two differ on "0"`)
			studied(t, 0, "", append(gen, "--check")...)
		})
	}
}

func TestCheckFollowsTheOtherInputs(t *testing.T) {
	inModule(t)
	testenv.Write(t, ".", "lex/words.munch", moreWords) // not the scanner's, though it is beside it
	studied(t, 0, "", strings.Fields("gen specs/words.munch -o lex/scan.go --header LICENSE --simd --goyacc specs/words.y")...)
	dfatest.Fresh(t, "lex/scan.go", "specs/words.munch")

	testenv.Write(t, ".", "LICENSE", "Theirs.\n")
	assert.Contains(t, renew(t).Message, "the text at its top is not that of LICENSE")
	testenv.Write(t, ".", "specs/words.y", strings.Replace(wordGrammar, "%token Word", "%token Word Spare", 1))
	assert.Contains(t, renew(t).Message, "the tokens of specs/words.y have changed")
	require.NoError(t, os.Remove("lex/scan_amd64.s"))
	assert.Equal(t, "lex/scan_amd64.s", renew(t).File)
	testenv.Write(t, ".", "lex/scan.go", string(testenv.Read(t, "lex/scan.go"))+"<<<<<<< HEAD\n")
	assert.Contains(t, renew(t).Message, "an edit has damaged it")

	for _, input := range []string{"LICENSE", "specs/words.y"} {
		require.NoError(t, os.Rename(input, "away"))
		assert.Equal(t, "missing-input", checked(t, 1, "./...")[0].Name, input)
		require.NoError(t, os.Rename("away", input))
	}

	t.Chdir("lex")
	assert.Empty(t, checked(t, 0, "."))
	require.NoError(t, os.Remove("scan.go"))
	assert.Len(t, checked(t, 1, "."), 3, "the companions are left over")
}

func TestAHeaderHasNoPathOutOfItsProject(t *testing.T) {
	inModule(t)
	away := filepath.Join(t.TempDir(), "scan.go")
	flags := []string{"--package", "p", "--header", "LICENSE"}
	studied(t, 0, "", append([]string{"gen", "specs/words.munch", "-o", away}, flags...)...)
	out, _ := studied(t, 0, "", append([]string{"gen", "specs/words.munch", "-o", "-"}, flags...)...)
	assert.Equal(t, out, string(testenv.Read(t, away)))
}

func TestCheckSeeksWhatAHeaderDoesNotPlace(t *testing.T) {
	inModule(t)
	testenv.Write(t, ".", "lex/near/words.munch", `Other = "x"`)
	studied(t, 0, "", strings.Fields("gen specs/words.munch -o lex/scan.go --header LICENSE")...)
	code := regexp.MustCompile(` source_dir=.*`).ReplaceAllString(string(testenv.Read(t, "lex/scan.go")), "")
	testenv.Write(t, ".", "lex/scan.go", code)
	assert.Contains(t, checked(t, 0, "./...", "--strict")[0].Message, "it was held to specs/words.munch")

	testenv.Write(t, ".", "specs/words.munch", moreWords)
	assert.Contains(t, checked(t, 1, "./...")[0].Fix, "SPEC may be lex/near/words.munch or specs/words.munch")
	require.NoError(t, os.RemoveAll("lex/near"))
	assert.Contains(t, checked(t, 1, "./...")[0].Fix, "run munch gen SPEC -o lex/scan.go --header LICENSE; SPEC may be specs/words.munch,")
	studied(t, 0, "", strings.Fields("gen specs/words.munch -o lex/scan.go --header LICENSE")...)

	require.NoError(t, os.Remove("specs/words.munch"))
	assert.Equal(t, "its source specs/words.munch is missing", checked(t, 1, "./...")[0].Message)
	studied(t, 0, "", "check", "lex/scan.go")
	studied(t, 0, "", "gen", "--check", "lex/scan.go")
}

func TestCheckRenewsTheScannersOfReleases(t *testing.T) {
	for _, format := range []string{"format1", "format2"} {
		t.Run(format, func(t *testing.T) {
			dir := testenv.Root("codegen", "testdata", format)
			inModule(t)
			testenv.Write(t, ".", "specs/everything.munch", string(testenv.Read(t, filepath.Join(dir, "everything.munch"))))
			testenv.Write(t, ".", "old/scan.go", string(testenv.Read(t, filepath.Join(dir, "everything_munch.go.txt"))))
			assert.Equal(t, "note", checked(t, 0, "old/scan.go")[0].Severity)
			found := checked(t, 1, "old")
			assert.Equal(t, "run munch gen specs/everything.munch -o old/scan.go", found[0].Fix)
			studied(t, 0, "", strings.Fields(found[0].Fix)[2:]...)
			assert.Empty(t, checked(t, 0, "old"))
		})
	}
}

func TestAScannerAloneIsHeldToItsSpec(t *testing.T) {
	for _, path := range []string{"specs/words_munch.go", "lex/scan.go"} {
		inModule(t)
		studied(t, 0, "", "gen", "specs/words.munch", "-o", path)
		studied(t, 0, "", "gen", "--check", path)
		studied(t, 0, "", "check", path)
		testenv.Write(t, ".", "specs/words.munch", moreWords)
		_, report := studied(t, 1, "", "gen", "--check", path)
		assert.Contains(t, report, "run munch gen specs/words.munch")
		studied(t, 1, "", "check", path)
		assert.Contains(t, checked(t, 1, path, "--max-states", "300000")[0].Fix, " --max-states 300000")
	}
}

func TestCheckTakesScannersOfOtherSources(t *testing.T) {
	inModule(t)
	testenv.Write(t, ".", "lex/bits.regex", "(0+1)*1\n")
	studied(t, 0, "", "gen", "lex/bits.regex", "--textbook")
	studied(t, 0, "", "gen", "-e", "a+", "-o", "specs/a.go")
	assert.Empty(t, checked(t, 0, "./..."))
	testenv.Write(t, ".", "lex/bits.regex", "(0+1)*0\n")
	assert.Equal(t, "run munch gen lex/bits.regex --textbook", renew(t).Fix)
	testenv.Write(t, ".", "specs/a.go", string(testenv.Read(t, "specs/a.go"))+"\n// mine\n")
	assert.Equal(t, "run munch gen specs/a.go -o specs/a.go", renew(t).Fix)
}

func TestCheckWalksAsTheGoCommandDoes(t *testing.T) {
	inModule(t)
	for _, dir := range []string{"vendor", "lex/testdata", ".cache", "_old", "other"} {
		testenv.Write(t, dir, "bad.munch", "A = /a*/\n")
	}
	testenv.Write(t, "other", "go.mod", "module other\n")
	found := checked(t, 0, "./...", "--strict")
	require.Len(t, found, 1)
	assert.Equal(t, "to check them too, add other/...", found[0].Fix)
	for _, args := range [][]string{{"."}, {"./...", "other/..."}, {"lex/testdata"}, {"vendor/bad.munch", "vendor"}, {"nope/..."}} {
		assert.Len(t, checked(t, 2, args...), 1, args)
	}
}

func TestCheckGivesEachFileItsTurn(t *testing.T) {
	inModule(t)
	studied(t, 0, "", "gen", "specs/words.munch")
	testenv.Write(t, ".", "a,b.munch", "A = /a/\nB = /a/\n")
	studied(t, 0, "", "check", "a,b.munch", "specs")
	studied(t, 1, "", "check", "./...", "--strict")

	testenv.Write(t, ".", "specs/words.munch", "\nA = /a*/\n")
	found := checked(t, 2, "nope.munch", "./...")
	require.Len(t, found, 3, "the spec's error is given once")
	assert.Equal(t, jsonFinding{File: "nope.munch", Severity: "error", Message: "nope.munch: no such file or directory"}, found[0])
	assert.Equal(t, "warning", found[1].Severity)
	assert.Equal(t, jsonFinding{
		"specs/words.munch", 2, 1, "error", "",
		"A can match the empty string, so the scanner could not advance", "use + in place of *, or drop a ?",
	}, found[2])
}

func TestFmtPrintsADiff(t *testing.T) {
	t.Chdir(t.TempDir())
	testenv.Write(t, ".", "a.munch", "A=\"a\"\n")
	testenv.Write(t, ".", "b.munch", "B = \"b\"\n")
	const want = "--- a.munch.orig\n+++ a.munch\n@@ -1 +1 @@\n-A=\"a\"\n+A = \"a\"\n"
	out, _ := studied(t, 0, "", "fmt", "-d", ".")
	assert.Equal(t, want, out)
	out, _ = studied(t, 1, "", "fmt", "-d", "--check", "./...")
	assert.Equal(t, want, out)
	studied(t, 2, "", "fmt", "-d", "-w", "a.munch")

	testenv.Write(t, ".", "a.munch", "\xFF\xFEA\x00=\x00\"\x00a\x00\"\x00\r\x00\n\x00")
	out, _ = studied(t, 0, "", "fmt", "-d", "a.munch")
	assert.Equal(t, "a.munch: the file is UTF-16, and would become UTF-8\n"+want, out)
}

func TestCheckSeesARenamedPackage(t *testing.T) {
	for _, source := range []string{"specs/words.munch", "specs/words.munch --tags !wasm", "specs/words.munch --simd", "-e a+"} {
		t.Run(source, func(t *testing.T) {
			inModule(t)
			studied(t, 0, "", strings.Fields("gen -o lex/scan.go "+source)...)
			testenv.Write(t, "lex", "a_test.go", "package lex_test\n")
			testenv.Write(t, "lex", "tool.go", "//go:build ignore\n\npackage main\n")
			studied(t, 0, "", strings.Fields("gen specs/words.munch -o lex/apart.go --package apart --tags ignore")...)
			assert.Empty(t, checked(t, 0, "./..."))

			testenv.Write(t, "lex", "doc.go", "package renamed\n")
			testenv.Write(t, "lex", "a_test.go", "package renamed_test\n")
			found := renew(t)
			assert.Contains(t, found.Message, "it is in package lex, and its folder's other files are in renamed")
			assert.NotContains(t, found.Fix, "--package")
		})
	}
}

func TestCheckSeesADamagedHeader(t *testing.T) {
	inModule(t)
	const path = "specs/words_munch.go"
	studied(t, 0, "", "gen", "specs/words.munch")
	lines := strings.SplitAfterN(string(testenv.Read(t, path)), "\n", 3)
	first, second, rest := lines[0], lines[1], lines[2]
	testenv.Write(t, "lex", "quote.go", "package lex\n\nconst quoted = `\n"+first+"`\n")
	for _, c := range []struct{ code, want string }{
		{first + rest, `it lacks the line that starts with "// munch: format="`},
		{second + rest, `it lacks the line "// Code generated by munch.`},
		{first + "<<<<<<< HEAD\n" + second + "=======\n" + second + ">>>>>>> x\n" + rest, "merge conflict"},
		{"<<<<<<< HEAD\n" + first + second + rest, "merge conflict"},
		{"", "it is empty"},
	} {
		testenv.Write(t, ".", path, c.code)
		found := checked(t, 1, "./...")
		require.Len(t, found, 1, c.want)
		assert.Contains(t, found[0].Message, c.want)
		if c.code != "" {
			assert.Contains(t, checked(t, 2, path)[0].Message, c.want)
		}
		require.NoError(t, os.Remove(path))
		studied(t, 0, "", "gen", "specs/words.munch")
		assert.Empty(t, checked(t, 0, "./..."))
	}
}

func TestCheckOffersNoSpecOfAnotherScanner(t *testing.T) {
	inModule(t)
	testenv.Write(t, "lex", "words.munch", `Other = "x"`)
	studied(t, 0, "", "gen", "lex/words.munch")
	studied(t, 0, "", "gen", "specs/words.munch")
	require.NoError(t, os.Rename("lex/words.munch", "lex/query.munch"))
	found := checked(t, 1, "./...")
	require.Len(t, found, 1)
	assert.Equal(t, "missing-input", found[0].Name)
	assert.Equal(t, "its source lex/words.munch is missing", found[0].Message)
	assert.NotContains(t, found[0].Fix, "specs/")
}

func TestCheckJSONHasTheTraceOfAFailedExpect(t *testing.T) {
	t.Chdir(t.TempDir())
	testenv.Write(t, ".", "a.munch", "A = \"a\"\nC = /#./ -> skip\nexpect \"a#a\" = A A\n")
	assert.Regexp(t, `\ntoken 2 should be A.*\n.*C \(line 2\)`, checked(t, 2, "a.munch")[0].Fix)
}
