package load

import (
	"regexp"
	"strings"
)

// A Notation is a way to write a source, for those who give munch a text and must say how to read it.
type Notation int

// The notations that LooksLike tells apart.
const (
	NoNotation  Notation = iota
	InRegex              // of any syntax
	InSpec               // perhaps with mistakes
	InAutomaton          // any of the automata's files
)

// loneRule matches a line that starts as a rule does, and as few regexes do: Int = [0-9]+ and digit = /[0-9]/ and
// Int=/[0-9]+/, but neither x = \d+ nor id="[0-9]+".
var loneRule = regexp.MustCompile(`^(?:(?:let +\S+|\p{Lu}\w*) += +\S|\w+ += +["/\x60]|\p{Lu}\w*=["/\x60])`)

// LooksLike returns the notation that a text seems to be in. It asks more of a text of
// one line, since a->b is a regex too. A text in parentheses is always a regex.
func LooksLike(text string, opts Options) Notation {
	bare := strings.TrimSpace(text)
	isOneLine := !strings.Contains(bare, "\n")
	kind := kindOf("", text, opts)
	switch {
	case isOneLine && loneRule.MatchString(bare):
		return InSpec
	case kind == regexFile, strings.HasPrefix(bare, "(") && strings.HasSuffix(bare, ")"):
		return InRegex
	case isOneLine && kind == specFile:
		return NoNotation
	}
	src, err := File("", []byte(text), Options{})
	switch {
	case err == nil && src.Kind == KindSpec:
		return InSpec
	case err == nil:
		return InAutomaton
	case kind == unknownFile, isOneLine:
		return NoNotation
	case kind == specFile:
		return InSpec
	}
	return InAutomaton
}
