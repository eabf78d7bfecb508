package check_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/compile/pipeline"
)

var (
	as            = strings.Repeat("a", 2000)
	literal       = `L = "` + as + `b"`
	randomLetters = func() string {
		r := rand.New(rand.NewPCG(1, 2))
		letters := make([]byte, len(as))
		for i := range letters {
			letters[i] = "ab"[r.IntN(2)]
		}
		return string(letters)
	}()
)

func TestNearMissesThatAreSlow(t *testing.T) {
	for _, c := range []struct{ spec, run, reads string }{
		{literal, `"a"`, "2,000"},
		{`L = "` + as + `"`, `"a"`, "1,999"},
		{literal + `; A = "a"`, `"a"`, "2,000"},
		{literal + `; A = "aa"`, `"a"`, "2,000"},
		{literal + `; T = unmatched`, `"a"`, "2,000"},
		{literal + `; A = /a{1000}/`, `"a"`, "999"},
		{`L = "` + as + randomLetters[:900] + `c"`, `"a"`, "2,00"},
		{`L = "` + strings.Repeat("é-", 1000) + `!"`, `"é-"`, "2,000"},
		{`L = /[a-z]{0,1000}!/`, `"a"`, "1,000"},
		{`L = "a" followed by /a{999}b/`, `"a"`, "1,000"},
		{`A = "<" -> push m; mode m { B = ">" -> pop; ` + literal + ` }`, `"a"`, "2,000"},
	} {
		found := build(t, c.spec).Warnings
		require.Len(t, found, 1, diag.Clip(c.spec))
		assert.True(t, diag.IsNote(found[0]))
		assert.Contains(t, found[0].Message, " make scanning slow: in a long run of "+c.run+", each attempt reads up to "+c.reads)
	}
	assert.Contains(t, build(t, `A = "x"; `+literal).Warnings.Error(), "2:1: note: near misses of L")
}

var harmlessLiterals = map[string]string{
	"a name takes the run":   literal + `; Name = /[a-z]+/`,
	"the fix is followed":    literal + `; Run = "a"+`,
	"it has its own start":   `L = "x` + as + `"`,
	"it does not overlap":    `L = "` + randomLetters + `"`,
	"it is anchored":         `L = /^` + as + `b/`,
	"it is short":            `L = "` + as[:80] + `b"`,
	"each prefix is a match": `L = /a{1,1000}/`,
	"a miss leaves its mode": `Run = /a+/; B = "<" -> push m; mode m { A = "a" -> pop; ` + literal + ` }`,
}

func TestLongLiteralsThatAreHarmless(t *testing.T) {
	for name, spec := range harmlessLiterals {
		assert.Empty(t, build(t, spec).Warnings.Error(), name)
	}
}

// This shows that the note parts the slow from the fast.
func BenchmarkNearMisses(b *testing.B) {
	specs := map[string]string{"slow": literal, "slow, at the threshold": `L = "` + as[:500] + `b"`}
	for name, spec := range harmlessLiterals {
		specs[name] = spec
	}
	text := strings.Repeat(as, 50)
	for name, spec := range specs {
		linked, err := pipeline.New("t.munch", []byte(strings.ReplaceAll(spec, "; ", "\n")), 0).Linked()
		require.NoError(b, err)
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			s := linked.Program.Machine().NewScanner()
			for b.Loop() {
				s.ResetString(text)
				for token := range s.All() {
					_ = token
				}
			}
		})
	}
}
