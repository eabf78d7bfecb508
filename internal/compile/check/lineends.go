package check

// These checks are for specs in which line ends count: those with layout, or with a rule such as "\n" if after Name.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/spec"
)

// A lineEndSearch looks for the rules that take line ends away from the one that waits for them.
type lineEndSearch struct {
	c        *checker
	start    dfa.State  // in subsets, within a line
	waiting  *spec.Rule // it gives a token for a line end
	reported map[*spec.Rule]bool
}

// swallowedLineEnds reports a rule such as /\s+/ -> skip where line ends count. Being longer, its match
// takes each \n that has a space beside it, and then the layout or the condition never sees that one.
func (c *checker) swallowedLineEnds() {
	var searches []*lineEndSearch
	reported := map[*spec.Rule]bool{}
	for _, e := range c.entries {
		start := c.startsOf(e)[program.InLine]
		if waiting := c.waitingRule(start); waiting != nil {
			searches = append(searches, &lineEndSearch{c, start, waiting, reported})
		}
	}
	// A rule is reported once, so the warnings go before the notes.
	for _, search := range searches {
		search.tryBlanks()
	}
	for _, search := range searches {
		search.tryComments()
	}
}

// waitingRule returns the rule by which some line ends count and others do not, from a state of subsets, or nil.
func (c *checker) waitingRule(start dfa.State) *spec.Rule {
	for _, end := range c.program.LineEndTexts() {
		b := c.winner(start, end)
		if b != nil && !c.isPassedOver(b.Rule) && !b.Rule.More && (b.Rule.After != nil || c.isLayoutNewline(b.Rule)) {
			return b.Rule
		}
	}
	return nil
}

func (c *checker) isLayoutNewline(rule *spec.Rule) bool {
	return c.spec.Layout != nil && c.spec.Layout.Newline == rule.Name
}

// isPassedOver reports whether layout and conditions never see a rule's matches.
func (c *checker) isPassedOver(rule *spec.Rule) bool {
	return rule.Skip || !rule.More && c.program.RoleOf(c.parsed.Action(rule).Kind).Trivia
}

// winner returns the branch that is tried first for a text from a state of subsets, or nil.
func (c *checker) winner(state dfa.State, text string) *compile.Branch {
	c.budget.Spend(1)
	for _, char := range c.program.Chars(text) {
		state = c.subsets.Step(state, char)
	}
	if contenders := c.contenders(state); len(contenders) > 0 {
		return &c.rules.Branches[contenders[0]]
	}
	return nil
}

// swallower returns the rule that takes all of a text out of sight, and what a message
// says of that. It returns nil if there is none, and the second time that it finds a rule.
func (s *lineEndSearch) swallower(text string) (rule *spec.Rule, says string) {
	b := s.c.winner(s.start, text)
	if b == nil || b.Tail != nil || !s.c.isPassedOver(b.Rule) || s.reported[b.Rule] {
		return nil, ""
	}
	s.reported[b.Rule] = true
	verb := "makes trivia of"
	if b.Rule.Skip {
		verb = "skips"
	}
	return b.Rule, fmt.Sprintf("%s %s all of %s, so %s never gets", b.Rule.Name, verb, quote(text), s.c.cite(s.waiting))
}

// tryBlanks tries each line end with a blank or another line end beside it, and then alone.
func (s *lineEndSearch) tryBlanks() {
	for _, end := range s.c.program.LineEndTexts() {
		s.tryBeside(end)
	}
	for _, end := range s.c.program.LineEndTexts() {
		if rule, says := s.swallower(end); rule != nil {
			s.c.found.Warn(diag.SwallowedLineEnd, rule.Offset, fmt.Sprintf("let %s match %s too, above this rule", s.waiting.Name, quote(end)),
				"%s that line end", says)
		}
	}
}

func (s *lineEndSearch) tryBeside(end string) {
	for _, beside := range []struct{ text, name string }{{" ", "a space"}, {"\t", "a tab"}, {end, "another"}} {
		for _, text := range []string{beside.text + end, end + beside.text} {
			if rule, says := s.swallower(text); rule != nil {
				s.c.found.Warn(diag.SwallowedLineEnd, rule.Offset, "let it take a line end only alone, as in "+s.c.patternForBlanks(),
					"%s a line end that has %s beside it", says, beside.name)
			}
		}
	}
}

