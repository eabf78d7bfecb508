// Package outline says where a spec's statements stand in its text, and makes the edits that take whole lines.
package outline

import (
	"slices"

	"github.com/munchlex/munch/internal/base/diag"
)

// An Outline is what the passes after the parser know of how a spec is written.
type Outline struct {
	Text     string
	Passages []Passage // in order
	Waivers  diag.Waivers
}

// A Passage is the whole lines of one statement, or of several that share lines, as in mode m { A = "a" }.
//
//	# The sign is apart.          Comments
//	# munch:allow cut-token       Waivers
//	Number = /[0-9]+/             Start, and First
//	    not followed by /[a-z]/
//	                              End
type Passage struct {
	Comments, Waivers int // the starts of lines; where there are none, that of what comes next
	Start, End        int
	First             int  // the offset of the first token
	Shared            bool // it has several statements
	Block             int  // passages with the same number have no brace of a mode between them
}

// At returns the passage that holds the offset of a token.
func (o *Outline) At(offset int) Passage {
	i, _ := slices.BinarySearchFunc(o.Passages, offset+1, func(p Passage, end int) int { return p.End - end })
	return o.Passages[i]
}

// Delete returns an edit that deletes the statement at an offset, with its waivers. Other comments above it stay,
// since they may head a whole section. There is no edit if the statement shares a line.
func (o *Outline) Delete(title string, offset int) diag.Edit {
	p := o.At(offset)
	if p.Shared {
		return diag.Edit{}
	}
	return diag.Edit{Title: title, Start: p.Waivers, End: p.End}
}

// longestMove is in bytes. Each of diag.MaxReported warnings holds a copy of what its edit moves: 50 MiB in all.
const longestMove = 256 << 10

// MoveAbove returns an edit that moves the statement at an offset above an earlier one, each with its comments.
// There is no edit if either shares a line, or they stand in different modes.
func (o *Outline) MoveAbove(title string, offset, earlier int) diag.Edit {
	moved, top := o.At(offset), o.At(earlier)
	if moved.Shared || top.Shared || moved.Block != top.Block || moved.Start <= top.Start || moved.End-top.Comments > longestMove {
		return diag.Edit{}
	}
	lines := o.Text[moved.Comments:moved.End]
	if lines[len(lines)-1] != '\n' {
		lines += "\n"
	}
	return diag.Edit{Title: title, Start: top.Comments, End: moved.End, Text: lines + o.Text[top.Comments:moved.Comments]}
}

// AddFirst returns an edit that adds a line above all statements.
func (o *Outline) AddFirst(title, line string) diag.Edit {
	at := o.Passages[0].Comments
	return diag.Edit{Title: title, Start: at, End: at, Text: line + "\n"}
}
