package jflap

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strings"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/show/label"
	"github.com/munchlex/munch/internal/show/view"
)

// maxTransitions keeps a file well inside what munch can read back.
const maxTransitions = 1_000_000

var errTooMany = fmt.Errorf("the JFLAP file would pass the limit of %s transitions; use --format json",
	diag.Count(maxTransitions))

// Write returns a as a JFLAP 7 file, and whether JFLAP will read all of it. XML
// cannot hold most control characters, nor a range of JFLAP's any beyond U+FFFF:
// such a transition reads what it can, and has the rest in an attribute for munch.
func Write(a *view.Automaton) (data []byte, exact bool, err error) {
	w := &writer{Automaton: withOneStart(a), exact: true, steps: maxSteps}
	w.out = []byte(`<?xml version="1.0" encoding="UTF-8" standalone="no"?>` +
		"\n<structure>\n\t<type>fa</type>\n\t<automaton>\n")
	w.states()
	for _, e := range w.Edges() {
		w.edge(e)
		if w.count > maxTransitions || w.steps <= 0 {
			return nil, false, errTooMany
		}
	}
	return append(w.out, "\t</automaton>\n</structure>\n"...), w.exact, nil
}

type writer struct {
	*view.Automaton
	out   []byte
	count int // of transitions
	steps int // left for the search of closures
	exact bool
}

// The grid of the picture, in pixels. Every other column is lower, so that edges pass the states between.
const (
	border      = 80
	columnWidth = 140
	rowHeight   = 110
	stagger     = 40
)

func (w *writer) states() {
	rows := map[int]int{}
	for i, depth := range depths(w.Automaton) {
		s := w.States[i]
		w.out = fmt.Appendf(w.out, "\t\t<state id=\"%d\" name=\"%s\">\n\t\t\t<x>%d.0</x>\n\t\t\t<y>%d.0</y>\n",
			i, escape(s.Name), border+columnWidth*depth, border+rowHeight*rows[depth]+stagger*(depth%2))
		rows[depth]++
		if s.Action != "" {
			w.out = fmt.Appendf(w.out, "\t\t\t<label>%s</label>\n", escape(s.Action))
		}
		if s.Start {
			w.out = append(w.out, "\t\t\t<initial/>\n"...)
		}
		if s.Accept {
			w.out = append(w.out, "\t\t\t<final/>\n"...)
		}
		w.out = append(w.out, "\t\t</state>\n"...)
	}
}

// The most characters in a range that is written one by one.
const (
	// shortRange is for any range, since only JFLAP's simulator knows ranges, and its conversions do not.
	shortRange = 5
	// beforeEpsilon is for a range that ε-moves follow. It holds the digits, and keeps the picture readable.
	beforeEpsilon = 10
)

// edge writes the transitions of an edge. JFLAP takes no ε-move after a range, so
// a range also leads straight to each state that such moves would reach.
func (w *writer) edge(e view.Edge) {
	if e.Epsilon {
		w.transition(e.From, e.To, "<read/>")
	}
	longest := rune(shortRange)
	var missed []int
	if !e.On.IsEmpty() && len(w.States[e.To].Epsilon) > 0 {
		longest = beforeEpsilon
		epsilon := func(s int) []int { return w.States[s].Epsilon }
		matters := func(s int) bool { return w.States[s].Accept || len(w.States[s].Moves) > 0 }
		if slices.ContainsFunc(pieces(e.On, longest), isRange) {
			missed = beyond(e.To, epsilon, matters, &w.steps)
		}
	}
	for _, r := range pieces(e.On, longest) {
		text, attribute := readOf(r), ""
		if read, _ := inJFLAP(text); !read.equal(word{charset.FromRanges(r)}) {
			attribute = ` munch="` + escape(charset.FromRanges(r).String()) + `"`
			w.exact = false
		}
		read := "<read" + attribute + ">" + escape(text) + "</read>"
		w.transition(e.From, e.To, read)
		for i := 0; i < len(missed) && isRange(r) && w.count <= maxTransitions; i++ {
			w.transition(e.From, missed[i], read)
		}
	}
}

func isRange(r charset.Range) bool { return strings.HasPrefix(readOf(r), "[") }

func (w *writer) transition(from, to int, read string) {
	w.count++
	w.out = fmt.Appendf(w.out,
		"\t\t<transition>\n\t\t\t<from>%d</from>\n\t\t\t<to>%d</to>\n\t\t\t%s\n\t\t</transition>\n",
		from, to, read)
}

// pieces returns the ranges of a set, with those of at most longest characters cut into characters.
func pieces(set charset.Set, longest rune) (ranges []charset.Range) {
	for r := range set.Ranges() {
		if r.Hi-r.Lo >= longest {
			ranges = append(ranges, r)
			continue
		}
		for c := r.Lo; c <= r.Hi; c++ {
			ranges = append(ranges, charset.Range{Lo: c, Hi: c})
		}
	}
	return ranges
}

// rangeEnds are the characters that can end a range in a file.
var rangeEnds = charset.Of('\t', '\n', '\r').Union(charset.Span(' ', 0xFFFD))

// readOf returns the text that JFLAP reads as the most of r.
func readOf(r charset.Range) string {
	isEpsilon := label.IsEpsilon(string(r.Lo)) || label.LooksLikeEpsilon(string(r.Lo))
	if r.Lo == r.Hi && r.Lo != '[' && !isEpsilon && (rangeEnds.Contains(r.Lo) || r.Lo > 0xFFFF) {
		return string(r.Lo)
	}
	held := slices.Collect(charset.FromRanges(r).Intersect(rangeEnds).Ranges())
	if len(held) == 0 {
		return "[z-a]" // reads nothing
	}
	return fmt.Sprintf("[%c-%c]", held[0].Lo, held[len(held)-1].Hi)
}

func escape(text string) string {
	var escaped, out strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder takes every write
	for _, c := range escaped.String() {
		if diag.Unsafe(c) {
			fmt.Fprintf(&out, "&#x%X;", c)
		} else {
			out.WriteRune(c)
		}
	}
	return out.String()
}

func withOneStart(a *view.Automaton) *view.Automaton {
	starts := a.Starts()
	if len(starts) == 1 {
		return a
	}
	states := slices.Clone(a.States)
	for _, s := range starts {
		states[s].Start = false
	}
	states = append(states, view.State{Name: "start", Start: true, Epsilon: starts})
	return &view.Automaton{Symbols: a.Symbols, States: states}
}

// depths returns each state's distance from the start, and 0 where there is no way.
func depths(a *view.Automaton) []int {
	depth := make([]int, len(a.States))
	for todo := a.Starts(); len(todo) > 0; todo = todo[1:] {
		for _, to := range slices.Concat(a.Targets(todo[0])...) {
			if depth[to] == 0 && !a.States[to].Start {
				depth[to] = depth[todo[0]] + 1
				todo = append(todo, to)
			}
		}
	}
	return depth
}
