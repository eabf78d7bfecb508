// Package diag reads users' text files and reports what is wrong in them, with
// file, line and column.
package diag

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// A Diagnostic is an error, a warning or a note about one place in a file.
type Diagnostic struct {
	File         string
	Line, Column int  // from 1; Column counts characters
	Warning      bool // it is no error
	Message      string
	Fix          string // what to do about it; may be empty

	note    bool   // it is less than a warning: see AsNote
	name    Name   // of a warning or a note, by which a comment can waive it
	edit    Edit   // what carries out Fix, if a program can
	excerpt string // the line, and a caret below it
	sample  string // lines to print below the fix
}

// Errorf returns an error at a byte offset of the source.
func (s *Source) Errorf(offset int, format string, args ...any) Diagnostic {
	offset = min(max(offset, 0), len(s.Text))
	line, column := s.Position(offset)
	message := fmt.Sprintf(format, args...)
	return Diagnostic{File: s.Name, Line: line, Column: column, Message: message, excerpt: s.excerpt(offset)}
}

// Warnf returns a warning at a byte offset of the source.
func (s *Source) Warnf(name Name, offset int, format string, args ...any) Diagnostic {
	return AsWarning(s.Errorf(offset, format, args...), name)
}

// AsWarning returns an error as a warning.
func AsWarning(d Diagnostic, name Name) Diagnostic {
	d.Warning, d.name = true, name
	return d
}

// Notef returns a note at a byte offset of the source.
func (s *Source) Notef(name Name, offset int, format string, args ...any) Diagnostic {
	return AsNote(s.Warnf(name, offset, format, args...))
}

// AsNote returns d, which has a name, as a note. A warning fails check --strict, and a note never does. So whatever
// munch newly says of a spec that a release passed in silence must be a note.
//
// Like the other functions on notes, it is no method, since package munch exports Diagnostic and List.
func AsNote(d Diagnostic) Diagnostic {
	d.Warning, d.note = true, true
	return d
}

// IsNote reports whether d is a note.
func IsNote(d Diagnostic) bool { return d.note }

// WithoutNotes returns a copy of l that has only its errors and warnings.
func WithoutNotes(l List) List { return slices.DeleteFunc(slices.Clone(l), IsNote) }

// Named returns an error with a name. Few have one, and it does not let them be waived.
func Named(d Diagnostic, name Name) Diagnostic {
	d.name = name
	return d
}

// NameOf returns d's name, or "" for an error that has none.
func NameOf(d Diagnostic) string { return d.name.text }

// NamedMessage returns d's message, and after it any name, as in "B can never win [hidden-rule]".
func NamedMessage(d Diagnostic) string {
	if d.name == (Name{}) {
		return d.Message
	}
	return d.Message + " [" + d.name.text + "]"
}

// An Edit replaces the text of a Source between two byte offsets.
type Edit struct {
	Title      string // as an editor's menu shows it
	Start, End int
	Text       string
}

// Replace returns the edit that writes a text in place of the one at an offset.
func Replace(offset int, old, text string) Edit {
	return Edit{Title: "Write " + Clip(text), Start: offset, End: offset + len(old), Text: text}
}

// WithEdit returns d with an edit after which it is no longer given. The zero Edit is none.
func WithEdit(d Diagnostic, e Edit) Diagnostic {
	d.edit = e
	return d
}

// EditOf returns d's edit, and reports whether it has one.
func EditOf(d Diagnostic) (Edit, bool) { return d.edit, d.edit != Edit{} }

// WithFix returns d with advice on how to mend it.
func (d Diagnostic) WithFix(format string, args ...any) Diagnostic {
	d.Fix = fmt.Sprintf(format, args...)
	return d
}

// WithSample returns d with lines of munch's own to print below the fix, in place of the excerpt above it.
// It is no method of Diagnostic, which package munch exports.
func WithSample(d Diagnostic, lines string) Diagnostic {
	d.excerpt = ""
	d.sample = lines
	return d
}

// Error returns "file:line:column: message", then the line with a caret, then the fix.
func (d Diagnostic) Error() string {
	severity := ""
	switch {
	case d.note:
		severity = "note: "
	case d.Warning:
		severity = "warning: "
	}
	text := fmt.Sprintf("%s:%d:%d: %s%s", Escape(d.File), d.Line, d.Column, severity, printable(NamedMessage(d)))
	if d.excerpt != "" {
		text += "\n" + d.excerpt
	}
	if d.Fix != "" {
		text += "\n    fix: " + printable(d.Fix)
	}
	for line := range strings.Lines(d.sample) {
		text += "\n        " + strings.TrimSuffix(line, "\n")
	}
	return text
}

// excerptReach is how many characters an excerpt shows on each side of the place.
const excerptReach = 60

func (s *Source) excerpt(offset int) string {
	const enough = 4*excerptReach + 8 // bytes that hold more than excerptReach characters
	head := s.Text[max(offset-enough, 0):offset]
	tail, _, _ := strings.Cut(s.Text[offset:min(offset+enough, len(s.Text))], "\n")
	before := []rune(printable(head[strings.LastIndexByte(head, '\n')+1:]))
	after := []rune(printable(tail))
	if len(before)+len(after) == 0 {
		return ""
	}
	if len(before) > excerptReach {
		before = append([]rune{'…'}, before[len(before)-excerptReach:]...)
	}
	if len(after) > excerptReach {
		after = append(after[:excerptReach], '…')
	}
	var pad strings.Builder
	for _, c := range before {
		switch {
		case c == '\t':
			pad.WriteByte('\t')
		case unicode.In(c, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul):
			pad.WriteString("  ")
		case !unicode.Is(unicode.Mn, c):
			pad.WriteByte(' ')
		}
	}
	return "    " + string(before) + string(after) + "\n    " + pad.String() + "^"
}

// printable keeps a user's control characters away from the terminal.
func printable(text string) string {
	return strings.Map(func(c rune) rune {
		if c == '\t' || unicode.IsGraphic(c) {
			return c
		}
		return unicode.ReplacementChar
	}, text)
}

// A List is the diagnostics of one run. As an error it prints them all.
type List []Diagnostic

// MaxReported is where a reader stops collecting diagnostics: a file with more
// is most likely of another kind altogether.
const MaxReported = 200

// Error returns every diagnostic, one below the other.
func (l List) Error() string {
	texts := make([]string, len(l))
	for i, d := range l {
		texts[i] = d.Error()
	}
	return strings.Join(texts, "\n")
}

// Sorted returns the list in order of position, without repeats.
func (l List) Sorted() List {
	l = slices.Clone(l)
	slices.SortStableFunc(l, func(a, b Diagnostic) int { return cmp.Or(a.Line-b.Line, a.Column-b.Column) })
	return slices.Compact(l)
}

// Err returns the sorted list, warnings included, if it holds an error, and nil otherwise.
func (l List) Err() error {
	if slices.ContainsFunc(l, func(d Diagnostic) bool { return !d.Warning }) {
		return l.Sorted()
	}
	return nil
}
