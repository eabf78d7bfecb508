package editors_test

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/munchlex/munch/internal/testing/testenv"
)

func TestEmacsColours(t *testing.T) {
	const want = `«keyword set» «variable-name ends» = Name «comment # a "set"»
«keyword layout» Newline In Out «keyword tab» 8
«keyword keywords» If offset
«variable-name A» = («variable-name g»: «string /[#/"]\//» «keyword badbyte»+) «keyword if same» g «keyword if not after» ends->«keyword push» m(g)
«variable-name B» = «string "\"#"» tab «string ` + "`set`" + `»
`
	path, dir := editor(t, "emacs"), t.TempDir()
	testenv.Write(t, dir, "demo.munch", marks.ReplaceAllString(want, ""))
	out := testenv.Run(t, dir, path, "--batch",
		"-l", testenv.Root("editors", "emacs", "munch.el"), "-l", testenv.Root("editors", "testdata", "faces.el"))
	assert.Equal(t, want, out)
}

// emacs runs some scripts of testdata in a folder, after the settings that the manual gives.
func emacs(t *testing.T, client, dir string, scripts ...string) string {
	path := editor(t, "emacs")
	args := []string{"--batch", "-f", "package-initialize"}
	if exec.Command(path, append(args, "--eval", "(require '"+client+")")...).Run() != nil {
		testenv.Missing(t, "Emacs has no %s", client)
	}
	args = append(args, "-l", testenv.Root("editors", "emacs", "munch.el"))
	for _, script := range append([]string{"common.el"}, scripts...) {
		args = append(args, "-l", testenv.Root("editors", "testdata", script))
	}
	return testenv.Run(t, dir, path, args...)
}

func TestEmacs(t *testing.T) {
	dir := testenv.Module(t)
	path := testenv.Write(t, dir, "demo.munch", faultySpec)
	assert.Equal(t, strings.Join([]string{
		"ERROR at line 2 there is no fragment named digt",
		`WARN at line 3 Hidden can never win; for example "😀é1" goes to the earlier rule Face (line 2)`,
		`ERROR at line 4 "😀" gives Error, not Face`,
		hoverText,
		"defined at 1 5\n",
	}, "\n"), emacs(t, "lsp-mode", dir, "lsp-settings.el", "session.el"))
	assert.Equal(t, mendedSpec, string(testenv.Read(t, path)))
}

func TestEmacsRefactors(t *testing.T) {
	refactors(t, "completes to digit\nreferences: 2\nan escape is lsp-face-semhl-macro\n", func(t *testing.T, dir string) string {
		return emacs(t, "lsp-mode", dir, "lsp-settings.el", "refactor-lsp-mode.el")
	})
}

func TestEglotRefactors(t *testing.T) {
	refactors(t, "completes to digit\nreferences: 3\n", func(t *testing.T, dir string) string {
		return emacs(t, "eglot", dir, "refactor-eglot.el")
	})
}
