package spec_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/base/diag"
)

// A finding is a spec with the one thing that is said of it, and a part of the fix.
type finding struct{ text, want, fix string }

func assertFindings(t *testing.T, find func(*testing.T, string) diag.List, findings []finding) {
	for _, c := range findings {
		t.Run(c.text, func(t *testing.T) {
			found := find(t, c.text)
			require.Equal(t, []string{c.want}, headlines(found))
			assert.Contains(t, found[0].Fix, c.fix)
		})
	}
}

func warnings(t *testing.T, text string) diag.List { return parse(t, text).Warnings }

func TestConditions(t *testing.T) {
	const carried = "\nextern mode m { include main }"
	assertRules(t, [][2]string{
		{`A = "a" if after A`, `A = a after [A]`},
		{`A = "a" | "b" if not after A, error A -> push main`, `A = alt(a b) not after [A Error] push:main`},
		{`A = "a" not followed by "b" if after Error`, `A = a not before b after [Error]`},
		{"A = \"a\" if after (A,\n Error,\n)\n -> pop", `A = a after [A Error] pop:main`},
		{"A = eof if after Error\nA = eof\nB = unmatched if not after A", `A = eof after [Error]; A = eof; B = eof not after [A]`},
		{`A = (g: "a") if same g if after A` + carried, `A = a after [A] same g`},
		{`A = (g: "a") if after A if same g` + carried, `A = a after [A] same g`},
		{`A = /(?P<g>a)(?<h>b)/ if same h -> push main(g), mode main(h)`, `A = cat(a b) same h push:main(g) mode:main(h)`},
		{"let f = (g: until \"a\")\nA = f{0} \"b\" -> skip, push main(g)", `A = b skip push:main(g)`},
		{`extern mode main { A = (g: "a") if same g }`, `A = a same g`},
	})
}

func TestNoWordOfAConditionIsReserved(t *testing.T) {
	const kinds = "\nkeywords if after same not followed by until eof badbyte\nextern mode m { include main }"
	for text, want := range map[string]string{
		`A = "a" if after if`:                        `A = a after [if]`,
		`A = "a" if after if same not`:               `A = a after [if same not]`,
		`A = "a" if not after not after if after`:    `A = a not after [not after if]`,
		`A = "a" if after A, if same not`:            `A = a after [A if same not]`,
		`A = "a" if after (A if same not)`:           `A = a after [A if same not]`,
		`A = "a" if after A not followed by until A`: `A = a after [A not followed by until]`,
		`A = (if: "a") if after if if same if`:       `A = a after [if] same if`,
		`A = (same: "a") if same same if after eof`:  `A = a after [eof] same same`,
		`A = /[\x{FDE0}]/ if after badbyte`:          `A = \x{FDE0} after [badbyte]`,

		"A = \"a\" if after\nlet after = \"c\"\nlet if = \"b\"": `A = cat(a b c)`,
		"A = same after\nlet after = \"c\"\nlet same = \"b\"":   `A = cat(b c)`,
	} {
		s := parse(t, text+kinds)
		assert.Equal(t, want, describe(s, s.Rules[0]), text)
		assert.False(t, s.BadByte, text)
	}
}

func TestMalformedConditions(t *testing.T) {
	assertFindings(t, faults, []finding{
		{"A = \"a\"\n  if after A", "2:3: a condition cannot start a line", "end of the rule's pattern"},
		{`A = "a" -> skip if after A`, "1:17: a condition cannot come after the actions", "before the ->"},
		{`A = "a" -> pop, if after A`, "1:17: a condition cannot come after the actions", "before the ->"},
		{"A = a\nlet a = \"a\" if after A", "2:13: a fragment takes no condition", "the rules that use"},
		{`A = ("a" if after A) | "b"`, "1:10: a condition cannot stand inside ( ): it applies to the whole rule", "two rules"},
		{`A = if after A`, "1:5: expected a pattern before the condition", "pattern first"},
		{`A = "a" | if after A`, "1:10: expected a pattern after |", ""},
		{`A = "a" if after A | "b"`, "1:20: a pattern cannot go on after its condition", "after the last alternative"},
		{`A = "a" if after A followed by "b"`, "1:20: lookahead cannot come after a condition", "before the if"},
		{`A = (g: "a") if not same g`, "1:14: there is no if not same", "one without"},
		{`A = "a" if after ")"`, "1:9: a condition takes names, not patterns", "give the text a rule"},
		{`A = "a" if`, "1:9: this condition is malformed", "if same group"},
		{`A = "a" if before A`, "1:9: this condition is malformed", "if after Kind"},
		{`A = "a" if after -> skip`, "1:9: this condition is malformed", "if after Kind"},
		{`A = (g: "a") if same g h`, "1:14: this condition is malformed", "if same group"},
		{`A = "a" if after A ->`, "1:22: expected an action after ->", ""},
		{`A = "a" if after A if not after A`, "1:20: a rule can have only one if after", "in one"},
		{`A = (g: "a") if same g if same g`, "1:24: a rule can have only one if same", "keep one"},
		{`A = if`, "1:5: there is no fragment named if", "in quotes"},
		{"A = \"a\" after b\nlet b = \"b\"", "1:9: there is no fragment named after", "starts with if"},
		{"A = \"a\" if after if\nlet if = \"b\"", "1:12: there is no fragment named after", "rename that fragment"},
		{`A = "a" -> push main()`, "1:21: the ( ) of an action must hold the name of one group", "push MODE(group)"},
		{`A = "a" -> push main("a")`, "1:21: the ( ) of an action must hold the name of one group", "push MODE(group)"},
		{`A = (g: "a") -> pop(g)`, "1:17: the action pop is malformed", "push MODE(group)"},
		{`A = (g: "a") -> error "x"(g)`, "1:17: the action error is malformed", "push MODE(group)"},
		{`A = (g: "a") -> push(g)`, "1:17: the action push is malformed", "push MODE(group)"},
	})
}

