package jflap

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munch/internal/base/budget"
	"github.com/munchlex/munch/internal/base/diag"
)

// A drawing is what a file holds, in either of JFLAP's layouts.
type drawing struct {
	isVersion8  bool
	kind        string
	kindAt      int
	states      []state
	transitions []transition
	symbols     []string // JFLAP 8 lists the alphabet
	expression  *element // of a regex
}

type state struct {
	id, name, label string
	initial, final  bool
	offset          int
}

type transition struct {
	from, to       string
	text           string
	exact          string // see Write
	offset, textAt int
}

// id gives 7 for "07" and " 7 ", since JFLAP's ids are numbers.
func id(text string) string {
	text = strings.TrimSpace(text)
	if n, err := strconv.Atoi(text); err == nil {
		return strconv.Itoa(n)
	}
	return text
}

// parse reads the file into the drawing.
func (r *reader) parse() {
	w := newWalker(r.Collector)
	roots := 0
	w.each(func(root *element) {
		roots++
		switch {
		case root.name != "structure":
			r.Fail(root.offset, "", "this is no JFLAP file: it starts with <%s>, not <structure>", diag.Clip(root.name))
		case roots > 1:
			r.secondAutomaton(root)
		case root.attribute("type") != "":
			r.isVersion8 = true
			v := &version8{reader: r, walker: w}
			v.structure(root)
			v.finish()
		default:
			r.version7(w)
		}
	})
}

func (r *reader) secondAutomaton(e *element) {
	r.Fail(e.offset, "keep one in each file", "a second automaton starts here")
}

func (r *reader) addState(s state) {
	if r.budget.Spend(s.offset, budget.State) {
		r.states = append(r.states, s)
	}
}

func (r *reader) addTransition(t transition) {
	if r.budget.Spend(t.offset, 2*budget.Move) { // one is for the text
		r.transitions = append(r.transitions, t)
	}
}

// version7 takes states and transitions from <automaton>, and from <structure>, where JFLAP 4 has them.
func (r *reader) version7(w *walker) {
	w.each(func(e *element) {
		switch e.name {
		case "automaton":
			r.version7(w)
		case "type":
			r.kind, r.kindAt = w.whole(e).text, e.offset
		case "expression":
			r.expression = &element{text: w.whole(e).text, offset: e.offset}
		case "state":
			w.whole(e)
			r.addState(state{
				id:      id(e.attribute("id")),
				name:    cmp.Or(e.child("name").text, e.attribute("name")),
				label:   e.child("label").text,
				initial: e.child("initial").name != "",
				final:   e.child("final").name != "",
				offset:  e.offset,
			})
		case "transition":
			read := w.whole(e).child("read")
			r.addTransition(transition{
				from: id(e.child("from").text), to: id(e.child("to").text),
				text: read.text, exact: read.attribute("munch"),
				offset: e.offset, textAt: read.offset,
			})
		case "structure":
			r.secondAutomaton(e)
		default:
			w.skip()
		}
	})
}

// version8 reads JFLAP 8's layout, in which each part of the five-tuple is a <structure>. It
// ties a label to its state by their place in the picture.
type version8 struct {
	*reader
	walker *walker
	marks  []state     // the initial and the final states
	points [][2]string // a state's id, and its place
	labels map[string]string
}

// structure reads the open element, which may have a type.
func (v *version8) structure(parent *element) {
	part := parent.attribute("type")
	isWrapper := part == "editor_panel" || strings.HasSuffix(part, "_graph")
	switch {
	case part == "fsa" && v.kind != "":
		v.secondAutomaton(parent)
	case v.kind == "" && !isWrapper && parent.name == "structure":
		v.kind, v.kindAt = part, parent.offset
	}
	v.walker.each(func(e *element) {
		switch {
		case e.name == "structure", e.name == "state_point_map", e.name == "state_label_map":
			v.structure(e)
		case slices.Contains([]string{"state", "fsa_trans", "state_point", "note", "symbol", "exp"}, e.name):
			v.item(part, v.walker.whole(e))
		default:
			v.walker.skip()
		}
	})
}

func (v *version8) item(part string, e *element) {
	idOf := func(e *element) string { return id(e.child("id").text) }
	place := e.child("point").child("x").text + " " + e.child("point").child("y").text
	switch {
	case e.name == "fsa_trans":
		input := e.child("input")
		v.addTransition(transition{
			from: idOf(e.child("from")), to: idOf(e.child("to")), text: input.text,
			offset: e.offset, textAt: input.offset,
		})
	case part == "state_set":
		v.addState(state{id: idOf(e), name: e.child("name").text, offset: e.offset})
	case !v.budget.Spend(e.offset, budget.State):
	case part == "start_state", part == "final_states":
		initial := part == "start_state"
		v.marks = append(v.marks, state{id: idOf(e), initial: initial, final: !initial, offset: e.offset})
	case part == "input_alph":
		v.symbols = append(v.symbols, e.text)
	case e.name == "exp":
		v.expression = &element{text: e.text, offset: e.offset}
	case e.name == "state_point":
		v.points = append(v.points, [2]string{id(e.child("state").text), place})
	case e.name == "note":
		if v.labels == nil {
			v.labels = map[string]string{}
		}
		v.labels[place] = e.child("value").text
	}
}

// finish gives the states their marks and labels.
func (v *version8) finish() {
	byID := map[string]*state{}
	for i := range v.states {
		byID[v.states[i].id] = &v.states[i]
	}
	for _, mark := range v.marks {
		s, ok := byID[mark.id]
		if !ok {
			v.Fail(mark.offset, "", "no state in the state_set has the id %q", diag.Clip(mark.id))
			continue
		}
		s.initial = s.initial || mark.initial
		s.final = s.final || mark.final
	}
	for _, point := range v.points {
		if s, ok := byID[point[0]]; ok {
			s.label = v.labels[point[1]]
		}
	}
}
