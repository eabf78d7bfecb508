package regex

import (
	"fmt"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/syntax"
)

// Flags change how a pattern is read.
type Flags uint16

// The flags. A pattern can set and clear the first three itself.
const (
	FoldCase    Flags = 1 << iota // (?i): letters match in any case
	DotNewline                    // (?s): . matches \n too
	FreeSpacing                   // (?x): spaces and # comments mean nothing outside [ ]
	Bytes                         // a character is a byte
	Epsilon                       // a lone ε stands for the empty string
	AllowLazy                     // a*? means a*, as it does for a whole match
	Unicode17                     // classes and letter case are those of Unicode 17.0, not 15.0
	Assertions                    // as in Go: \b and \B are allowed, and without (?m), ^ is \A and $ is \z
	BadBytes                      // U+FDE1 stands for a byte that is not valid UTF-8, which only . and negated classes take
	ungreedy                      // (?U)
	multiLine                     // (?m)
)

// The limits on a pattern are those of Go's regexp package.
const (
	MaxNesting = 1000
	MaxRepeat  = 1000
)

// An Error is a fault in a pattern, or a warning or a note about it.
type Error struct {
	Offset  int // in bytes
	Message string
	Fix     string // what to write instead; may be empty
}

func (e *Error) Error() string {
	if e.Fix == "" {
		return fmt.Sprintf("offset %d: %s", e.Offset, e.Message)
	}
	return fmt.Sprintf("offset %d: %s; %s", e.Offset, e.Message, e.Fix)
}

// A Parser reads patterns. The zero Parser reads plain Go syntax.
type Parser struct {
	Flags  Flags
	Offset int         // added to all offsets, for a pattern that is part of a larger text
	Warn   func(Error) // if set, hears of syntax that is legal but probably a slip
	Note   func(Error) // if set, hears of syntax that is legal but means something else in other engines
}

// Parse returns the syntax tree of pattern. The error is an *Error.
func Parse(pattern string, flags Flags) (*Node, error) {
	return Parser{Flags: flags}.Parse(pattern)
}

// The grammar. An Atom is a run of characters, classes and anchors.
type (
	alternation struct {
		First sequence    `parser:"@@"`
		Rest  []*sequence `parser:"( Bar @@ )*"`
	}
	sequence struct {
		Terms []*term `parser:"@@*"`
	}
	term struct {
		Atom    lexer.Token  `parser:"( @Atom"`
		Open    lexer.Token  `parser:"| @Open"`
		Group   *alternation `parser:"  @@ Close )"`
		Repeats []repeat     `parser:"@@*"`
	}
	repeat struct {
		Token lexer.Token `parser:"@Repeat"`
	}
)

const (
	atomToken lexer.TokenType = iota + 1
	repeatToken
	barToken
	openToken
	closeToken
)

var grammar = sync.OnceValue(func() *participle.Parser[alternation] {
	return participle.MustBuild[alternation](participle.Lexer(syntax.Symbols{
		"Atom": atomToken, "Repeat": repeatToken, "Bar": barToken, "Open": openToken, "Close": closeToken,
	}))
})

// Parse returns the syntax tree of pattern. The error is an *Error.
func (p Parser) Parse(pattern string) (*Node, error) {
	node, err := p.scanner(pattern).parse()
	if err != nil {
		return nil, err
	}
	return node, nil
}

// Report is Parse for munch's own readers, and of no use to other programs. Warnings and notes
// go to found, with their names and edits, and the fault is placed in its source.
func (p Parser) Report(found *diag.Collector, pattern string) (*Node, *diag.Diagnostic) {
	s := p.scanner(pattern)
	s.found = found
	node, err := s.parse()
	if err != nil {
		fault := diag.WithEdit(found.Errorf(err.Offset, "%s", err.Message).WithFix("%s", err.Fix), s.faultEdit)
		return nil, &fault
	}
	return node, nil
}

func (p Parser) scanner(pattern string) *scanner {
	return &scanner{
		Parser: p, text: pattern, cutter: syntax.NewCutter(pattern, p.Flags&FreeSpacing != 0),
		atoms: map[int][]*Node{}, repeats: map[int]Node{}, names: map[int]string{},
	}
}

func (s *scanner) parse() (*Node, *Error) {
	if err := s.scan(); err != nil {
		return nil, err
	}
	if len(s.tokens) == 0 {
		return Concat(), nil
	}
	tree, blame := syntax.Parse(grammar(), s.tokens, len(s.text))
	if tree == nil {
		return nil, s.errorf(blame, "", "invalid pattern")
	}
	return s.alternation(tree), nil
}

func (s *scanner) alternation(a *alternation) *Node {
	subs := []*Node{s.sequence(&a.First)}
	for _, seq := range a.Rest {
		subs = append(subs, s.sequence(seq))
	}
	return Alternate(subs...)
}

func (s *scanner) sequence(seq *sequence) *Node {
	var subs []*Node
	for _, t := range seq.Terms {
		if t.Atom.Type == atomToken {
			subs = append(subs, s.atoms[t.Atom.Pos.Offset]...)
		} else {
			subs = append(subs, s.group(t))
		}
		for _, r := range t.Repeats { // a repeat takes the last node of a run
			last := len(subs) - 1
			subs[last] = repeated(subs[last], s.repeats[r.Token.Pos.Offset])
		}
	}
	return Concat(subs...)
}

func (s *scanner) group(t *term) *Node {
	body, offset := s.alternation(t.Group), t.Open.Pos.Offset
	if name, ok := s.names[offset]; ok {
		return Group(name, s.Offset+offset, body)
	}
	return body
}
