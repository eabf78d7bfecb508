// Package yacc reads the tokens of a goyacc grammar, and matches them with a
// lexer's kinds.
package yacc

import (
	"go/token"
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
)

// A Grammar is what a scanner must know of a .y file.
type Grammar struct {
	Source *diag.Source
	Tokens []Token // sorted by name, so that their order in the file does not count

	code []item // the Go code in the file
}

// A Token is a terminal of a grammar.
type Token struct {
	Name     string // of its constant; for a literal, the character in quotes
	Char     rune   // of a literal, and otherwise 0
	Number   int    // of a literal, if a %token line gives it one, and otherwise 0
	Used     bool   // a rule reads it; %prec does not count
	Declared int    // the offset of its first mention
	FirstUse int

	number int // that the parser knows it by; 0 if goyacc chooses it, or the grammar is not at hand
}

func literal(c rune) Token { return Token{Name: strconv.QuoteRuneToASCII(c), Char: c} }

// Value returns Go source for what a lexer returns for the token.
func (t Token) Value() string {
	if t.Number != 0 {
		return strconv.Itoa(t.Number)
	}
	return t.Name
}

// Names lists the tokens that are used, or those that are not, with spaces between
// them. A literal's number comes right after it.
func (g *Grammar) Names(used bool) string {
	var list []string
	for _, t := range g.Tokens {
		if t.Used == used {
			word := strings.ReplaceAll(t.Name, " ", `\x20`)
			if t.Number != 0 {
				word += strconv.Itoa(t.Number)
			}
			list = append(list, word)
		}
	}
	return strings.Join(list, " ")
}

// FromNames is the inverse of Names. It leaves out a word that is no token.
func FromNames(file, used, unused string) *Grammar {
	g := &Grammar{Source: diag.NewSource(file, "")}
	for i, list := range []string{used, unused} {
		for _, word := range strings.Fields(list) {
			t := Token{Name: word}
			quoted := strings.TrimRight(word, "0123456789")
			if c, ok := unquote(quoted); ok {
				t = literal(c)
				t.Number, _ = strconv.Atoi(word[len(quoted):]) // most have none
			} else if !token.IsIdentifier(word) {
				continue
			}
			t.Used = i == 0
			g.Tokens = append(g.Tokens, t)
		}
	}
	g.sort()
	g.Tokens = slices.CompactFunc(g.Tokens, func(a, b Token) bool { return a.Name == b.Name })
	return g
}

func (g *Grammar) sort() {
	slices.SortStableFunc(g.Tokens, func(a, b Token) int { return strings.Compare(a.Name, b.Name) })
}

// Token returns the token with a name.
func (g *Grammar) Token(name string) (Token, bool) {
	byName := func(t Token, name string) int { return strings.Compare(t.Name, name) }
	i, ok := slices.BinarySearchFunc(g.Tokens, name, byName)
	if !ok {
		return Token{}, false
	}
	return g.Tokens[i], true
}

// unquote returns the character of a literal, if goyacc allows it.
func unquote(quoted string) (rune, bool) {
	text, _ := strconv.Unquote(quoted)
	if chars := []rune(text); len(chars) == 1 && chars[0] != 0 {
		return chars[0], true
	}
	return 0, false
}
