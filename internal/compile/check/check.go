// Package check finds what is legal in a spec but probably not meant, and runs
// the spec's expect lines.
//
// A warning fails check --strict, and a note does not. A finding that can apply
// to a spec which an earlier release passed in silence must be a note.
package check

import (
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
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

	found *diag.Collector

	entered []bool      // by mode: main, an extern mode, or one that their rules lead to
	starts  []dfa.State // of the entered modes, in Subsets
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
		entered:       make([]bool, len(l.Parsed.Spec.Modes)),
	}
	for mode, m := range c.spec.Modes {
		if mode == 0 || m.Extern {
			c.enter(mode)
		}
	}
	return c
}

func (c *checker) enter(mode int) {
	if c.entered[mode] {
		return
	}
	c.entered[mode] = true
	c.starts = append(c.starts, c.deterministic.Starts(mode)...)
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

// Run finds the warnings about a spec. If an expect line fails, the error is a diag.List with the warnings too.
func Run(l *compile.Linked) (*Checked, error) {
	c := newChecker(l)
	c.found.Add(c.spec.Warnings...)
	c.found.Add(l.Grouped.Notes...)
	c.overlappingGroups()
	c.hiddenRules()
	c.cutTokens()
	c.overruns()
	c.unboundedLookaheads()
	c.runaways()
	c.unusedFragments()
	c.modes()
	c.expects()
	if c.found.Failed() {
		return nil, c.found.Err()
	}
	return &Checked{Linked: l, Program: l.Program, Warnings: c.found.List()}, nil
}

func quote(text string) string { return strconv.Quote(diag.Clip(text)) }

// explore finds a shortest text for each state of Subsets that an entered mode
// reaches. Most specs have no finding, and never pay for it.
func (c *checker) explore() []dfa.State {
	if c.tree == nil {
		c.tree, c.states = c.search(c.starts)
	}
	return c.states
}

func (c *checker) search(starts []dfa.State) (*shortest.Tree[dfa.State], []dfa.State) {
	tree := shortest.New(starts...)
	var states []dfa.State
	chars := c.characters(c.subsets.Alphabet())
	for s := range tree.Places() {
		states = append(states, s)
		for _, char := range chars {
			if to := c.subsets.Step(s, char); to != dfa.Dead {
				tree.Add(char, to)
			}
		}
	}
	return tree, states
}

// characters returns one of each class that the lexer can meet.
func (c *checker) characters(alphabet *charset.Alphabet) []rune {
	return slices.DeleteFunc(alphabet.Examples(), func(char rune) bool { return c.spec.Bytes && char > 0xFF })
}

func (c *checker) textOf(s dfa.State) string { return c.program.Text(c.tree.Text(s)) }

func (c *checker) accepting(s dfa.State) []int { return c.deterministic.Accepting[c.subsets.Label(s)] }

// examples returns up to n of the shortest strings that d accepts.
func (c *checker) examples(d *dfa.DFA, n int) []string {
	texts := d.Examples(n)
	for i, text := range texts {
		texts[i] = c.program.Text([]rune(text))
	}
	return texts
}

func (c *checker) unusedFragments() {
	used := map[int]bool{}
	for _, use := range c.spec.Uses {
		used[use.Definition] = true
	}
	for _, f := range c.spec.Fragments {
		if used[f.Offset] || c.found.FullOfWarnings() {
			continue
		}
		example := ""
		if d, err := c.rules.Patterns.DFA(f.Pattern); err == nil {
			if texts := c.examples(d, 2); len(texts) > 0 {
				example = "; it would match " + quote(slices.Max(texts))
			}
		}
		c.found.Warn(f.Offset, "use it in a rule, or delete it", "the fragment %s is never used%s", f.Name, example)
	}
}

func (c *checker) expects() {
	for _, e := range c.spec.Expects {
		var kinds, tokens []string
		for t := range c.program.Tokens(e.Input) {
			kinds = append(kinds, t.Kind)
			tokens = append(tokens, t.Kind+" "+quote(t.Text))
		}
		if !slices.Equal(kinds, e.Kinds) {
			c.found.Fail(e.Offset, "change the rules or the expectation; the tokens are: "+strings.Join(tokens, ", "),
				"%s gives %s, not %s", quote(e.Input), list(kinds), list(e.Kinds))
		}
	}
}

func list(kinds []string) string {
	if len(kinds) == 0 {
		return "no tokens"
	}
	return strings.Join(kinds, " ")
}

// manyRunaways is where the bound on scanning time, states × input, gets large.
const manyRunaways = 1000

func (c *checker) runaways() {
	runaways := c.program.Runaways()
	if len(runaways) <= manyRunaways {
		return
	}
	deepest := runaways[len(runaways)-1]
	tree := shortest.New(c.programStarts()...)
	chars := c.program.DFA.Alphabet().Examples()
	if _, ok := tree.Find(func(s dfa.State) bool { return s == deepest }, func(s dfa.State) {
		for _, char := range chars {
			tree.Add(char, c.program.DFA.Step(s, char))
		}
	}); !ok {
		return
	}
	text := tree.Text(deepest)
	offset := c.spec.Rules[0].Offset
	if rule := c.ruleContinuing(text); rule != nil {
		offset = rule.Offset
	}
	c.found.Warn(offset, "let the rule accept sooner, or shorten its counted repeats",
		"an attempt can run on in %s states without a match, for example after %s; "+
			"scanning stays linear, but may read a byte that many times",
		diag.Count(len(runaways)), quote(c.program.Text(text)))
}

func (c *checker) programStarts() (starts []dfa.State) {
	for mode, m := range c.program.Modes {
		if c.entered[mode] {
			starts = append(starts, m.Starts[program.AtInputStart], m.Starts[program.InLine])
		}
	}
	return starts
}

// ruleContinuing returns the rule with the shortest match that starts with text.
func (c *checker) ruleContinuing(text []rune) *spec.Rule {
	states := slices.Clone(c.starts)
	for i := range states {
		for _, char := range text {
			states[i] = c.subsets.Step(states[i], char)
		}
	}
	for _, s := range program.Reachable(c.subsets, states...) {
		if accepting := c.accepting(s); len(accepting) > 0 {
			return c.rules.Branches[accepting[0]].Rule
		}
	}
	return nil
}
