package check

import (
	"slices"
	"strings"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/spec"
)

// An entry is a mode with a class of the last token, which together choose the rules that compete.
// The classes are numbered as in Parsed and in the subset automaton.
type entry struct{ mode, after int }

// A linkedEntry is an entry of the linked program. Link joins the classes that act alike and numbers them
// anew, so that several entries can have one linkedEntry.
type linkedEntry struct{ mode, class int }

func (c *checker) linked(e entry) linkedEntry { return linkedEntry{e.mode, c.classes[e.after].linked} }

// unlinked returns the first of the entries that have become a linkedEntry.
func (c *checker) unlinked(e linkedEntry) entry {
	return entry{e.mode, slices.IndexFunc(c.classes, func(class afterClass) bool { return class.linked == e.class })}
}

// An afterClass is what the checks need to know of a class of the passes.
type afterClass struct {
	kind   string // one of its kinds, but no trivia; "" for class 0, which is also that of the start of input
	linked int    // the class of the program that it has become part of
}

func afterClasses(l *compile.Linked) []afterClass {
	classes := make([]afterClass, l.Parsed.AfterClasses())
	for kind, role := range slices.Backward(l.Parsed.Names().Roles) {
		if role.After != 0 {
			classes[role.After] = afterClass{l.Program.Kinds[kind], l.Program.RoleOf(kind).After}
		}
	}
	return classes
}

// entriesOf returns those of a mode. It leaves out a class that has only trivia, and so is never that of the last token.
func (c *checker) entriesOf(mode int) (entries []entry) {
	for after, class := range c.classes {
		if after == 0 || class.kind != "" {
			entries = append(entries, entry{mode, after})
		}
	}
	return entries
}

// startsOf returns an entry's start states in subsets, by context.
func (c *checker) startsOf(e entry) []dfa.State {
	const contexts = int(program.AtInputStart) + 1
	return c.deterministic.Starts(e.mode)[e.after*contexts:][:contexts]
}

// inputStart returns the situation at the start of a text that is scanned from an entry.
func (c *checker) inputStart(e entry) program.Situation {
	return program.Situation{Mode: e.mode, After: c.linked(e).class, Context: program.AtInputStart}
}

// afterKind is what a message adds to an example that needs a last token.
func (c *checker) afterKind(e entry) string {
	if e.after == 0 {
		return ""
	}
	return " after " + diag.Clip(c.classes[e.after].kind)
}

// setEntries says which entries the checks look at.
func (c *checker) setEntries(entries []entry) {
	c.entries, c.starts = entries, nil
	c.tree, c.states = nil, nil
	for _, e := range entries {
		c.starts = append(c.starts, c.startsOf(e)...)
	}
}

// conditions reports an "if after" that holds after none of the tokens that can be the last one in its modes.
// It leaves the later checks only the entries that the scanner can come to.
func (c *checker) conditions() {
	if len(c.classes) == 1 {
		return
	}
	reached := c.reachedEntries()
	if c.budget.Exhausted() {
		return
	}
	isReached := make([]bool, len(c.spec.Modes))
	for e := range reached {
		isReached[e.mode] = true
	}
	// A mode that only a vain rule leads to is left as it is, so that one fault gets one warning.
	c.setEntries(slices.DeleteFunc(c.entries, func(e entry) bool { return isReached[e.mode] && !reached[e] }))

	competes := map[*spec.Rule]bool{}
	for _, e := range c.entries {
		for _, rule := range c.spec.Modes[e.mode].Rules {
			competes[rule] = competes[rule] || c.parsed.HoldsAfter(rule, e.after)
		}
	}
	for _, rule := range c.spec.Rules {
		if holds, isEntered := competes[rule]; isEntered && !holds && !c.found.FullOfWarnings() {
			c.warnOfCondition(rule)
		}
	}
}

func (c *checker) warnOfCondition(rule *spec.Rule) {
	var modes []string
	for _, mode := range c.enteredModes() {
		if slices.Contains(c.spec.Modes[mode].Rules, rule) {
			modes = append(modes, c.spec.Modes[mode].Name)
		}
	}
	often := "never"
	if rule.After.Negative {
		often = "always"
	}
	c.found.Warn(diag.AfterNeverHolds, rule.After.Offset,
		"name a kind that is given in that mode or on the way into it, or move the rule; "+
			"if Go code changes to the mode, write extern mode "+modes[0],
		"the condition of %s can never hold: in mode %s, the last token is %s %s",
		rule.Name, diag.Clip(strings.Join(modes, " or ")), often, diag.Clip(strings.Join(rule.After.Kinds, " or ")))
}

// reachedEntries returns the entries that the scanner may come to. It takes every rule that competes to win some text.
func (c *checker) reachedEntries() map[entry]bool {
	graph, names, entered := c.modeGraph(), c.parsed.Names(), c.enteredModes()
	extern := slices.DeleteFunc(slices.Clone(entered), func(mode int) bool { return !c.spec.Modes[mode].Extern })
	reached := map[entry]bool{}
	var queue []entry
	reach := func(modes []int, after int) {
		c.budget.Spend(len(modes))
		for _, mode := range modes {
			if e := (entry{mode, after}); !reached[e] {
				reached[e] = true
				queue = append(queue, e)
			}
		}
	}
	afterError := names.AfterAction(0, program.Action{Kind: program.KindError})

	reach([]int{0}, 0)
	for ; len(queue) > 0 && !c.budget.Exhausted(); queue = queue[1:] {
		e := queue[0]
		mode := c.spec.Modes[e.mode]
		reach(extern, e.after)
		reach([]int{e.mode}, afterError)
		for _, rule := range mode.Rules {
			if compile.IsEOF(rule) || !c.parsed.HoldsAfter(rule, e.after) { // no match follows that of an eof rule
				continue
			}
			action := c.parsed.Action(rule)
			tops, failed := graph.follow(e.mode, action.Changes)
			reach(tops, names.AfterAction(e.after, action))
			reach(failed, afterError)
			if mode.Extern && !action.Skip && !action.More { // Go code may leave the mode after the token
				reach(entered, names.AfterAction(e.after, action))
			}
		}
	}
	return reached
}
