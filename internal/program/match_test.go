package program_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/munchlex/munch/internal/compile/pipeline"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/testing/oracle"
	"github.com/munchlex/munch/internal/testing/testenv"
	"github.com/munchlex/munch/spec"
)

func TestMain(m *testing.M) { testenv.Seeded(m, testenv.Size(200, 3000)) }

// link compiles a spec in which "; " stands for a line's end.
func link(t *testing.T, spec string) *program.Program {
	t.Helper()
	linked, err := pipeline.New("test.munch", []byte(strings.ReplaceAll(spec, "; ", "\n")), 0).Linked()
	require.NoError(t, err)
	return linked.Program
}

// linkRandom skips the case if the spec is large.
func linkRandom(t *rapid.T, spec *oracle.Spec) *program.Program {
	linked, err := pipeline.New("test.munch", []byte(spec.String()), 2000).Linked()
	if err != nil && strings.Contains(err.Error(), "too large") {
		t.Skip()
	}
	require.NoError(t, err)
	return linked.Program
}

func TestMatch(t *testing.T) {
	for _, c := range []struct{ spec, text, want string }{
		{`A = "a" not followed by "bc"; B = "a"`, "abd", "A a"},
		{`A = "a" not followed by "bc"; B = "a"`, "ab", "A a"},
		{`A = "a" not followed by "bc"; B = "a"`, "abcd", "B a"},
		{`A = "a" not followed by ("b" | "cd"); B = "a" not followed by "cde"; C = "a"`, "acd", "B a"},
		{`A = "a" not followed by ("b" | "cd"); B = "a" not followed by "cde"; C = "a"`, "acde", "C a"},
		{`A = /a+/ not followed by "bc"`, "aaabc", "A aa"},
		{`A = "a" not followed by "bc"; B = "ab"`, "abd", "B ab"},
		{`A = "a" not followed by (/[a-z]{2}/ - "ok")`, "aok", "A a"},
		{`T = unmatched; A = "{{"`, "é{x{{", "T é{x"},
		{`T = unmatched; A = "{{"`, "{{x", "A {{"},
		{`T = unmatched; A = /^#/`, "a#\n#", "T a#\n"},
		{`T = unmatched; A = "a" not followed by "bc"`, "xabcab", "T xabc"},
		{`T = unmatched; A = "" followed by "<" -> push m; mode m { B = "<" -> pop }`, "xy<", "T xy"},
		{`T = unmatched`, "all", "T all"},
	} {
		p := link(t, c.spec)
		m := p.Match(program.Situation{Context: program.AtInputStart}, c.text)
		assert.Equal(t, c.want, fmt.Sprint(p.Kinds[p.Outcomes[m.Label].Kind], " ", c.text[:m.Length]), c.spec)
	}
}

func TestMatchWhereNoPatternDoes(t *testing.T) {
	const mark = program.ByteOrderMark
	for _, c := range []struct {
		spec    string
		context program.Context
		text    string
		cause   program.Cause
		length  int
	}{
		{`A = "a"`, program.InLine, "", program.EndOfInput, 0},
		{`A = "a"; End = eof`, program.InLine, "", program.EOFRule, 0},
		{`A = "a"`, program.InLine, "éa", program.NoRule, 2},
		{`option bytes; A = "a"`, program.InLine, "éa", program.NoRule, 1},
		{`A = "a"; T = unmatched`, program.AtInputStart, mark + "ba", program.Mark, 3},
		{`A = "a"; T = unmatched`, program.AfterMark, mark + "ba", program.UnmatchedRule, 4},
		{`A = /./`, program.AtInputStart, mark, program.Pattern, 3},
		{`A = /\Aa/`, program.AfterMark, "a", program.Pattern, 1},
	} {
		m := link(t, c.spec).Match(program.Situation{Context: c.context}, c.text)
		assert.Equal(t, c.cause, m.Cause, c.spec)
		assert.Equal(t, c.length, m.Length, c.spec)
	}
}

// A stackedMode is a mode with the text that it carries.
type stackedMode struct {
	mode    int
	carried string
}

// apply returns a stack after the changes of a match, and reports false at a pop with nothing beneath.
func apply(p *program.Program, stack []stackedMode, changes []program.Change, match string) ([]stackedMode, bool) {
	for _, c := range changes {
		entered := stackedMode{c.Mode, p.Captured(c.Capture, match)}
		switch {
		case c.Verb == spec.Push:
			stack = append(stack, entered)
		case c.Verb == spec.Replace:
			stack[len(stack)-1] = entered
		case len(stack) == 1:
			return stack, false
		default:
			stack = stack[:len(stack)-1]
		}
	}
	return stack, true
}

// byMatches scans a text with nothing but Match and the actions, and gives each token as "kind start end".
func byMatches(p *program.Program, text string, causes map[program.Cause]int) (tokens []string) {
	stack, context := []stackedMode{{}}, program.AtInputStart
	begin, at, after, ended := 0, 0, 0, false
	give := func(kind int) {
		tokens = append(tokens, fmt.Sprint(p.Kinds[kind], " ", begin, " ", at))
		begin, after = at, p.AfterAction(after, program.Action{Kind: kind})
	}
	for !ended {
		rest, top := text[at:], stack[len(stack)-1]
		m := p.Match(program.Situation{Mode: top.mode, After: after, Context: context, Carried: top.carried}, rest)
		causes[m.Cause]++
		o := p.Outcomes[m.Label]
		var applied bool
		stack, applied = apply(p, stack, o.Changes, rest[:m.Length])
		if !applied && m.Length == 0 && rest != "" { // a failed pop takes a character with it
			_, m.Length = p.Decode(rest)
		}
		at, context, ended = at+m.Length, p.ContextAfterMatch(m, context, rest), rest == ""
		switch {
		case m.Cause == program.NoRule || !applied:
			give(program.KindError)
		case m.Cause == program.Mark || o.Skip:
			begin = at
		case m.Cause != program.EndOfInput && !o.More:
			give(o.Kind)
		}
	}
	if begin < at { // the input ends after a more rule
		give(program.KindError)
	}
	return tokens
}

func TestMatchEqualsTheScanner(t *testing.T) {
	causes := map[program.Cause]int{}
	rapid.Check(t, func(t *rapid.T) {
		hasNoLayout := func(s *oracle.Spec) bool { return s.Layout == nil } // that works on the tokens, and Match knows nothing of it
		spec := rapid.OneOf(oracle.AllSpecs(), oracle.LanguageSpecs().Filter(hasNoLayout)).Draw(t, "spec")
		p := linkRandom(t, spec)
		for seed := range uint64(8) {
			input := spec.Input(seed, rapid.IntRange(0, 60).Draw(t, "length"), true)
			var want []string
			for token := range p.Tokens(input) {
				want = append(want, fmt.Sprint(token.Kind, " ", token.Start, " ", token.End))
			}
			require.Equal(t, want, byMatches(p, input, causes), "%q", input)
		}
	})
	assert.Len(t, causes, int(program.NoRule)+1, "every cause has occurred")
}
