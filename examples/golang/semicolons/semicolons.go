// Package semicolons scans Go source as a parser wants it, from a spec alone. A Semicolon that
// the source leaves out is its newline; after a comment that holds one, and at the end of input, it is empty.
package semicolons

//go:generate go tool munch gen semicolons.munch