func TestGroupsThatCannotBeNamed(t *testing.T) {
	assertFindings(t, faults, []finding{
		{`A = (level: "a") if same levl`, "1:26: this rule has no group named levl", "did you mean level?"},
		{"A = (g: \"a\")\nB = \"b\" -> push main(g)", "2:22: this rule has no group named g", `(g: "="*)`},
		{`A = until (g: "a") -> mode main(g)`, "1:33: the group g cannot be had: it is inside until", "around the whole until"},
		{`A = (g: "a") & "a" if same g`, "1:28: the group g cannot be had: it is inside &", "around the whole &"},
		{"A = f if same g\nlet f = /./ - /(?<g>a)/", "1:15: the group g cannot be had: it is inside -", "around the whole -"},
		{`A = "a" followed by (g: "b") if same g`, "1:38: the group g cannot be had: it is inside the lookahead", "part of the match"},
		{`A = eof if same g`, "1:17: an eof rule has no groups", "if after"},
		{`A = unmatched -> push main(g)`, "1:28: an unmatched rule has no groups", "without ( )"},
	})
}

func TestConditionsThatCannotHold(t *testing.T) {
	const never = "1:9: this condition can never hold: "
	assertFindings(t, faults, []finding{
		{"A = \"a\" -> push m\nmode m { B = (g: \"b\") if same g }",
			"2:31: if same has nothing to compare g with: the mode m never carries a text",
			"push m(g), or write extern mode m and call Carry"},
		{"A = (g: \"a\") if same g -> push m(g)\nmode m { B = \"b\" }",
			"1:22: if same has nothing to compare g with: the mode main never carries a text", "push main(g)"},
		{"A = \"a\" if after B\nB = \"b\" -> skip\nB = \"c\" -> more\nB = \"d\" -> error \"d\"",
			never + "every rule for B has skip, more or error", "a rule gives as a token"},
		{"A = \"a\" if after B\nB = \"b\"\ntrivia B", never + "B is trivia", "trivia do not count"},
		{"A = \"a\" if after B\nkind B", never + "only Go code gives B", ""},
		{"A = \"a\" if after In Out\nlayout A In Out",
			never + "only layout gives In, and the last token has none of the other kinds either", ""},
		{"A = \"a\" if after s\nset s = ()", never + "the set s is empty", ""},
		{`A = "a" if after ()`, never + "its list is empty", ""},
	})
	assertFindings(t, warnings, []finding{
		{"A = \"a\" if after A B\nkind B", "1:20: the last token is never B: only Go code gives B", "a rule gives"},
		{"A = \"a\" if not after B\nB = \"b\"\ntrivia B", "1:22: the last token is never B: B is trivia", ""},
		{"A = \"a\" if not after s\nset s = B\nkind B", "1:9: this condition always holds: only Go code gives B", ""},
	})
	assert.Empty(t, warnings(t, "A = \"a\" if after s\nset s = A B\nkind B"), "a set may serve several purposes")
	assert.Empty(t, warnings(t, "A = (g: \"a\") -> push m(g)\nmode m { include n }\nmode n { B = (g: \"b\") if same g }"))
}

func TestUsesOfKindsSetsAndGroups(t *testing.T) {
	s := parse(t, `layout N In Out
brackets open R
trivia C
set open = L
keywords N L R C
A = (g: "a") if after open In R if same g -> push main(g)`)
	var uses []string
	for _, use := range s.Uses {
		require.True(t, strings.HasPrefix(s.Text[use.Offset:], use.Name))
		if use.Name != "main" {
			assert.True(t, strings.HasPrefix(s.Text[use.Definition:], use.Name))
			assert.NotEqual(t, use.Offset, use.Definition)
			uses = append(uses, use.Name)
		}
	}
	assert.ElementsMatch(t, strings.Fields("N open R C L open In R g g"), uses)
}
