package oracle

import (
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/testing/oracle/script"
)

func rule(name, pattern string) Rule { return Rule{Name: name, Pattern: Expr{Text: pattern}} }

func skip(pattern string) Rule {
	return Rule{Name: "Space", Pattern: Expr{Text: pattern}, Fate: "skip"}
}

func mainOnly(rules ...Rule) []Mode { return []Mode{{Rules: rules}} }

// rest returns the kinds of the remaining tokens.
func rest(s *scanner) string {
	var kinds []string
	for t := s.Next(); t.Kind != "EOF"; t = s.Next() {
		kinds = append(kinds, t.Kind)
	}
	return strings.Join(kinds, " ")
}

func expect(t *testing.T, spec *Spec, cases map[string]string) {
	t.Helper()
	for input, want := range cases {
		require.Equal(t, want, rest(spec.newScanner(input)), "%q", input)
	}
}

func TestIfAfter(t *testing.T) {
	ends := []string{"ends"}
	expect(t, &Spec{
		Sets:   []Set{{"ends", []string{"Name", "RParen", "Error"}}},
		Trivia: []string{"Comment"},
		Modes: mainOnly(rule("Name", `[a-z]+`), rule("LParen", `\(`), rule("RParen", `\)`), rule("Comment", `#.*`),
			Rule{Name: "Semi", Pattern: Literal("\n"), After: ends}, Rule{Name: "Semi", EOF: true, After: ends},
			Rule{Name: "Sign", Pattern: Literal("-"), After: ends, NotAfter: true}, skip(`[ \t]+|\n`)),
	}, map[string]string{
		"f(\nx) # c\n\ny": "Name LParen Name RParen Comment Semi Name Semi",
		"-a-":             "Sign Name Error Semi",
		"\n(":             "LParen",
	})
}

func longStrings(closer Rule) *Spec {
	closer.Same, closer.Changes = true, []Change{{Verb: "pop"}}
	opener := Rule{Name: "Open", Pattern: Expr{Text: `\[(?P<g>=*)\[`}, Changes: []Change{{Verb: "push", Mode: 1, Carry: true}}}
	return &Spec{Modes: []Mode{{Rules: []Rule{opener, rule("Rest", `.`)}}, {Rules: []Rule{closer, {Name: "Text", Unmatched: true}}}}}
}

func TestIfSame(t *testing.T) {
	expect(t, longStrings(rule("Close", `\](?P<g>=*)\]`)), map[string]string{
		"[==[ ]] ]=] ]==]x": "Open Text Close Rest",
		"[[]=]]":            "Open Text Close",
	})
	expect(t, longStrings(rule("Close", `\](?P<g>=+)?`)), map[string]string{
		"[=[]===": "Open Close Rest Rest",
		"[[]=":    "Open Close Rest",
	})
	expect(t, longStrings(rule("Close", `\](?P<g>=|==)=*;`)), map[string]string{
		"[=[]==;":  "Open Close",
		"[==[]==;": "Open Text",
	})
	ahead := rule("Close", `\](?P<g>=*)`)
	ahead.Ahead, ahead.Tail = "followed by", Expr{Text: `=*;`}
	expect(t, longStrings(ahead), map[string]string{
		"[==[]==;": "Open Close Rest",
		"[=[]==;":  "Open Text", // the head ]= is not the longest
	})
}

func TestCarryIsMadeAgainAfterUnread(t *testing.T) {
	s := longStrings(rule("Close", `\]`)).newScanner("[=[")
	open := s.Next()
	s.PushMode(1)
	require.Empty(t, s.Carried())
	s.PopMode()
	require.Equal(t, "=", s.Carried())
	s.Carry("x")
	s.Unread(open)
	require.Equal(t, []entry{{0, "x"}}, s.stack)
}

func python() *Spec {
	return &Spec{
		Layout: &Layout{Blocks: true, Open: []string{"LParen"}, Close: []string{"RParen"}},
		Trivia: []string{"Comment"},
		Modes: mainOnly(rule("Name", `[a-z]+`), rule("LParen", `\(`), rule("RParen", `\)`), rule("Comment", `#.*`),
			rule("Newline", `\r?\n`), skip(`[ \t\f]+`)),
	}
}

