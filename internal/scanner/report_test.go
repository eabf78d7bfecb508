package scanner_test

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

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

// These tests hold what munch check says of the fast paths, and of linear time, to what the scanner does.

func drawReport(t *rapid.T) (*oracle.Spec, *compile.Linked, []check.SlowPlace) {
	spec := anySpec.Draw(t, "spec")
	if rapid.Bool().Draw(t, "total") {
		spec = spec.Total()
	}
	linked, err := pipeline.New("test.munch", []byte(spec.String()), 500).Linked()
	if err != nil {
		require.ErrorContains(t, err, "too large")
		t.Skip()
	}
	places, err := check.SlowPlaces(linked)
	require.NoError(t, err)
	if linked.Program.Machine().Config().Partial {
		t.Skip()
	}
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
			before := textBefore(linked.Program, place)
			a.ResetString(before + place.Example + padding)
			a.SetMode(place.Mode)
			a.Restore(a.Scanner.Save().At(len(before)))
			a.SetAfter(place.After)
			_, to := a.WalkToExit()
			assert.LessOrEqual(t, to, len(before+place.Example), "%s: %s: %q", place.Rule.Name, place.Reason, place.Example)
		}
	})
	assert.Greater(t, examples, 20)
}

// textBefore returns a text that gives a place's example its context.
func textBefore(p *program.Program, place check.SlowPlace) string {
	if place.Context == program.AtInputStart {
		return ""
	}
	for _, before := range slices.Concat([]string{" ", "~", "\n"}, p.Newlines) {
		context := p.ContextAfterMatch(program.Match{Length: len(before)}, program.InLine, before)
		if first, _ := p.Decode(place.Example); p.Settle(context, first) == place.Context {
			return before
		}
	}
	return ""
}

