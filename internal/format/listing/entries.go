package listing

import (
	"slices"
	"strings"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/program"
)

// A program has an entry for each mode and each class of the last token. A listing numbers no classes.
// A mode has its entry for the start of input, and then each one that differs, with the kinds that it is for:
//
//	mode main
//	  start start
//	  after Name Number
//	    start after-Name.start
//	    eof Semicolon
//
// The reader finds the classes again: two kinds are in one if no mode's after lines part them.

// startWords has the word for each of an entry's start states, by program.Context.
var startWords = [...]string{"start", "line-start", "input-start"}

// maxEntries bounds the modes times the classes, which a short listing can make large. At 20 bytes each, that is 80 MB.
const maxEntries = 4_000_000

var tooManyEntries = "the modes times the classes of kinds pass the limit of " + diag.Count(maxEntries)

// A conditional is an entry that holds after some kinds.
type conditional struct {
	entry program.Entry
	kinds []int
}

// conditionals returns the entries of a mode that differ from its first, in the order of their first kinds.
func (w *writer) conditionals(m program.Mode) []conditional {
	var all []conditional
	index := map[program.Entry]int{}
	for kind, role := range w.p.Roles {
		entry := m.Entries[role.After]
		if entry == m.Entries[0] {
			continue
		}
		if _, known := index[entry]; !known {
			index[entry] = len(all)
			all = append(all, conditional{entry: entry})
		}
		all[index[entry]].kinds = append(all[index[entry]].kinds, kind)
	}
	return all
}

func (w *writer) mode(m program.Mode, isMain bool) {
	scope := m.Name + "."
	if isMain {
		scope = ""
	}
	states := w.nameStates(scope, m.Entries[0])
	if m.Extern {
		w.line("\nextern mode %s", m.Name)
	} else {
		w.line("\nmode %s", m.Name)
	}
	w.entry("  ", m.Entries[0])
	for _, c := range w.conditionals(m) {
		var kinds []string
		for _, kind := range c.kinds {
			kinds = append(kinds, w.p.Kinds[kind])
		}
		states = append(states, w.nameStates(scope+"after-"+kinds[0]+".", c.entry)...)
		w.line("  after %s", strings.Join(kinds, " "))
		w.entry("    ", c.entry)
	}
	w.states(w.main, states)
}

// nameStates names the states that an entry is the first to lead to, and returns them.
func (w *writer) nameStates(scope string, e program.Entry) []dfa.State {
	var roots []root
	for context, start := range e.Starts {
		roots = append(roots, root{start, scope + startWords[context]})
	}
	return w.main.name(scope, roots, w.kindOf)
}

func (w *writer) entry(margin string, e program.Entry) {
	for context, start := range e.Starts {
		if context == 0 || start != e.Starts[context-1] {
			w.line("%s%s %s", margin, startWords[context], w.main.names[start])
		}
	}
	if e.Unmatched != dfa.Reject {
		w.line("%sunmatched %s", margin, w.action(w.p.Outcomes[e.Unmatched].Action))
	}
	if e.EOF != dfa.Reject {
		w.line("%seof %s", margin, w.action(w.p.Outcomes[e.EOF].Action))
	}
}

func (r *reader) mode() {
	mode := r.modes[r.take("").text]
	r.nextLine()
	r.p.Modes[mode].Entries = []program.Entry{r.entry()}
	listed := map[int]bool{}
	for first := r.peek(); r.accept("after") && r.since2(first); first = r.peek() {
		var c conditional
		for c.kinds == nil || r.peek().text != "" {
			name := r.peek()
			kind := r.kind()
			r.once(name, listed[kind])
			listed[kind], r.afterAt[kind] = true, name.offset
			c.kinds = append(c.kinds, kind)
		}
		r.nextLine()
		c.entry = r.entry()
		r.conditionals[mode] = append(r.conditionals[mode], c)
	}
}

func (r *reader) entry() (e program.Entry) {
	for context, word := range startWords {
		if context > 0 && r.peek().text != word {
			e.Starts[context] = e.Starts[context-1]
			continue
		}
		r.expect(word)
		e.Starts[context] = r.stateName()
		r.nextLine()
	}
	e.Unmatched = r.patternless("unmatched")
	e.EOF = r.patternless("eof")
	return e
}

// patternless reads the action of an unmatched or an eof rule, if the line starts with that word.
func (r *reader) patternless(rule string) dfa.Label {
	if !r.accept(rule) {
		return dfa.Reject
	}
	g := r.action()
	if g.Captures() {
		r.fail(g.offset, "an %s rule has no group to carry", rule)
	}
	r.nextLine()
	return r.label(g, dfa.Reject)
}

// setEntries divides the kinds into classes, and gives each mode an entry for each.
func (r *reader) setEntries() {
	p := r.p
	if len(r.conditionals) == 0 {
		return
	}
	p.Roles = grown(p.Roles, len(p.Kinds))
	classes := r.divideKinds()
	if classes > program.MaxAfterClasses || classes > maxEntries/len(p.Modes) {
		r.fail(r.modeOffset[0], "%s", tooManyEntries)
		return
	}
	for mode := range p.Modes {
		entries := slices.Repeat(p.Modes[mode].Entries, classes)
		for _, c := range r.conditionals[mode] {
			for _, kind := range c.kinds {
				entries[p.Roles[kind].After] = c.entry
			}
		}
		p.Modes[mode].Entries = entries
	}
	p.MergeAfterClasses()
}

// divideKinds sets the class in each kind's role, and returns how many there are.
func (r *reader) divideKinds() int {
	// Each after line gives its kinds new colours, one for each colour that they had.
	colours := make([]int, len(r.p.Kinds))
	used := 0
	for mode := range r.p.Modes {
		for _, c := range r.conditionals[mode] {
			recolour := map[int]int{}
			for _, kind := range c.kinds {
				if recolour[colours[kind]] == 0 {
					used++
					recolour[colours[kind]] = used
				}
				colours[kind] = recolour[colours[kind]]
			}
		}
	}
	classOf := map[int]int{0: 0}
	for kind, colour := range colours {
		if _, known := classOf[colour]; !known {
			classOf[colour] = len(classOf)
		}
		if colour != 0 && r.p.Roles[kind].Trivia {
			r.fail(r.afterAt[kind], "%s is trivia, so it is never the last token", diag.Clip(r.p.Kinds[kind]))
		}
		r.p.Roles[kind].After = classOf[colour]
	}
	return len(classOf)
}
