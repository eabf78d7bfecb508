package check

import (
	"slices"
	"sync"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/spec"
)

func (c *checker) modes() {
	included := map[int]bool{} // by the offset of the mode
	for _, use := range c.spec.Uses {
		included[use.Definition] = included[use.Definition] || use.Include
	}
	routes := sync.OnceValue(c.routes)
	for mode, m := range c.spec.Modes {
		switch {
		case mode == 0 || m.Extern || c.found.FullOfWarnings():
		case !c.entered[mode] && !included[m.Offset]:
			example := ""
			if text, ok := c.firstToken(mode, func(*spec.Rule) bool { return true }); ok {
				example = ", so its rules never see an input such as " + quote(text)
			}
			c.found.Warn(m.Offset, "add -> push "+m.Name+" to a rule; if Go code enters it, write extern mode "+m.Name,
				"the mode %s is never entered%s", m.Name, example)
		case c.entered[mode] && !c.isLeft(mode):
			example := ""
			if text, ok := routes()[mode]; ok {
				example = ": after " + quote(text) + " the scanner stays there"
			}
			c.found.Warn(m.Offset,
				"add -> pop to one of its rules; if input is meant to end there, add End = eof -> skip; "+
					"if Go code leaves it, write extern mode "+m.Name,
				"the mode %s is never left%s", m.Name, example)
		}
	}
}

// isLeft reports whether some rule takes the mode off the stack, or says that input may end in it.
func (c *checker) isLeft(mode int) bool {
	for _, rule := range c.spec.Modes[mode].Rules {
		if compile.IsEOF(rule) && rule.Message == "" {
			return true
		}
		for _, change := range rule.Changes {
			leaves := change.Mode != mode && (change.Verb == spec.Replace || c.popsTwice(change.Mode))
			if change.Verb == spec.Pop || leaves {
				return true
			}
		}
	}
	return false
}

// popsTwice reports whether a rule of a mode can take the mode beneath off the stack too.
func (c *checker) popsTwice(mode int) bool {
	return slices.ContainsFunc(c.spec.Modes[mode].Rules, func(r *spec.Rule) bool {
		return len(r.Changes) > 1 && r.Changes[0].Verb == spec.Pop
	})
}

// firstToken returns a shortest text that a wanted rule wins in a mode.
func (c *checker) firstToken(mode int, wanted func(*spec.Rule) bool) (string, bool) {
	tree, states := c.search([]dfa.State{c.deterministic.Starts(mode)[program.AtInputStart]})
	for _, s := range states {
		if accepting := c.accepting(s); len(accepting) > 0 && wanted(c.rules.Branches[accepting[0]].Rule) {
			return c.program.Text(tree.Text(s)), true
		}
	}
	return "", false
}

// routes returns, for each mode, the texts of some tokens that lead there from main.
func (c *checker) routes() map[int]string {
	texts := map[int]string{0: ""}
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		for _, rule := range c.spec.Modes[queue[0]].Rules {
			for _, change := range rule.Changes {
				if _, seen := texts[change.Mode]; seen {
					continue
				}
				if text, ok := c.firstToken(queue[0], func(r *spec.Rule) bool { return r == rule }); ok {
					texts[change.Mode] = diag.Clip(texts[queue[0]] + text)
					queue = append(queue, change.Mode)
				}
			}
		}
	}
	return texts
}
