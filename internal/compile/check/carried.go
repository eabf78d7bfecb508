package check

import (
	"slices"
	"strings"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/program/group"
	"github.com/munchlex/munch/regex"
	"github.com/munchlex/munch/spec"
)

// A sameSearch compares the texts that modes can carry with those that the group of an "if same" can hold.
type sameSearch struct {
	c       *checker
	work    *group.Budget
	carried [][]int          // by mode, the captures that it is entered with; 0 stands for the empty text
	texts   map[int]*dfa.DFA // by capture; nil if there is no telling
}

// vainSames reports an "if same" whose group holds no text that one of the rule's modes can carry.
func (c *checker) vainSames() {
	if len(c.program.Captures) == 0 {
		return
	}
	s := &sameSearch{c: c, work: &group.Budget{Command: c.budget}, carried: c.carriedCaptures(), texts: map[int]*dfa.DFA{}}
	modesOf := map[*spec.Rule][]int{}
	for _, mode := range c.enteredModes() {
		for _, rule := range c.spec.Modes[mode].Rules {
			if rule.Same != nil {
				modesOf[rule] = append(modesOf[rule], mode)
			}
		}
	}
	for _, rule := range c.spec.Rules {
		modes := modesOf[rule]
		if len(modes) == 0 || c.found.FullOfWarnings() || !c.begin(rule.Offset) {
			continue
		}
		if !slices.ContainsFunc(modes, func(mode int) bool { return s.mayHold(rule, mode) }) {
			s.warn(rule, modes)
		}
	}
}

func (c *checker) carriedCaptures() [][]int {
	carried := make([][]int, len(c.spec.Modes))
	carried[0] = []int{0} // at the start of input
	for _, mode := range c.enteredModes() {
		for _, rule := range c.spec.Modes[mode].Rules {
			for _, change := range c.parsed.Action(rule).Changes {
				if change.Verb != spec.Pop {
					carried[change.Mode] = append(carried[change.Mode], change.Capture)
				}
			}
		}
	}
	for mode, captures := range carried {
		slices.Sort(captures)
		carried[mode] = slices.Compact(captures)
	}
	return carried
}

// mayHold reports whether a rule's "if same" can hold in a mode. If in doubt it reports true.
func (s *sameSearch) mayHold(rule *spec.Rule, mode int) bool {
	own := s.textsOf(s.c.parsed.Same(rule))
	if own == nil || s.c.spec.Modes[mode].Extern {
		return true
	}
	if empty, _ := own.IsEmpty(); empty { // the rule matches no text, which another check reports
		return true
	}
	return slices.ContainsFunc(s.carried[mode], func(capture int) bool {
		carried := s.textsOf(capture)
		// At worst, the search for a common text pairs every cell of one with every state of the other.
		if carried == nil || !s.c.budget.Afford(compile.TableCost(own)*carried.Len()+compile.TableCost(carried)*own.Len()) {
			return true
		}
		overlap, _ := dfa.Overlap(own, carried)
		return overlap
	})
}

func (s *sameSearch) textsOf(capture int) *dfa.DFA {
	texts, known := s.texts[capture]
	if known {
		return texts
	}
	var err error
	if capture == 0 {
		texts, err = s.c.patterns.DFA(regex.Concat())
	} else {
		texts, err = group.Texts(s.c.program.Captures[capture-1], s.work)
	}
	if err != nil {
		texts = nil
	}
	s.texts[capture] = texts
	return texts
}

func (s *sameSearch) warn(rule *spec.Rule, modes []int) {
	var names []string
	var carried []int
	for _, mode := range modes {
		names = append(names, s.c.spec.Modes[mode].Name)
		carried = append(carried, s.carried[mode]...)
	}
	s.c.found.Warn(diag.SameNeverHolds, rule.Same.Offset,
		"let both groups take the same part, and leave delimiters outside them; if Go code gives the text, write extern mode "+names[0],
		"the if same of %s can never hold: its group %s holds texts such as %s, and the mode %s carries only others, such as %s",
		rule.Name, diag.Clip(rule.Same.Name), s.example(s.c.parsed.Same(rule)),
		diag.Clip(strings.Join(names, " or ")), s.example(slices.Max(carried)))
}

// example returns a shortest text of a capture, quoted.
func (s *sameSearch) example(capture int) string {
	_, text := s.textsOf(capture).IsEmpty()
	return quote(s.c.inputOf(text))
}
