package witness_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/program/witness"
	"github.com/munchlex/munch/internal/scanner"
	"github.com/munchlex/munch/internal/testing/testenv"
)

// A seen is what a caller of the real scanner sees of one token.
type seen struct {
	kind, message      string
	start, end, column int
}

// A realScanner shares no code with the package.
type realScanner struct {
	*program.Program
	*scanner.Scanner
}

func newRealScanner(p *program.Program) realScanner {
	machine := p.Machine()
	return realScanner{p, machine.NewScanner()}
}

func (r realScanner) tokens(input string) []seen {
	r.ResetString(input)
	var tokens []seen
	for {
		t := r.Next()
		if t.Kind == scanner.EOF {
			return tokens
		}
		token := seen{kind: r.Kinds[t.Kind], start: t.Start, end: t.End, column: r.Position(t.Start).Column}
		var fault *scanner.ScanError
		if errors.As(r.TokenErr(t), &fault) && len(fault.Msg) == 1 { // the specs' own messages are x and y
			token.message = fault.Msg
		}
		tokens = append(tokens, token)
	}
}

func (r realScanner) separates(other realScanner, input string) bool {
	return !slices.Equal(r.tokens(input), other.tokens(input))
}

func TestVerdictsAgreeWithScanningEveryInput(t *testing.T) {
	inputs := allInputs(4)
	counts := map[string]int{}
	for seed := range testenv.Size(100, 2500) {
		p := randomPair(seed)
		a, b := newRealScanner(p.a), newRealScanner(p.b)
		first := slices.IndexFunc(inputs, func(input string) bool { return a.separates(b, input) })
		d, err := witness.Compare(p.a, p.b, &shortest.Budget{})
		require.NoError(t, err, p.text)
		changes, err := witness.Changes(p.a, p.b, &shortest.Budget{})
		require.NoError(t, err, p.text)
		require.Equal(t, d == nil, len(changes) == 0, p.text)

		switch {
		case d == nil:
			counts["equal"]++
			if first >= 0 {
				require.Failf(t, "called equal", "%q separates %s", inputs[first], p.text)
			}
			// The search must prove by itself what the tables alone may have shown.
			d, err = witness.CompareBySearch(p.a, p.b)
			require.NoError(t, err, p.text)
			require.Nil(t, d, p.text)
		case len(d.Modes) == 0 && a.separates(b, d.Input):
			counts["separated"]++
			require.NotEqual(t, d.A, d.B, p.text)
		default:
			// Only the matches differ, or only where Go code steers. Then the report must say so.
			counts[map[bool]string{true: "in a mode", false: "same tokens"}[len(d.Modes) > 0]]++
			require.True(t, len(d.Modes) > 0 || strings.Contains(d.Note, "are the same"), "%+v\n%s", d, p.text)
			if first >= 0 {
				require.Failf(t, "a poor witness", "%+v, though %q separates %s", d, inputs[first], p.text)
			}
		}
	}
	t.Log(counts)
	assert.Greater(t, min(counts["equal"], counts["separated"]), 20)
}

func TestCoverGivesAllThatAnyInputDoes(t *testing.T) {
	inputs := allInputs(4)
	for seed := range testenv.Size(40, 1500) {
		p := randomPair(seed)
		cover, err := witness.NewCover(p.a, &shortest.Budget{})
		require.NoError(t, err, p.text)
		require.Contains(t, cover.Inputs, "")

		lexer := newRealScanner(p.a)
		covered := map[string]bool{}
		for _, input := range cover.Inputs {
			for _, event := range lexer.events(input) {
				covered[event] = true
			}
		}
		for _, input := range inputs {
			for _, event := range lexer.events(input) {
				if !covered[event] {
					require.Failf(t, "the cover has a gap", "%q has %s in the first of %s", input, event, p.text)
				}
			}
		}
	}
}

// events returns the kinds that an input gives. For a lexer with a token for every match,
// it adds the moves of the DFA that the attempts take.
func (r realScanner) events(input string) []string {
	hides := slices.ContainsFunc(r.Outcomes, func(o program.Outcome) bool {
		return o.Skip || o.More || r.DFA.Label(o.Head) != dfa.Reject // an empty match may fail to pop
	})
	var events []string
	r.ResetString(input)
	origin := 0
	for first := true; ; first = false {
		mode := int(r.Mode())
		t := r.Next()
		if first && !hides && t.Start > 0 { // a byte-order mark was tried, and skipped
			events = r.moves(mode, program.AtInputStart, input)
			origin = t.Start
		}
		if t.Kind == scanner.EOF {
			return events
		}
		events = append(events, "the kind "+r.Kinds[t.Kind])
		context := program.InLine
		if t.Start == origin {
			context = program.AtInputStart
		} else if input[t.Start-1] == '\n' {
			context = program.AtLineStart
		}
		if !hides {
			events = append(events, r.moves(mode, context, input[t.Start:])...)
		}
	}
}

func (r realScanner) moves(mode int, context program.Context, text string) []string {
	var moves []string
	state := r.Modes[mode].Entries[0].Starts[context]
	for _, char := range program.Chars(text, r.Program.Bytes) {
		to := r.DFA.Step(state, char)
		if to == dfa.Dead {
			break
		}
		moves = append(moves, fmt.Sprintf("the move from %d to %d in mode %d", state, to, mode))
		state = to
	}
	return moves
}
