// Package syntax holds what the readers of regexes and specs share: a Cutter, which knows where each piece of
// a regex ends, and a way to feed a participle grammar from a list of tokens.
//
// Patterns and specs are cut into tokens by hand, because what a character
// means there depends on flags and brackets, and because participle must be
// kept from input that is too deep or too long for it.
package syntax

import (
	"errors"
	"io"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// Max is the most tokens that one pattern or spec may have. It is participle's
// own bound on a repetition.
const Max = 1_000_000

// Symbols names the token types that a grammar refers to.
type Symbols map[string]lexer.TokenType

// Symbols implements lexer.Definition.
func (s Symbols) Symbols() map[string]lexer.TokenType { return s }

// Lex implements lexer.Definition. Use Parse instead.
func (Symbols) Lex(string, io.Reader) (lexer.Lexer, error) {
	return nil, errors.ErrUnsupported
}

type list struct {
	rest []lexer.Token
	end  int
}

func (l *list) Next() (lexer.Token, error) {
	if len(l.rest) == 0 {
		return lexer.EOFToken(lexer.Position{Offset: l.end}), nil
	}
	t := l.rest[0]
	l.rest = l.rest[1:]
	return t, nil
}

// Parse parses tokens, whose text ends at the offset end. If they do not fit
// the grammar it returns nil, and the offset of the token to blame.
func Parse[G any](parser *participle.Parser[G], tokens []lexer.Token, end int) (tree *G, blame int) {
	input, err := lexer.Upgrade(&list{tokens, end})
	if err == nil {
		if tree, err = parser.ParseFromLexer(input); err == nil {
			return tree, 0
		}
	}
	if located := participle.Error(nil); errors.As(err, &located) {
		return nil, located.Position().Offset
	}
	return nil, end
}
