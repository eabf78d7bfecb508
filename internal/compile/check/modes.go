package check

import (
	"iter"
	"maps"
	"slices"
	"sync"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/spec"
)

func (c *checker) modes() {
	included := map[int]bool{} // by the offset of the mode
	for _, use := range c.spec.Uses {
		included[use.Definition] = included[use.Definition] || use.Include
	}
	popsTwice := c.modesThatPopTwice()
	routes := sync.OnceValue(c.routes)
	for mode, m := range c.spec.Modes {
		switch {
		case mode == 0 || m.Extern || c.found.FullOfWarnings():
		case !c.entered[mode] && !included[m.Offset]:
			example := ""
			if text, ok := c.someToken(mode); ok {
				example = ", so its rules never see an input such as " + quote(text)
			}
			c.found.Edit(c.makeExtern(m)).Warn(diag.ModeNeverEntered, m.Offset, "add -> push "+m.Name+" to a rule; if Go code enters it, write extern mode "+m.Name,
				"the mode %s is never entered%s", m.Name, example)
		case c.entered[mode] && !c.isLeft(mode, popsTwice):
			example := ""
			if route, ok := routes()[mode]; ok {
				example = ": after " + quote(route.text) + " the scanner stays there"
			}
			c.found.Edit(c.makeExtern(m)).Warn(diag.ModeNeverLeft, m.Offset,
				"add -> pop to one of its rules; if input is meant to end there, add End = eof -> skip; "+
					"if Go code leaves it, write extern mode "+m.Name,
				"the mode %s is never left%s", m.Name, example)
		}
	}
}

// isLeft reports whether some rule takes the mode off the stack, or says that input may end in it.
func (c *checker) isLeft(mode int, popsTwice []bool) bool {
	for _, rule := range c.spec.Modes[mode].Rules {
		if compile.IsEOF(rule) && rule.Message == "" {
			return true
		}
		for _, change := range rule.Changes {
			leaves := change.Mode != mode && (change.Verb == spec.Replace || popsTwice[change.Mode])
			if change.Verb == spec.Pop || leaves {
				return true
			}
		}
	}
	return false
}

// modesThatPopTwice reports, by mode, whether one of its rules can take the mode beneath off the stack too.
func (c *checker) modesThatPopTwice() []bool {
	pops := make([]bool, len(c.spec.Modes))
	for mode, m := range c.spec.Modes {
		pops[mode] = slices.ContainsFunc(m.Rules, func(r *spec.Rule) bool {
			return len(r.Changes) > 1 && r.Changes[0].Verb == spec.Pop
		})
	}
	return pops
}

// someToken returns a text that a rule of a mode wins.
func (c *checker) someToken(mode int) (string, bool) {
	for _, e := range c.entriesOf(mode) {
		for _, text := range c.firstTokens(e) {
			return text, true
		}
	}
	return "", false
}

// firstTokens yields the rules that win in an entry, nearest first, each with a shortest text that it wins.
// It stops when the budget runs out.
func (c *checker) firstTokens(e entry) iter.Seq2[*spec.Rule, string] {
	return func(yield func(*spec.Rule, string) bool) {
		const stateCost, charsPerStep = 2, 3
		tree := shortest.New(c.startsOf(e)[program.AtInputStart])
		seen := map[*spec.Rule]bool{}
		for s := range tree.Places() {
			if !c.budget.Afford(stateCost + len(c.chars())/charsPerStep) {
				return
			}
			addSuccessors(tree, c.subsets, s, c.chars())
			accepting := c.accepting(s)
			if len(accepting) == 0 || seen[c.rules.Branches[accepting[0]].Rule] {
				continue
			}
			rule := c.rules.Branches[accepting[0]].Rule
			seen[rule] = true
			c.budget.Spend(tree.Depth())
			if !yield(rule, c.program.Text(tree.Text(s))) {
				return
			}
		}
	}
}

// A route is the texts of some tokens that lead from the start of input into a mode.
type route struct {
	text  string
	after int // the class of the last token
}

// routes returns one for each mode, as far as it can. It takes no rule with "if same".
func (c *checker) routes() map[int]route {
	routes, names := map[int]route{0: {}}, c.parsed.Names()
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		from := entry{queue[0], routes[queue[0]].after}
		tokens := sync.OnceValue(func() map[*spec.Rule]string { return maps.Collect(c.firstTokens(from)) })
		for _, rule := range c.spec.Modes[from.mode].Rules {
			for _, change := range rule.Changes {
				if _, seen := routes[change.Mode]; seen || rule.Same != nil {
					continue
				}
				if text, ok := tokens()[rule]; ok {
					after := names.AfterAction(from.after, c.parsed.Action(rule))
					routes[change.Mode] = route{diag.Clip(routes[from.mode].text + text), after}
					queue = append(queue, change.Mode)
				}
			}
		}
	}
	return routes
}
