package scanner_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/munchlex/munch/internal/compile/pipeline"
)

// drawLookaheads returns a spec over few characters, in which a lookahead has no bound.
func drawLookaheads(t *rapid.T) string {
	pick := func(label string, choices ...string) string { return rapid.SampledFrom(choices).Draw(t, label) }
	head := func() string {
		return pick("head", `"a"`, `"b"`, `"c"`, `"ab"`, `/[ab]/`, `/a+/`, `/^a/`, `/cb*/`, `/b[ab]*c/`, `/./`)
	}
	tail := func() string {
		return " followed by " + pick("loop", `/a*/`, `/b+/`, `/[ab]*/`, `/(ba)+/`, `/[^a]*/`, `/(b|ca)*/`, `/.*/`) +
			" " + pick("end", `"c"`, `"a"`, `"cb"`, `"\n"`, `"b" /$/`)
	}
	rest := func() string {
		return pick("after", "", "", "", " if after A", " if not after A") +
			pick("action", "", "", "", " -> skip", " -> more", " -> pop", " -> push m", " -> mode main")
	}
	rules := []string{pick("first", "L = "+head()+tail()+rest(), "L = "+head()+tail(), `L = ""`+tail()+" -> mode main")}
	for range rapid.IntRange(0, 3).Draw(t, "rules") {
		look := pick("look", "", "", "", tail(), ` not followed by "a"`)
		rules = append(rules, pick("kind", "A", "B")+" = "+head()+look+rest())
	}
	rules = append(rules, pick("last", "", "T = unmatched", "T = /(?s)./"))
	return "A = " + head() + pick("back", "", " -> push m") +
		"\nextern mode m {\n" + strings.Join(rapid.Permutation(rules).Draw(t, "order"), "\n") + "\n}"
}

func TestAnUnboundedLookaheadWithoutAWarningTakesLinearWork(t *testing.T) {
	slowInput := func(a adapter) string {
		for _, unit := range strings.Split("a b c ab ba ac ca bc cb abb bca cab a\n", " ") {
			for _, end := range []string{"c", "acb\n", "bacb\n"} {
				for after := range a.p.AfterClasses() {
					if growth(a, 1, after, "", "", unit, end) >= mostLinearGrowth {
						return unit + "…" + end
					}
				}
			}
		}
		return ""
	}
	silent, warned, confirmed := 0, 0, 0
	rapid.Check(t, func(t *rapid.T) {
		spec := drawLookaheads(t)
		checked, err := pipeline.New("test.munch", []byte(spec), 5000).Checked()
		if err != nil {
			require.Regexp(t, "empty", err.Error())
			t.Skip()
		}
		slow := slowInput(accelerated(checked.Program).simple())
		if !strings.Contains(checked.Warnings.Error(), "[unbounded-lookahead]") {
			silent++
			require.Empty(t, slow, spec)
			return
		}
		warned++
		if slow != "" {
			confirmed++
		}
	})
	t.Logf("%d specs without the warning, %d with it, and %d of those were seen to be slow", silent, warned, confirmed)
	assert.Positive(t, silent)
	assert.Positive(t, confirmed)
}
