package spec

import (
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

// equals returns the index of the = of a rule, a let line or a set line, or -1.
func (s *statement) equals() int {
	switch {
	case s.is(1, "="):
		return 1
	case (s.is(0, "let") || s.is(0, "set")) && s.is(2, "="):
		return 2
	}
	return -1
}

// isRule, isLet and isSet tell what a statement is meant to be, even if it is faulty.
func (s *statement) isRule() bool { return s.equals() == 1 }
func (s *statement) isLet() bool  { return s.equals() == 2 && s.is(0, "let") }
func (s *statement) isSet() bool  { return s.equals() == 2 && s.is(0, "set") }

// arrow returns the index of the -> before the actions, or the number of tokens if there is none.
func (s *statement) arrow() int {
	return s.find(func(t token) bool { return t.Value == "->" })
}

// patternEnd returns the index of the first token after a pattern and its lookahead.
func (s *statement) patternEnd() int {
	return s.find(func(t token) bool { return t.Value == "->" || t.Value == "if" && t.Type == keywordToken })
}

func (s *statement) find(wanted func(token) bool) int {
	if i := slices.IndexFunc(s.tokens, wanted); i >= 0 {
		return i
	}
	return len(s.tokens)
}

// upTo returns a statement of the tokens before an index. It shares them with s.
func (s *statement) upTo(end int) *statement { return &statement{tokens: s.tokens[:end]} }

// parseAll parses each statement of the text.
func (f *file) parseAll() {
	statements := split(f.scan())
	f.ifIsFragment = slices.ContainsFunc(statements, func(s *statement) bool { return s.isLet() && s.is(1, "if") })
	for _, s := range statements {
		if f.Full() {
			break
		}
		f.parse(s)
		f.statements = append(f.statements, s)
	}
}

// split groups the tokens into statements.
func split(code []token) (statements []*statement) {
	var current []token
	depth := 0
	finish := func() {
		if len(current) > 0 {
			statements = append(statements, &statement{tokens: current})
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
	return statements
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

// parse gives a statement its line, or reports why it has none.
func (f *file) parse(s *statement) {
	if slices.ContainsFunc(s.tokens, func(t token) bool { return t.Type == badToken }) || !f.checkParentheses(s.tokens) {
		return
	}
	if s.is(0, "}") { // a statement of its own, with nothing to parse
		s.line = &line{}
		return
	}
	if s.isRule() || s.isLet() {
		if !f.ifIsFragment {
			s.upTo(s.arrow()).markConditions()
		}
		s.upTo(s.patternEnd()).markKeywords()
	}
	var blame int
	if s.line, blame = s.tree(); s.line == nil {
		f.explain(s, blame)
	}
}

// tree runs the grammar. If that fails it returns nil, and the offset of the token to blame.
func (s *statement) tree() (l *line, blame int) {
	return syntax.Parse(grammar(), s.tokens, endOf(s.tokens[len(s.tokens)-1]))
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
// the same words can name fragments. The statement must end with its pattern.
func (s *statement) markKeywords() {
	equals, last := s.equals(), len(s.tokens)-1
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
