// Package golang scans Go source. Package semicolons, below it, also gives the semicolons
// that Go leaves out, from its spec alone.
package golang

//go:generate go tool munch gen golang.munch

import (
	"bytes"
	"iter"
)

// Semicolons yields the tokens of src, with those semicolons that Go leaves out
// at the end of a line. Such a Semicolon is empty, and stands at its newline or
// at the end of input; if the newline is inside a comment, it follows the comment.
func Semicolons(src []byte) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		s := NewScanner(src)
		wanted := false // the last token can end a statement
		semicolon := func(from, to int) bool {
			i := bytes.IndexByte(src[from:to], '\n')
			if !wanted || i < 0 {
				return true
			}
			wanted = false
			return yield(Token{Semicolon, from + i, from + i})
		}
		end := 0
		for t := range s.All() {
			if !semicolon(end, t.Start) || !yield(t) {
				return
			}
			if end = t.End; t.Kind != Comment {
				wanted = endsStatement(t.Kind)
			} else if !semicolon(t.Start, t.End) {
				return
			}
		}
		if semicolon(end, len(src)) && wanted {
			yield(Token{Semicolon, len(src), len(src)})
		}
	}
}

func endsStatement(k Kind) bool {
	switch k {
	case Ident, Int, Float, Imag, Char, String, Break, Continue, Fallthrough, Return, Inc, Dec, RParen, RBrack, RBrace:
		return true
	}
	return false
}
