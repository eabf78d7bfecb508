package regex

// Java, .NET, Rust, flex and JavaScript's v flag can subtract, intersect or nest classes:
//
//	[a-z--[aeiou]]   [a-z-[aeiou]]   [\w--\d]   [a-z]{-}[aeiou]   [a-z&&[^aeiou]]   [a-d[m-p]]
//
// Go reads most of these without a word: the inner [ is a character, and the first ] ends the class.
// This file recognises them, only to say what to write instead.

import (
	"regexp"
	"slices"
	"strings"

	"github.com/munchlex/munch/charset"
)

// A setExpression is a class in that syntax: a first class, and operations on it from left to right.
type setExpression struct {
	text    string
	negated bool // the result is
	first   string
	steps   []setStep
}

// A setStep is an operator, as a spec has it, and the class to its right.
type setStep struct{ operator, class string }

const (
	// members are characters, escapes and named classes, but no bare bracket.
	members    = `(?:\\[pP]\{[^}]*\}|\\.|\[:\^?\w+:\]|[^\]\[\\])+?`
	innerClass = `\[(?:[^:\]\[\\]|\\.|\[:\^?\w+:\])(?:` + members + `)?\]`
	step       = `(?:(?:--|&&|-|)` + innerClass + `|(?:--|&&)` + members + `)`

	// longestSetExpression is more bytes than anybody types. It bounds the work for each class.
	longestSetExpression = 200
)

var (
	nestedSets = regexp.MustCompile(`^\[(\^?)(` + innerClass + `|` + members + `)(` + step + `+)\]`)
	firstStep  = regexp.MustCompile(`^(` + step + `)` + step + `*$`)
	flexSets   = regexp.MustCompile(`^(` + innerClass + `)\{([-+])\}(` + innerClass + `)`)
	// endsInClass matches what ends in a range or a class. After a single character, -- is a range up to the hyphen.
	endsInClass = regexp.MustCompile(`(?:.-\\?.|\\[dDsSwW]|\\[pP].|[}\]])$`)

	specOperators = map[string]string{"--": "-", "-": "-", "&&": "&", "+": "|", "": "|"}
)

// setExpressionAt returns the expression that text starts with, if it starts with one.
func setExpressionAt(text string) (e setExpression, ok bool) {
	text = text[:min(len(text), longestSetExpression)]
	has := func(sign string) bool { return strings.Contains(text, sign) }
	if !slices.ContainsFunc([]string{"]]", "--", "&&", "}["}, has) {
		return e, false // spares most classes the regexps
	}
	if m := flexSets.FindStringSubmatch(text); m != nil {
		return setExpression{text: m[0], first: m[1], steps: []setStep{{specOperators[m[2]], m[3]}}}, true
	}
	m := nestedSets.FindStringSubmatch(text)
	if m == nil {
		return e, false
	}
	negation, first, steps := m[1], m[2], m[3]
	if strings.HasPrefix(steps, "--") && !strings.HasPrefix(steps, "--[") && !endsInClass.MatchString(first) {
		return e, false
	}
	e = setExpression{text: m[0], negated: negation != "", first: bracketed(first)}
	if e.negated && strings.HasPrefix(steps, "-[") { // in .NET the ^ belongs to the first class
		e.negated, e.first = false, "[^"+first+"]"
	}
	for steps != "" {
		next := firstStep.FindStringSubmatch(steps)[1]
		steps = steps[len(next):]
		operator := next[:min(len(next)-len(strings.TrimLeft(next, "-&")), len("--"))]
		e.steps = append(e.steps, setStep{specOperators[operator], bracketed(next[len(operator):])})
	}
	return e, true
}

// bracketed returns an operand as a class of its own.
func bracketed(operand string) string {
	switch {
	case strings.HasPrefix(operand, "[") && !strings.HasPrefix(operand, "[:"):
		return operand
	case strings.HasPrefix(operand, "^"):
		return `[\` + operand + "]"
	}
	return "[" + operand + "]"
}

// inSpec returns the expression with a spec's operators.
func (e setExpression) inSpec() string {
	text := "/" + e.first + "/"
	for _, step := range e.steps {
		text = "(" + text + " " + step.operator + " /" + step.class + "/)"
	}
	if e.negated {
		return "(/(?s:.)/ - " + text + ")"
	}
	return text
}

// set returns the characters that the expression stands for. It fails if one of its classes is faulty.
func (e setExpression) set(flags Flags) (set charset.Set, ok bool) {
	for _, step := range slices.Concat([]setStep{{"|", e.first}}, e.steps) {
		class, err := Parse(step.class, flags&^BadBytes) // the set is for people to read
		if err != nil || class.Op != OpClass {
			return set, false
		}
		switch step.operator {
		case "-":
			set = set.Minus(class.Set)
		case "&":
			set = set.Intersect(class.Set)
		default:
			set = set.Union(class.Set)
		}
	}
	if e.negated {
		set = flags.negate(set)
	}
	return set, true
}

// advice says what to write for the expression: its characters, if they fit in a message, or a spec's operators.
func (e setExpression) advice(flags Flags) string {
	const longestClass = 40 // bytes; a longer one is harder to read than the expression
	advice := "in a spec, write " + e.inSpec() + " outside the slashes"
	if set, ok := e.set(flags); ok && len(set.String()) <= longestClass && (flags&Bytes == 0 || isASCII(set)) {
		return advice + "; or list its characters: " + set.String()
	}
	return advice
}

func isASCII(set charset.Set) bool { return set.Minus(asciiClasses["ascii"]).IsEmpty() }
