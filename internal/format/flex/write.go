package flex

import (
	"path/filepath"
	"strings"

	"github.com/munchlex/munch/spec"
)

// A row is a line of the spec, or a rule with the lines that continue it.
type row struct {
	name         string   // what stands before the =; empty in any other line
	alternatives []string // of the pattern
	actions      string
	text         string // a whole line, or the comment at the end of a rule
	origin       place
}

// A place is where something of the spec comes from.
type place struct {
	offset int
	rule   *rule // nil for a definition, and for what the import adds
}

// A writer lays out a spec.
type writer struct {
	file      *file
	converter *converter
	renderer  renderer
	plan      plan
	lines     []string
	origins   []place // by line
}

func (c *converter) write() *writer {
	w := &writer{file: c.file, converter: c, renderer: renderer{c.file.ignoreCase}, plan: c.plan()}
	w.header()
	w.fragments()
	if len(c.start) > 0 {
		w.block("", w.startRows())
	}
	for mode := range c.file.conditions {
		if mode == 0 && len(c.start) == 0 {
			w.block("", w.modeRows(0))
			continue
		}
		opening := "mode " + c.modeNames[mode]
		if w.plan.external[mode] {
			opening = "extern " + opening
		}
		w.block(opening, w.modeRows(mode))
	}
	for _, r := range w.plan.runs {
		if r.home != "" {
			w.block("mode "+r.home, w.runRows(r))
		}
	}
	w.block("", commentRows(c.file.remarks))
	return w
}

func (w *writer) bytes() []byte { return []byte(strings.Join(w.lines, "\n") + "\n") }

func (w *writer) header() {
	name := filepath.Base(w.file.Name)
	rows := []row{{text: comment("Imported from " + name + " by munch import.")}}
	if summary := w.converter.notes.summary(); len(summary) > 0 {
		rows = append(rows, row{text: "#"}, row{text: comment("To do, with the lines of " + name + ":")})
		rows = append(rows, commentRows(summary)...)
	}
	if len(w.file.options) > 0 {
		rows = append(rows, row{text: "#"})
		note := "These options shape only the C code, and are left out: " + strings.Join(w.file.options, " ")
		rows = append(rows, commentRows(wrap(note, ""))...)
	}
	rows = append(rows, row{})
	rows = append(rows, row{text: "option bytes # as in lex; without this line, a character is a UTF-8 character"})
	if w.renderer.caseless {
		rows = append(rows, row{text: "option ignorecase"})
	}
	w.block("", rows)
}

func commentRows(lines []string) (rows []row) {
	for _, line := range lines {
		if line != "" {
			line = comment(line)
		}
		rows = append(rows, row{text: line})
	}
	return rows
}

// fragments writes the definitions. One that no rule needs becomes a comment, or munch check would warn of it.
func (w *writer) fragments() {
	for _, e := range w.converter.entries {
		markUsed(e.head)
		markUsed(e.tail)
	}
	var rows []row
	for _, d := range w.file.definitions {
		rows = append(rows, commentRows(d.remarks)...)
		before := len(rows)
		for _, f := range d.variants {
			if f.used {
				body := w.renderer.pattern(pattern{head: f.body})
				rows = append(rows, row{name: "let " + f.name, alternatives: body, origin: place{offset: d.text.start}})
			}
		}
		if len(rows) == before {
			rows = append(rows, row{text: comment("no rule names this: " + d.name + " " + w.file.text(d.text))})
		}
	}
	w.block("", append(rows, commentRows(w.file.preface)...))
}

func (w *writer) modeRows(mode int) (rows []row) {
	members := w.plan.members[mode]
	for i := 0; i < len(members); i++ {
		switch r := members[i]; {
		case i == w.plan.mainAt[mode]:
			rows = append(rows, row{text: "include " + w.converter.modeNames[0]})
			i += len(w.plan.members[0]) - 1
		case r.home != "":
			rows = append(rows, row{text: "include " + r.home})
		default:
			rows = append(rows, w.runRows(r)...)
		}
	}
	return rows
}

func (w *writer) runRows(r *run) (rows []row) {
	for _, e := range r.entries {
		rows = append(rows, commentRows(e.above)...)
		if e.kind == "" {
			continue
		}
		next := row{name: e.kind, alternatives: w.renderer.pattern(e.pattern), actions: w.actions(e)}
		if e.origin != nil {
			next.origin = place{e.origin.offset, e.origin}
		}
		if e.beside != "" {
			next.text = comment(e.beside)
		}
		rows = append(rows, next)
	}
	return rows
}

func (w *writer) actions(e entry) string {
	var actions []string
	if e.fate != "" {
		actions = append(actions, e.fate)
	}
	for _, change := range e.changes {
		switch change.Verb {
		case spec.Push:
			actions = append(actions, "push "+w.converter.modeNames[change.Mode])
		case spec.Pop:
			actions = append(actions, "pop")
		case spec.Replace:
			actions = append(actions, "mode "+w.converter.modeNames[change.Mode])
		}
	}
	if len(actions) == 0 {
		return ""
	}
	return "-> " + strings.Join(actions, ", ")
}
