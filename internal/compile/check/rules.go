package check

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/regex"
	"github.com/munchlex/munch/spec"
)

// hiddenRules reports the rules that win in no mode that is entered.
func (c *checker) hiddenRules() {
	wins := map[*spec.Rule]bool{}
	for _, s := range program.Reachable(c.subsets, c.starts...) {
		if accepting := c.accepting(s); len(accepting) > 0 {
			for _, index := range c.rules.Contenders(accepting) {
				wins[c.rules.Branches[index].Rule] = true
			}
		}
	}
	firstEOF := map[*spec.Rule]*spec.Rule{} // for each rule of an entered mode
	for mode, m := range c.spec.Modes {
		if !c.entered[mode] {
			continue
		}
		var eof *spec.Rule
		for _, rule := range m.Rules {
			if compile.IsEOF(rule) && eof == nil {
				eof, wins[rule] = rule, true
			}
			if rule.Unmatched && c.leavesGaps(mode) {
				wins[rule] = true
			}
			firstEOF[rule] = eof
		}
	}
	for _, rule := range c.spec.Rules {
		switch eof, live := firstEOF[rule]; {
		case !live || wins[rule] || c.found.FullOfWarnings():
		case rule.Unmatched:
			c.found.Warn(rule.Offset, "delete the rule that takes any character, or this one",
				"%s can never win: at every character, another rule matches", rule.Name)
		case compile.IsEOF(rule):
			c.found.Warn(rule.Offset, "keep one eof rule in a mode",
				"%s can never win; the end of input goes to the earlier rule %s", rule.Name, c.cite(eof))
		default:
			c.hidden(rule)
		}
	}
}

// leavesGaps reports whether a mode has a character that is not sure to be a match on its own.
func (c *checker) leavesGaps(mode int) bool {
	isSure := func(index int) bool { return c.rules.Branches[index].Guard == nil }
	return slices.ContainsFunc(c.characters(c.subsets.Alphabet()), func(char rune) bool {
		return !slices.ContainsFunc(c.accepting(c.subsets.Step(c.deterministic.Starts(mode)[program.InLine], char)), isSure)
	})
}

func (c *checker) cite(rule *spec.Rule) string {
	return fmt.Sprintf("%s (line %d)", rule.Name, c.parsed.Source.Line(rule.Offset))
}

func (c *checker) hidden(rule *spec.Rule) {
	var example string
	var hiders []*spec.Rule
	for _, s := range c.explore() {
		accepting := c.accepting(s)
		if !slices.ContainsFunc(accepting, func(index int) bool { return c.rules.Branches[index].Rule == rule }) {
			continue
		}
		if len(hiders) == 0 {
			example = c.textOf(s)
		}
		for _, index := range c.rules.Contenders(accepting) {
			if hider := c.rules.Branches[index].Rule; !slices.Contains(hiders, hider) {
				hiders = append(hiders, hider)
			}
		}
	}
	if len(hiders) == 0 {
		c.found.Warn(rule.Offset, "look for an empty class, or an & or - that leaves nothing",
			"%s can never win: it matches no text", rule.Name)
		return
	}
	rest := ""
	if len(hiders) > 1 {
		rest = ", and its other texts to " + c.citeAll(hiders[1:])
	}
	top := slices.MinFunc(hiders, func(a, b *spec.Rule) int { return a.Offset - b.Offset })
	c.found.Warn(rule.Offset, "move it above "+top.Name+", since the earlier rule wins a tie, or delete it",
		"%s can never win; for example %s goes to the earlier rule %s%s",
		rule.Name, quote(example), c.cite(hiders[0]), rest)
}

func (c *checker) citeAll(rules []*spec.Rule) string {
	const most = 5
	var cited []string
	for _, rule := range rules[:min(len(rules), most)] {
		cited = append(cited, c.cite(rule))
	}
	if len(rules) > most {
		cited = append(cited, fmt.Sprintf("and %d more", len(rules)-most))
	}
	return strings.Join(cited, ", ")
}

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
			takesLine := b.Guard != nil && b.Guard.CRLF // it ends in $
			if closing == "" || takesLine || c.found.FullOfWarnings() {
				continue
			}
			d, err := c.rules.Patterns.DFA(pattern)
			if err != nil {
				continue
			}
			for _, one := range append([]string{opening + "a" + closing}, d.Examples(1)...) {
				if both := one + " b " + one; d.Accepts(one) && d.Accepts(both) {
					const fix = "stop at the first, with %q until %q, or leave the delimiter out of the loop"
					c.found.Warn(b.Rule.Offset, fmt.Sprintf(fix, opening, closing),
						"%s runs past its closing %s: all of %s is one token",
						b.Rule.Name, quote(closing), quote(c.program.Text([]rune(both))))
					break
				}
			}
		}
	}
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
	for ; len(parts) > 0 && fixed(parts[0]); parts = parts[1:] {
		char, _ := parts[0].Set.Example()
		opening += string(char)
	}
	for ; len(parts) > 0 && fixed(parts[len(parts)-1]); parts = parts[:len(parts)-1] {
		char, _ := parts[len(parts)-1].Set.Example()
		closing = string(char) + closing
	}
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

func (c *checker) unboundedLookaheads() {
	for _, b := range c.rules.Branches {
		if b.Tail == nil || c.found.FullOfWarnings() {
			continue
		}
		tail, err := c.rules.Patterns.DFA(b.Tail)
		if err != nil || tail.IsFinite() {
			continue
		}
		example := longExample(tail)
		if head, err := c.rules.Patterns.DFA(b.Head); err == nil {
			example = strings.Join(head.Examples(1), "") + example
		}
		c.found.Warn(b.Rule.Offset, "bound it with a count such as {0,80}, or look at Rest from Go",
			"the lookahead of %s is unbounded, so scanning may take quadratic time: it reads all of %s, however long",
			b.Rule.Name, quote(c.program.Text([]rune(example))))
	}
}

// longExample returns a string of an infinite language that shows its loop.
func longExample(d *dfa.DFA) string {
	var long []rune
	s := d.Start()
	for range 6 {
		for _, char := range d.Alphabet().Examples() {
			if to := d.Step(s, char); !d.From(to).IsFinite() {
				long = append(long, char)
				s = to
				break
			}
		}
	}
	return string(long) + d.From(s).Examples(1)[0]
}
