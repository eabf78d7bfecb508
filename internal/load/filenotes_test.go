package load_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/dfa/dfatest"
	"github.com/munchlex/munch/internal/load"
)

// The parts of the automaton of a(ba)*.
const (
	ends    = "Start: q0\nF = {q1}\n"
	byDelta = "δ(q0, a) = q1\nδ(q1, b) = q0\n"
	byArrow = "q0 --a--> q1\nq1 --b--> q0\n"
	byTable = "s,a,b\nq0,q1,\nq1,,q0\n"
)

func TestWhatStandsAroundAnAutomatonLeavesItAlone(t *testing.T) {
	const unread = "warning: this line is not read as a move"
	for _, c := range []struct{ name, page, says string }{
		{"numbered run", ends + byDelta + "The run:\nq0 → q1 (1)\nq1 → q0 (2)", "f:6:1: " + unread},
		{"run beside arrows", ends + byArrow + "q0 → q1 (1)", unread},
		{"run beside words", ends + "q0 → q1 on a\nq1 → q0 on b\nq0 → q1 (1)", unread},
		{"run beside a list", ends + "Transitions:\nq0 a q1\nq1 b q0\nq0 → q1 (1)", unread},
		{"raised numbers", ends + byArrow + "q0 →(1) q1", unread},
		{"true run", ends + byDelta + "q0 -a-> q1 -b-> q0\nq0 --a--> q1\nq0 -b-> ∅", ""},
		{"failed run", ends + byArrow + "q0 -a-> q1 -b-> q0 -b-> q1", unread},
		{"reversal", ends + byDelta + `$q_1 \xrightarrow{a} q_0$`, unread},
		{"wrong attempt", ends + byDelta + "q0 -b-> q1, q1 -a-> q1", unread},
		{"grammar", ends + byDelta + "S → aA (1)\nA → bS (2)", ""},
		{"renaming", ends + byDelta + "q0 → p (A)", "note: this line is not read as a move"},
		{"symbols in brackets", ends + "q0 → q1 (a)\nq1 → q0 (b)", "note: what stands in brackets after an arrow"},
		{"arrows in remarks", ends + "q0 --a--> q1 (was q0 --b--> q1)\nq1 --b--> q0 // was q1 --b--> q1", ""},
		{"arrow after #", ends + "q0 --a--> q1 # 0-1>\nq1 --b--> q0", ""},
		{"arrow after //", ends + byDelta + "// q0 --b--> q1", ""},
		{"roles by arrows", "Start → q0 (A)\nFinal → q1 (B)\n" + byDelta, ""},
		{"pairs without commas", ends + "(q0 a): q1\n(q1 b): q0", ""},
		{"another start", "M = (Q, Σ, δ, q0, F)\nF = {q1}\n" + byDelta + "Later we take start state q1.",
			"note: munch takes the start state from line 1"},
		{"run above a table", "q0 -a-> q1 -b-> q0 -b-> q1\n\n" + ends + "s a b\nq0 q1 -\nq1 - q0\n", ""},
		{"grammar above a table", "S → aA (1)\nA → bS (2)\n\n" + ends + byTable, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			src, err := load.File("f", []byte(c.page), load.Options{})
			require.NoError(t, err)
			dfatest.Equal(t, src.NFA, `a(ba)*`)
			if c.says == "" {
				assert.Empty(t, src.Warnings)
			} else {
				assert.ErrorContains(t, src.Warnings, c.says)
			}
		})
	}
}

func TestAnArrowOfItsOwnIsAMoveBesideDelta(t *testing.T) {
	src, err := load.File("f", []byte(ends+byDelta+"q1 --c--> q1\nq1 -- - --> q1"), load.Options{})
	require.NoError(t, err)
	dfatest.Equal(t, src.NFA, `a(ba|c|-)*`)
	assert.ErrorContains(t, src.Warnings, "f:5:1: note: this arrow is read as a move, beside those in the form of line 3")
}
