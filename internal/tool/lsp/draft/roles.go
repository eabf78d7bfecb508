package draft

// This file gives each name its role: first those that are defined, and then those that mention them.

import "slices"

// assign gives a role to the names from index start up to end. It passes over other tokens.
func (l list) assign(start, end int, role Role) {
	for i := start; i < min(end, len(l)); i++ {
		if l[i].Class == Name {
			l[i].Role = role
		}
	}
}

func (l list) names() list {
	return slices.DeleteFunc(slices.Clone(l), func(t *Token) bool { return t.Class != Name })
}

// declare finds the names that a statement defines, other than groups.
func (d *Draft) declare(s *Statement) {
	tokens := list(s.Tokens)
	define := func(l list, start, end int, role Role) {
		for i := start; i < min(end, len(l)); i++ {
			if t := l[i]; t.Class == Name {
				t.Role, t.Defines = role, true
				d.defined[symbol{role, t.Text}] = true
			}
		}
	}
	switch s.Head {
	case RuleHead:
		define(tokens, 0, 1, Kind)
	case "let":
		define(tokens, 1, 2, Fragment)
	case "set":
		define(tokens, 1, 2, Set)
	case "kind", "keywords":
		define(tokens, 1, len(tokens), Kind)
	case "mode":
		define(tokens, 1, 2, Mode)
	case "extern":
		define(tokens, 2, 3, Mode)
	case "layout": // layout Newline Indent Dedent defines the last two
		define(withoutTab(tokens).names(), 2, 4, Kind)
	}
}

// withoutTab returns a layout line up to its word tab. Before the fourth name, only a number shows that it is no kind.
func withoutTab(tokens list) list {
	names := 0
	for i, t := range tokens {
		beforeNumber := i+1 < len(tokens) && tokens[i+1].Class == Number
		if t.Text == "tab" && (beforeNumber || names > 3) {
			return tokens[:i]
		}
		if t.Class == Name {
			names++
		}
	}
	return tokens
}

func (d *Draft) assignRoles(s *Statement) {
	tokens := list(s.Tokens)
	if slices.Contains(heads, s.Head) {
		tokens[0].Role = Word
	}
	switch s.Head {
	case RuleHead:
		d.body(tokens[2:], true)
	case "let":
		d.body(tokens[min(2, len(tokens)):], false)
	case "set", "trivia", "brackets", "describe", "expect":
		d.mentions(tokens[1:])
	case "layout":
		kinds := withoutTab(tokens)
		d.mentions(kinds[1:])
		tokens.assign(len(kinds), len(kinds)+1, Word)
	case "include":
		tokens.assign(1, 2, Mode)
	case "extern":
		tokens.assign(1, 2, Word)
	case "option":
		tokens.assign(1, len(tokens), Word)
	}
}

// mentions takes the names that have no role yet for kinds and sets.
func (d *Draft) mentions(tokens list) {
	for _, t := range tokens {
		switch {
		case t.Class != Name || t.Role != None:
		case d.defined[symbol{Set, t.Text}] && !d.defined[symbol{Kind, t.Text}]:
			t.Role = Set
		default:
			t.Role = Kind
		}
	}
}

// body reads what a rule or a fragment has after its name: a pattern, conditions and actions.
func (d *Draft) body(tokens list, isRule bool) {
	arrow := tokens.index("->")
	end := d.patternEnd(tokens[:arrow])
	d.pattern(tokens[:end], isRule)
	d.conditions(tokens[end:arrow])
	actions(tokens[arrow:])
}

func startsItem(t *Token) bool {
	return t.Class == Name && t.Role != Word || t.Class == Literal || t.Class == Regex || t.Text == "("
}

// endsItem reports whether token i can be the last of a pattern.
func (l list) endsItem(i int) bool {
	return i >= 0 && (l.is(i, ")", "*", "+", "?") || l[i].Class == Number || startsItem(l[i]) && !l.is(i, "("))
}

func (l list) startsCondition(i int) bool { return l.is(i, "if") && l.is(i+1, "after", "same", "not") }

// patternEnd returns the index of the if of the first condition, or else the number of tokens.
func (d *Draft) patternEnd(tokens list) int {
	if !d.defined[symbol{Fragment, "if"}] {
		for i := range tokens {
			if tokens.startsCondition(i) || tokens.is(i, "if") && tokens.endsItem(i-1) {
				return i
			}
		}
	}
	return len(tokens)
}

// pattern goes from right to left, since until is a word only before a name that is none.
func (d *Draft) pattern(tokens list, isRule bool) {
	isWholeRule := isRule && len(tokens) == 1
	for i, t := range slices.Backward(tokens) {
		if t.Class != Name {
			continue
		}
		isFragment := d.defined[symbol{Fragment, t.Text}]
		switch {
		case tokens.is(i-1, "(") && tokens.is(i+1, ":"):
			t.Role, t.Defines = Group, true
		case t.Text == "followed" && tokens.is(i+1, "by") && tokens.endsItem(i-1):
			tokens.assign(i, i+2, Word)
		case t.Text == "not" && tokens.is(i+1, "followed") && tokens.is(i+2, "by") && tokens.endsItem(i-1),
			t.Text == "until" && i+1 < len(tokens) && startsItem(tokens[i+1]),
			t.Text == "eof" && isWholeRule,
			t.Text == "unmatched" && isWholeRule && !isFragment:
			t.Role = Word
		default:
			t.Role = Fragment
		}
	}
	for _, t := range tokens { // last, since to the words above it is an item like any fragment
		if t.Text == "badbyte" && t.Role == Fragment && !d.defined[symbol{Fragment, t.Text}] {
			t.Role = Word
		}
	}
}

// conditions reads tokens that start with an if.
func (d *Draft) conditions(tokens list) {
	for i := 0; i < len(tokens); {
		operand := tokens.operand(i)
		next := tokens.nextCondition(operand)
		tokens.assign(i, i+1, Word)
		for j := i + 1; j < operand; j++ {
			if tokens.is(j, "not", "after", "same") {
				tokens[j].Role = Word
			}
		}
		if tokens.is(operand-1, "same") {
			tokens.assign(operand, operand+1, Group)
		} else if operand < next {
			d.mentions(tokens[operand:next])
		}
		i = next
	}
}

// operand returns the index of the group or of the first kind of a condition whose if is at index i.
func (l list) operand(i int) int {
	if l.is(i+1, "not") {
		return i + 3
	}
	return i + 2
}

// nextCondition returns the index of the next if after a condition's first operand, or else the number of tokens.
// An if inside ( ) or after a comma is a kind, and so is one that no whole condition follows.
func (l list) nextCondition(operand int) int {
	depth := 0
	for i := operand; i < len(l); i++ {
		depth += nesting(l[i])
		isWhole := l.startsCondition(i) && l.operand(i) < len(l) && startsItem(l[l.operand(i)])
		if isWhole && i > operand && depth <= 0 && !l.is(i-1, ",") {
			return i
		}
	}
	return len(l)
}

// actions reads tokens that start with the ->.
func actions(tokens list) {
	for i, t := range tokens {
		switch {
		case t.Class != Name:
		case tokens.is(i-1, "("):
			t.Role = Group
		case tokens.is(i-1, "push", "mode") && tokens[i-1].Role == Word:
			t.Role = Mode
		case tokens.is(i, "skip", "more", "error", "push", "pop", "mode"):
			t.Role = Word
		}
	}
}
