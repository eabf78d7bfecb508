package spec

// This file words the syntax errors of a statement, since the parser's own messages speak of the grammar.

import (
	"fmt"
	"slices"

	"github.com/munchlex/munch/internal/base/diag"
)

// usage gives the form of each statement that starts with a word of the language.
var usage = map[string]string{
	"let": "let name = pattern", "mode": "mode name { … }", "extern": "extern mode name { … }",
	"include": "include mode",
	"kind":    "kind Name Name …", "expect": `expect "text" = Kind Kind …`, "describe": `describe Kind "text"`,
	"option":   `option bytes, option ignorecase, option newline "\n" "\r\n" or option unicode "17.0"`,
	"keywords": "keywords Name Name …", "set": "set name = Kind Kind …", "trivia": "trivia Kind Kind …",
	"layout": layoutUsage, "brackets": "brackets Open Close, with a line for each pair; either may be a set",
}

// explain words a syntax error in the spec's own terms.
func (f *file) explain(s *statement, blame int) {
	first, last := s.tokens[0], s.tokens[len(s.tokens)-1]
	if !s.isRule() && !s.isLet() {
		if s.isList() {
			f.explainList(s, blame)
		} else if form, ok := usage[first.Value]; ok {
			f.Fail(offsetOf(first), "write "+form, "this %s line is malformed", first.Value)
		} else if s.startsCondition(0) {
			f.Fail(offsetOf(first), "move it to the end of the rule's pattern, before any ->; "+
				"a long pattern or list of kinds can go on inside ( )", "a condition cannot start a line")
		} else if first.Type == nameToken && f.continuesList(s) {
			f.Fail(endOf(first), listGoesOn+"; a rule is Name = pattern", "expected = after %s", diag.Clip(first.Value))
		} else if first.Type == nameToken {
			f.Fail(endOf(first), "a rule is Name = pattern, and a fragment is let name = pattern",
				"expected = after %s", diag.Clip(first.Value))
		} else {
			f.Fail(offsetOf(first),
				"a rule is Name = pattern; to continue one, start the line with | or ->, or stay inside ( )",
				"a line cannot start with %s", diag.Clip(first.Value))
		}
		return
	}
	if f.explainCondition(s) || f.explainActions(s, blame) {
		return
	}
	i := slices.IndexFunc(s.tokens, func(t token) bool { return offsetOf(t) >= blame })
	if i >= 0 && needsOperand(s.tokens[i]) && i > s.equals() && !needsOperand(s.tokens[i-1]) &&
		(i+1 == len(s.tokens) || !startsItem(s.tokens[i+1])) {
		i++ // the parser blames an operator for its missing operand
	}
	if i < 0 || i == len(s.tokens) {
		f.Fail(endOf(last), "a rule goes on in the next line only if that starts with | or ->, or inside ( )",
			"expected %s after %s", operandOf(last), diag.Clip(last.Value))
		return
	}
	t := s.tokens[i]
	switch {
	case t.Value == "followed" || t.Value == "not":
		f.Fail(offsetOf(t),
			`lookahead stands once, at the end of a rule and outside ( ), as in A = "a" followed by "b"`,
			"lookahead is not allowed here")
	case i > 0 && needsOperand(s.tokens[i-1]):
		f.Fail(offsetOf(t), "",
			"expected %s after %s, found %s", operandOf(s.tokens[i-1]), s.tokens[i-1].Value, diag.Clip(t.Value))
	case t.Value == "->" && s.isLet():
		f.Fail(offsetOf(t), "drop let to make it a rule", "a fragment takes no actions")
	case t.Value == "|":
		f.Fail(offsetOf(t), "move the actions after the last alternative, or write two rules of one name",
			"a pattern cannot go on after its actions")
	case t.Value == "{":
		f.Fail(offsetOf(t), "a count is {n}, {n,} or {n,m}", "unexpected {")
	default:
		f.Fail(offsetOf(t), "each rule takes a line of its own, and actions are joined by commas",
			"unexpected %s", diag.Clip(t.Value))
	}
}

// explainActions reports whether a rule's fault is a condition or parentheses among its actions, and words it if so.
func (f *file) explainActions(s *statement, blame int) bool {
	arrow := s.arrow()
	if !s.isRule() || arrow == len(s.tokens) || blame < offsetOf(s.tokens[arrow]) {
		return false
	}
	for i := arrow + 1; i < len(s.tokens); i++ {
		switch t := s.tokens[i]; {
		case s.startsCondition(i):
			f.Fail(offsetOf(t), "move it before the ->", "a condition cannot come after the actions")
			return true
		case t.Value == "(" && (s.tokens[i+1].Type != nameToken || !s.is(i+2, ")")):
			f.Fail(offsetOf(t), "write push MODE(group) or mode MODE(group)",
				"the ( ) of an action must hold the name of one group")
			return true
		}
	}
	return false
}

func needsOperand(t token) bool {
	return t.Type == punctToken && t.Value != ")" && t.Value != "{" || t.Type == keywordToken && t.Value == "by"
}

func operandOf(t token) string {
	if t.Value == "->" || t.Value == "," {
		return "an action"
	}
	return "a pattern"
}

func codePoint(c rune) string { return fmt.Sprintf("%U", c) }
