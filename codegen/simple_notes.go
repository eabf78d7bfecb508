package codegen

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/ucd"
	"github.com/munchlex/munch/internal/program"
)

// This file words the comments of a simple scanner's table. Beyond ASCII, it names
// characters by number, so that the file does not depend on Go's Unicode tables.

// maxNoteLength is how much of a text or a class a comment shows.
const maxNoteLength = 40

// example returns a member of a set, the most readable of its ASCII ones if it has any.
func example(set charset.Set) rune {
	if c, _ := set.Intersect(ascii).Example(); c >= 0 {
		return c
	}
	for r := range set.Ranges() {
		return r.Lo
	}
	return 0
}

// ranges lists a set as a regex does between its brackets.
func ranges(set charset.Set) string {
	escape := func(c rune) string {
		switch {
		case c > 0xFF:
			return fmt.Sprintf(`\x{%X}`, c)
		case c > unicode.MaxASCII:
			return fmt.Sprintf(`\x%X`, c)
		case strings.ContainsRune(`\[]-`, c):
			return `\` + string(c)
		case c == '"':
			return `"`
		}
		return strings.Trim(strconv.Quote(string(c)), `"`)
	}
	var text strings.Builder
	for r := range set.Ranges() {
		text.WriteString(escape(r.Lo))
		if r.Hi > r.Lo+1 {
			text.WriteString("-")
		}
		if r.Hi > r.Lo {
			text.WriteString(escape(r.Hi))
		}
		if text.Len() > maxNoteLength {
			return text.String() + "..."
		}
	}
	return text.String()
}

// classLabel heads a column.
func classLabel(set charset.Set, areBytes bool) string {
	last := unicode.MaxRune
	if areBytes {
		last = 0xFF
	}
	c := example(set)
	switch {
	case set.Len() == 1 && ' ' < c && c < unicode.MaxASCII && c != '|': // a bar would pass for a guide
		return string(c)
	case set.Contains(0) && set.Contains(last):
		return "other"
	}
	return "[" + ranges(set) + "]"
}

// columnHeading returns the comment lines above a table whose first column is indent
// characters in. A label that is wider than its column stands higher, with a guide below it:
//
//	//      outcome
//	//      |  other
//	//      |  |  a  b
//	//      0  1  2  3
func columnHeading(labels []string, indent int, number func(int) string) []string {
	width := len(number(0) + ", ")
	levels := make([]int, len(labels))
	for i := len(labels) - 1; i >= 0; i-- {
		for covered := i + 1; covered < len(labels) && (covered-i)*width <= len(labels[i]); covered++ {
			levels[i] = max(levels[i], levels[covered]+1)
		}
	}
	var heading []string
	for level := slices.Max(levels); level >= -1; level-- {
		line := "//"
		for i, label := range labels {
			switch {
			case level < 0:
				label = number(i)
			case levels[i] < level:
				continue
			case levels[i] > level:
				label = "|"
			}
			line += strings.Repeat(" ", indent+i*width-len(line)) + label
		}
		heading = append(heading, line)
	}
	return heading
}

// A route is a shortest way to a state.
type route struct {
	from    string // the start state, in words
	text    []rune // or its end
	clipped bool
	aside   bool // it is in the automaton of a lookahead
}

// stateNotes returns, by state, a shortest text that reaches it and what it accepts.
func (w *simpleWriter) stateNotes() []string {
	routes := make([]*route, w.p.DFA.Len())
	for _, mode := range w.p.Modes {
		from := ""
		if len(w.p.Modes) > 1 {
			from = " in " + mode.Name
		}
		w.explore(routes, mode.Starts[program.InLine], route{from: from})
		w.explore(routes, mode.Starts[program.AtLineStart], route{from: from + " at a line's start"})
		w.explore(routes, mode.Starts[program.AtInputStart], route{from: from + " at the input's start"})
	}
	for label, o := range w.p.Outcomes {
		of := " of outcome " + w.number(label)
		if o.Head != dfa.Dead { // a rule whose head matches nothing may still have a tail
			w.explore(routes, o.Head, route{from: " as the head" + of, aside: true})
			w.explore(routes, o.Tail, route{from: " as the tail" + of, aside: true})
		}
		if o.Guard != nil {
			w.explore(routes, o.Guard.Veto, route{from: " as the veto" + of, aside: true})
		}
	}

	notes := []string{"dead"}
	for s := dfa.Dead + 1; int(s) < len(routes); s++ {
		notes = append(notes, w.stateNote(routes[s], w.p.DFA.Label(s)))
	}
	return notes
}

// explore finds, breadth first, the routes to the states that have none yet.
func (w *simpleWriter) explore(routes []*route, start dfa.State, first route) {
	if start == dfa.Dead || routes[start] != nil {
		return
	}
	readableFirst := slices.SortedFunc(slices.Values(w.members), func(a, b rune) int {
		_, rankA := charset.Of(a).Intersect(ascii).Example()
		_, rankB := charset.Of(b).Intersect(ascii).Example()
		return cmp.Or(rankA-rankB, int(a-b))
	})
	routes[start] = &first
	queue := []dfa.State{start}
	for i := 0; i < len(queue); i++ {
		for _, c := range readableFirst {
			to := w.p.DFA.Step(queue[i], c)
			if to == dfa.Dead || routes[to] != nil {
				continue
			}
			longer := *routes[queue[i]]
			longer.text = append(slices.Clip(longer.text), c)
			if len(longer.text) > maxNoteLength {
				longer.text, longer.clipped = longer.text[1:], true
			}
			routes[to] = &longer
			queue = append(queue, to)
		}
	}
}

func (w *simpleWriter) stateNote(r *route, label dfa.Label) string {
	if r == nil {
		return "never reached"
	}
	note := strconv.QuoteToASCII(textOf(r.text, w.p.Bytes)) + r.from
	if r.clipped {
		note = "..." + note
	}
	switch {
	case label == dfa.Reject:
		return note
	case r.aside:
		return note + " matches"
	}
	o := w.p.Outcomes[label]
	action := ucd.Escape(w.p.Describe(o.Action, true))
	if actions, givesNoToken := strings.CutPrefix(action, "-> "); givesNoToken {
		action = "(" + actions + ")"
	}
	note += " accepts " + action
	if o.Guard != nil {
		note += ", if what follows allows"
	}
	return note
}
