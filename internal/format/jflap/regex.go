package jflap

import (
	"strings"
	"unicode"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/base/budget"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/show/label"
)

// maxRegex is the most bytes in a regular expression.
const maxRegex = 1 << 20

// translateRegex writes JFLAP's notation in Go's syntax. There + is union, * repeats, ! λ and ε are
// the empty string, ∅ is the empty set, and every other character is a symbol.
func (r *reader) translateRegex() {
	if r.expression == nil || r.expression.text == "" {
		r.Fail(r.kindAt, "", "the regular expression is empty")
		return
	}
	text, start := r.expression.text, r.expression.offset
	if !budget.Within(r.Collector, start, len(text), maxRegex, "the regular expression", "bytes") {
		return
	}
	textAt := strings.Index(r.Text[start:], ">"+text) // not found if the file has escapes there
	var out strings.Builder
	warned := map[rune]bool{}
	depth, previous := 0, '('
	for i, c := range text {
		offset := start
		if textAt >= 0 {
			offset += textAt + len(">") + i
		}
		meant, what := meantInRegex(c)
		switch {
		case what == "":
		case r.asMeant || r.isVersion8 && meant == '+': // JFLAP 8 lets its user choose the sign for union
			c = meant
		case !warned[c]:
			warned[c] = true
			r.Warn(diag.JFLAPReading, offset, "add --as-meant to read it as "+what, "JFLAP reads %q as a symbol, and so does munch", c)
		}
		if c == noCharacter {
			continue
		}
		if strings.ContainsRune("+*)", c) && strings.ContainsRune("(+", previous) {
			r.Fail(offset, "write ! for the empty string", "this %c needs an expression before it", c)
			return
		}
		switch c {
		case '(':
			depth++
		case ')':
			depth--
		}
		if depth < 0 {
			r.Fail(offset, "", "this ) closes no (")
			return
		}
		if c != '*' || previous != '*' {
			out.WriteString(inGo(c))
		}
		previous = c
	}
	if depth > 0 || previous == '+' || previous == '(' {
		r.Fail(start, "", "the regular expression ends too soon")
	}
	r.file.Pattern = out.String()
}

const noCharacter = -1

// meantInRegex returns what the author likely meant by a character that JFLAP takes for a symbol.
func meantInRegex(c rune) (meant rune, what string) {
	switch {
	case c == '|' || c == '∪' || c == '∨':
		return '+', "union"
	case unicode.IsSpace(c):
		return noCharacter, "nothing"
	case c == '∗':
		return '*', "a repeat"
	case label.LooksLikeEpsilon(string(c)):
		return '!', "the empty string"
	}
	return c, ""
}

func inGo(c rune) string {
	switch {
	case c == '+':
		return "|"
	case c == '*' || c == '(' || c == ')':
		return string(c)
	case c == '!' || label.IsEpsilon(string(c)):
		return "()"
	case c == '∅' || c == 'ø': // the latter is what JFLAP 7 writes when it converts an automaton
		return charset.Set{}.String()
	}
	return charset.Of(c).String()
}
