package draft

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/munchlex/munch/internal/testing/testenv"
	"github.com/munchlex/munch/spec"
)

func TestMain(m *testing.M) { testenv.Seeded(m, 3000) }

// rolesIn writes the first letter of each name's role, as a capital where it is defined.
func rolesIn(text string) (letters string) {
	for _, t := range Read(text).Tokens() {
		if letter := t.Role.String()[:1]; t.Defines {
			letters += strings.ToUpper(letter)
		} else if t.Class == Name {
			letters += letter
		}
	}
	return letters
}

func TestRoles(t *testing.T) {
	for text, want := range map[string]string{
		"mode = mode if after mode -> mode mode":        "Kfwwkwm",
		`A = "a" if after if B if same g`:               "Kwwkkwwg",
		"A = until until not followed by by":            "Kwfwwwf",
		"A = eof\nB = eof eof\nC = unmatched -> skip":   "KwKffKww",
		"let if = badbyte\nA = if after":                "wFwKff",
		"layout N I D tab 8\nlayout N I tab":            "wkKKwwkKK",
		"set s = (\nA, s)\ntrivia s":                    "wSksws",
		"extern mode m\n{ include main }":               "wwMwm",
		`A = (g: /(?P<h>[(?<i>])\Q(?<j>\E/) # (k: "")`:  "KGG",
		"A = (a\ntrivia B\nC = \"c d\nD = /e f\nE = g":  "KfwkKKKf",
		"let a\nmode m\nA = 'b' {c} -> push m(\nB = d;": "wFwMKfwmKf",
	} {
		assert.Equal(t, want, rolesIn(text), text)
	}
}

// A spec in which the same few words serve in every role is where two readers would part.
func TestAgreesWithTheParser(t *testing.T) {
	words := strings.Fields("a until not followed by if after same eof unmatched badbyte mode push tab set")
	forms := []string{
		"let N = \"x\"", "let N = N N", "N = N", "N = \"x\" N N", "N = N N N N", "N = (N: N) N", "N = \"x\" if after N N",
		"N = \"x\" if not after N if N N", "N = N followed by N", "N = \"x\" not followed by N N", "N = \"x\" -> N N",
		"N = (N: \"x\") if same N -> push N(N)", "N = (N\nN)\n| N", "mode N { include N }", "extern mode N {\n}",
		"set N = N, (N\nN)", "trivia N N", "layout N N N", "layout N N N tab 8", "brackets N N", "kind N", "keywords N (N)",
		"describe N \"x\"", "expect \"x\" = N N",
	}
	rapid.Check(t, func(t *rapid.T) {
		some := rapid.SliceOfN(rapid.SampledFrom(words), 1, 3).Draw(t, "words")
		text := ""
		for _, form := range rapid.SliceOfN(rapid.SampledFrom(forms), 1, 8).Draw(t, "forms") {
			for strings.Contains(form, "N") {
				form = strings.Replace(form, "N", rapid.SampledFrom(some).Draw(t, "name"), 1)
			}
			text += form + "\n"
		}
		parsed, fault := spec.Parse("", []byte(text))
		d := Read(text)
		mentioned := map[int]bool{}
		for _, use := range parsed.Uses {
			mentioned[use.Offset] = true
			name := d.SymbolAt(use.Offset)
			require.NotNil(t, name, "%s\nat %d", text, use.Offset)
			if definition := d.SymbolAt(use.Definition); fault == nil {
				require.Contains(t, d.Places(name), definition, "%s\nat %d", text, use.Offset)
			}
		}
		for _, name := range d.Symbols {
			require.True(t, fault != nil || name.Defines || mentioned[name.Offset], "%s\nat %d", text, name.Offset)
		}
	})
}
