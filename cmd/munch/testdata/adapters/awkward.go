// Package awkward gives both adapters a package in which their names are taken.
package awkward

//go:generate go tool munch gen awkward.munch --goyacc awkward.y --participle
//go:generate go tool goyacc -v "" awkward.y

import (
	"strconv"

	"github.com/alecthomas/participle/v2"
)

type lexer struct {
	Numbers []int `parser:"@NUMBER*"`
}

// Go initializes these before the variables of a file whose name sorts later, unless they refer to them.
var (
	early, earlyErr = participle.MustBuild[lexer](participle.Lexer(Lex2Definition), participle.Elide("Space", "text")).ParseString("", "1 text 2")
	earlySum, _     = parse("1 2")
)

type parser struct {
	*yyAdapter
	sum int
}

func parse(input string) (int, error) {
	inserted := false
	p := &parser{yyAdapter: yyNewAdapter(NewLex2StringScanner(input), func(s *Lex2Scanner, t Lex2Token, lval *yySymType) Lex2Token {
		switch {
		case t.Kind == Lex2NUMBER:
			lval.n, _ = strconv.Atoi(s.Text(t))
		case s.Text(t) == "!" && !inserted:
			inserted = true
			s.Unread(t)
			return Lex2Token{Kind: Lex2Inserted, Start: t.Start, End: t.Start}
		case s.Text(t) == "!":
			t.Kind = Lex2Number
		}
		return t
	})}
	yyParse(p)
	return p.sum, p.Err()
}
