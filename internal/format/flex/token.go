package flex

import (
	"slices"
	"strings"
)

type tokenType uint8

const (
	spaceToken tokenType = iota
	commentToken
	nameToken
	numberToken
	stringToken
	charToken
	punctToken
	directiveToken // a whole line of the C preprocessor
)

// A token is a piece of C or Go code.
type token struct {
	tokenType
	text string
	open bool // a comment that is never closed
	// guarded says that it stands outside the rules, where the preprocessor may leave it out.
	guarded bool
}

var operators = strings.Fields("-> :: := == != <= >= ++ -- += -= && || ## %{ %}")

func isNameByte(b byte) bool { return isLetter(b) || isDigit(b) || b == '_' || b >= 0x80 }
func isDigit(b byte) bool    { return '0' <= b && b <= '9' }

// cutToken returns the token that code starts with.
func cutToken(code string, isGo bool) token {
	switch b := code[0]; {
	case strings.HasPrefix(code, "//"):
		line, _, _ := strings.Cut(code, "\n")
		return token{tokenType: commentToken, text: line}
	case strings.HasPrefix(code, "/*"):
		length := strings.Index(code[2:], "*/")
		if length < 0 {
			return token{tokenType: commentToken, text: code, open: true}
		}
		return token{tokenType: commentToken, text: code[:length+len("/**/")]}
	case b <= ' ', strings.HasPrefix(code, "\\\n"):
		return token{tokenType: spaceToken, text: code[:1]}
	case b == '"', b == '`' && isGo:
		return token{tokenType: stringToken, text: cutQuoted(code)}
	case b == '\'':
		return token{tokenType: charToken, text: cutQuoted(code)}
	case isNameByte(b):
		end := 1
		for end < len(code) && isNameByte(code[end]) {
			end++
		}
		if isDigit(b) {
			return token{tokenType: numberToken, text: code[:end]}
		}
		return token{tokenType: nameToken, text: code[:end]}
	}
	for _, operator := range operators {
		if strings.HasPrefix(code, operator) {
			return token{tokenType: punctToken, text: operator}
		}
	}
	return token{tokenType: punctToken, text: code[:1]}
}

// cutQuoted returns the literal that code starts with. As in flex, a line end closes it too.
func cutQuoted(code string) string {
	quote := code[0]
	for i := 1; i < len(code); i++ {
		switch {
		case code[i] == quote:
			return code[:i+1]
		case quote == '`':
		case code[i] == '\n':
			return code[:i]
		case code[i] == '\\':
			i++
		}
	}
	return code
}

// tokenize returns the tokens of code, without spaces, comments, %{ and %}. In
// Go it adds the semicolons that line ends stand for.
func tokenize(code string, isGo bool) (tokens []token) {
	for lineStart := true; code != ""; {
		t := cutToken(code, isGo)
		switch {
		case t.text == "#" && lineStart && !isGo:
			t = token{tokenType: directiveToken, text: cutDirective(code)}
			tokens = append(tokens, t)
		case t.text == "\n" && isGo && len(tokens) > 0 && endsStatement(tokens[len(tokens)-1]):
			tokens = append(tokens, token{tokenType: punctToken, text: ";"})
		case t.tokenType != spaceToken && t.tokenType != commentToken && t.text != "%{" && t.text != "%}":
			tokens = append(tokens, t)
		}
		code, lineStart = code[len(t.text):], t.text == "\n" || lineStart && t.tokenType == spaceToken
	}
	return tokens
}

func endsStatement(t token) bool {
	return t.tokenType != punctToken || strings.Contains(")]}", t.text) || t.text == "++" || t.text == "--"
}

func cutDirective(code string) string {
	end := 0
	for end < len(code) && (code[end] != '\n' || code[end-1] == '\\') {
		end += len(cutToken(code[end:], false).text)
	}
	return code[:end]
}

func texts(tokens []token) []string {
	list := make([]string, len(tokens))
	for i, t := range tokens {
		list[i] = t.text
	}
	return list
}

// joined returns tokens as text without spaces, in which a short expression is easy to recognise.
func joined(tokens []token) string { return strings.Join(texts(tokens), "") }

// textAt returns the text of token i, or "" if there is none.
func textAt(tokens []token, i int) string {
	if i < 0 || i >= len(tokens) {
		return ""
	}
	return tokens[i].text
}

// indexOf returns the place of the first token with a text, or -1.
func indexOf(tokens []token, text string) int {
	return slices.IndexFunc(tokens, func(t token) bool { return t.text == text })
}

// split returns the runs of tokens between separators, but for empty ones.
func split(tokens []token, separator string) (items [][]token) {
	for len(tokens) > 0 {
		end := indexOf(tokens, separator)
		if end < 0 {
			return append(items, tokens)
		}
		if end > 0 {
			items = append(items, tokens[:end])
		}
		tokens = tokens[end+1:]
	}
	return items
}
