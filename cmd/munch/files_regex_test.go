package main

import (
	"io"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/munchlex/munch/internal/testing/samples"
	"github.com/munchlex/munch/internal/testing/testenv"
)

// Lines that somebody typed. munch prints the first sort in another way, or they have no operator.
// The second sort is also just what munch prints for some language.
var (
	typedLines = []string{
		"555-123-456", "Xy7_kQ9-zP2", "hunter2", "42", "1.2.3", "example.com", `C:\temp`, "remember the milk", "(see the manual)",
		"[db]", "[1,2]", "*.o", "+44-20-794", "a|b|c", "node_modules|dist", "(0+1)*011", `^[\w.+-]+@[\w-]+\.\w{2,}$`,
	}
	printableLines = []string{"bin/*", "x7+Kp*2q?Z", "2+2=4", "a[b-d]*", "(a ∪ b)*"}
)

func TestNoOtherFormatReplacesOneLine(t *testing.T) {
	inFolder(t, "p")
	for _, command := range writers(t)[1:] { // gen is slow, and replaces only scanners
		if slices.Contains(command, "regex") {
			continue
		}
		for _, line := range slices.Concat(typedLines, printableLines) {
			refused(t, testenv.Write(t, ".", "line", line+"\n"), append(command, "line", "-e", "ab*")...)
		}
		refused(t, testenv.Write(t, ".", "a.regex", "a*\n"), append(command, "a.regex", "-e", "ab*")...)
	}
}

func TestARegexReplacesATypedLineOnlyByExtensionOrForce(t *testing.T) {
	inFolder(t, "p")
	show := []string{"show", "-e", "ab*", "--format", "regex", "-o"}
	for _, line := range typedLines {
		testenv.Write(t, ".", "line.txt", line+"\n")
		assert.Contains(t, refused(t, "line.txt", append(show, "line.txt")...), "or add --force")
		refused(t, "line.txt", append(show, "line.txt", "--textbook")...)
		for _, args := range [][]string{{"line.txt", "--force"}, {"a.regex"}, {"a.REGEXP"}} {
			testenv.Write(t, ".", args[0], line+"\n")
			studied(t, 0, "", append(show, args...)...)
			assert.Equal(t, "ab*\n", string(testenv.Read(t, args[0])), line)
		}
	}
}

func TestALineThatPassesALimitIsSpared(t *testing.T) {
	inFolder(t, "p")
	studied(t, 0, "", "show", "-e", "abcdefgh+", "--format", "regex", "-o", "out")
	refused(t, "out", "show", "-e", "a", "--format", "regex", "-o", "out", "--max-states", "5")
	studied(t, 0, "", "show", "-e", "a", "--format", "regex", "-o", "out")
}

func TestARegexReplacesOneThatShowPrinted(t *testing.T) {
	inFolder(t, "p")
	atoms := []string{"a", "b", "0", " ", "=", `\.`, `\+`, "é", "[a-c]", "if"}
	rapid.Check(t, func(r *rapid.T) {
		pattern := "x*" + samples.Pattern(r, atoms, 3) // so that it has an operator
		source := testenv.Write(t, ".", "source.json", "")
		studied(t, 0, "", "show", "-e", pattern, "-o", source)
		for _, notation := range []string{"--textbook=false", "--textbook"} {
			printed, _ := studied(t, 0, "", "show", source, "--format", "regex", notation)
			testenv.Write(t, ".", "out.txt", printed)
			status := run([]string{"show", "-e", "z", "--format", "regex", "-o", "out.txt"}, &console{err: io.Discard})
			require.Zero(r, status, printed)
			require.Equal(r, "z\n", string(testenv.Read(t, "out.txt")))
		}
	})
}
