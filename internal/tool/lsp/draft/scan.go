package draft

// This file cuts a spec into tokens, and groups those into statements.

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/base/syntax"
)

var (
	number  = regexp.MustCompile(`^(?:\d+|\{[ \t]*[\d,][\d, \t]*\}?)`)
	literal = regexp.MustCompile("^i?(?:" + `"(?:[^"\\\n]|\\.?)*"?` + "|`[^`]*`|`.*)")

	// Other tools write these comments and quotes, and flex writes a fragment in braces. Each is one fault.
	foreign = regexp.MustCompile(`^(?:/[/*].*|'[^'\n]*'|[“„‘][^“”‘’"\n]*[“”‘’"]|\{[\pL_][\pL\p{Nd}_]*\})`)
)

// IsName reports whether a text is one name.
func IsName(text string) bool {
	class, length := measure(text)
	return class == Name && length == len(text)
}

func isInName(c rune) bool { return c == '_' || unicode.IsLetter(c) || unicode.IsDigit(c) }

func scan(text string) (tokens []*Token) {
	startsLine := true
	for at := 0; at < len(text); {
		c, width := utf8.DecodeRuneInString(text[at:])
		if unicode.IsSpace(c) {
			startsLine = startsLine || c == '\n'
			at += width
			continue
		}
		class, length := measure(text[at:])
		t := &Token{Class: class, Offset: at, Text: text[at : at+length], startsLine: startsLine}
		if class == Regex {
			t.Parts = regexParts(t)
		} else if class == Stray && c == '{' {
			t.Parts = []*Token{{Class: Name, Offset: at + 1, Text: strings.Trim(t.Text, "{}"), Role: Fragment}}
		}
		tokens = append(tokens, t)
		at, startsLine = t.End(), false
	}
	return tokens
}

// measure returns the class and the length of the token that rest starts with.
func measure(rest string) (Class, int) {
	c, width := utf8.DecodeRuneInString(rest)
	switch {
	case c == '"' || c == '`' || strings.HasPrefix(rest, `i"`) || strings.HasPrefix(rest, "i`"):
		return Literal, len(literal.FindString(rest))
	case c == '_' || unicode.IsLetter(c):
		return Name, len(rest) - len(strings.TrimLeftFunc(rest, isInName))
	case strings.ContainsRune("{0123456789", c) && number.MatchString(rest):
		return Number, len(number.FindString(rest))
	case strings.ContainsRune("/'“„‘{", c) && foreign.MatchString(rest):
		return Stray, len(foreign.FindString(rest))
	case c == '#':
		line, _, _ := strings.Cut(rest, "\n")
		return Comment, len(line)
	case c == '/':
		length, _, _ := syntax.Slashed(rest)
		return Regex, length
	case strings.HasPrefix(rest, "->"):
		return Operator, len("->")
	case strings.ContainsRune("=|&-(),{}*+?:", c):
		return Operator, width
	}
	return Stray, width
}

var regexCount = regexp.MustCompile(`^\d+(?:,\d*)?\}`) // after its {

// regexParts cuts a regex, with its slashes.
func regexParts(whole *Token) (parts []*Token) {
	at := 0 // in whole.Text
	add := func(class Class, length int) {
		last := len(parts) - 1
		if class == Regex && last >= 0 && parts[last].Class == Regex {
			parts[last].Text = whole.Text[parts[last].Offset-whole.Offset : at+length]
		} else {
			parts = append(parts, &Token{Class: class, Offset: whole.Offset + at, Text: whole.Text[at : at+length]})
		}
		at += length
	}
	add(Regex, len("/"))
	body := whole.Text[1:]
	if _, closed, _ := syntax.Slashed(whole.Text); closed {
		body = body[:len(body)-1]
	}
	cutter := syntax.NewCutter(body, false)
	for p := cutter.Next(); p.Kind != syntax.End; p = cutter.Next() {
		switch {
		case p.Name != "":
			add(Operator, len(p.Text)-len(p.Name)-len(">"))
			add(Name, len(p.Name))
			group := parts[len(parts)-1]
			group.Role, group.Defines = Group, true
			add(Operator, len(">"))
		case p.Text == "{" && !cutter.InClass() && regexCount.MatchString(cutter.Rest()):
			length := len(regexCount.FindString(cutter.Rest()))
			cutter.Skip(length)
			add(Number, len("{")+length)
		default:
			add(classOf(p, cutter.InClass()), len(p.Text))
		}
	}
	if at < len(whole.Text) {
		add(Regex, len("/"))
	}
	return parts
}

func classOf(p syntax.Piece, inClass bool) Class {
	switch {
	case p.Kind == syntax.Escape, p.Kind == syntax.Named:
		return Escape
	case p.Kind == syntax.Ignored && p.Text[0] == '#':
		return Comment
	case p.Kind == syntax.Ignored, p.Kind == syntax.Quoted:
		return Regex
	case p.Kind == syntax.Char && (inClass || !strings.Contains("|*+?.^$", p.Text)):
		return Regex
	}
	return Operator
}

// A list is some tokens in a row.
type list []*Token

// is reports whether token i exists and is one of the given words or punctuation.
func (l list) is(i int, texts ...string) bool {
	return 0 <= i && i < len(l) && slices.Contains(texts, l[i].Text)
}

// index returns the place of the first token with a text, or else the number of tokens.
func (l list) index(text string) int {
	if i := slices.IndexFunc(l, func(t *Token) bool { return t.Text == text }); i >= 0 {
		return i
	}
	return len(l)
}

// nesting returns by how much a token changes the number of open parentheses.
func nesting(t *Token) int {
	switch t.Text {
	case "(":
		return 1
	case ")":
		return -1
	}
	return 0
}

// heads are the words that start a statement.
var heads = []string{
	"let", "keywords", "kind", "set", "trivia", "layout", "brackets", "describe",
	"mode", "extern", "include", "expect", "option",
}

func split(code list) (statements []*Statement) {
	start, depth := 0, 0
	add := func(end int) {
		statements = append(statements, newStatement(code[start:end]))
		start = end
	}
	finish := func(end int) {
		// A ( that is never closed must not turn the statements below it into its pattern.
		for i := start + 1; i < end && depth > 0; i++ {
			if code[i].startsLine && code.is(i, heads...) {
				add(i)
			}
		}
		if start < end {
			add(end)
		}
		depth = 0
	}
	for i, t := range code {
		if t.Text == "}" || code.is(i-1, "{", "}") || t.startsLine && !continues(code[i:], depth) {
			finish(i)
		}
		depth += nesting(t)
	}
	finish(len(code))
	return statements
}

// continues reports whether a line, which next starts with, belongs to the statement above it.
func continues(next list, depth int) bool {
	// What no pattern can hold, an = or a {, ends the search for a forgotten ).
	fresh := next.is(1, "=") || next.is(2, "=", "{") || next.is(0, "extern") && next.is(3, "{")
	if len(next) > 1 && next[1].startsLine || len(next) > 2 && next[2].startsLine {
		fresh = next.is(1, "=") && !next[1].startsLine // the others are in a later line
	}
	return next.is(0, "|", "->", "{") || depth > 0 && !fresh
}

func newStatement(tokens list) *Statement {
	s := &Statement{Tokens: tokens, Head: tokens[0].Text}
	if tokens.is(1, "=") {
		s.Head = RuleHead
	}
	for _, t := range tokens {
		t.Statement = s
		for _, part := range t.Parts {
			part.Statement = s
		}
	}
	return s
}
