package flex

import (
	"regexp"
)

// A statement is a simple statement of an action, or the head of an if or a loop.
type statement struct {
	tokens      []token
	conditional bool // it may not run
}

var conditionalDirective = regexp.MustCompile(`^#\s*(if|endif)`)

// nestingOf returns 1 for a directive that opens a condition, -1 for one that closes it, and 0 for any other.
func nestingOf(directive token) int {
	switch m := conditionalDirective.FindStringSubmatch(directive.text); {
	case m == nil:
		return 0
	case m[1] == "if":
		return 1
	}
	return -1
}

// statements flattens an action. It needs no more grammar than tells what runs for certain.
func statements(tokens []token, isGo bool) (list []statement) {
	var (
		blocks     = []bool{false} // whether each open block is conditional
		controlled bool            // the next statement or block hangs on an if, an else or a loop
		directives int             // open #if lines
	)
	for len(tokens) > 0 {
		conditional := controlled || blocks[len(blocks)-1]
		length := 1
		switch t := tokens[0]; {
		case t.tokenType == directiveToken:
			directives += nestingOf(t)
		case t.text == "{":
			blocks = append(blocks, conditional)
			controlled = false
		case t.text == "}":
			blocks = blocks[:max(len(blocks)-1, 1)]
		case t.text == ";":
			controlled = false
		case t.text == "else":
			controlled = true
		case !isGo && (t.text == "do" || t.text == "try"):
		case joined(tokens[:min(len(tokens), 4)]) == "while(0)":
			length = 4
		default:
			length = statementLength(tokens, isGo)
			if isControl(t.text) {
				controlled = true
			}
			list = append(list, statement{tokens[:length], conditional || directives > 0})
		}
		tokens = tokens[length:]
	}
	return list
}

func statementLength(tokens []token, isGo bool) int {
	head := isControl(tokens[0].text)
	if _, length := arguments(tokens[1:]); head && !isGo {
		return 1 + length
	}
	depth := 0
	for i, t := range tokens {
		switch {
		case i == 0:
		case t.text == "(", t.text == "[", t.text == "{" && (depth > 0 || tokens[0].text == "return"):
			depth++
		case depth > 0:
			if t.text == ")" || t.text == "]" || t.text == "}" {
				depth--
			}
		case t.text == "{", t.text == "}", t.text == ";" && !head, t.tokenType == directiveToken,
			t.text == "return", t.text == "BEGIN", t.text == "if": // after a label, or a macro without its semicolon
			return i
		}
	}
	return len(tokens)
}
