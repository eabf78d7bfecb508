package scanner_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/compile/check"
	"github.com/munchlex/munch/internal/compile/pipeline"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/scanner"
	"github.com/munchlex/munch/internal/testing/oracle"
)

// These tests hold what munch check --verbose says of the fast paths to what the scanner does.

func drawReport(t *rapid.T) (*oracle.Spec, *compile.Linked, []check.SlowPlace) {
	spec := oracle.AllSpecs().Draw(t, "spec")
	if rapid.Bool().Draw(t, "total") {
		spec = spec.Total()
	}
	linked, err := pipeline.New("test.munch", []byte(spec.String()), 500).Linked()
	if err != nil {
		require.ErrorContains(t, err, "too large")
		t.Skip()
	}
	places, err := check.SlowPlaces(linked)
	if errors.Is(err, check.ErrNoFastPaths) {
		t.Skip()
	}
	require.NoError(t, err)
	return spec, linked, places
}

// padding lets an input be walked in lanes. A single lane also stops at characters beyond ASCII.
var padding = strings.Repeat(" ", 2*scanner.MinBlock)

func TestTheFastPathsStopAtEveryReportedPlace(t *testing.T) {
	examples := 0
	rapid.Check(t, func(t *rapid.T) {
		_, linked, places := drawReport(t)
		a := accelerated(linked.Program)
		for _, place := range places {
			if place.Example == "" {
				continue
			}
			examples++
			before := map[program.Context]string{program.InLine: " ", program.AtLineStart: "\n"}[place.Context]
			a.ResetString(before + place.Example + padding)
			a.SetMode(place.Mode)
			a.Restore(a.Scanner.Save().At(len(before)))
			_, to := a.WalkToExit()
			assert.LessOrEqual(t, to, len(before+place.Example), "%s: %s: %q", place.Rule.Name, place.Reason, place.Example)
		}
	})
	assert.Greater(t, examples, 20)
}

func TestTheFastPathsStopOnlyAtReportedPlaces(t *testing.T) {
	stops := 0
	rapid.Check(t, func(t *rapid.T) {
		spec, linked, places := drawReport(t)
		p, a := linked.Program, accelerated(linked.Program)
		reported := map[string]bool{}
		for _, place := range places {
			reported[p.Describe(linked.Parsed.Action(place.Rule), true)] = true
		}
		for seed := range uint64(20) {
			text := spec.Input(seed, 60, false)
			a.ResetString(text + padding)
			from, to := a.WalkToExit()
			if to > len(text) || stopsAtGuard(linked, places, text[from:to]) {
				continue
			}
			stops++
			actions := actionsBetween(p, text+padding, from, to)
			explained := slices.ContainsFunc(actions, func(action string) bool { return action == "" || reported[action] })
			require.True(t, explained, "%q stops from %d to %d, with %q", text, from, to, actions)
		}
	})
	assert.Greater(t, stops, 20)
}

// stopsAtGuard reports whether a text has a character that leaves the guard of a reported rule open.
func stopsAtGuard(l *compile.Linked, places []check.SlowPlace, text string) bool {
	alphabet := l.Program.Alphabet()
	for _, b := range l.Rules.Branches {
		if !slices.ContainsFunc(places, func(p check.SlowPlace) bool { return p.Rule == b.Rule && p.AtGuard }) {
			continue
		}
		for _, char := range program.Chars(text, l.Program.Bytes) {
			startsVeto := b.Veto != nil && b.Veto.Step(b.Veto.Start(), char) != dfa.Dead
			startsCRLF := b.Guard != nil && b.Guard.LineEnd && alphabet.ClassOf(char) == alphabet.ClassOf('\r')
			if startsVeto || startsCRLF {
				return true
			}
		}
	}
	return false
}

// actionsBetween describes the matches that start between two offsets. An error of the input is "".
func actionsBetween(p *program.Program, text string, from, to int) (actions []string) {
	stack, context := program.Stack{0}, program.AtInputStart
	for at := 0; at < to; {
		m := p.Match(program.Situation{Mode: stack.Top(), Context: context}, text[at:])
		o := p.Outcomes[m.Label]
		after, applied := stack.Apply(o.Changes)
		if m.Label == 0 || !applied {
			return append(actions, "")
		}
		if at >= from {
			actions = append(actions, p.Describe(o.Action, true))
		}
		stack, context, at = after, p.ContextAfterMatch(m, context, text[at:]), at+m.Length
	}
	return actions
}

func TestAWrongGuessAtAPopIsReported(t *testing.T) {
	const spec = `
Open  = "(" -> push inner
Quote = "'" -> push other
mode other {
	Open  = "(" -> push inner
	Quote = "'" -> pop
}
mode inner {
	Word  = "w"
	%s
	Close = ")" -> pop
}`
	// The table knows one mode beneath its own, so it takes two pops in a row to mislead it.
	for nested, stops := range map[string]bool{"": false, `Open = "(" -> push inner`: true} {
		linked, err := pipeline.New("test.munch", fmt.Appendf(nil, spec, nested), 0).Linked()
		require.NoError(t, err)
		places, err := check.SlowPlaces(linked)
		require.NoError(t, err)
		assert.Equal(t, stops, slices.ContainsFunc(places, func(p check.SlowPlace) bool { return p.Rule.Name == "Close" }))

		unit := "(w)'(w)'"
		if stops {
			unit += "'((w))'"
		}
		a, input := accelerated(linked.Program), strings.Repeat(unit, 200)
		a.ResetString(input)
		_, to := a.WalkToExit()
		assert.Equal(t, stops, to < len(input))
	}
}
