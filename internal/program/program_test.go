package program_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/munchlex/munch"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/scanner"
	"github.com/munchlex/munch/internal/testing/oracle"
	"github.com/munchlex/munch/spec"
)

func TestConfigAsksOnlyForWhatTheSpecUses(t *testing.T) {
	for text, want := range map[string]scanner.Config{
		`A = /[a-z]+/`:                          {},
		`option bytes; A = /\xFF/`:              {Bytes: true},
		`A = /./`:                               {Translate: true},
		`A = "é"`:                               {Translate: true, Unicode: true},
		`A = "a" -> push main`:                  {Modes: true},
		`A = /^a/`:                              {Anchors: true},
		`A = "a" not followed by "b"`:           {Guards: true},
		`A = "a" followed by "b"`:               {Lookahead: true},
		`A = "a" -> more; B = "b"`:              {More: true},
		`A = "a"; End = eof`:                    {EOFRules: true},
		`A = "a"; T = unmatched`:                {Unmatched: true},
		`A = (x: "a")`:                          {Groups: true},
		`A = /a*b/`:                             {Memo: true},
		`A = /a+/ not followed by "b"; B = "b"`: {Guards: true, Memo: true},

		`A = "a" if not after A`:             {After: true, AfterClasses: 2},
		`A = "a"; trivia A`:                  {},
		`A = (x: "a") -> skip, push main(x)`: {Modes: true, Carries: true},
		`N = "\n"; layout N`:                 {Layout: true},
		`option newline "\r"; A = "a"`:       {Newlines: true},
		`A = badbyte`:                        {BadByte: true, Translate: true, Unicode: true},
	} {
		want.ModeBytes, want.AfterClasses = 1, max(want.AfterClasses, 1)
		assert.Equal(t, want, link(t, text).Config(), text)
	}
}

func TestLoopsAndRunaways(t *testing.T) {
	for _, c := range []struct {
		spec     string
		loops    bool
		runaways int
	}{
		{`A = "abc" | "adc"`, false, 0},
		{`A = /a+/`, true, 0},      // every state of the loop accepts
		{`A = /xa*b/`, true, 2},    // the start, and the loop
		{`A = /x(ab)*c/`, true, 3}, // a loop of two states
		{`A = /x|xya*b/`, true, 1}, // the match of x cuts the start off from the loop
	} {
		p := link(t, c.spec)
		assert.Equal(t, c.loops, p.Loops(p.DFA.Start()), c.spec)
		assert.Len(t, p.Runaways(), c.runaways, c.spec)
	}
}

func TestApplyStopsAtAPopWithNothingBeneath(t *testing.T) {
	push, pop := program.Change{Verb: spec.Push, Mode: 1}, program.Change{Verb: spec.Pop}
	replace := program.Change{Verb: spec.Replace, Mode: 2}
	before := program.Stack{0}

	after, ok := before.Apply([]program.Change{replace, push})
	assert.True(t, ok)
	assert.Equal(t, program.Stack{2, 1}, after)

	after, ok = before.Apply([]program.Change{push, pop, replace, pop, push})
	assert.False(t, ok)
	assert.Equal(t, program.Stack{2}, after)
	assert.Equal(t, program.Stack{0}, before)
}

func TestFromDFALeavesOutTheEmptyString(t *testing.T) {
	star, err := munch.CompileRegex(`a*`)
	require.NoError(t, err)
	p, err := program.FromDFA(star)
	require.NoError(t, err)
	assert.False(t, p.DFA.Accepts(""))
	assert.Equal(t, 2, p.Match(program.Situation{Context: program.AtInputStart}, "aab").Length)
	assert.Equal(t, "Match", p.DescribeLabel(1))
}

func TestUnpackingGivesTheSameTables(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := linkRandom(t, oracle.Specs().Draw(t, "spec"))
		back := &program.Program{Bytes: p.Bytes, Kinds: p.Kinds, Modes: make([]program.Mode, len(p.Modes))}
		require.NoError(t, back.Unpack(p.Packed()))
		assert.Equal(t, p.Packed(), back.Packed())
		assert.Equal(t, p.Config(), back.Config())
	})
}

func TestADamagedTableIsNamed(t *testing.T) {
	p := link(t, `A = /[a-z]+/ followed by "("; B = "b"`)
	packed := p.Packed()
	packed.Rows = packed.Rows[:len(packed.Rows)-1]

	var damage *program.TableError
	require.ErrorAs(t, (&program.Program{Kinds: p.Kinds, Modes: make([]program.Mode, 1)}).Unpack(packed), &damage)
	assert.Equal(t, "Rows", damage.Table)
}
