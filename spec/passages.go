package spec

// This file finds the lines that each statement takes, and the comments that belong to it.

import (
	"slices"
	"strings"

	"github.com/munchlex/munch/internal/base/outline"
)

// A passage is the statements that share some lines, with their comments. Most have one statement.
type passage struct {
	outline.Passage
	statements []*statement
	comments   []token // those right above it, and those in its lines
}

func (s *statement) start() int { return offsetOf(s.tokens[0]) }
func (s *statement) end() int   { return endOf(s.tokens[len(s.tokens)-1]) }

func (f *file) lineStart(offset int) int { return strings.LastIndexByte(f.Text[:offset], '\n') + 1 }

// nextLine returns the start of the line after that of an offset, or the end of the text.
func (f *file) nextLine(offset int) int {
	return min(offset+len(firstLine(f.Text[offset:]))+len("\n"), len(f.Text))
}

// startsLine reports whether only blanks come before a token in its line.
func (f *file) startsLine(t token) bool {
	before := strings.TrimRight(f.Text[:offsetOf(t)], blanks)
	return before == "" || strings.HasSuffix(before, "\n")
}

// passages returns them in order. A comment that belongs to no statement is a passage without any.
func (f *file) passages() (passages []passage) {
	comments, block := f.comments, 0
	takeComments := func(end int) (taken []token) {
		n := 0
		for n < len(comments) && offsetOf(comments[n]) < end {
			n++
		}
		taken, comments = comments[:n], comments[n:]
		return taken
	}
	addLoose := func(loose []token) {
		for i, comment := range loose {
			if f.waiverIn(comment) != nil {
				lines := outline.Passage{Waivers: offsetOf(comment), End: endOf(comment)}
				passages = append(passages, passage{Passage: lines, comments: loose[i : i+1]})
			}
		}
	}
	for rest := f.statements; len(rest) > 0; {
		n := 1
		for n < len(rest) && !strings.Contains(f.Text[rest[n-1].end():rest[n].start()], "\n") {
			n++
		}
		p := passage{statements: rest[:n]}
		rest = rest[n:]
		p.First, p.Shared = p.statements[0].start(), n > 1
		p.Start, p.End = f.lineStart(p.First), f.nextLine(p.statements[n-1].end())
		if slices.ContainsFunc(p.statements, (*statement).hasBrace) {
			block++
		}
		p.Block = block
		addLoose(f.attach(&p, takeComments(p.Start)))
		p.comments = slices.Concat(p.comments, takeComments(p.End))
		passages = append(passages, p)
	}
	addLoose(comments)
	return passages
}

func (s *statement) hasBrace() bool { return s.is(0, "}") || s.is(len(s.tokens)-1, "{") }

// attach gives a passage the comments above it, up to a blank line, and returns the others.
func (f *file) attach(p *passage, above []token) (loose []token) {
	p.Comments, p.Waivers = p.Start, p.Start
	n := len(above)
	for n > 0 && f.nextLine(endOf(above[n-1])) == p.Comments {
		n--
		p.Comments = f.lineStart(offsetOf(above[n]))
		if f.waiverIn(above[n]) != nil {
			p.Waivers = p.Comments
		}
	}
	if p.Comments == 0 { // what opens the file is about all of it
		p.Comments = p.Waivers
	}
	p.comments = above[n:]
	return above[:n]
}

// readOutline reads the waivers, which hold for all that is reported from then on.
func (f *file) readOutline() *outline.Outline {
	o := &outline.Outline{Text: f.Text}
	f.Waivers = &o.Waivers
	for _, p := range f.passages() {
		if len(p.statements) > 0 {
			o.Passages = append(o.Passages, p.Passage)
		}
		f.readWaivers(p)
	}
	return o
}
