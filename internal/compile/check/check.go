// Package check finds what is legal in a spec but probably not meant, and runs
// the spec's expect lines.
//
// A warning fails check --strict, and a note does not. A finding that can apply
// to a spec which an earlier release passed in silence must be a note.
package check

import (
	"fmt"
	"strconv"
	"sync"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/outline"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/spec"
)

type checker struct {
	// The results of the passes.
	parsed        *compile.Parsed
	spec          *spec.Spec // of parsed
	rules         *compile.Rules
	deterministic *compile.Deterministic
	subsets       *dfa.DFA // of deterministic; unlike the program's DFA, it knows which rules match
	grouped       *compile.Grouped
	program       *program.Program

	outline *outline.Outline // of spec

	found       *diag.Collector
	unsure      map[diag.Name]bool // the names of which some may not have been found
	expectsHold bool               // each expect line was run, and holds

	// Run sets these for each check.
	budget   *shortest.Budget
	patterns *compile.Patterns // charges budget
	at       int               // the offset of what the check is looking at

	sameHides map[branchPair]bool // what hidesSame has found

	classes []afterClass
	entered []bool        // by mode: main, an extern mode, or one that their rules lead to
	entries []entry       // of the entered modes, but for those that the scanner is known never to come to
	starts  []dfa.State   // of entries, in subsets
	chars   func() []rune // one of each class of subsets
	tree    *shortest.Tree[dfa.State]
	states  []dfa.State // those that tree has found, nearest first
}

func newChecker(l *compile.Linked) *checker {
	c := &checker{
		parsed:        l.Parsed,
		spec:          l.Parsed.Spec,
		rules:         l.Rules,
		deterministic: l.Deterministic,
		subsets:       l.Deterministic.Subsets,
		grouped:       l.Grouped,
		program:       l.Program,
		found:         diag.NewCollector(l.Parsed.Source),
		outline:       l.Parsed.Spec.Outline(),
		unsure:        map[diag.Name]bool{},
		sameHides:     map[branchPair]bool{},
		classes:       afterClasses(l),
		entered:       make([]bool, len(l.Parsed.Spec.Modes)),
	}
	c.chars = sync.OnceValue(func() []rune { return c.characters(c.subsets.Alphabet()) })
	for mode, m := range c.spec.Modes {
		if mode == 0 || m.Extern {
			c.enter(mode)
		}
	}
	c.setEntries(c.entries)
	return c
}

func (c *checker) enter(mode int) {
	if c.entered[mode] {
		return
	}
	c.entered[mode] = true
	c.entries = append(c.entries, c.entriesOf(mode)...)
	for _, rule := range c.spec.Modes[mode].Rules {
		for _, change := range rule.Changes {
			if change.Verb != spec.Pop {
				c.enter(change.Mode)
			}
		}
	}
}

// A Checked is a linked spec with its warnings and notes.
type Checked struct {
	Linked   *compile.Linked
	Program  *program.Program // of Linked
	Warnings diag.List
}

// A check is one question about a spec.
type check struct {
	run func(*checker)
	// share is n if it may use one nth of the steps that the command has left. So no check
	// can starve those after it, nor what the command does next.
	share int
	// question is for the note if it gives up. It is empty if all that it can lose is the example in a message.
	question string
	// loses are the names of what it may fail to find if it gives up.
	loses []diag.Name
}

var checks = []check{
	{(*checker).runExpects, 2, "the expect lines hold", nil},
	{(*checker).conditions, 4, "each if after can hold", []diag.Name{diag.AfterNeverHolds, diag.HiddenRule}},
	{(*checker).vainSames, 4, "each if same can hold", []diag.Name{diag.SameNeverHolds}},
	{(*checker).overlappingGroups, 4, "rules of one kind overlap and give different groups", []diag.Name{diag.AmbiguousGroups}},
	{(*checker).hiddenRules, 4, "", []diag.Name{diag.HiddenRule}},
	{(*checker).swallowedLineEnds, 4, "", []diag.Name{diag.SwallowedLineEnd, diag.CommentTakesLineEnd}},
	{(*checker).unlistedLineEnds, 4, "", []diag.Name{diag.UnlistedLineEnd}},
	{(*checker).cutTokens, 4, "a failed lookahead cuts a token short", []diag.Name{diag.CutToken}},
	{(*checker).takenKeywords, 4, "a lookahead takes a keyword", []diag.Name{diag.KeywordTaken}},
	{(*checker).overruns, 4, "a rule runs past its closing delimiter", []diag.Name{diag.RunsPastCloser}},
	{(*checker).unboundedLookaheads, 4, "a lookahead is unbounded", []diag.Name{diag.UnboundedLookahead}},
	{(*checker).overlappingAttempts, 4, "an if same can make scanning quadratic", []diag.Name{diag.OverlappingAttempts}},
	{(*checker).runaways, 4, "an attempt can run on in very many states", []diag.Name{diag.ManyStates}},
	{(*checker).nearMisses, 4, "near misses make scanning slow", []diag.Name{diag.NearMisses}},
	{(*checker).unusedFragments, 4, "", nil},
	{(*checker).modes, 4, "", nil},
}

// Run finds the warnings and notes about a spec. If an expect line fails, the error is a diag.List with those too.
// A check that runs out of budget gives up with a note.
func Run(l *compile.Linked) (*Checked, error) {
	c := newChecker(l)
	c.found.Waivers = &c.outline.Waivers
	c.found.Add(c.spec.Warnings...)
	c.found.Add(l.Grouped.Notes...)
	whole := l.Parsed.Budget
	var gaveUp diag.List
	for _, check := range checks {
		c.budget = whole.Part(check.share)
		c.patterns = c.rules.Patterns.Within(c.budget)
		c.at = c.spec.Rules[0].Offset
		check.run(c)
		if !c.budget.Exhausted() {
			continue
		}
		c.giveUpOn(check.loses...)
		if check.question != "" && !c.found.Waives(diag.NotChecked, c.at) {
			// It is not counted among the notes, so that it is shown however many there are.
			gaveUp = append(gaveUp, c.found.Notef(diag.NotChecked, c.at,
				"from here on it was not checked whether %s: that passes its share of the limit of %s",
				check.question, whole.StepLimit(),
			).WithFix("simplify the spec, or raise the limit with --max-states"))
		}
	}
	c.unusedWaivers()
	found := append(c.found.List(), gaveUp...).Sorted()
	if c.found.Failed() {
		return nil, found
	}
	return &Checked{Linked: l, Program: l.Program, Warnings: found}, nil
}

// begin says that the check in hand turns to the rule or the line at an offset, and reports whether it has budget left.
func (c *checker) begin(offset int) bool {
	if c.budget.Exhausted() {
		return false
	}
	c.at = offset
	return true
}

func quote(text string) string { return strconv.Quote(diag.Clip(text)) }

func (c *checker) cite(rule *spec.Rule) string {
	return fmt.Sprintf("%s (line %d)", rule.Name, c.parsed.Source.Line(rule.Offset))
}

func (c *checker) accepting(s dfa.State) []int { return c.deterministic.Accepting[c.subsets.Label(s)] }

func (c *checker) contenders(s dfa.State) []int {
	return c.deterministic.Contenders[c.subsets.Label(s)]
}

func (c *checker) runExpects() {
	c.expects()
	c.expectsHold = !c.found.Failed() && !c.budget.Exhausted()
}
