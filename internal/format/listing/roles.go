package listing

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/syntax"
	"github.com/munchlex/munch/internal/base/ucd"
	"github.com/munchlex/munch/internal/program"
)

// This file has the lines that hold for a whole lexer: its options, and the roles of its kinds.

func (w *writer) options() {
	if w.p.Bytes {
		w.line("option bytes")
	}
	if w.p.BadByte {
		w.line("option %s", badByte)
	}
	if w.p.Newlines != nil {
		var ends []string
		for _, end := range w.p.Newlines {
			ends = append(ends, ucd.Quote(end))
		}
		w.line("option newline %s", strings.Join(ends, " "))
	}
}

func (r *reader) option() {
	switch name := r.take("the name of an option"); {
	case name.text == "bytes":
		r.p.Bytes = true
	case name.text == badByte && r.since2(name):
		r.p.BadByte, r.badBytes = true, true
	case name.text == "newline" && r.since2(name):
		r.once(name, r.lineEnds != nil)
		for r.lineEnds == nil || r.peek().text != "" {
			at := r.peek().offset
			r.lineEnds = append(r.lineEnds, word{r.quoted(), at})
		}
	default:
		r.fail(name.offset, "expected bytes, %s or newline", badByte)
	}
	if r.p.Bytes && r.p.BadByte {
		r.fail(r.end, "with option bytes, no byte is bad")
	}
	r.endOfLine()
}

// setNewlines refuses the line ends that a spec may not list. Which those are depends on the other options and the layout.
func (r *reader) setNewlines() {
	p := r.p
	banned := ""
	if !p.Bytes {
		banned = string([]rune{utf8.RuneError, ucd.BadByte, ucd.BadByteTwin}) + program.ByteOrderMark
	}
	if p.Layout != nil && p.Layout.Indent != program.KindEOF {
		banned += " \t\f"
	}
	for i, end := range r.lineEnds {
		const longest = 2
		if len(program.Chars(end.text, p.Bytes)) > longest || strings.ContainsAny(end.text, banned) {
			r.fail(end.offset, "a line cannot end with %s", diag.Clip(ucd.Quote(end.text)))
		}
		if i == syntax.MaxNewlines {
			r.fail(end.offset, "the line ends pass the limit of %d", syntax.MaxNewlines)
		}
		p.Newlines = append(p.Newlines, end.text)
	}
	slices.Sort(p.Newlines)
	p.Newlines = slices.Compact(p.Newlines)
}

// roleLines has the first word of the line that lists the kinds with each role.
var roleLines = []struct {
	word string
	role program.Role
}{
	{"trivia", program.Role{Trivia: true}},
	{"opening", program.Role{Nesting: 1}},
	{"closing", program.Role{Nesting: -1}},
}

func (w *writer) roles() {
	var lines []string
	if l, name := w.p.Layout, w.p.Kinds; l != nil && l.Indent == program.KindEOF {
		lines = append(lines, "layout "+name[l.Newline])
	} else if l != nil {
		lines = append(lines, fmt.Sprintf("layout %s %s %s tab %d", name[l.Newline], name[l.Indent], name[l.Dedent], l.Tab))
	}
	for _, line := range roleLines {
		hasRole := func(r program.Role) bool { return r.Trivia == line.role.Trivia && r.Nesting == line.role.Nesting }
		if kinds := w.p.KindsWith(hasRole); kinds != nil {
			lines = append(lines, line.word+" "+strings.Join(kinds, " "))
		}
	}
	if lines != nil {
		w.line("\n%s", strings.Join(lines, "\n"))
	}
}

// kind reads the name of a kind that a token can have before the end of input.
func (r *reader) kind() int {
	name := r.take("a kind")
	kind := r.kinds[name.text]
	if kind == program.KindEOF {
		r.fail(name.offset, "there is no kind %s to give", diag.Clip(name.text))
	}
	return kind
}

// role reads a line that starts with a word of roleLines.
func (r *reader) role(first word) {
	r.since2(first)
	r.p.Roles = grown(r.p.Roles, len(r.p.Kinds))
	var role program.Role
	for _, line := range roleLines {
		if line.word == first.text {
			role = line.role
		}
	}
	if role.Nesting != 0 {
		r.bracketsAt = first.offset
	}
	for more := true; more; more = r.peek().text != "" {
		name := r.peek()
		kind := r.kind()
		if r.p.Roles[kind] != (program.Role{}) || role.Trivia && kind == program.KindError {
			r.fail(name.offset, "%s has a role already, or cannot have this one", diag.Clip(name.text))
		}
		r.p.Roles[kind] = role
	}
	r.nextLine()
}

func (r *reader) layout(first word) {
	r.since2(first)
	r.once(first, r.p.Layout != nil)
	r.p.Roles = grown(r.p.Roles, len(r.p.Kinds))
	l := &program.Layout{Newline: r.kind()}
	if r.peek().text != "" {
		l.Indent, l.Dedent = r.kind(), r.kind()
		r.expect("tab")
		l.Tab = int(r.number())
	}
	r.p.Layout, r.layoutAt = l, first.offset
	r.nextLine()
}

func (r *reader) checkLayout() {
	l := r.p.Layout
	if l == nil {
		if r.bracketsAt != 0 {
			r.fail(r.bracketsAt, "brackets have no meaning without a layout line")
		}
		return
	}
	if err := r.p.CheckLayout(); err != nil {
		r.fail(r.layoutAt, "%v", err)
	}
	for label, o := range r.p.Outcomes {
		if o.Kind != program.KindEOF && (o.Kind == l.Indent || o.Kind == l.Dedent) {
			r.fail(r.outcomeAt[label], "only the layout can give %s", diag.Clip(r.p.Kinds[o.Kind]))
		}
	}
}