// patternForBlanks returns a regex that takes blanks in runs, and line ends one at a time.
func (c *checker) patternForBlanks() string {
	if c.spec.Newlines == nil {
		return `/[ \t\r]+|\n/`
	}
	var pattern strings.Builder
	for _, end := range c.spec.Newlines {
		pattern.WriteByte('|')
		for _, char := range c.program.Chars(end) {
			pattern.WriteString(inRegex(char))
		}
	}
	return `/[ \t]+` + pattern.String() + "/"
}

func inRegex(char rune) string {
	switch char {
	case '\n':
		return `\n`
	case '\r':
		return `\r`
	}
	return fmt.Sprintf(`\x{%X}`, char)
}

// tryComments looks for a comment that takes its line end along. That may be meant, so it gets a note.
// A comment is a short opening that some words can follow, which tells it from a \ that joins two lines.
func (s *lineEndSearch) tryComments() {
	const longestOpening, words = 4, " a" // as in <!--
	c := s.c
	chars := slices.DeleteFunc(slices.Clone(c.chars()), func(char rune) bool { return !unicode.IsGraphic(char) })
	tree := shortest.New(s.start)
	for state := range tree.Places() {
		if tree.Depth() > longestOpening || !c.budget.Afford(1+len(chars)/readsPerStep) {
			return
		}
		addSuccessors(tree, c.subsets, state, chars)
		for _, end := range c.program.LineEndTexts() {
			if rule, says := s.swallower(c.program.Text(tree.Text(state)) + words + end); rule != nil {
				c.found.Note(diag.CommentTakesLineEnd, rule.Offset, `unless the two lines are meant to be one, stop before the line end, as /#.*/ does`,
					"%s the line end after it", says)
			}
		}
	}
}

// unlistedLineEnds reports a rule for layout's line end that matches a character such as a lone \r, which
// ends no line. The text after that has no margin of its own, so a file that is saved so loses all its blocks.
func (c *checker) unlistedLineEnds() {
	if c.spec.Layout == nil || c.spec.Layout.Indent == "" {
		return
	}
	var rule *spec.Rule
	var unlisted []string
	for _, char := range c.likelyLineEnds() {
		text := c.program.Text([]rune{char})
		if found := c.layoutRuleFor(text); found != nil && !slices.Contains(c.program.LineEndTexts(), text) {
			if rule == nil {
				rule = found
			}
			unlisted = append(unlisted, text)
		}
	}
	if rule == nil {
		return
	}
	const mostAdded = 8 // as many as Unicode has
	option := "option newline"
	for _, end := range slices.Concat(c.program.LineEndTexts(), unlisted[:min(len(unlisted), mostAdded)]) {
		option += " " + strconv.Quote(end)
	}
	var edit diag.Edit
	if c.spec.Newlines == nil && len(unlisted) <= mostAdded {
		edit = c.outline.AddFirst("Add "+option, option)
	}
	c.found.Edit(edit).Note(diag.UnlistedLineEnd, rule.Offset, "list every line end, as in "+option,
		"%s matches %s, which ends no line, so the text after it has no margin, and opens and closes no block",
		rule.Name, quote(unlisted[0]))
}

// likelyLineEnds returns the control characters and the line separators, but for those that layout counts as margin.
func (c *checker) likelyLineEnds() []rune {
	chars := []rune("\n\r")
	for char := range rune(0x100) {
		if unicode.IsControl(char) && !strings.ContainsRune("\n\r\t\f", char) {
			chars = append(chars, char)
		}
	}
	if c.spec.Bytes {
		return chars
	}
	return append(chars, '\u2028', '\u2029')
}

// layoutRuleFor returns a rule that gives layout's line end for a text in some entry, or nil.
func (c *checker) layoutRuleFor(text string) *spec.Rule {
	for _, e := range c.entries {
		if c.budget.Exhausted() {
			break
		}
		b := c.winner(c.startsOf(e)[program.InLine], text)
		if b != nil && b.Tail == nil && c.isLayoutNewline(b.Rule) && !b.Rule.Skip && !b.Rule.More {
			return b.Rule
		}
	}
	return nil
}
