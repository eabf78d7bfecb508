package spec_test

import "testing"

func TestSyntaxErrorsInLists(t *testing.T) {
	const rules, goesOn = "\nkeywords A Name", "only inside ( )"
	assertFindings(t, faults, []finding{
		{`keywords "if" "else"` + rules, "1:10: this keywords line takes names, not patterns", "keywords If Else"},
		{"layout A\nbrackets \"(\" \")\"" + rules, "2:10: this brackets line takes names of kinds, not patterns", `LParen = "("`},
		{`trivia A /#.*/` + rules, "1:10: this trivia line takes names of kinds, not patterns", "name its kind"},
		{`layout "\n"` + rules, "1:8: this layout line takes names of kinds, not patterns", "name its kind"},
		{`set s = (A ")")` + rules, "1:12: this set line takes names of kinds, not patterns", "name its kind"},
		{`kind "a"` + rules, "1:6: this kind line takes names, not patterns", "kind Name"},
		{"keywords If -> skip\ntrivia If" + rules, "1:13: this keywords line takes no actions", `If = "if" -> skip`},
		{"trivia A -> skip" + rules, "1:10: this trivia line takes no actions", "move them to the rule"},
		{"set s = A | Name\ntrivia s" + rules, "1:11: a list of kinds has no operators, such as |", "set name = Kind"},
		{"set s = A\nset t = s - A" + rules, "2:11: a list of kinds has no operators, such as -", "set name = Kind"},
		{"trivia A*" + rules, "1:9: a list of kinds has no operators, such as *", "trivia Kind"},
		{"trivia" + rules, "1:7: this trivia line is malformed", "trivia Kind"},
		{"set s A" + rules, "1:7: this set line is malformed", "set name = Kind"},

		{"keywords If," + rules, "1:13: expected a name after the comma", goesOn},
		{"keywords If\n  Else For" + rules, "2:7: expected = after Else", goesOn},
		{"set s = A\n  Name, A" + rules, "2:7: expected = after Name", goesOn},
		{"B = \"b\" if after A\n  Name" + rules, "2:7: expected = after Name", goesOn},
		{"expect `a` = A\n  Name" + rules, "2:7: expected = after Name", goesOn},
		{"keywords If\nB \"b\"" + rules, "2:2: expected = after B", "a fragment is let"},
		{"B = \"b\"\nName" + rules, "2:5: expected = after Name", "a fragment is let"},
	})
}
