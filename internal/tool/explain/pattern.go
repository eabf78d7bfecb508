package explain

import (
	"fmt"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/show/label"
	"github.com/munchlex/munch/internal/show/view"
	"github.com/munchlex/munch/regex"
)

// A patternWriter writes syntax trees as regexes for captions, and so cuts long ones.
type patternWriter struct {
	nfa  *view.Automaton        // it knows how to write a class
	done map[*regex.Node]string // trees share nodes
}

func newPatternWriter(nfa *view.Automaton) *patternWriter {
	return &patternWriter{nfa, map[*regex.Node]string{}}
}

// How tightly an operator binds.
const (
	bindsAsChoice = iota
	bindsAsOperation
	bindsAsSequence
	bindsAsRepeat
	bindsAsAtom
)

func binding(n *regex.Node) int {
	switch n.Op {
	case regex.OpAlternate:
		return bindsAsChoice
	case regex.OpUntil, regex.OpIntersect, regex.OpSubtract:
		return bindsAsOperation
	case regex.OpConcat:
		return bindsAsSequence
	case regex.OpRepeat:
		return bindsAsRepeat
	}
	return bindsAsAtom
}

func (w *patternWriter) text(n *regex.Node) string {
	if _, ok := w.done[n]; !ok {
		w.done[n] = diag.Clip(w.write(n))
	}
	return w.done[n]
}

func (w *patternWriter) write(n *regex.Node) string {
	switch n.Op {
	case regex.OpClass:
		return w.class(n)
	case regex.OpConcat:
		return w.operands(n, "", bindsAsSequence)
	case regex.OpAlternate:
		return w.operands(n, "|", bindsAsOperation)
	case regex.OpRepeat:
		return w.operands(n, "", bindsAsAtom) + repeatSign(n.Min, n.Max)
	case regex.OpUntil:
		return "until " + w.operands(n, "", bindsAsSequence)
	case regex.OpIntersect:
		return w.operands(n, " & ", bindsAsSequence)
	case regex.OpSubtract:
		return w.operands(n, " - ", bindsAsSequence)
	}
	return "ε"
}

// operands joins those of n, each in parentheses if it binds less tightly than least.
func (w *patternWriter) operands(n *regex.Node, between string, least int) string {
	texts := make([]string, len(n.Subs))
	for i, sub := range n.Subs {
		texts[i] = w.text(sub)
		if binding(sub) < least {
			texts[i] = "(" + texts[i] + ")"
		}
	}
	return strings.Join(texts, between)
}

func (w *patternWriter) class(n *regex.Node) string {
	if n.Set.IsEmpty() {
		return "∅"
	}
	text := w.nfa.Label(n.Set)
	if len(text) == 1 { // on an edge, * stands for itself
		return label.Pattern(n.Set)
	}
	return text
}

func repeatSign(least, most int) string {
	switch {
	case least == 0 && most == regex.Unbounded:
		return "*"
	case least == 1 && most == regex.Unbounded:
		return "+"
	case least == 0 && most == 1:
		return "?"
	case most == regex.Unbounded:
		return fmt.Sprintf("{%d,}", least)
	case least == most:
		return fmt.Sprintf("{%d}", least)
	}
	return fmt.Sprintf("{%d,%d}", least, most)
}
