package spec

import (
	"bytes"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
)

// Format returns a spec in its standard layout, with the same comments and the
// same meaning. The result is UTF-8 without a byte-order mark; its lines end in
// \r\n if the first of data does. A spec whose statements cannot be told apart
// or parsed is refused, with a munch.Diagnostics; other faults do not matter here.
func Format(name string, data []byte) ([]byte, error) {
	f := read(name, data)
	if err := f.Err(); err != nil {
		return nil, err
	}
	p := &printer{source: f.Text}
	for _, passage := range f.passages() {
		if passage.Shared && len(passage.waivers) > 0 { // on lines of their own, only one statement would have the waiver
			p.verbatim(passage.statements)
			continue
		}
		for _, s := range passage.statements {
			p.statement(s)
		}
	}
	p.gap(len(f.Text))
	text := render(p.rows)

	out := []byte(text)
	if end := bytes.IndexByte(data, '\n'); end > 0 && data[end-1] == '\r' {
		out = bytes.ReplaceAll(out, []byte("\n"), []byte("\r\n"))
	}
	if len(out) > MaxSize {
		f.Fail(0, "", "formatted, the spec would pass the size limit of 16 MiB")
	} else if diag.Decode(name, out).Text != text {
		f.Fail(strings.IndexAny(f.Text, "\r\x00"), "delete it, or write it as an escape",
			"a stray carriage return or NUL would change its meaning if the spec were formatted")
	}
	if err := f.Err(); err != nil {
		return nil, err
	}
	return out, nil
}

// A printer cuts statements into rows. It keeps the line breaks inside each.
type printer struct {
	source string
	done   int // how much of source is in rows
	rows   []row
	inMode bool
}

func (p *printer) last() *row { return &p.rows[len(p.rows)-1] }

func (p *printer) statement(s *statement) {
	equals, arrow := s.equals(), s.arrow()
	belowEquals := equals >= 0 && !p.isSetInBlock(s)
	var cell strings.Builder
	var target *string // where cell belongs
	flush := func() {
		if target != nil {
			*target = cell.String()
		}
		cell.Reset()
	}
	depth := 0
	for i, t := range s.tokens {
		if t.Value == ")" {
			depth--
		}
		between := p.source[p.done:offsetOf(t)]
		switch {
		case i == 0 || strings.Contains(between, "#") || t.Value != "{" && strings.Contains(between, "\n"):
			flush()
			if i == 0 {
				p.open(s)
			} else {
				p.resume(t, depth, belowEquals)
			}
			target = &p.last().body
			if i < equals {
				target = &p.last().head
			}
		case i == equals:
			flush()
			target = &p.last().body
		case t.Value == "->":
			flush()
			target = &p.last().actions
		case t.Value == "(" && i > arrow: // as in push m(g)
		case t.Type != repeatToken && t.Value != ")" && t.Value != "," && t.Value != ":" && !s.is(i-1, "("):
			cell.WriteByte(' ')
		}
		if t.Type == repeatToken {
			cell.WriteString(strings.Join(strings.Fields(t.Value), ""))
		} else {
			cell.WriteString(t.Value)
		}
		p.done = endOf(t)
		if t.Value == "(" {
			depth++
		}
	}
	flush()
	if s.line.Mode != nil {
		p.inMode = true
	}
}

// verbatim adds statements as one row, as they are written.
func (p *printer) verbatim(statements []*statement) {
	first, last := statements[0], statements[len(statements)-1]
	p.gap(first.start())
	p.rows = append(p.rows, row{inMode: p.inMode && !first.is(0, "}"), body: p.source[first.start():last.end()]})
	p.done = last.end()
	for _, s := range statements {
		if s.hasBrace() {
			p.inMode = s.line.Mode != nil
		}
	}
}

// isSetInBlock reports whether a statement is a set whose first line ends in its (. No name
// is there to line the others up with, so they are indented like those of any other list.
func (p *printer) isSetInBlock(s *statement) bool {
	open := s.equals() + 1
	return s.isSet() && s.is(open, "(") && strings.Contains(p.source[endOf(s.tokens[open]):offsetOf(s.tokens[open+1])], "\n")
}

// open starts the first row of a statement.
func (p *printer) open(s *statement) {
	p.gap(offsetOf(s.tokens[0]))
	if s.is(0, "}") {
		p.inMode = false
	}
	p.rows = append(p.rows, row{inMode: p.inMode, brace: s.line.Mode != nil || s.is(0, "}")})
}

// resume starts a row that continues a statement with t, inside depth parentheses.
func (p *printer) resume(t token, depth int, belowEquals bool) {
	const deepest = 8
	next := row{inMode: p.inMode, hanging: t.Value != "{", belowEquals: belowEquals, brace: t.Value == "{"}
	if next.hanging {
		next.hang = min(depth, deepest) * len(indent)
		if belowEquals && t.Value != "|" && t.Value != "->" {
			next.hang += len("= ")
		}
	}
	first := len(p.rows)
	p.gap(offsetOf(t))
	kept := p.rows[:first]
	for _, r := range p.rows[first:] {
		if !r.blank() {
			r.hanging, r.hang, r.belowEquals = next.hanging, next.hang, next.belowEquals
			kept = append(kept, r)
		}
	}
	p.rows = append(kept, next)
}

// gap adds the comments and the blank lines that come before an offset.
func (p *printer) gap(end int) {
	trailing := p.done > 0
	for line := range strings.Lines(p.source[p.done:end]) {
		switch comment := strings.Trim(line, blanks+"\n"); {
		case trailing:
			p.last().comment, trailing = comment, false
		case comment != "":
			p.rows = append(p.rows, row{inMode: p.inMode, comment: comment})
		case strings.HasSuffix(line, "\n") && len(p.rows) > 0 && !p.last().blank():
			p.rows = append(p.rows, row{})
		}
	}
}
