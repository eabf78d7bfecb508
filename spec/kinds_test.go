package spec_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/munchlex/munch/spec"
)

// roles writes a spec's kinds, sets, trivia and layout.
func roles(s *spec.Spec) string {
	text := "kinds"
	for _, kind := range s.Kinds {
		text += " " + kind.Name
	}
	for _, set := range s.Sets {
		text += fmt.Sprintf("; set %s %v", set.Name, set.Kinds)
	}
	if s.Trivia != nil {
		text += fmt.Sprint("; trivia ", s.Trivia)
	}
	if l := s.Layout; l != nil {
		text += fmt.Sprintf("; layout %s/%s/%s %d %v %v", l.Newline, l.Indent, l.Dedent, l.Tab, l.Open, l.Close)
	}
	return text
}

func TestKeywords(t *testing.T) {
	assertRules(t, [][2]string{
		{"A = \"a\"\nkeywords If, ELSE_IF (\nÉ2\n)\nB = \"b\"", "A = a; If = cat(i f); ELSE_IF = cat(e l s e _ i f); É2 = cat(é 2); B = b"},
		{"keywords If\noption ignorecase", "If = cat([Ii] [Ff])"},
		{"keywords É\noption bytes", "É = cat(Ã ©)"},
	})
	s := parse(t, "A = \"a\"\nmode m { keywords B C }")
	assert.Equal(t, s.Rules[1:], s.Modes[1].Rules)
	assert.Equal(t, spec.Symbol{Name: "C", Offset: 28}, s.Rules[2].Symbol)
}

func TestSetsTriviaAndLayout(t *testing.T) {
	for text, want := range map[string]string{
		"kind (A,\nB) C\nkeywords D\nexpect `d` = (D,\nD)":                  "kinds A B C D",
		"trivia a, B\ntrivia (\nA)\nset a = b A b\nset b = B\nkeywords A B": "kinds A B; set a [B A]; set b [B]; trivia [B A]",
		"set s = error Error A\nA = \"a\" if after s":                       "kinds A; set s [Error A]",
		"layout N\nkeywords N":                                              "kinds N; layout N// 8 [] []",
		"keywords A\nlayout N, I, D tab 1000\nkeywords N\nkind I":           "kinds A I D N; layout N/I/D 1000 [] []",
		"layout tab layout set tab 1\nkeywords tab":                         "kinds layout set tab; layout tab/layout/set 1 [] []",
		"layout N I tab\nkeywords N\nI = \" \" -> skip":                     "kinds I tab N; layout N/I/tab 8 [] []",
		"set = \"a\"\nlayout = \"b\"\ntrivia = \"c\"\ntrivia trivia":        "kinds set layout trivia; trivia [trivia]",

		"brackets o, R\nbrackets L S\nset o = L M\nlayout N\nkeywords N L M R S": "kinds N L M R S; set o [L M]; layout N// 8 [L M] [R S]",
	} {
		s := parse(t, text)
		assert.Equal(t, want, roles(s), text)
		assert.Empty(t, s.Warnings, text)
	}
}

func TestFaultsInLists(t *testing.T) {
	const rules = "\nkeywords A Name"
	assertFindings(t, faults, []finding{
		{"keywords Token", "1:10: the generated file needs the name Token", `TokenTok = "token"`},
		{"set s = A\nset s = A" + rules, "2:5: the set s is already defined in line 1", "join them"},
		{"set A = A" + rules, "1:5: A names both a set and a kind", "rename the set"},
		{"set error = A" + rules, "1:5: error names both a set and a kind", "rename the set"},
		{"set s = s" + rules, "1:9: the sets form a cycle: s → s", "take this one out"},
		{"set r = s\nset s = t\nset t = A s" + rules, "3:11: the sets form a cycle: s → t → s", "take this one out"},
		{"set s = Nme" + rules, "1:9: there is no kind named Nme", "did you mean Name?"},
		{"trivia end\nset ends = A" + rules, "1:8: there is no kind named end", "did you mean ends?"},
		{"trivia Whatever" + rules, "1:8: there is no kind named Whatever", "name a rule"},
		{"trivia f\nlet f = \"f\"" + rules, "1:8: there is no kind named f", "f is a fragment"},
		{`A = "a" if after A if`, "1:20: there is no kind named if", "if same group"},
		{`A = "a" if after EOF`, "1:18: EOF cannot be listed: no rule gives it", `for its start, write /\A/`},
		{"set s = eof" + rules, "1:9: EOF cannot be listed: no rule gives it", "End = eof"},
		{"B = s\nset s = A" + rules, "1:5: there is no fragment named s", "s is a set"},
		{"expect `a` = s\nset s = A" + rules, "1:14: there is no kind named s", "s is a set"},
		{"describe s `a`\nset s = A" + rules, "1:10: there is no kind named s", "s is a set"},
	})
	assertFindings(t, warnings, []finding{
		{"set s = A" + rules, "1:5: the set s is never used", "delete it"},
		{"keywords Error", "1:10: the keyword Error has the built-in kind of errors", "ErrorTok"},
	})
}

