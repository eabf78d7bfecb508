package check

import (
	"slices"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/compile"
)

// This file finds the texts that messages give as examples.

// searchCost is the charge for a breadth-first search of a whole DFA, which looks up each cell's target in a map.
func searchCost(d *dfa.DFA) int {
	const stateCost, cellsPerStep = 2, 3
	return stateCost*d.Len() + d.Len()*d.Alphabet().Len()/cellsPerStep
}

// explore finds a shortest text for each state of subsets that an entered mode
// reaches. Most specs have no finding, and never pay for it.
func (c *checker) explore() []dfa.State {
	if c.tree == nil {
		c.tree = shortest.New(c.starts...)
		for s := range c.tree.Places() {
			c.states = append(c.states, s)
			addSuccessors(c.tree, c.subsets, s, c.chars())
		}
	}
	return c.states
}

// addSuccessors adds to a search the live states that follow s, which is the one that it has yielded last.
func addSuccessors(tree *shortest.Tree[dfa.State], d *dfa.DFA, s dfa.State, chars []rune) {
	for _, char := range chars {
		if to := d.Step(s, char); to != dfa.Dead {
			tree.Add(char, to)
		}
	}
}

// textOf returns a shortest text for a state that explore has found.
func (c *checker) textOf(s dfa.State) string { return c.program.Text(c.tree.Text(s)) }

// characters returns one of each class that the lexer can meet.
func (c *checker) characters(alphabet *charset.Alphabet) []rune {
	return slices.DeleteFunc(alphabet.Examples(), func(char rune) bool { return c.spec.Bytes && char > 0xFF })
}

// shortestStrings returns up to n of the shortest strings that d accepts, or none if the budget runs out.
func (c *checker) shortestStrings(d *dfa.DFA, n int) []string {
	// It minimises d, and puts each move from each character of each string on a heap.
	if !c.budget.Afford(3 * compile.TableCost(d)) {
		return nil
	}
	texts := d.Examples(n)
	for _, text := range texts {
		c.budget.Spend(len(text))
	}
	return texts
}

// examples is like shortestStrings, and gives the strings as the scanner reads them.
func (c *checker) examples(d *dfa.DFA, n int) []string {
	texts := c.shortestStrings(d, n)
	for i, text := range texts {
		texts[i] = c.inputOf(text)
	}
	return texts
}

// inputOf returns a string of an automaton as the scanner reads it. They differ with option bytes, and at a bad byte.
func (c *checker) inputOf(text string) string { return c.program.Text([]rune(text)) }
