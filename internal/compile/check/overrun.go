package check

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/regex"
	"github.com/munchlex/munch/spec"
)

// overruns reports a rule that looks delimited, and takes two of its own tokens
// with a word between them as one.
func (c *checker) overruns() {
	for _, b := range c.rules.Branches {
		alternatives := []*regex.Node{b.Head}
		if b.Head.Op == regex.OpAlternate {
			alternatives = b.Head.Subs
		}
		for _, pattern := range alternatives {
			opening, closing := delimiters(pattern)
			if closing == "" || endsAtAnchor(b) || c.found.FullOfWarnings() || !c.begin(b.Rule.Offset) {
				continue
			}
			d, err := c.patterns.DFA(pattern)
			if err != nil {
				continue
			}
			for _, one := range append([]string{opening + "a" + closing}, c.shortestStrings(d, 1)...) {
				if both := one + " b " + one; d.Accepts(one) && d.Accepts(both) && c.agreeOnSame(b.Rule, one, both) {
					const fix = "stop at the first, with %q until %q, or leave the delimiter out of the loop"
					c.found.Warn(diag.RunsPastCloser, b.Rule.Offset, fmt.Sprintf(fix, c.inputOf(opening), c.inputOf(closing)),
						"%s runs past its closing %s: all of %s is one token",
						b.Rule.Name, quote(c.inputOf(closing)), quote(c.inputOf(both)))
					break
				}
			}
		}
	}
}

// endsAtAnchor reports whether a branch ends in $ or \z. Then that closes its token, and the character before it does not.
func endsAtAnchor(b compile.Branch) bool {
	if b.Guard == nil {
		return false
	}
	endsInput := b.Guard.Next.IsEmpty() && b.Tail == nil
	return b.Guard.LineEnd || endsInput
}

// agreeOnSame reports whether a rule's "if same", if it has one, holds for both of two strings or for neither.
func (c *checker) agreeOnSame(rule *spec.Rule, a, b string) bool {
	capture := c.parsed.Same(rule)
	return c.program.Captured(capture, c.inputOf(a)) == c.program.Captured(capture, c.inputOf(b))
}

// delimiters returns the fixed texts around a pattern with a loop between them.
// The closing one is empty unless there is such a shape, and it is punctuation.
func delimiters(pattern *regex.Node) (opening, closing string) {
	optional := func(n *regex.Node) bool { return n.Op == regex.OpRepeat && n.Min == 0 }
	fixed := func(n *regex.Node) bool { return n.Op == regex.OpClass && n.Set.Len() == 1 }
	parts := flatten(nil, pattern)
	for len(parts) > 0 && optional(parts[len(parts)-1]) { // such as the flags after a regex literal
		parts = parts[:len(parts)-1]
	}
	for len(parts) > 0 && optional(parts[0]) {
		parts = parts[1:]
	}
	var before, after []rune
	for ; len(parts) > 0 && fixed(parts[0]); parts = parts[1:] {
		char, _ := parts[0].Set.Example()
		before = append(before, char)
	}
	for ; len(parts) > 0 && fixed(parts[len(parts)-1]); parts = parts[:len(parts)-1] {
		char, _ := parts[len(parts)-1].Set.Example()
		after = append(after, char)
	}
	slices.Reverse(after)
	opening, closing = string(before), string(after)
	isLoop := func(n *regex.Node) bool { return n.Op == regex.OpRepeat && n.Max == regex.Unbounded }
	isMark := func(c rune) bool { return unicode.IsPunct(c) || unicode.IsSymbol(c) }
	if opening == "" || !slices.ContainsFunc(parts, isLoop) || !strings.ContainsFunc(closing, isMark) {
		return "", ""
	}
	return opening, closing
}

func flatten(parts []*regex.Node, n *regex.Node) []*regex.Node {
	if n.Op != regex.OpConcat {
		return append(parts, n)
	}
	for _, sub := range n.Subs {
		parts = flatten(parts, sub)
	}
	return parts
}
