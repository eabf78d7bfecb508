package load

import "strings"

// A Notation is a way to write a source, for those who give munch a text and must say how to read it.
type Notation int

// The notations that LooksLike tells apart.
const (
	NoNotation  Notation = iota
	InRegex              // of any syntax
	InSpec               // perhaps with mistakes
	InAutomaton          // any of the automata's files
)

// LooksLike returns the notation that a text seems to be in. One line counts as a spec or an automaton only if it
// reads as one, since key="[^"]*" is a regex too. A text in parentheses is always a regex.
func LooksLike(text string, opts Options) Notation {
	bare := strings.TrimSpace(text)
	if strings.HasPrefix(bare, "(") && strings.HasSuffix(bare, ")") {
		return InRegex
	}
	kind := kindOf("", text, opts)
	if kind == regexFile {
		return InRegex
	}
	src, err := File("", []byte(text), Options{})
	switch {
	case err == nil && src.Kind == KindSpec:
		return InSpec
	case err == nil:
		return InAutomaton
	case kind == unknownFile, !strings.Contains(bare, "\n"):
		return NoNotation
	case kind == specFile:
		return InSpec
	}
	return InAutomaton
}
