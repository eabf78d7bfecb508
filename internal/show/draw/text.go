// Package draw makes pictures of automata: in Graphviz's and Mermaid's
// languages, and as SVG and TikZ with a layout of its own.
package draw

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/show/label"
	"github.com/munchlex/munch/internal/show/view"
)

// edgeLabels returns the whole text of each edge.
func edgeLabels(a *view.Automaton, edges []view.Edge) []string {
	labels := view.Labels(edges, a.EdgeLabel)
	for i, e := range edges {
		if e.Epsilon && e.On.IsEmpty() {
			labels[i] = "ε"
		} else if e.Epsilon {
			labels[i] = "ε, " + labels[i]
		}
	}
	return labels
}

// Graphviz gives a meaning to backslashes and to HTML's entities.
var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, `&`, `&amp;`)

// Dot returns a in Graphviz's language.
func Dot(a *view.Automaton) []byte {
	text := func(s string) string { return dotEscapes.Replace(label.Name(s)) }
	out := []byte("digraph {\n\trankdir=LR\n\tnode [shape=circle]\n")
	for i, s := range a.States {
		out = fmt.Appendf(out, "\ts%d [label=\"%s\"", i, text(s.Name))
		if s.Accept {
			out = append(out, ", shape=doublecircle"...)
		}
		if s.Action != "" {
			out = fmt.Appendf(out, ", xlabel=\"%s\"", text(s.Action))
		}
		out = append(out, "]\n"...)
		if s.Start {
			out = fmt.Appendf(out, "\tstart%d [shape=point, style=invis]\n\tstart%[1]d -> s%[1]d\n", i)
		}
	}
	edges := a.Edges()
	for i, l := range edgeLabels(a, edges) {
		out = fmt.Appendf(out, "\ts%d -> s%d [label=\"%s\"]\n", edges[i].From, edges[i].To, text(diag.Clip(l)))
	}
	return append(out, "}\n"...)
}

// mermaidText writes a character's code wherever Mermaid, Markdown or HTML could take it for markup.
func mermaidText(text string) string {
	var out strings.Builder
	for _, c := range label.Name(text) {
		if c > unicode.MaxASCII || unicode.IsLetter(c) || unicode.IsDigit(c) || c == ',' || c == ' ' && len(text) > 1 {
			out.WriteRune(c)
		} else {
			fmt.Fprintf(&out, "#%d;", c)
		}
	}
	return out.String()
}

// Mermaid returns a as a Mermaid flowchart, which GitHub draws inside Markdown.
func Mermaid(a *view.Automaton) []byte {
	out := []byte("flowchart LR\n")
	for i, s := range a.States {
		text := mermaidText(s.Name)
		if s.Action != "" {
			text += "<br>" + mermaidText(s.Action)
		}
		shape := `(("` + text + `"))`
		if s.Accept {
			shape = "(" + shape + ")"
		}
		out = fmt.Appendf(out, "    s%d%s\n", i, shape)
		if s.Start {
			out = fmt.Appendf(out, "    start%d[\" \"] --> s%[1]d\n    style start%[1]d fill:none,stroke:none\n", i)
		}
	}
	edges := a.Edges()
	for i, l := range edgeLabels(a, edges) {
		out = fmt.Appendf(out, "    s%d -->|\"%s\"| s%d\n", edges[i].From, mermaidText(diag.Clip(l)), edges[i].To)
	}
	return out
}
