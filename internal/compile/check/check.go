// Package check finds what is legal in a spec but probably not meant, and runs
// the spec's expect lines.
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
	"github.com/munchlex/munch/lexer"
	"github.com/munchlex/munch/spec"
)

type checker struct {
	*compile.Linked
	found *diag.Collector

	entered []bool      // by mode: main, an extern mode, or one that their rules lead to
	starts  []dfa.State // of the entered modes, in Subsets
	tree    *shortest.Tree[dfa.State]
	states  []dfa.State // those that tree has found, nearest first
}

func newChecker(l *compile.Linked) *checker {
	c := &checker{Linked: l, found: diag.NewCollector(l.Source), entered: make([]bool, len(l.Spec.Modes))}
	for mode, m := range l.Spec.Modes {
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
	c.starts = append(c.starts, c.Starts(mode)...)
	for _, rule := range c.Spec.Modes[mode].Rules {
		for _, change := range rule.Changes {
			if change.Verb != spec.Pop {
				c.enter(change.Mode)
			}
		}
	}
}

// A Checked is a linked spec with its warnings.
type Checked struct {
	*compile.Linked
	Warnings diag.List
}

// Run finds the warnings about a spec. If an expect line fails, the error is a diag.List with the warnings too.
func Run(l *compile.Linked) (*Checked, error) {
	c := newChecker(l)
	c.found.Add(l.Spec.Warnings...)
	c.found.Add(l.GroupWarnings...)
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
	return &Checked{Linked: l, Warnings: c.found.List()}, nil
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
	chars := c.characters(c.Subsets.Alphabet())
	for s := range tree.Places() {
		states = append(states, s)
		for _, char := range chars {
			if to := c.Subsets.Step(s, char); to != dfa.Dead {
				tree.Add(char, to)
			}
		}
	}
	return tree, states
}

// characters returns one of each class that the lexer can meet.
func (c *checker) characters(alphabet *charset.Alphabet) []rune {
	return slices.DeleteFunc(alphabet.Examples(), func(char rune) bool { return c.Spec.Bytes && char > 0xFF })
}

func (c *checker) textOf(s dfa.State) string { return c.Program.Text(c.tree.Text(s)) }

func (c *checker) accepting(s dfa.State) []int { return c.Accepting[c.Subsets.Label(s)] }

// examples returns up to n of the shortest strings that d accepts.
func (c *checker) examples(d *dfa.DFA, n int) []string {
	texts := d.Examples(n)
	for i, text := range texts {
		texts[i] = c.Program.Text([]rune(text))
	}
	return texts
}

func (c *checker) unusedFragments() {
	used := map[int]bool{}
	for _, use := range c.Spec.Uses {
		used[use.Definition] = true
	}
	for _, f := range c.Spec.Fragments {
		if used[f.Offset] || c.found.FullOfWarnings() {
			continue
		}
		example := ""
		if d, err := c.Patterns.DFA(f.Pattern); err == nil {
			if texts := c.examples(d, 2); len(texts) > 0 {
				example = "; it would match " + quote(slices.Max(texts))
			}
		}
		c.found.Warn(f.Offset, "use it in a rule, or delete it", "the fragment %s is never used%s", f.Name, example)
	}
}

func (c *checker) expects() {
	l := (*lexer.Lexer)(c.Program.Handle())
	for _, e := range c.Spec.Expects {
		var kinds, tokens []string
		for _, t := range l.Tokens(e.Input) {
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
	runaways := c.Program.Runaways()
	if len(runaways) <= manyRunaways {
		return
	}
	deepest := runaways[len(runaways)-1]
	tree := shortest.New(c.programStarts()...)
	chars := c.Program.DFA.Alphabet().Examples()
	if _, ok := tree.Find(func(s dfa.State) bool { return s == deepest }, func(s dfa.State) {
		for _, char := range chars {
			tree.Add(char, c.Program.DFA.Step(s, char))
		}
	}); !ok {
		return
	}
	text := tree.Text(deepest)
	offset := c.Spec.Rules[0].Offset
	if rule := c.ruleContinuing(text); rule != nil {
		offset = rule.Offset
	}
	c.found.Warn(offset, "let the rule accept sooner, or shorten its counted repeats",
		"an attempt can run on in %s states without a match, for example after %s; "+
			"scanning stays linear, but may read a byte that many times",
		diag.Count(len(runaways)), quote(c.Program.Text(text)))
}

func (c *checker) programStarts() (starts []dfa.State) {
	for mode, m := range c.Program.Modes {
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
			states[i] = c.Subsets.Step(states[i], char)
		}
	}
	for _, s := range program.Reachable(c.Subsets, states...) {
		if accepting := c.accepting(s); len(accepting) > 0 {
			return c.Branches[accepting[0]].Rule
		}
	}
	return nil
}
