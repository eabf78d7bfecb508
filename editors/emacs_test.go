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
	emacs, dir := editor(t, "emacs"), t.TempDir()
	testenv.Write(t, dir, "demo.munch", marks.ReplaceAllString(want, ""))
	out := testenv.Run(t, dir, emacs, "--batch",
		"-l", testenv.Root("editors", "emacs", "munch.el"), "-l", testenv.Root("editors", "testdata", "faces.el"))
	assert.Equal(t, want, out)
}

func TestEmacs(t *testing.T) {
	emacs := editor(t, "emacs")
	if exec.Command(emacs, "--batch", "-f", "package-initialize", "-l", "lsp-mode").Run() != nil {
		testenv.Missing(t, "Emacs has no lsp-mode")
	}
	dir := testenv.Module(t)
	path := testenv.Write(t, dir, "demo.munch", faultySpec)
	out := testenv.Run(t, dir, emacs, "--batch", "-f", "package-initialize",
		"-l", testenv.Root("editors", "emacs", "munch.el"), "-l", testenv.Root("editors", "testdata", "session.el"))
	assert.Equal(t, strings.Join([]string{
		"ERROR at line 2 there is no fragment named digt",
		`WARN at line 3 Hidden can never win; for example "😀é1" goes to the earlier rule Face (line 2)`,
		`ERROR at line 4 "😀" gives Error, not Face`,
		hoverText,
		"defined at 1 5\n",
	}, "\n"), out)
	assert.Equal(t, mendedSpec, string(testenv.Read(t, path)))
}
