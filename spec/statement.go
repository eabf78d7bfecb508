package spec

import (
	"fmt"
	"slices"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/syntax"
	"github.com/munchlex/munch/regex"
)

// A statement is a rule or another line of a spec, with the lines that continue it.
type statement struct {
	tokens []token // without comments and line ends
	line   *line   // nil if the statement is faulty
}

// is reports whether token i exists and is the given word or punctuation.
func (s *statement) is(i int, value string) bool {
	return i >= 0 && i < len(s.tokens) && s.tokens[i].Value == value
}

// equals returns the index of the = of a rule or a let line, or -1.
func (s *statement) equals() int {
	switch {
	case s.is(1, "="):
		return 1
	case s.is(0, "let") && s.is(2, "="):
		return 2
	}
	return -1
}

// split groups the tokens into statements, and parses each.
func (f *file) split(code []token) {
	var current []token
	depth := 0
	finish := func() {
		if len(current) > 0 && !f.Full() {
			f.statements = append(f.statements, f.parse(current))
		}
		current, depth = nil, 0
	}
	for i, t := range code {
		switch {
		case t.Type == newlineToken:
			if next := (statement{tokens: code[i+1:]}); !continues(&next, depth) {
				finish()
			}
			continue
		case t.Value == "}":
			finish()
		case t.Value == "(":
			depth++
		case t.Value == ")":
			depth--
		}
		current = append(current, t)
		if t.Value == "{" || t.Value == "}" {
			finish()
		}
	}
	finish()
}

// continues reports whether the tokens after a line end belong to the statement before it.
func continues(next *statement, depth int) bool {
	// What no pattern can hold, an = or a {, ends the search for a forgotten ).
	fresh := next.is(1, "=") || next.is(2, "=") || next.is(2, "{") || next.is(0, "extern") && next.is(3, "{")
	if len(next.tokens) > 1 && next.tokens[1].Type == newlineToken {
		fresh = false // those are in a later line
	}
	return next.is(0, "|") || next.is(0, "->") || next.is(0, "{") || depth > 0 && !fresh
}

func (f *file) parse(list []token) *statement {
	s := &statement{tokens: list}
	if slices.ContainsFunc(list, func(t token) bool { return t.Type == badToken }) || !f.checkParentheses(list) {
		return s
	}
	if s.is(0, "}") { // a statement of its own, with nothing to parse
		s.line = &line{}
		return s
	}
	s.markKeywords()
	var blame int
	s.line, blame = syntax.Parse(grammar(), list, endOf(list[len(list)-1]))
	if s.line == nil {
		f.explain(s, blame)
	}
	return s
}

// checkParentheses keeps from the parser what would overflow its stack, and
// blames an unclosed ( where it opens.
func (f *file) checkParentheses(list []token) bool {
	var open []int
	for _, t := range list {
		switch {
		case t.Value == "(" && len(open) == regex.MaxNesting:
			f.Fail(offsetOf(t), "", "parentheses pass the nesting limit of %s", diag.Count(regex.MaxNesting))
			return false
		case t.Value == "(":
			open = append(open, offsetOf(t))
		case t.Value == ")" && len(open) == 0:
			f.Fail(offsetOf(t), `write ")" for the character`, "this ) closes nothing")
			return false
		case t.Value == ")":
			open = open[:len(open)-1]
		}
	}
	if len(open) > 0 {
		f.Fail(open[len(open)-1], `add a ), or write "(" for the character`, "this ( is never closed")
	}
	return len(open) == 0
}

func startsItem(t token) bool {
	return t.Type == nameToken || t.Type == stringToken || t.Type == regexToken || t.Value == "("
}

func endsItem(t token) bool {
	return t.Type == repeatToken || t.Value == ")" || startsItem(t) && t.Value != "("
}

// markKeywords finds the names in a pattern that are operators. Anywhere else
// the same words can name fragments.
func (s *statement) markKeywords() {
	equals := s.equals()
	if equals < 0 {
		return
	}
	for i := len(s.tokens) - 1; i > equals; i-- {
		if s.is(i, "->") {
			s = &statement{tokens: s.tokens[:i]}
		}
	}
	last := len(s.tokens) - 1
	for i := last; i > equals; i-- {
		switch {
		case s.is(i, "followed") && s.is(i+1, "by") && endsItem(s.tokens[i-1]):
			s.tokens[i].Type, s.tokens[i+1].Type = keywordToken, keywordToken
		case s.is(i, "not") && s.is(i+1, "followed") && s.is(i+2, "by") && endsItem(s.tokens[i-1]),
			s.is(i, "until") && i < last && startsItem(s.tokens[i+1]),
			s.is(i, "eof") && i == 2 && i == last:
			s.tokens[i].Type = keywordToken
		}
	}
}

// usage gives the form of each statement that starts with a word of the language.
var usage = map[string]string{
	"let": "let name = pattern", "mode": "mode name { … }", "extern": "extern mode name { … }",
	"include": "include mode",
	"kind":    "kind Name Name …", "expect": `expect "text" = Kind Kind …`, "describe": `describe Kind "text"`,
	"option": `option bytes, option ignorecase or option unicode "17.0"`,
}

// explain words a syntax error in the spec's own terms.
func (f *file) explain(s *statement, blame int) {
	first, last := s.tokens[0], s.tokens[len(s.tokens)-1]
	if s.equals() < 0 {
		if form, ok := usage[first.Value]; ok {
			f.Fail(offsetOf(first), "write "+form, "this %s line is malformed", first.Value)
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
	case t.Value == "->" && s.equals() == 2:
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
