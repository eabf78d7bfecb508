package spec

// This file finds the lines that each statement takes, and the comments that belong to it.

import (
	"slices"
	"strings"

	"github.com/munchlex/munch/internal/base/outline"
)

// A passage is the statements that share some lines, with their waivers. Most have one statement.
type passage struct {
	outline.Passage
	statements []*statement
	waivers    []token // the comments with one, right above it and in its lines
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

// passages returns them in order. A waiver that belongs to no statement is a passage without any.
func (f *file) passages() (passages []passage) {
	waivers := f.waivers
	takeWaivers := func(end int) (taken []token) {
		n := 0
		for n < len(waivers) && offsetOf(waivers[n]) < end {
			n++
		}
		taken, waivers = waivers[:n], waivers[n:]
		return taken
	}
	addLoose := func(end int) {
		for _, comment := range takeWaivers(end) {
			lines := outline.Passage{Waivers: offsetOf(comment), End: endOf(comment)}
			passages = append(passages, passage{Passage: lines, waivers: []token{comment}})
		}
	}
	block, done := 0, 0 // done is the end of the last passage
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
		p.Comments, p.Waivers = f.commentsAbove(p.Start, done), p.Start
		addLoose(p.Comments)
		if p.waivers = takeWaivers(p.End); len(p.waivers) > 0 {
			p.Waivers = min(f.lineStart(offsetOf(p.waivers[0])), p.Start)
		}
		if p.Comments == 0 { // what opens the file is about all of it
			p.Comments = p.Waivers
		}
		passages, done = append(passages, p), p.End
	}
	addLoose(len(f.Text))
	return passages
}

func (s *statement) hasBrace() bool { return s.is(0, "}") || s.is(len(s.tokens)-1, "{") }

// commentsAbove returns the start of the comments right above a line, but no offset before limit.
func (f *file) commentsAbove(line, limit int) int {
	for line > limit {
		above := f.lineStart(line - len("\n"))
		if !strings.HasPrefix(strings.TrimLeft(f.Text[above:line], blanks), "#") {
			break
		}
		line = above
	}
	return line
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
