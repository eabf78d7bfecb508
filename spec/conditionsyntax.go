package spec

// No word is reserved, so only its place shows whether an if starts a condition. In
//
//	A = "a" if after if B if same g
//
// the first and the last do, and the second is a kind. This file decides that, and words the faults of conditions.

import "slices"

const conditionForms = "if after Kind Kind …, if not after Kind Kind … or if same group"

// startsCondition reports whether the words from index i on are those that open a condition.
func (s *statement) startsCondition(i int) bool {
	return s.is(i, "if") && (s.is(i+1, "after") || s.is(i+1, "same") || s.is(i+1, "not"))
}

// operand returns the index of the group or of the first kind of a condition whose if is at index i.
func (s *statement) operand(i int) int {
	if s.is(i+1, "not") {
		return i + 3
	}
	return i + 2
}

// markConditions makes a keyword of each if that starts a condition. The statement must end before its actions.
func (s *statement) markConditions() {
	i := s.equals() + 1
	for i < len(s.tokens) && !s.startsCondition(i) && (!s.is(i, "if") || !endsItem(s.tokens[i-1])) {
		i++
	}
	for ; i < len(s.tokens); i = s.nextCondition(s.operand(i)) {
		s.tokens[i].Type = keywordToken
	}
}

// nextCondition returns the index of the next if after a condition's first operand, or the number of tokens.
// An if inside ( ) or after a comma is a kind, and so is one that no whole condition follows.
func (s *statement) nextCondition(operand int) int {
	depth := 0
	for i := operand; i < len(s.tokens); i++ {
		switch {
		case s.is(i, "("):
			depth++
		case s.is(i, ")"):
			depth--
		case i == operand || depth > 0 || s.is(i-1, ",") || !s.startsCondition(i):
		case s.operand(i) < len(s.tokens) && startsItem(s.tokens[s.operand(i)]):
			return i
		}
	}
	return len(s.tokens)
}

// explainCondition reports whether a statement has a condition and a fault before its actions, and words it if so.
func (f *file) explainCondition(s *statement) bool {
	start, end := s.patternEnd(), s.arrow()
	if start == end {
		return false
	}
	if l, _ := s.upTo(end).tree(); l != nil {
		return false
	}
	at := offsetOf(s.tokens[start])
	pattern, conditions := s.upTo(start), &statement{tokens: s.tokens[start:end]}
	index := func(value string) int {
		return slices.IndexFunc(conditions.tokens, func(t token) bool { return t.Value == value })
	}
	switch l, blame := pattern.tree(); {
	case s.isLet():
		f.Fail(at, "move it to the rules that use the fragment", "a fragment takes no condition")
	case pattern.isOpen():
		f.Fail(at, "move it after the last ); for a part of the pattern, write two rules of one name",
			"a condition cannot stand inside ( ): it applies to the whole rule")
	case start == s.equals()+1:
		f.Fail(at, `write the pattern first, as in A = "a" if after B`, "expected a pattern before the condition")
	case l == nil:
		f.explain(pattern, blame)
	case index("|") >= 0:
		f.Fail(offsetOf(conditions.tokens[index("|")]),
			"list kinds without |; move the condition after the last alternative, or write two rules of one name",
			"a pattern cannot go on after its condition")
	case conditions.is(index("by")-1, "followed"):
		f.Fail(offsetOf(conditions.tokens[index("by")-1]), `move it before the if, as in "a" followed by "b" if after C`,
			"lookahead cannot come after a condition")
	case conditions.is(index("same")-1, "not"):
		f.Fail(at, "write the rule with if same, and below it one without, which takes the other matches",
			"there is no if not same")
	case slices.ContainsFunc(conditions.tokens, func(t token) bool { return t.Type == stringToken || t.Type == regexToken }):
		f.Fail(at, "give the text a rule or a group, and write "+conditionForms, "a condition takes names, not patterns")
	default:
		f.Fail(at, "write "+conditionForms, "this condition is malformed")
	}
	return true
}

// isOpen reports whether a statement ends inside parentheses.
func (s *statement) isOpen() bool {
	depth := 0
	for _, t := range s.tokens {
		switch t.Value {
		case "(":
			depth++
		case ")":
			depth--
		}
	}
	return depth > 0
}
