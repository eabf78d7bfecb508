package listing

import (
	"strconv"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/spec"
)

// A given is an outcome that has been read.
type given struct {
	program.Outcome
	offset int
	next   int // the characters of its guard, as an index in cursor.sets
}

// An outcome is a given as a key, so that equal ones share a label.
type outcome struct {
	action           string
	captures         string // those of its changes
	same             int
	head, tail, veto dfa.State
	guarded, lineEnd bool
	next             int
	otherwise        dfa.Label
}

var verbs = map[string]spec.Verb{"push": spec.Push, "pop": spec.Pop, "mode": spec.Replace}

// action reads the rest of a line, as Program.Describe writes it.
func (r *reader) action() given {
	g := given{offset: r.peek().offset}
	g.Kind = program.KindError
	named := r.peek().text != "->"
	if named {
		g.Kind = r.kind()
	}
	if !r.accept("->") {
		return g
	}
	switch {
	case !named && r.accept("skip"):
		g.Skip = true
	case !named && r.accept("more"):
		g.More = true
	case !named:
		r.fail(r.peek().offset, "expected skip or more")
	case g.Kind == program.KindError && r.accept("error"):
		g.Message = r.quoted()
	}
	for r.peek().text != "" {
		g.Changes = append(g.Changes, r.change())
	}
	return g
}

func (r *reader) change() program.Change {
	w := r.take("")
	verb, ok := verbs[w.text]
	if !ok {
		r.fail(w.offset, "expected push, pop or mode")
	}
	if verb == spec.Pop {
		return program.Change{Verb: verb}
	}
	name, capture := r.cutCapture(r.take("the name of a mode"))
	mode, ok := r.modes[name.text]
	if !ok {
		r.fail(name.offset, "there is no mode %s", diag.Clip(name.text))
	}
	return program.Change{Verb: verb, Mode: mode, Capture: capture}
}

// given reads an action, and the lines of its conditions.
func (r *reader) given() given {
	g := r.action()
	r.nextLine()
	if r.accept("same") {
		g.Same = r.capture(r.take("the name of a capture"))
		r.nextLine()
	}
	if r.accept("head") {
		g.Head = r.partName()
		r.expect("tail")
		g.Tail = r.partName()
	}
	if r.accept("veto") {
		g.Guard = &program.Guard{Next: charset.All(), Veto: r.partName()}
	} else if r.accept("before") {
		g.next = r.set()
		g.Guard = &program.Guard{Next: r.sets[g.next], LineEnd: r.accept(lineEndWord(r.lineEnds != nil))}
		r.nextLine()
	}
	return g
}

// partName reads the start of a head, a tail or a veto, and moves on to the next line.
func (r *reader) partName() dfa.State {
	at := r.peek().offset
	s := r.stateName()
	if s == dfa.Dead {
		r.fail(at, "this needs a state other than %s", noState)
	}
	r.nextLine()
	return s
}

func (r *reader) label(g given, otherwise dfa.Label) dfa.Label {
	if r.err != nil {
		return dfa.Reject
	}
	key := outcome{action: r.p.Describe(g.Action, true), head: g.Head, tail: g.Tail, next: g.next, otherwise: otherwise}
	key.same = g.Same
	for _, change := range g.Changes {
		key.captures += " " + strconv.Itoa(change.Capture)
	}
	if g.Guard != nil {
		key.guarded, key.lineEnd, key.veto = true, g.Guard.LineEnd, g.Guard.Veto
	}
	if r.labels[key] == dfa.Reject {
		g.Otherwise = otherwise
		r.labels[key] = dfa.Label(len(r.p.Outcomes))
		r.p.Outcomes = append(r.p.Outcomes, g.Outcome)
		r.outcomeAt = append(r.outcomeAt, g.offset)
	}
	return r.labels[key]
}
