package flex

import (
	"regexp"
	"slices"
	"strings"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/regex"
)

// classes reads a class, and those that {-} and {+} join to it.
func (p *parser) classes() *node {
	n := p.class()
	for p.skipComments(); n.depth <= regex.MaxNesting; p.skipComments() {
		subtract := p.take("{-}")
		if !subtract && !p.take("{+}") {
			break
		}
		if p.skipComments(); !p.sees("[") {
			p.fail(p.start, "write a class, as in [a-z]{-}[aeiou]", "{-} and {+} stand between two classes")
			break
		}
		if subtract {
			n = minus(n, p.class())
		} else {
			start := p.start
			n = choice(p.unnegated(n, start), p.unnegated(p.class(), start))
		}
	}
	return n
}

// unnegated returns a class as {+} takes it: flex overlooks a ^ there.
func (p *parser) unnegated(n *node, offset int) *node {
	if !strings.HasPrefix(n.text, "[^") {
		return n
	}
	p.todo.add(negatedUnion, p.Line(offset))
	return class("", allBytes.Minus(n.single))
}

var (
	posixClass = regexp.MustCompile(`^\[:(\^?)([A-Za-z]+):\]`)
	posixNames = strings.Fields("alnum alpha blank cntrl digit graph lower print punct space upper xdigit")
)

func (p *parser) class() *node {
	start := p.start
	p.take("[")
	negated := p.take("^")
	var (
		set     charset.Set
		written strings.Builder
	)
	fold := p.fold && !p.golex // golex does not fold classes
	for first := true; first || !p.take("]"); first = false {
		if p.rest() == "" || p.sees("\n") {
			p.fail(start, `add a ], or write "[" for the character`, "this [ is never closed")
			return empty
		}
		if posixClass.MatchString(p.rest()) {
			name, members := p.posixClass(fold)
			written.WriteString(name)
			set = set.Union(members)
			continue
		}
		lo, hi := p.classRange()
		set = set.Union(charset.Span(rune(lo), rune(hi)))
		if fold && isLetter(lo) && isLetter(hi) { // flex folds no other range
			set = set.Union(charset.Span(rune(lo^0x20), rune(hi^0x20)))
		}
		special := `\[]`
		if first {
			special += "^"
		} else if !p.sees("]") || lo != hi {
			special += "-"
		}
		if strings.HasSuffix(written.String(), "&") {
			special += "&"
		}
		if written.WriteString(escape(lo, special)); hi != lo {
			written.WriteString("-" + escape(hi, `\[]-`))
		}
	}
	if negated {
		return class("[^"+written.String()+"]", allBytes.Minus(set))
	}
	return class("["+written.String()+"]", set)
}

// classRange reads a character, or two with a - between them.
func (p *parser) classRange() (lo, hi byte) {
	start := p.start
	lo = p.char()
	if p.sees("-]") || !p.take("-") {
		return lo, lo
	}
	hi = p.char()
	if hi < lo {
		p.fail(start, `swap its ends, or write \- for a hyphen`, "this range runs backwards")
	}
	return lo, hi
}

func (p *parser) posixClass(fold bool) (written string, set charset.Set) {
	start := p.start
	m := p.match(posixClass)
	written, negated, name := strings.ToLower(m[0]), m[1] != "", strings.ToLower(m[2])
	if !slices.Contains(posixNames, name) {
		p.fail(start, "the names are "+strings.Join(posixNames, ", "), "unknown class %s", diag.Clip(m[0]))
	}
	if fold && negated && (name == "lower" || name == "upper") {
		return written, set // flex calls this ambiguous, and adds nothing
	}
	set, _ = meaning("["+written+"]", fold)
	return written, set
}

// meaning returns the bytes that a class matches in a spec.
func meaning(class string, fold bool) (charset.Set, bool) {
	parser := regex.Parser{Flags: regex.Bytes}
	if fold {
		parser.Flags |= regex.FoldCase
	}
	n, err := parser.Parse(class)
	if err != nil || n.Op != regex.OpClass {
		return charset.Set{}, false
	}
	return n.Set.Intersect(allBytes), true
}
