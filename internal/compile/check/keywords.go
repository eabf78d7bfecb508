package check

import (
	"fmt"
	"strings"
	"sync"
	"unicode"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/program"
)

// A keyword is a word that a rule with only so many texts matches, whatever follows.
type keyword struct {
	branch int
	text   string
}

// takenKeywords reports a rule for words whose "followed by" takes the keyword of an earlier rule. The lookahead
// counts in the length of the match, so Call = /[a-z]+/ followed by "(" beats If = "if" in "if(", wherever it stands.
func (c *checker) takenKeywords() {
	keywords := sync.OnceValue(c.keywords)
	for index := range c.rules.Branches {
		b := &c.rules.Branches[index]
		if b.Tail == nil || c.found.FullOfNotes() || !c.begin(b.Rule.Offset) {
			continue
		}
		// A rule that lists its texts names the keyword on purpose.
		if head, err := c.patterns.DFA(b.Head); err == nil && c.budget.Afford(compile.TableCost(head)) && !head.IsFinite() {
			c.noteTaken(index, head, keywords())
		}
	}
}

func (c *checker) keywords() (keywords []keyword) {
	const mostTexts = 64 // of one rule; enough for the keywords of a language as alternatives
	for index, b := range c.rules.Branches {
		if b.Tail != nil || c.budget.Exhausted() {
			continue
		}
		d, err := c.patterns.DFA(b.Head)
		if err != nil || !c.budget.Afford(compile.TableCost(d)) || !d.IsFinite() {
			continue
		}
		for _, text := range c.shortestStrings(d, mostTexts) {
			if isWord(text) {
				keywords = append(keywords, keyword{index, text})
			}
		}
	}
	return keywords
}

// isWord reports whether a text has two letters or more. A rule for single letters is a class, and no list of keywords.
func isWord(text string) bool {
	return strings.IndexFunc(text, unicode.IsLetter) != strings.LastIndexFunc(text, unicode.IsLetter)
}

// noteTaken gives one note for all the keywords that a branch takes.
func (c *checker) noteTaken(index int, head *dfa.DFA, keywords []keyword) {
	const mostEndings = 4 // of the lookahead; the first may only make the word longer
	b := &c.rules.Branches[index]
	tail, err := c.patterns.DFA(b.Tail)
	if err != nil {
		return
	}
	endings := c.examples(tail, mostEndings)
	var first keyword
	var example string
	taken := map[int]bool{} // by branch
	for _, k := range keywords {
		if k.branch > index || taken[k.branch] || !c.budget.Afford(1+len(k.text)/readsPerStep) || !head.Accepts(k.text) {
			continue
		}
		if input, ok := c.takingInput(index, k, endings); ok {
			if len(taken) == 0 {
				first, example = k, input
			}
			taken[k.branch] = true
		}
	}
	if len(taken) == 0 {
		return
	}
	others := ""
	if len(taken) > 1 {
		others = fmt.Sprintf("; it takes from %s earlier rules in all", diag.Count(len(taken)))
	}
	word := quote(c.inputOf(first.text))
	c.found.Note(diag.KeywordTaken, b.Rule.Offset,
		"a lookahead counts in the length of a match; subtract the keywords, as in (… - "+word+") followed by …",
		"in %s, %s takes %s from the earlier rule %s%s",
		example, b.Rule.Name, word, c.cite(c.rules.Branches[first.branch].Rule), others)
}

// takingInput returns, as a message quotes it, an input in which a branch takes just a keyword that wins alone.
func (c *checker) takingInput(index int, k keyword, endings []string) (string, bool) {
	taker, owner := c.rules.Branches[index].Rule, c.rules.Branches[k.branch].Rule
	text := c.inputOf(k.text)
	if taker.Name == owner.Name || c.parsed.Action(owner).IsError() {
		return "", false
	}
	for _, e := range c.entries {
		if !c.budget.Afford(1) || !c.rules.InMode(index, e.mode) {
			continue
		}
		start := c.startsOf(e)[program.AtInputStart]
		if alone := c.winner(start, text); alone == nil || alone.Rule != owner {
			continue
		}
		for _, ending := range endings {
			input := text + ending
			if !c.budget.Afford(len(input) * len(input)) { // Match may read it again at each place where it ends
				return "", false
			}
			if b := c.winner(start, input); b == nil || b.Rule != taker {
				continue
			}
			match := c.program.Match(c.inputStart(e), input)
			if match.Length == len(text) && c.program.Outcomes[match.Label].Head != dfa.Dead {
				return quote(input) + c.afterKind(e), true
			}
		}
	}
	return "", false
}
