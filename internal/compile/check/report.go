package check

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/spec"
)

// Report describes a spec that has been built: its sizes, the rules that
// overlap, and the places that leave the fast path.
func Report(l *compile.Linked) string {
	c := newChecker(l)
	var b strings.Builder
	section := func(title string, lines []string) {
		const most = 40
		if len(lines) == 0 {
			lines = []string{"none"}
		} else if len(lines) > most {
			lines = append(lines[:most], fmt.Sprintf("and %s more", diag.Count(len(lines)-most)))
		}
		fmt.Fprintf(&b, "%s\n  %s\n", title, strings.Join(lines, "\n  "))
	}
	section("Sizes", c.sizes())
	if c.program.Groups != nil {
		section("Groups", c.groups())
	}
	section("Overlaps (the earlier rule wins)", c.overlaps())
	section("Places that leave the fast path", c.slowLines())
	return b.String()
}

func (c *checker) slowLines() (lines []string) {
	places, err := c.slowPlaces()
	if c.program.Machine().Config().Partial {
		lines = append(lines, "any token for which the fast table has no room: one that is long, and was rare in the text from which the table was built")
	}
	if err != nil {
		lines = append(lines, "this list is not whole: "+err.Error())
	}
	return append(lines, c.foldedLines(places)...)
}

// foldedLines returns a line for each place. But where many rules have one cause, as
// keywords do, the line of the first names the next few, and counts the rest.
func (c *checker) foldedLines(places []SlowPlace) (lines []string) {
	const named = 3
	causeOf := func(place SlowPlace) string { return cmp.Or(place.cause, place.Reason) }
	rulesOf := map[string][]*spec.Rule{}
	for _, place := range places {
		cause := causeOf(place)
		if rules := rulesOf[cause]; len(rules) == 0 || rules[len(rules)-1] != place.Rule { // a rule's places are adjacent
			rulesOf[cause] = append(rules, place.Rule)
		}
	}
	folded := map[string]bool{}
	for _, place := range places {
		cause := causeOf(place)
		line := c.cite(place.Rule) + ": " + place.Reason
		switch rules := rulesOf[cause]; {
		case len(rules) <= named+1: // to count just one would save nothing
			lines = append(lines, line)
		case !folded[cause]:
			folded[cause] = true
			var others []string
			for _, rule := range rules[1:named] {
				others = append(others, c.cite(rule))
			}
			lines = append(lines, fmt.Sprintf("%s; likewise %s and %s more rules", line, strings.Join(others, ", "), diag.Count(len(rules)-named)))
		}
	}
	return slices.Compact(lines)
}

func (c *checker) sizes() []string {
	machine := c.program.Machine()
	tables, perInput := machine.FastBytes(len(c.program.Kinds))
	fast := fmt.Sprintf("%s rows; it allocates %s KiB once, and %s KiB for each long input being scanned",
		diag.Count(machine.FusedRows()), diag.Count(tables>>10), diag.Count(perInput>>10))
	line := func(what string, n int) string { return fmt.Sprintf("%-18s %s", what, diag.Count(n)) }
	return []string{
		line("rules", len(c.spec.Rules)),
		line("kinds", len(c.program.Kinds)),
		line("modes", len(c.spec.Modes)),
		line("NFA states", c.deterministic.NFA.Automaton.Len()),
		line("subsets", c.subsets.Len()-1),
		line("minimal DFA states", c.program.DFA.Len()-1),
		line("character classes", c.program.Alphabet().Len()),
		fmt.Sprintf("%-18s %s", "fast table", fast),
	}
}

func (c *checker) groups() (lines []string) {
	for kind, m := range c.program.Groups {
		if m == nil {
			continue
		}
		passes := "one pass"
		if m.Table.TwoPasses {
			passes = "two passes"
		}
		names, states := diag.Clip(strings.Join(m.Names, ", ")), diag.Count(len(m.Table.Rows)/m.Width-1)
		lines = append(lines, fmt.Sprintf("%s (%s): %s, %s states", c.program.Kinds[kind], names, passes, states))
	}
	return lines
}

func (c *checker) overlaps() (lines []string) {
	seen := map[[2]*spec.Rule]bool{}
	for _, s := range c.explore() {
		accepting := c.accepting(s)
		for _, index := range accepting {
			pair := [2]*spec.Rule{c.rules.Branches[accepting[0]].Rule, c.rules.Branches[index].Rule}
			if pair[0] != pair[1] && !seen[pair] {
				seen[pair] = true
				lines = append(lines, c.cite(pair[0])+" over "+c.cite(pair[1])+", as in "+quote(c.textOf(s)))
			}
		}
	}
	return lines
}
