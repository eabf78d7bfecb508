package spec

// This file words the syntax errors of the lines that list names, such as keywords, set and brackets.

import "slices"

const listGoesOn = "a list goes on in the next line only inside ( ), as in keywords (If Else …)"

// isList reports whether a statement is meant to be a line that lists names.
func (s *statement) isList() bool {
	words := []string{"kind", "keywords", "set", "trivia", "layout", "brackets"}
	return !s.isRule() && slices.Contains(words, s.tokens[0].Value)
}

// explainList words the fault of a line that lists names.
func (f *file) explainList(s *statement, blame int) {
	word, last := s.tokens[0].Value, s.tokens[len(s.tokens)-1]
	form := "write " + usage[word]
	for _, t := range s.tokens {
		switch at := offsetOf(t); {
		case t.Type == stringToken || t.Type == regexToken:
			f.explainPatternInList(word, at)
		case t.Value == "->" && word == "keywords":
			f.Fail(at, `give the word a rule of its own, such as If = "if" -> skip`, "this keywords line takes no actions")
		case t.Value == "->":
			f.Fail(at, "move them to the rule", "this %s line takes no actions", word)
		case t.Type == repeatToken || t.Value == "|" || t.Value == "&" || t.Value == "-":
			f.Fail(at, form, "a list of kinds has no operators, such as %s", t.Value[:1])
		default:
			continue
		}
		return
	}
	if last.Value == "," && word != "layout" && word != "brackets" { // those two take no ( )
		f.Fail(endOf(last), "drop the comma; "+listGoesOn, "expected a name after the comma")
		return
	}
	f.Fail(blame, form, "this %s line is malformed", word)
}

func (f *file) explainPatternInList(word string, at int) {
	switch word {
	case "keywords":
		f.Fail(at, `write keywords If Else, which match "if" and "else"; give any other text a rule`,
			"this keywords line takes names, not patterns")
	case "kind":
		f.Fail(at, "write "+usage[word]+"; a kind with a pattern is a rule", "this kind line takes names, not patterns")
	default:
		f.Fail(at, `give the text a rule, such as LParen = "(", and name its kind here`,
			"this %s line takes names of kinds, not patterns", word)
	}
}

// continuesList reports whether the statement in hand looks like more of a list in the lines before it.
func (f *file) continuesList(s *statement) bool {
	if !s.isOnlyNames() {
		return false
	}
	for _, earlier := range slices.Backward(f.statements) {
		if earlier.line != nil || earlier.isList() || !earlier.isOnlyNames() {
			return earlier.endsInList()
		}
	}
	return false
}

func (s *statement) isOnlyNames() bool {
	return !slices.ContainsFunc(s.tokens, func(t token) bool { return t.Type != nameToken && t.Value != "," })
}

// endsInList reports whether a statement ends in a list that may have ( ).
func (s *statement) endsInList() bool {
	switch l := s.line; {
	case l == nil:
		return s.isList() && s.is(len(s.tokens)-1, ",")
	case l.Rule != nil:
		conditions := l.Rule.Conditions
		return len(l.Rule.Actions) == 0 && len(conditions) > 0 && conditions[len(conditions)-1].After != nil
	default:
		return l.Kinds != nil || l.Keywords != nil || l.Set != nil || l.Trivia != nil || l.Expect != nil
	}
}
