package editors_test

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/munchlex/munch/internal/testing/testenv"
)

// Each editor's script completes dig, and saves that as before.munch. Then it renames a keyword, a fragment and a mode,
// and takes the first code action for spare.
const (
	halfTypedSpec = `let digit = /[01]/
keywords If Else While
Face  = "😀é" dig+
Quote = "'" if not after Else -> push text
mode text {
    Char  = /😀\d/
    Quote = "'" -> pop
}
expect "😀é1else" = Face Else
let spare = "s"
`
	renamedSpec = `let bit = /[01]/
keywords If
Otherwise = "else"
keywords While
Face  = "😀é" bit+
Quote = "'" if not after Otherwise -> push inside
mode inside {
    Char  = /😀\d/
    Quote = "'" -> pop
}
expect "😀é1else" = Face Otherwise
`
	onlyTheName = `Else loses: input "else"
  before.munch: Else "else"
  demo.munch: Otherwise "else"
Otherwise gains: input "else"
  before.munch: Else "else"
  demo.munch: Otherwise "else"
`
)

// refactors runs an editor's script on a spec as Unix saves it, and as Windows does.
func refactors(t *testing.T, says string, run func(t *testing.T, dir string) string) {
	for name, save := range map[string]func(string) string{
		"plain":   func(text string) string { return text },
		"Windows": func(text string) string { return "\uFEFF" + strings.ReplaceAll(text, "\n", "\r\n") },
	} {
		t.Run(name, func(t *testing.T) {
			dir := testenv.Module(t)
			testenv.Write(t, dir, "demo.munch", save(halfTypedSpec))
			assert.Equal(t, says, run(t, dir))
			assert.Equal(t, save(renamedSpec), string(testenv.Read(t, filepath.Join(dir, "demo.munch"))))

			diff := exec.Command("munch", "diff", "--all", "before.munch", "demo.munch") // the one that the editor ran
			diff.Dir = dir
			report, _ := diff.CombinedOutput() // it exits with 1
			assert.Equal(t, onlyTheName, string(report))
		})
	}
}