func TestTheFastPathsStopOnlyAtReportedPlaces(t *testing.T) {
	stops := 0
	rapid.Check(t, func(t *rapid.T) {
		spec, linked, places := drawReport(t)
		p, a := linked.Program, accelerated(linked.Program)
		reported := map[string]bool{}
		for _, place := range places {
			reported[p.Describe(linked.Parsed.Action(place.Rule), true)] = true
			if place.AtGuard {
				reported[describeSame(linked.Parsed.Same(place.Rule))] = true
			}
		}
		for seed := range uint64(20) {
			text := spec.Input(seed, 60, false)
			a.ResetString(text + padding)
			from, to := a.WalkToExit()
			for !p.Bytes && to < len(text) && !utf8.RuneStart(text[to]) { // a walk stops at a character's first byte
				to++
			}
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
	for _, b := range l.Rules.Branches {
		if !slices.ContainsFunc(places, func(p check.SlowPlace) bool { return p.Rule == b.Rule && p.AtGuard }) {
			continue
		}
		for _, char := range l.Program.Chars(text) {
			startsVeto := b.Veto != nil && b.Veto.Step(b.Veto.Start(), char) != dfa.Dead
			startsPair := l.Program.ContextAfter(program.InLine, char) >= program.AfterFirst
			if l.Program.Newlines == nil {
				startsPair = char == '\r'
			}
			if startsVeto || startsPair && b.Guard != nil && b.Guard.LineEnd {
				return true
			}
		}
	}
	return false
}

func describeSame(capture int) string { return fmt.Sprint("if same ", capture) }

// actionsBetween describes the matches that start between two offsets, and each "if same" that their
// attempts meet. An error is "": the first of an input leaves the fast paths.
func actionsBetween(p *program.Program, text string, from, to int) (actions []string) {
	stack, s := program.Stack{0}, program.Situation{Context: program.AtInputStart}
	for at := 0; at < to; {
		m := p.Match(s, text[at:])
		o := p.Outcomes[m.Label]
		after, applied := stack.Apply(o.Changes)
		if m.Label == 0 || !applied || o.IsError() {
			return append(actions, "")
		}
		if at >= from {
			actions = append(append(actions, p.Describe(o.Action, true)), samesMet(p, s, text[at:to])...)
		}
		stack = after
		s = program.Situation{Mode: stack.Top(), After: p.AfterAction(s.After, o.Action), Context: p.ContextAfterMatch(m, s.Context, text[at:])}
		at += m.Length
	}
	return actions
}

func samesMet(p *program.Program, s program.Situation, text string) (sames []string) {
	chars := p.Chars(text)
	state := p.Modes[s.Mode].Entries[s.After].Start(p.Settle(s.Context, chars[0]))
	for _, char := range chars {
		state = p.DFA.Step(state, char)
		for label := p.DFA.Label(state); label != dfa.Reject; label = p.Outcomes[label].Otherwise {
			if same := p.Outcomes[label].Same; same != 0 {
				sames = append(sames, describeSame(same))
			}
		}
	}
	return sames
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

// drawCloser returns a spec over few characters, in which attempts at an "if same" often overlap.
func drawCloser(t *rapid.T) string {
	pick := func(label string, choices ...string) string { return rapid.SampledFrom(choices).Draw(t, label) }
	part := func() string {
		return pick("part", `""`, `""`, `"a"`, `"b"`, `"ab"`, `/[ab]/`, `/a*/`, `/c*/`, `"\n"`, `"c"`)
	}
	loop := func() string { return pick("loop", `/a+/`, `/[ab]+/`, `/(ab)+/`, `/.+/`, `/[^c]+/`, `/b+/`, `/[bc]+/`) }
	tail := func() string {
		return pick("tail", "", "", "", "", ` /$/`, ` followed by "a"`, ` followed by /[ab]b/`, ` not followed by "a"`, ` not followed by "ab"`)
	}
	rest := func() string {
		return pick("after", "", "", "", " if after A", " if not after A") +
			pick("action", "", "", "", " -> skip", " -> more", " -> pop", " -> push m", " -> mode main")
	}
	rules := []string{"End = " + pick("anchor", "", "", "/^/ ") + part() + " (g: " + loop() + ") " + part() + tail() + " if same g" + rest()}
	for range rapid.IntRange(0, 3).Draw(t, "rules") {
		rules = append(rules, pick("kind", "A", "B")+" = "+part()+" "+pick("end", loop(), `"a"`, `"b"`, `/./`)+tail()+rest())
	}
	rules = append(rules, pick("last", "", "T = unmatched", "T = /(?s)./", `T = "" followed by "b" if after A`))
	return pick("option", "", "", `option newline "\n" "bc" "b"`) + "\nA = \"a\"" + pick("back", "", " -> push m") +
		"\nextern mode m {\n" + strings.Join(rapid.Permutation(rules).Draw(t, "order"), "\n") + "\n}"
}

// growth returns by what factor the work grows when a unit is repeated four times as often: 4 if it is linear, and 16 if quadratic.
func growth(a adapter, mode, after int, carried, start, unit, end string) float64 {
	const length = 320 // beyond the input on which the scanner does without its memo
	var work [2]int
	for i, bytes := range []int{length, 4 * length} {
		a.ResetString(start + strings.Repeat(unit, bytes/len(unit)) + end)
		a.Meter()
		if a.p.HasModes() {
			a.PushMode(mode)
		}
		if a.p.Carries() {
			a.Carry(strings.Repeat(carried, bytes/4))
		}
		a.SetAfter(after)
		for token := a.Scanner.Next(); token.Kind != scanner.EOF; {
			token = a.Scanner.Next()
		}
		work[i] = a.Meter() + bytes
	}
	return float64(work[1]) / float64(work[0])
}

// mostLinearGrowth lies between 4 and 16.
const mostLinearGrowth = 8

var overlapWarning = regexp.MustCompile(`read to the end of (".*"), however long(?s:.*?)takes a whole run of (".*"); or`)

// drawChecked returns the scanner of a spec, and the unit and the example of check's warning on overlapping attempts, if there is one.
func drawChecked(t *rapid.T, spec string) (a adapter, unit, example string) {
	checked, err := pipeline.New("test.munch", []byte(spec), 5000).Checked()
	if err != nil {
		require.Regexp(t, "too large|cycle of empty matches", err.Error())
		t.Skip()
	}
	warnings := checked.Warnings.Error()
	require.NotContains(t, warnings, "not checked whether an if same")
	if strings.Contains(warnings, "is unbounded") {
		t.Skip()
	}
	if found := overlapWarning.FindStringSubmatch(warnings); found != nil {
		example, err = strconv.Unquote(found[1])
		require.NoError(t, err)
		unit, err = strconv.Unquote(found[2])
		require.NoError(t, err)
	}
	return accelerated(checked.Program).simple(), unit, example
}

func TestASpecWithoutAWarningTakesLinearWork(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		spec := oracle.LanguageSpecs().Filter((*oracle.Spec).Carries).Draw(t, "spec")
		a, slowUnit, _ := drawChecked(t, spec.String())
		if slowUnit != "" {
			return
		}
		for seed := range uint64(12) {
			start, unit := spec.Input(seed, int(seed%3), false), spec.Input(seed+100, 1+int(seed%4), false)
			for mode := range a.p.Modes {
				carried := []string{"", unit[:1]}[seed%2]
				require.Less(t, growth(a, mode, int(seed)%a.p.AfterClasses(), carried, start, unit, start), float64(mostLinearGrowth), "%q, %q in mode %d", start, unit, mode)
			}
		}
	})
}

func TestTheWarningOnOverlappingAttemptsIsSoundAndMostlyTrue(t *testing.T) {
	units := strings.Split("a b c \n ab ac bc a\n b\n aab abb abc cba ab\n", " ")
	isSlowOn := func(a adapter, unit string, ends ...string) bool {
		for _, end := range ends {
			for _, carried := range []string{"", unit} {
				for after := range a.p.AfterClasses() {
					if growth(a, 1, after, carried, "", unit, end) >= mostLinearGrowth {
						return true
					}
				}
			}
		}
		return false
	}
	silent, warned, confirmed := 0, 0, 0
	rapid.Check(t, func(t *rapid.T) {
		spec := drawCloser(t)
		a, slowUnit, example := drawChecked(t, spec)
		if slowUnit != "" {
			warned++
			if isSlowOn(a, slowUnit, example, example+"a", example+"c", example+"\n") {
				confirmed++
			}
			return
		}
		silent++
		for _, unit := range units {
			require.False(t, isSlowOn(a, unit, "", "cab\nab"), "%q in\n%s", unit, spec)
		}
	})
	t.Logf("%d specs without the warning, %d with it, and %d of those were seen to be slow", silent, warned, confirmed)
	assert.Positive(t, silent)
	assert.Greater(t, confirmed, warned*2/3)
}
