package diag

import "strings"

// WithDetail returns d with lines to print below the fix. Unlike WithSample, it keeps the excerpt.
// Any text of a user's in the lines must be quoted.
func WithDetail(d Diagnostic, lines string) Diagnostic {
	d.sample = lines
	return d
}

// DetailOf returns the lines that are printed below d's fix, without their line ends.
func DetailOf(d Diagnostic) []string {
	return strings.FieldsFunc(d.sample, func(c rune) bool { return c == '\n' })
}
