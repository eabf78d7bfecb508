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
	w := &startWalk{reader: &actionReader{host: h, assigned: map[string]result{}}}
	a := w.reader
	w.call(h.functions["main"], false, 0)
	if !w.mayHaveScanned && len(a.changes) > 0 { // it scans by another name, before the changes or after them
		a.changes, w.unclear = nil, true
	}
	w.hasScanned, w.mayHaveScanned = false, false
	hook, defined := h.macros["YY_USER_INIT"]
	if hook != nil {
		w.follow(h.expand(hook.body, nil), false, 0)
	}
	isAmbiguous := defined && hook == nil && len(h.file.conditions) > 1
	unclear = w.unclear || isAmbiguous || len(a.doubtful) > 0 || len(a.topics) > 0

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

// A startWalk follows the code that runs before the first match.
type startWalk struct {
	reader         *actionReader // gathers the changes
	hasScanned     bool          // a call of the scanner was passed that runs for certain
	mayHaveScanned bool          // any call of it was passed
	unclear        bool          // some code could not be followed
}

// follow takes in the changes of start condition in some code, and in the file's functions that it calls.
func (w *startWalk) follow(code []token, conditional bool, depth int) {
	h := w.reader.host
	for _, s := range statements(code, h.file.golex) {
		if w.hasScanned {
			return
		}
		h.budget -= len(s.tokens)
		isGuarded := slices.ContainsFunc(s.tokens, func(t token) bool { return t.guarded })
		s.conditional = s.conditional || conditional || isGuarded || w.mayHaveScanned
		if !w.reader.change(s) {
			w.followCalls(s, depth)
		}
	}
}

func (w *startWalk) followCalls(s statement, depth int) {
	h := w.reader.host
	if m, defined := h.macros[s.tokens[0].text]; defined && m == nil && len(h.file.conditions) > 1 {
		w.unclear = true // it is defined in several ways
	}
	mayBeSkipped := s.conditional
	for i, t := range s.tokens {
		isDeclared := i > 0 && s.tokens[i-1].tokenType == nameToken && !slices.Contains(takesValue, s.tokens[i-1].text)
		switch {
		case t.text == "&&", t.text == "||", t.text == "?":
			mayBeSkipped = true
		case textAt(s.tokens, i+1) != "(", isDeclared:
		case t.text == "yylex", t.text == "yyparse":
			w.hasScanned = w.hasScanned || !mayBeSkipped
			w.mayHaveScanned = true
		default:
			w.call(h.functions[t.text], mayBeSkipped, depth+1)
		}
	}
}

// call follows a function, which is nil if the file does not define it.
func (w *startWalk) call(f *function, conditional bool, depth int) {
	switch {
	case f == nil || w.hasScanned:
	case f.redefined || depth > maxCallDepth || w.reader.host.budget <= 0:
		w.unclear = w.unclear || slices.Contains(f.topics, hiddenChange)
	default:
		w.follow(f.body, conditional, depth)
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
