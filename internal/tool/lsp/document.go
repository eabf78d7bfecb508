package lsp

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode/utf16"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/spec"
)

// A document is one version of an open spec.
type document struct {
	uri       protocol.DocumentUri
	version   protocol.Integer
	supersede context.CancelFunc // gives up the work on this version

	raw   string // as the client has it
	text  string // with the same lines and columns, but only \n line ends and no byte-order mark
	lines []int  // the offset of each in text
	parse func() (*spec.Spec, error)
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

func newDocument(uri protocol.DocumentUri, version protocol.Integer, raw string) *document {
	d := &document{uri: uri, version: version, raw: raw, text: lineEnds.Replace(raw), lines: []int{0}}
	if rest, marked := strings.CutPrefix(d.text, "\uFEFF"); marked {
		d.text = " " + rest
	}
	for i := range len(d.text) {
		if d.text[i] == '\n' {
			d.lines = append(d.lines, i+1)
		}
	}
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

// offset and position convert from and to the protocol's columns, which count UTF-16 units.
func (d *document) offset(p protocol.Position) int {
	return d.find(int(p.Line), int(p.Character), utf16.RuneLen)
}

func (d *document) position(offset int) protocol.Position {
	offset = min(offset, len(d.text))
	next, _ := slices.BinarySearch(d.lines, offset+1)
	column := 0
	for _, c := range d.text[d.lines[next-1]:offset] {
		column += utf16.RuneLen(c)
	}
	return protocol.Position{Line: protocol.UInteger(next - 1), Character: protocol.UInteger(column)}
}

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
	return []protocol.TextEdit{{Range: d.span(0, len(d.text)), NewText: string(out)}}, nil
}
