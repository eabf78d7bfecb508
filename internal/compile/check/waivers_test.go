package check_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/compile/pipeline"
	"github.com/munchlex/munch/spec"
)

// findings returns all that is said of a spec, errors too.
func findings(t *testing.T, text string) (found diag.List) {
	checked, err := pipeline.New("t.munch", []byte(text), 0).Checked()
	if err == nil {
		return checked.Warnings
	}
	require.ErrorAs(t, err, &found)
	return found
}

func namesOf(found diag.List) string {
	var names []string
	for _, d := range found {
		names = append(names, diag.NameOf(d))
	}
	return strings.Join(names, " ")
}

func lines(text string) string { return strings.ReplaceAll(text, "; ", "\n") }

func TestWaivers(t *testing.T) {
	const name, allow = `Name = /[a-z]+/; `, "# munch:allow hidden-rule"
	for text, want := range map[string]string{
		name + `If = "if"`:                                              "hidden-rule",
		name + `If = "if" ` + allow:                                     "",
		name + allow + `; If = "if"`:                                    "",
		name + allow + ` since; # it is so; If = "if"`:                  "",
		name + allow + `, a reason: well-meant; If = "if"`:              "",
		name + `If = "if" # a remark ` + allow:                          "",
		name + `If = "if" #munch:allow [hidden-rule]`:                   "",
		name + `If = "if"; | "iff" ` + allow:                            "",
		name + `If = "if"; ` + allow + `; | "iff"`:                      "",
		name + allow + `; ; If = "if"`:                                  "unused-waiver hidden-rule",
		name + `If = "if"; ` + allow:                                    "hidden-rule unused-waiver",
		name + `A = "a" ` + allow + `; B = "b"`:                         "hidden-rule",
		name + allow + `; A = "a"; B = "b"`:                             "hidden-rule",
		name + allow + `; A = "a" ` + allow:                             "unused-waiver",
		name + `# A = "a" ` + allow + `; B = "b"`:                       "hidden-rule",
		name + `A = "` + allow + `"`:                                    "",
		name + allow + `; keywords (; A; B; )`:                          "",
		name + `keywords (; A ` + allow + `; B; )`:                      "hidden-rule",
		name + `keywords (; ` + allow + `; ; A B; C; )`:                 "hidden-rule",
		name + `A = /[:alpha:]/ - ":" ` + allow + ` bare-posix-class`:   "",
		name + `A = /[:alpha:]/ - ":" ` + allow + `,bare-posix-class x`: "",
		name + `A = "a" ` + allow + `, no-such`:                         "unknown-waiver",
		name + `A = "a" # munch:allow hiden-rule`:                       "hidden-rule unknown-waiver",
		name + `# munch:allow`:                                          "unknown-waiver",
		name + "If = \"if\" #\u00A0munch:\u202Fallow\u00A0hidden-rule":  "",
		name + `A = "a" # munch:alow hidden-rule`:                       "hidden-rule unknown-waiver",
		name + `A = "a" # munch:Allow hidden-rule`:                      "hidden-rule unknown-waiver",
		name + `# munch: also hand-made`:                                "",
		name + `# munch:allowance`:                                      "",

		`A = "a" # munch:allow no-such, unknown-waiver`:                                  "",
		`A = "a" # munch:allow unused-waiver cut-token`:                                  "",
		`A = "a" # munch:allow unused-waiver`:                                            "unused-waiver",
		`A = "a" # munch:allow missing-token not-checked`:                                "",
		`A = (x: "a") -> skip # munch:allow lost-group`:                                  "",
		`A = "a"; set s = A # munch:allow unused-set`:                                    "",
		`A = "a"; mode m { B = "b" } # munch:allow mode-never-entered`:                   "",
		`A = "a"; mode m { B = "b" # munch:allow mode-never-entered; C = "c"; }`:         "",
		`A = "a"; mode m { # munch:allow mode-never-entered; B = "b"; }`:                 "",
		name + `include m; mode m {; A = "a" ` + allow + `; }`:                           "",
		name + `include m; ` + allow + `; mode m {; A = "a"; }`:                          "unused-waiver hidden-rule",
		name + `include m; # munch:allow hidden-rule; mode m { A = "a" }; let f = "f"; `: "unused-fragment",
	} {
		text = lines(text)
		assert.Equal(t, want, namesOf(findings(t, text)), text)
		assert.Equal(t, want, namesOf(findings(t, strings.ReplaceAll(text, "\n", "\r\n"))), text)

		formatted, err := spec.Format("t.munch", []byte(text))
		require.NoError(t, err)
		assert.Equal(t, want, namesOf(findings(t, string(formatted))), "formatted:\n%s", formatted)
		again, _ := spec.Format("t.munch", formatted)
		assert.Equal(t, string(formatted), string(again))
	}
}

func TestAnErrorCannotBeWaived(t *testing.T) {
	assert.Error(t, findings(t, `A = b # munch:allow stale unused-fragment`).Err())
}

func TestWhatIsWaivedTakesNoRoom(t *testing.T) {
	text := "A = \"a\"\n"
	for i := range diag.MaxReported + 1 {
		text += fmt.Sprintf("let f%d = \"f\" # munch:allow unused-fragment\n", i)
	}
	assert.Equal(t, "unused-fragment", namesOf(findings(t, text+`let last = "f"`)))
}

func TestAWaiverIsNotCalledUnusedWhereItsCheckGaveUp(t *testing.T) {
	text := `A = /[ab]*a[ab]{8}/ not followed by /[abc]/ # munch:allow cut-token`
	assert.Equal(t, "unused-waiver", namesOf(findings(t, text)))
	found, err := checkedWithin(t, 100, text)
	require.NoError(t, err)
	assert.Contains(t, found.Error(), "not checked whether a failed lookahead")
	assert.NotContains(t, namesOf(found), "unused-waiver")
}
