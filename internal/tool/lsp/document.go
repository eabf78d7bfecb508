package lsp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf16"
	"unicode/utf8"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/tool/lsp/draft"
	"github.com/munchlex/munch/spec"
)

// A document is one version of an open spec.
type document struct {
	uri       protocol.DocumentUri
	version   protocol.Integer
	supersede context.CancelFunc // gives up the work on this version

	raw      string // as the client has it
	text     string // with the same lines, but only \n line ends and no byte-order mark
	lines    []int  // the offset of each in text
	wide     []wideChar
	encoding encoding

	mark    int    // 1 if raw starts with a byte-order mark, which the client counts as a column
	lineEnd string // the first in raw

	parse    func() (*spec.Spec, error)
	draft    func() *draft.Draft
	findings *findings
}

// An encoding says what a client's columns count.
type encoding string

const (
	inUTF16 encoding = "utf-16" // the protocol's default
	inUTF32 encoding = "utf-32"
)

func (e encoding) width(c rune) int {
	if e == inUTF32 {
		return 1
	}
	return utf16.RuneLen(c)
}

// A wideChar is a character beyond ASCII, which has more bytes than units.
// With a list of them, finding a column takes no walk along its line, which may be very long.
type wideChar struct {
	end   int // the offset after it
	extra int // how many more bytes than units the text has up to there
}

var firstLineEnd = regexp.MustCompile(`\r\n?|\n`)

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

func newDocument(uri protocol.DocumentUri, version protocol.Integer, raw string, e encoding) *document {
	d := &document{uri: uri, version: version, raw: raw, text: lineEnds.Replace(raw), lines: []int{0}, encoding: e}
	if rest, marked := strings.CutPrefix(d.text, "\uFEFF"); marked {
		d.text, d.mark = rest, 1
	}
	d.lineEnd = cmp.Or(firstLineEnd.FindString(raw), "\n")
	extra := 0
	for i, c := range d.text { // it came as JSON, and so is valid UTF-8
		if c == '\n' {
			d.lines = append(d.lines, i+1)
		} else if width := utf8.RuneLen(c); width > 1 {
			extra += width - e.width(c)
			d.wide = append(d.wide, wideChar{i + width, extra})
		}
	}
	d.draft = sync.OnceValue(func() *draft.Draft { return draft.Read(d.text) })
	d.findings = newFindings()
	d.parse = sync.OnceValues(func() (*spec.Spec, error) { return spec.Parse(uri, []byte(d.text)) })
	return d
}

// find returns the offset of a column in a line, both from 0, given the width
// of each character. A column past the line's end means that end.
func (d *document) find(line, column int, width func(rune) int) int {
	if line < 0 || line >= len(d.lines) {
		return len(d.text)
	}
	for i, c := range d.text[d.lines[line]:] {
		column -= width(c)
		if column < 0 || c == '\n' {
			return d.lines[line] + i
		}
	}
	return len(d.text)
}

// offset and position convert from and to the protocol's columns, which count the units of the encoding.
func (d *document) offset(p protocol.Position) int {
	column := int(p.Character)
	if p.Line == 0 {
		column -= d.mark
	}
	return d.find(int(p.Line), column, d.encoding.width)
}

func (d *document) position(offset int) protocol.Position {
	offset = min(offset, len(d.text))
	next, _ := slices.BinarySearch(d.lines, offset+1)
	column := d.units(offset) - d.units(d.lines[next-1])
	if next == 1 {
		column += d.mark
	}
	return protocol.Position{Line: protocol.UInteger(next - 1), Character: protocol.UInteger(column)}
}

// units returns how many units the text has before an offset.
func (d *document) units(offset int) int {
	before, _ := slices.BinarySearchFunc(d.wide, offset+1, func(c wideChar, end int) int { return c.end - end })
	if before == 0 {
		return offset
	}
	return offset - d.wide[before-1].extra
}

func (d *document) spanOf(t *draft.Token) protocol.Range { return d.span(t.Offset, len(t.Text)) }

func (d *document) span(offset, length int) protocol.Range {
	return protocol.Range{Start: d.position(offset), End: d.position(offset + length)}
}

// format returns one edit that replaces the text, or none.
func (d *document) format() ([]protocol.TextEdit, error) {
	out, err := spec.Format(d.uri, []byte(d.raw))
	var found diag.List
	if errors.As(err, &found) {
		return nil, fmt.Errorf("cannot format: line %d: %s", found[0].Line, found[0].Message)
	}
	if string(out) == d.raw {
		return []protocol.TextEdit{}, nil
	}
	whole := protocol.Range{End: d.position(len(d.text))} // with any byte-order mark
	return []protocol.TextEdit{{Range: whole, NewText: string(out)}}, nil
}
