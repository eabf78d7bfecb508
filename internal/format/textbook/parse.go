// Package textbook reads regexes as courses on automata write them, such as (0+1)*1 or Σ^*(a ∪ ε), in plain
// text or in LaTeX. Books differ, so what could mean two things gets an error or a warning.
package textbook

import (
	"fmt"
	"strings"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/regex"
)

// A Parser reads regexes.
type Parser struct {
	// Alphabet has the only symbols that may occur, and is what Σ stands for.
	// If it is empty, Σ stands for the symbols that occur, and for Others.
	Alphabet, Others charset.Set

	Offset int               // added to all offsets, for a regex that is part of a larger text
	Warn   func(regex.Error) // if set, hears of what may have been meant otherwise
}

// A Regex is what a Parser has read.
type Regex struct {
	Tree    *regex.Node
	Sigma   charset.Set // what Σ stands for
	SigmaAt int         // the offset of the first Σ, or -1
}

// Parse reads a regex. The error is a *regex.Error.
//
//	union    = sequence { "∪" sequence }
//	sequence = term { [ "·" ] term }
//	term     = ( symbol | "ε" | "∅" | "Σ" | "(" union ")" ) { repeat }
func (p Parser) Parse(text string) (Regex, error) {
	r := &reader{Parser: p, text: text, latex: latexMarks.MatchString(text), result: Regex{SigmaAt: -1}}
	err := r.scan()
	if err == nil {
		err = r.checkSymbols()
	}
	if err == nil {
		r.result.Tree, err = r.union()
	}
	if err != nil {
		return Regex{}, err
	}
	r.checkPluses()
	r.checkCounts()
	return r.result, nil
}

type reader struct {
	Parser
	text   string
	tokens []token // the last is the end, and their brackets pair up
	next   int     // an index in tokens
	result Regex

	latex      bool    // the text has a $ or a command
	longCounts []token // those with several digits and no braces, as in ^12
}

func (r *reader) errorf(offset int, fix, format string, args ...any) *regex.Error {
	return &regex.Error{Offset: r.Offset + offset, Message: fmt.Sprintf(format, args...), Fix: fix}
}

func (r *reader) warnf(offset int, fix, format string, args ...any) {
	if r.Warn != nil {
		r.Warn(*r.errorf(offset, fix, format, args...))
	}
}

func (r *reader) peek() token { return r.tokens[r.next] }

func (r *reader) take(k kind) bool {
	if r.peek().kind != k {
		return false
	}
	r.next++
	return true
}

func (r *reader) union() (*regex.Node, *regex.Error) {
	var choices []*regex.Node
	for len(choices) == 0 || r.take(union) {
		n, err := r.sequence()
		if err != nil {
			return nil, err
		}
		choices = append(choices, n)
	}
	return regex.Alternate(choices...), nil
}

func (r *reader) sequence() (*regex.Node, *regex.Error) {
	var terms []*regex.Node
	for len(terms) == 0 || r.take(join) || r.peek().startsTerm() {
		n, err := r.term()
		if err != nil {
			return nil, err
		}
		terms = append(terms, n)
	}
	return regex.Concat(terms...), nil
}

func (r *reader) term() (*regex.Node, *regex.Error) {
	n, err := r.operand()
	for stacked := 0; err == nil && r.peek().kind == repeat; stacked++ {
		t := r.peek()
		if stacked == regex.MaxNesting {
			return nil, r.errorf(t.offset, "", "repeats pass the nesting limit of %s", diag.Count(regex.MaxNesting))
		}
		n = regex.Repeat(n, t.least, t.most)
		n.Offset = r.Offset + t.offset
		r.next++
	}
	return n, err
}

func (r *reader) operand() (*regex.Node, *regex.Error) {
	t := r.peek()
	switch {
	case r.take(symbol):
		return regex.Literal(string(t.char), 0), nil
	case r.take(emptyString):
		return regex.Concat(), nil
	case r.take(emptySet):
		return regex.Class(charset.Set{}), nil
	case r.take(anySymbol):
		if r.result.SigmaAt < 0 {
			r.result.SigmaAt = r.Offset + t.offset
		}
		return regex.Class(r.result.Sigma), nil
	case r.take(opening):
		return r.group(t)
	}
	return nil, r.missingOperand()
}

func (r *reader) group(open token) (*regex.Node, *regex.Error) {
	if strings.HasSuffix(open.text, "{") && r.take(closing) {
		if open.text == "{" && r.latex { // as in a{}^*
			return nil, r.errorf(open.offset, `delete them, or write \emptyset`, "these braces are empty")
		}
		return regex.Class(charset.Set{}), nil
	}
	n, err := r.union()
	if err != nil {
		return nil, err
	}
	end := r.peek()
	r.next++
	return n, r.checkGroup(open, r.text[open.offset+len(open.text):end.offset])
}

func (r *reader) missingOperand() *regex.Error {
	const useEpsilon = "write ε for the empty string"
	t := r.peek()
	var before token
	if r.next > 0 {
		before = r.tokens[r.next-1]
	}
	switch {
	case before.text == "+":
		return r.errorf(before.offset, "write ^+ for at least once, or '+' for the symbol",
			"+ is union in this notation, and has nothing on its right")
	case before.kind == union || before.kind == join:
		return r.errorf(before.offset, useEpsilon, "%s has nothing on its right", before.text)
	case t.kind == repeat:
		return r.errorf(t.offset, "write '*' for the symbol", "%s has nothing to repeat", t.text)
	case t.kind == union || t.kind == join:
		return r.errorf(t.offset, useEpsilon+", and a symbol between quotes, as in '+'",
			"%s has nothing on its left", t.text)
	case t.kind == closing:
		return r.errorf(before.offset, useEpsilon, "these brackets are empty")
	}
	return r.errorf(0, useEpsilon+", or ∅ for no string at all", "the regex is empty")
}
