package flex

// A scanner need not start in INITIAL. Its code may change the start condition before the first match:
//
//	#define YY_USER_INIT BEGIN(HEAD)
//
// A spec always starts in main. So INITIAL then becomes a mode of its own, and main only leads to HEAD.

import (
	"slices"

	"github.com/munchlex/munch/internal/base/gonames"
	"github.com/munchlex/munch/spec"
)

// findStart works out where the scanner starts, and takes the name main from INITIAL if that is elsewhere.
func (c *converter) findStart() {
	start, unclear := c.host.startChanges()
	if unclear {
		c.notes.add(unclearStart, 0)
	}
	if c.start = start; len(start) > 0 {
		c.kindSpace.claim(gonames.Mode(c.modeNames[0]))
		c.modeNames[0] = c.modeSpace.claim("initial")
	}
}

// startChanges returns the changes of start condition that are made for certain
// before the first match, and whether there may be others.
func (h *host) startChanges() (changes []spec.Change, unclear bool) {
	a := &actionReader{host: h, assigned: map[string]result{}}
	if main := h.functions["main"]; main != nil {
		scans := slices.IndexFunc(main.body, func(t token) bool { return t.text == "yylex" || t.text == "yyparse" })
		a.followChanges(main.body[:max(scans, 0)], false, 0)
	}
	hook, defined := h.macros["YY_USER_INIT"]
	if hook != nil {
		a.followChanges(h.expand(hook.body, nil), false, 0)
	}
	unclear = len(a.doubtful) > 0 || len(a.topics) > 0 || defined && hook == nil && len(h.file.conditions) > 1

	// Only the last of several BEGINs in a row counts, and one to INITIAL at the start changes nothing.
	for _, change := range a.changes {
		if last := len(changes) - 1; last >= 0 && change.Verb == spec.Replace && changes[last].Verb == spec.Replace {
			changes = changes[:last]
		}
		if len(changes) > 0 || change != (spec.Change{Verb: spec.Replace}) {
			changes = append(changes, change)
		}
	}
	return changes, unclear
}

// followChanges takes in the changes of start condition in some code, and in the file's functions that it calls.
func (a *actionReader) followChanges(code []token, conditional bool, depth int) {
	for _, s := range statements(code, a.host.file.golex) {
		a.host.budget -= len(s.tokens)
		s.conditional = s.conditional || conditional
		c, _ := callOf(s.tokens)
		if f := a.host.functions[c.name]; !a.change(s) && f != nil && depth < maxCallDepth && a.host.budget > 0 {
			a.followChanges(f.body, s.conditional, depth+1)
		}
	}
}

// startRows returns the rows of main, where that only leads to the start conditions of some changes.
func (w *writer) startRows() []row {
	c := w.converter
	if len(c.start) == 1 && c.start[0].Verb == spec.Replace {
		name := c.modeNames[c.start[0].Mode]
		return []row{{text: "include " + name + " " + comment("the scanner begins there, and not in INITIAL")}}
	}
	// A later pop must return to INITIAL, which takes a rule.
	changes := slices.Concat([]spec.Change{{Verb: spec.Replace}}, c.start)
	return []row{{
		name: c.kind(unseen, "Begin"), alternatives: []string{`"" followed by /(?s:.)/`},
		actions: w.actions(entry{fate: "skip", changes: changes}),
		text:    comment("what the scanner's code does before the first match"),
	}}
}