func TestLayout(t *testing.T) {
	expect(t, python(), map[string]string{
		"a\n\n  b(\n)\nc":     "Name Newline Indent Name LParen RParen Newline Dedent Name Newline",
		"  a\n b\nc":          "Indent Name Newline Dedent Error Name Newline Name Newline",
		" \ta\n  \f        b": "Indent Name Newline Name Newline Dedent",
		"\uFEFF ?\n# c\n":     "Indent Error Newline Comment Dedent",
		")\n(\n":              "RParen Newline LParen Newline",
	})
	require.Equal(t, []string{misalignedReason, "unexpected character '?'"}, python().Reasons("  a\n ?"))
}

func TestSteeringAddedTokens(t *testing.T) {
	s := python().newScanner("  a\n bc")
	indent := s.Next()
	s.Unread(indent)
	require.Equal(t, script.Token{Kind: "Indent", Start: 2, End: 2}, s.Next())
	s.Next()
	s.Next()
	s.Extend(s.Next(), 1)
	place := s.Save()
	require.Equal(t, script.Token{Kind: "Error", Start: 6, End: 6}, s.Next())
	place.Restore()
	require.Equal(t, -1, s.FirstError())
	require.Equal(t, "Error Name Newline", rest(s))

	spec := python()
	spec.Modes[0].Rules = append(spec.Modes[0].Rules, Rule{Name: "End", EOF: true})
	s = spec.newScanner("")
	require.Equal(t, "End", s.Next().Kind)
	s.Unread(s.Next())
	require.Equal(t, "Newline", rest(s))
}

func TestLineEnds(t *testing.T) {
	first, last := rule("First", `(?s:.)`), rule("Last", `(?s:.)`)
	first.Start, last.End = "^", "$"
	spec := &Spec{LineEnds: []string{"\n", "\r", "\r\n", "aa"}, Modes: mainOnly(first, last, rule("Mid", `(?s:.)`))}
	expect(t, spec, map[string]string{
		"xy\r\nz": "First Last Mid Mid First",
		"xyaaaz":  "First Last Mid Mid First Last",
	})
	s := spec.newScanner("x\r\ny\rz")
	for offset, want := range []string{"1:1 x", "1:2 x", "1:3 x", "2:1 y", "2:2 y", "3:1 z", "3:2 z"} {
		line, column := s.Position(offset)
		require.Equal(t, want, strconv.Itoa(line)+":"+strconv.Itoa(column)+" "+s.Line(offset))
	}
}

func TestBadByte(t *testing.T) {
	const input = "\uFFFD\xff\uFDE1"
	genuine, other := rule("Real", `\x{FFFD}`), rule("Other", `[^a]`)
	expect(t, &Spec{Modes: mainOnly(genuine, other)}, map[string]string{input: "Real Real Other"})
	bad := Rule{Name: "Bad", Pattern: badByte}
	expect(t, &Spec{Modes: mainOnly(genuine, bad, other)}, map[string]string{input: "Real Bad Other"})
	expect(t, &Spec{Modes: mainOnly(genuine, other, bad)}, map[string]string{input: "Real Other Other"})
}

func TestResumingPassesTextsOn(t *testing.T) {
	type resumer struct {
		*scanner
		neverBroken
	}
	spec, input := longStrings(rule("Close", `\](?P<g>=*)\]`)), strings.Repeat("[=[a]=]", 20)
	var all []string
	for seed := range uint64(10) {
		want := spec.Roam(input, seed, 2)
		require.Equal(t, want, script.Roam(&script.Resuming{Resumer: resumer{scanner: spec.newScanner(input)}}, seed, 2))
		all = append(all, want...)
	}
	require.Contains(t, strings.Join(all, "\n"), `Carry in 1 carrying "ab"`)
}

type neverBroken struct{}

func (neverBroken) TokenErr(script.Token) error { return nil }
func (neverBroken) Resume() bool                { return false }

func TestLanguageSpecsReachEveryEvent(t *testing.T) {
	tally := Tally{}
	for seed := range 150 {
		spec := LanguageSpecs().Example(seed)
		spec.Tally = tally
		spec.Run(spec.Input(uint64(seed), 200, seed%2 == 0), uint64(seed), 10)
	}
	require.Empty(t, tally.Missing())
}
