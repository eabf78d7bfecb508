package flex

import (
	"regexp"
	"slices"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
)

// A result is the value of a return statement.
type result struct {
	form
	name string // of the constant
	char byte
}

type form uint8

const (
	computed  form = iota
	constant       // return NUMBER
	character      // return '+'
	firstByte      // return yytext[0]
	endOfInput
)

var (
	firstByteCode = regexp.MustCompile(`^(\*(yytext|YYText\(\))|(yytext|YYText\(\))\[0\])$`)
	qualifiedName = regexp.MustCompile(`^((?:\w*::)*|\w+\.)([A-Za-z_]\w*)$`)
	capitals      = regexp.MustCompile(`^[A-Z][A-Z\d_]+$`)
	bisonMaker    = regexp.MustCompile(`^(?:\w*::)*make_(\w+)$`)
)

// result works out what an expression returns.
func (a *actionReader) result(tokens []token) result {
	tokens = lastOperand(tokens, a.host.file.golex)
	if r := a.host.plainResult(tokens); r.form != computed {
		return r
	}
	if r, ok := a.assigned[joined(tokens)]; ok {
		return r
	}
	return a.callResult(tokens)
}

// lastOperand returns the part that gives an expression its value, as in (n++, last = NUM).
func lastOperand(tokens []token, isGo bool) []token {
	tokens = bare(tokens, isGo)
	if isGo {
		return tokens
	}
	start, depth := 0, 0
	for i, t := range tokens {
		switch {
		case t.text == "(", t.text == "[", t.text == "{":
			depth++
		case t.text == ")", t.text == "]", t.text == "}":
			depth--
		case depth > 0:
		case t.text == "?", t.text == "<", t.text == "|": // a choice, a template's arguments, or |=
			return tokens
		case t.text == ",", t.text == "=":
			start = i + 1
		}
	}
	return bare(tokens[start:], isGo)
}

// plainResult knows a constant, a character and their like.
func (h *host) plainResult(tokens []token) result {
	code := joined(tokens)
	switch {
	case code == "0", code == "EOF" && !h.file.golex, code == "YY_NULL", code == "YYEOF":
		return result{form: endOfInput}
	case firstByteCode.MatchString(code):
		return result{form: firstByte}
	case len(tokens) == 1 && tokens[0].tokenType == charToken:
		if c, ok := charValue(code); ok {
			return result{form: character, char: c}
		}
	case len(tokens) == 1 && tokens[0].tokenType == numberToken && isASCII(code):
		return result{form: constant, name: "Code" + code}
	}
	m := qualifiedName.FindStringSubmatch(code)
	if m == nil {
		return result{}
	}
	qualifier, name := m[1], m[2]
	// In Go, token.IDENT is a package's constant, and l.kind a field.
	isField := strings.HasSuffix(qualifier, ".") && !capitals.MatchString(name) && qualifier != "token."
	if isField || h.variables[name] || strings.HasPrefix(name, "yy") || name == "nil" {
		return result{}
	}
	return result{form: constant, name: name}
}

// callResult finds the token in a call: by bison's name for it, in the function's
// own code, or else, as a guess, among the arguments.
func (a *actionReader) callResult(tokens []token) result {
	c, ok := callOf(tokens)
	if !ok {
		return result{}
	}
	if m := bisonMaker.FindStringSubmatch(c.callee); m != nil && !a.host.defines(c.name) {
		a.rest = a.rest || len(c.arguments) > 1 // a value, besides the location
		return result{form: constant, name: m[1]}
	}
	a.rest = true
	if r := a.host.summary(c.name).result; r.form != computed {
		return r
	}
	r := a.host.namedToken(c.arguments)
	if r.form != computed {
		a.note(guessedKind)
	}
	return r
}

// notTokens are the names in capitals that every C program passes around.
var notTokens = []string{"NULL", "TRUE", "FALSE"}

// namedToken returns the argument that is a token: the one that another rule returns
// as it is, or else the first, if that is a character or a name in capitals.
func (h *host) namedToken(arguments [][]token) result {
	var known []result
	var first result
	for i, argument := range arguments {
		if textAt(argument, 1) == ":" { // a field of a Go literal
			argument = argument[2:]
		}
		r := h.plainResult(bare(argument, h.file.golex))
		if r.form == constant && h.tokens[r.name] {
			known = append(known, r)
		}
		if i == 0 && (r.form == character || capitals.MatchString(r.name) && !slices.Contains(notTokens, r.name)) {
			first = r
		}
	}
	if len(known) == 1 {
		return known[0]
	}
	return first
}

// noteTokens finds the constants that an action returns as they are.
func (h *host) noteTokens(action []token) {
	for _, s := range statements(action, h.file.golex) {
		if s.tokens[0].text != "return" {
			continue
		}
		if r := h.plainResult(lastOperand(s.tokens[1:], h.file.golex)); r.form == constant {
			h.tokens[r.name] = true
		}
	}
}

// charValue returns the byte of a character constant.
func charValue(quoted string) (byte, bool) {
	f := &file{Collector: diag.NewCollector(diag.NewSource("", quoted))}
	p := &parser{file: f, cursor: cursor{span: span{1, len(quoted)}}}
	b := p.char()
	return b, p.rest() == "'"
}
