package lsp

// This file turns changes of a document's text into edits of what the client has.

import (
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/munchlex/munch/internal/base/diag"
)

// edit replaces the text between two offsets. It writes the file's own line ends.
func (d *document) edit(start, end int, text string) protocol.TextEdit {
	return protocol.TextEdit{Range: d.span(start, end-start), NewText: strings.ReplaceAll(text, "\n", d.lineEnd)}
}

func (d *document) workspaceEdit(edits ...diag.Edit) *protocol.WorkspaceEdit {
	changes := []protocol.TextEdit{}
	for _, e := range edits {
		changes = append(changes, d.edit(e.Start, e.End, e.Text))
	}
	return &protocol.WorkspaceEdit{Changes: map[protocol.DocumentUri][]protocol.TextEdit{d.uri: changes}}
}

// lineStart returns the offset of the line that holds an offset.
func (d *document) lineStart(offset int) int { return d.lines[d.position(offset).Line] }

// indentAt returns the blanks that open the line of an offset.
func (d *document) indentAt(offset int) string {
	line := d.text[d.lineStart(offset):]
	return line[:len(line)-len(strings.TrimLeft(line, " \t"))]
}

// startsLine and endsLine report whether a line has only blanks before an offset, or after it.
func (d *document) startsLine(offset int) bool {
	return d.lineStart(offset)+len(d.indentAt(offset)) >= offset
}

func (d *document) endsLine(offset int) bool {
	rest, _, _ := strings.Cut(d.text[offset:], "\n")
	return strings.TrimSpace(rest) == ""
}
