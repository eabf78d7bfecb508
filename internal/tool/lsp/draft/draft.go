// Package draft tells what each word of a spec is, also while the spec is half typed.
//
// Package spec drops a faulty statement whole, and that is the one in which the cursor stands. So
// this package reads the text again, and refuses nothing. No word is reserved, and a name gets its
// role from its place alone. In
//
//	mode = mode if after mode -> mode mode
//
// the names are a kind, a fragment, two words, the kind again, a word and a mode. A test holds
// the roles to those that package spec finds, wherever that accepts the text.
package draft

import (
	"iter"
	"slices"
)

// A Class is what a token looks like.
type Class uint8

// The classes of token.
const (
	Stray Class = iota // it has no place in a spec
	Name
	Literal
	Regex    // a whole regex, or among its parts a run of plain characters
	Escape   // in a regex: \n, \d, \p{Greek} or [:alpha:]
	Operator // also brackets and other punctuation
	Number   // also a count, such as {2,3}
	Comment
)

// A Role is what a name stands for.
type Role uint8

// The roles of a name.
const (
	None Role = iota
	Word      // of the language, such as let or skip
	Kind
	Set
	Fragment
	Mode
	Group
)

// String returns the role as messages call it.
func (r Role) String() string {
	return [...]string{"name", "word", "kind", "set", "fragment", "mode", "group"}[r]
}

// A Token is a piece of a spec. A literal or a regex may lack its end.
type Token struct {
	Class  Class
	Offset int
	Text   string
	Parts  []*Token // the pieces of a regex, or the name in a stray {name}

	Role      Role
	Defines   bool // the name is introduced here, and not just mentioned
	Statement *Statement

	startsLine bool
}

// End returns the offset after the token.
func (t *Token) End() int { return t.Offset + len(t.Text) }

// IsSymbol reports whether the token is a name that the spec's author chose, or a built-in kind or mode.
func (t *Token) IsSymbol() bool { return t.Role != None && t.Role != Word }

// A Statement is a rule or another line, with the lines that continue it. A mode's } is one too.
type Statement struct {
	Tokens []*Token // at least one; without comments
	Head   string   // its first word, or RuleHead
}

// RuleHead is the Head of a rule, which starts with no word of the language. No token has this text.
const RuleHead = "a rule"

// Start and End return the offsets between which the statement stands.
func (s *Statement) Start() int { return s.Tokens[0].Offset }
func (s *Statement) End() int   { return s.Tokens[len(s.Tokens)-1].End() }

// A Draft is a spec as its statements.
type Draft struct {
	Text       string
	Statements []*Statement
	Comments   []*Token
	Symbols    []*Token // in the order of the text, with the groups inside regexes

	defined map[symbol]bool
}

// A symbol is a name in its role. A fragment and a mode may have the same name.
type symbol struct {
	role Role
	name string
}

// Read returns the draft in a text with \n line ends.
func Read(text string) *Draft {
	d := &Draft{Text: text, defined: map[symbol]bool{}}
	var code []*Token
	for _, t := range scan(text) {
		if t.Class == Comment {
			d.Comments = append(d.Comments, t)
		} else {
			code = append(code, t)
		}
	}
	d.Statements = split(code)
	for _, s := range d.Statements {
		d.declare(s)
	}
	for _, s := range d.Statements {
		d.assignRoles(s)
	}
	for t := range d.code() {
		if t.IsSymbol() {
			d.Symbols = append(d.Symbols, t)
		}
	}
	return d
}

// code yields the tokens of all statements, with the parts of a regex in its place.
func (d *Draft) code() iter.Seq[*Token] {
	return func(yield func(*Token) bool) {
		for _, s := range d.Statements {
			for _, t := range s.Tokens {
				parts := t.Parts
				if parts == nil {
					parts = []*Token{t}
				}
				for _, part := range parts {
					if !yield(part) {
						return
					}
				}
			}
		}
	}
}

// Tokens returns all tokens in order, comments too, with the parts of a regex in its place.
func (d *Draft) Tokens() []*Token {
	all := slices.AppendSeq(slices.Clone(d.Comments), d.code())
	slices.SortFunc(all, func(a, b *Token) int { return a.Offset - b.Offset })
	return all
}

// SymbolAt returns the symbol that touches an offset, or nil.
func (d *Draft) SymbolAt(offset int) *Token {
	for _, t := range d.Symbols {
		if t.Offset <= offset && offset <= t.End() {
			return t
		}
	}
	return nil
}

// StatementAt returns the statement that touches an offset, or nil. Of two it returns the later.
func (d *Draft) StatementAt(offset int) *Statement {
	for _, s := range slices.Backward(d.Statements) {
		if s.Start() <= offset && offset <= s.End() {
			return s
		}
	}
	return nil
}
