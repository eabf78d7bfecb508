// Package heredoc scans here-documents. The spec alone takes one for a command, with interpolation.
// A Lexer takes several, and shows how Go code gives a mode its text.
package heredoc

//go:generate go tool munch gen heredoc.munch

// A Lexer turns the Newline after a <<WORD into a Document, which runs up to and
// including the next line that is just WORD.
//
// The documents of "cat <<A <<B" come in that order. That takes a queue, and the modes are a stack.
type Lexer struct {
	*Scanner
	waiting []string // the words whose documents are still to come
}

// Next returns the next token.
func (l *Lexer) Next() Token {
	t := l.Scanner.Next()
	switch {
	case t.Kind == Opener:
		l.PopMode() // command
		l.waiting = append(l.waiting, l.Carried())
		l.PopMode() // document
	case len(l.waiting) > 0 && (t.Kind == Newline || t.Kind == EOF):
		word := l.waiting[0]
		l.waiting = l.waiting[1:]
		return l.document(t, word)
	}
	return t
}

// document scans the document that starts with t, the end of a line or of the input.
func (l *Lexer) document(t Token, word string) Token {
	if t.Kind == Newline {
		l.Unread(t)
		l.PushMode(ModeVerbatim)
		l.Carry(word)
		t = l.Scanner.Next()
	}
	if t.Kind != Document {
		return l.Fail(t, "no line says "+word)
	}
	return t
}
