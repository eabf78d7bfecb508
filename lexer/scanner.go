package lexer

import (
	"io"
	"iter"
)

// A Token is a piece of the input, from the byte offset Start up to End.
type Token struct {
	Kind         string
	Text         string
	Start, End   int
	Line, Column int   // of Start, from 1; Column counts characters
	Err          error // why the kind is Error
}

// Tokens returns what a generated scanner's All would give for text.
func (l *Lexer) Tokens(text string) []Token {
	var tokens []Token
	for t := range l.program().Tokens(text) {
		tokens = append(tokens, Token(t))
	}
	return tokens
}

// Scan is like Tokens, but reads r in bounded memory and yields each token as
// soon as it is certain. If reading fails, the last token is an Error whose Err
// wraps the reader's.
func (l *Lexer) Scan(r io.Reader) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for t := range l.program().Scan(r) {
			if !yield(Token(t)) {
				return
			}
		}
	}
}
