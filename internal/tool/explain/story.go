// Package explain tells how an automaton is built and how it reads a string,
// step by step, as text or as a web page.
package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/show/view"
	"github.com/munchlex/munch/internal/tool/stage"
	"github.com/munchlex/munch/subset"
	"github.com/munchlex/munch/thompson"
)

// A story is the record of one construction.
type story struct {
	mode     *load.Mode
	named    *stage.Named
	nfa, dfa *view.Automaton
	steps    []subset.Step // the start, then those on symbols of the alphabet
	symbols  []string      // by class; "" for the characters outside the alphabet
	blocks   []int32       // by state: equal where no text tells them apart, 0 like the dead state

	members, useless []dfa.State // the states that take part in minimisation, and the rest
}

// record keeps the steps of the first rows states that are marked.
func record(m *load.Mode, o stage.Options, rows int) (s *story, err error) {
	s = &story{mode: m}
	s.named, err = stage.Subsets(m, o, func(step subset.Step) {
		if int(step.From) <= rows {
			s.steps = append(s.steps, step)
		}
	})
	if err != nil {
		return nil, err
	}
	s.nfa, err = stage.View(m, stage.NFA, o)
	if err != nil {
		return nil, err
	}
	for _, set := range s.named.DFA.Alphabet().Sets() {
		symbol := ""
		if used := set.Intersect(s.named.Sigma); !used.IsEmpty() {
			symbol = s.nfa.Label(used)
		}
		s.symbols = append(s.symbols, symbol)
	}
	s.steps = slices.DeleteFunc(s.steps, func(step subset.Step) bool {
		return step.From != dfa.Dead && s.symbols[step.Class] == ""
	})
	s.dfa, s.blocks = s.named.View(rows), s.named.DFA.Blocks()
	s.members, s.useless = s.divide()
	return s, nil
}

func (s *story) set(states []thompson.State) string { return view.Set(s.mode.NFA, states) }

// showsDead reports whether the dead state has a row.
func (s *story) showsDead() bool { return len(s.dfa.States) == s.named.DFA.Len() }

// words returns the words for a step: the move, its closure, and what becomes of that.
func (s *story) words(step subset.Step) []string {
	closure, result := "ε-closure = "+s.set(step.Closure), "= "+s.named.NameOf(step.To)
	if s.named.NameOf(step.To) == s.set(step.Closure) {
		result = "known"
	}
	if step.New {
		result = strings.TrimPrefix(result+", new", "known, ")
	}
	if result == "new" || result == "known" {
		result = "(" + result + ")"
	}
	if step.From == dfa.Dead {
		return []string{"ε-closure(" + s.set(step.Move) + ") = " + s.set(step.Closure), result}
	}
	move := fmt.Sprintf("move(%s, %s) = %s", s.named.NameOf(step.From), s.symbols[step.Class], s.set(step.Move))
	if step.To == dfa.Dead && !s.named.Dead {
		result = "no move"
	}
	return []string{move, closure, result}
}

// remarks tells what the mode's NFA does not show.
func (s *story) remarks() (sentences []string) {
	if s.named.Own != nil {
		sentences = append(sentences, "It is deterministic already, so each subset has one state, and keeps that state's name.")
	}
	if s.mode.After {
		sentences = append(sentences, "These automata have all the mode's rules, and a state says after which tokens it gives what. "+
			"The scanner has a start state for each such case, from the same construction on just the rules that hold there.")
	}
	if s.mode.Same {
		sentences = append(sentences, "An if same has no states. The scanner compares the group with the mode's text once the rule has matched.")
	}
	if s.mode.Unmatched != "" {
		const rule = "The unmatched rule has no states. It takes the text at which no other rule matches: %s."
		sentences = append(sentences, fmt.Sprintf(rule, s.mode.Unmatched))
	}
	return sentences
}

// counts sums up the sizes of the three automata.
func (s *story) counts(g groups) string {
	minimal, aside := len(g), ""
	hidden := len(s.dfa.States)*len(s.dfa.Symbols) > countMoves(s.dfa)
	if hidden || len(s.useless) > 0 {
		aside = ", the dead state aside"
	}
	return fmt.Sprintf("NFA: %s. DFA: %s. Minimal DFA: %s%s.",
		states(len(s.nfa.States)), states(len(s.dfa.States)), states(minimal), aside)
}

func countMoves(a *view.Automaton) (n int) {
	for _, s := range a.States {
		n += len(s.Moves)
	}
	return n
}

func states(n int) string {
	if n == 1 {
		return "1 state"
	}
	return diag.Count(n) + " states"
}

// index returns a state's place in the DFA's view, or -1 for a dead state that is not shown.
func (s *story) index(state dfa.State) int {
	if state == dfa.Dead && s.showsDead() {
		return len(s.dfa.States) - 1
	}
	return int(state) - 1
}