func TestFaultsInLayout(t *testing.T) {
	const rules = "\nkeywords N L R"
	assertFindings(t, faults, []finding{
		{"layout" + rules, "1:7: this layout line is malformed", "layout Newline Indent Dedent tab 8"},
		{"layout N I D tab 8 x\nbrackets L R\nexpect `` = I" + rules, "1:20: this layout line is malformed", "tab 8"},
		{"layout N I" + rules, "1:1: a layout line names one kind or three, and this has 2", "Indent Dedent"},
		{"layout tab 4" + rules, "1:1: a layout line names one kind or three, and this has 0", "Indent Dedent"},
		{"layout N I D tab" + rules, "1:17: expected a number after tab", "tab 8"},
		{"layout N tab 4" + rules, "1:10: tab has no meaning without kinds for an indent and a dedent", "drop it"},
		{"layout N I D tab 0" + rules, "1:18: a tab is from 1 to 1,000 columns wide", "tab 8"},
		{"layout N I D tab 1001" + rules, "1:18: a tab is from 1 to 1,000 columns wide", "tab 8"},
		{"layout N I D tab 99999999999999999999" + rules, "1:18: a tab is from 1 to 1,000 columns wide", "tab 8"},
		{"layout N I D 4" + rules, "1:14: the character 4 is not allowed here", "start a name with a letter"},
		{"layout = layout tab 4" + rules, "1:21: the character 4 is not allowed here", "start a name with a letter"},
		{"layout N\nlayout N" + rules, "2:1: the spec already has a layout line, in line 1", "keep one"},
		{"brackets L R" + rules, "1:1: brackets have no meaning without a layout line", "layout Newline"},
		{"layout N\nbrackets L R L R" + rules, "2:14: this brackets line is malformed", "a line for each pair"},
		{"$layout N\nbrackets L R" + rules, "1:1: the character $ is not allowed here", ""},
		{"layout Newline" + rules, "1:8: there is no kind named Newline", `Newline = /\r?\n/`},
		{"layout N\nN = \"n\" -> skip", "1:8: layout would never see a line end: every rule for N has skip, more or error", "without skip"},
		{"layout K\nkind K" + rules, "1:8: layout would never see a line end: only Go code gives K", `K = /\r?\n/`},
		{"layout N L D" + rules, "2:12: a rule cannot give L, which is layout's indent", "another name"},
		{"layout N I R" + rules, "2:14: a rule cannot give R, which is layout's dedent", "another name"},
		{"layout N I I" + rules, "1:12: I cannot be layout's dedent: line 1 makes it layout's indent", "a kind of its own"},
		{"layout N N D" + rules, "1:10: N cannot be layout's indent: line 1 makes it layout's line end", "a kind of its own"},
		{"trivia N\nlayout N" + rules, "2:8: N cannot be layout's line end: line 1 makes it trivia", "a kind of its own"},
		{"layout N\nbrackets L L" + rules, "2:12: L cannot be a closing bracket: line 2 makes it an opening bracket", ""},
		{"layout s\nset s = N" + rules, "1:8: a set cannot be layout's line end", "one kind"},
		{"layout Error" + rules, "1:8: Error cannot be layout's line end", "leave Error out"},
		{"layout N Error D" + rules, "1:10: Error cannot be layout's indent", "leave Error out"},
		{"layout N I EOF" + rules, "1:12: EOF cannot be listed: no rule gives it", ""},
		{"trivia s\nset s = L Error" + rules, "1:8: Error cannot be trivia", "leave Error out"},
		{"layout N\nbrackets L error" + rules, "2:12: Error cannot be a closing bracket", "leave Error out"},
	})
	assertFindings(t, warnings, []finding{
		{"trivia C\nC = \"c\" -> skip", "1:8: it has no effect that C is trivia: every rule for C has skip, more or error", "as a token"},
		{"layout N\nbrackets K R\nkind K" + rules, "2:10: it has no effect that K is an opening bracket: only Go code gives K", ""},
		{"mode m { trivia L }" + rules, "1:10: this trivia line holds in every mode, not only in m", "move it out"},
	})
}
