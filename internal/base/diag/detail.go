package diag

// WithDetail returns d with lines to print below the fix. Unlike WithSample, it keeps the excerpt.
// Any text of a user's in the lines must be quoted.
func WithDetail(d Diagnostic, lines string) Diagnostic {
	d.sample = lines
	return d
}
