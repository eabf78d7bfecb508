package codegen

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/munchlex/munch/internal/base/gonames"
)

const participlePath = "github.com/alecthomas/participle/v2/lexer"

// participle writes Definition, and the lexer that it makes.
func (g *generator) participle() error {
	for _, kind := range g.p.Kinds {
		if gonames.Kind(kind) == gonames.Definition {
			return fmt.Errorf("a scanner for participle needs the name %s; rename the rule %s", gonames.Definition, kind)
		}
	}
	g.file.Add(g.expand(participleAdapter, jen.Id(g.names.constructor("StringScanner"))))
	return nil
}

// Describe rewrites an error afterwards, since participle words its messages from the grammar alone.
const participleAdapter = `// @Definition is this lexer for participle: give it to participle.Lexer.
var @Definition = @definition{}

type @definition struct {
	filter func(*@Scanner) func() @Token
}

// Filter returns a definition that calls filter once for each input, and then
// calls the result in place of the scanner's Next.
func (d @definition) Filter(filter func(*@Scanner) func() @Token) @definition {
	d.filter = filter
	return d
}

// Symbols returns EOF and the kinds of the spec, skipped ones too, so that Elide may name them.
func (d @definition) Symbols() map[string]@lexer.TokenType {
	symbols := map[string]@lexer.TokenType{"EOF": @lexer.EOF}
	for kind, name := range @kindNames {
		if kind > int(@Error) {
			symbols[name] = @lexer.TokenType(kind)
		}
	}
	return symbols
}

// Lex reads all of r, since participle keeps every token anyway.
func (d @definition) Lex(filename string, r @io.Reader) (@lexer.Lexer, error) {
	var input @strings.Builder
	if _, err := @io.Copy(&input, r); err != nil {
		return nil, err
	}
	return d.LexString(filename, input.String())
}

// LexBytes copies input once, so that the tokens outlive a change to it.
func (d @definition) LexBytes(filename string, input []byte) (@lexer.Lexer, error) {
	return d.LexString(filename, string(input))
}

// LexString returns a lexer whose tokens are parts of input.
func (d @definition) LexString(filename string, input string) (@lexer.Lexer, error) {
	s := @1(input)
	next := s.Next
	if d.filter != nil {
		next = d.filter(s)
	}
	return &@participleLexer{s, next, filename, input}, nil
}

// Describe returns an error of the parser with each <kind> that it expected as that kind describes
// itself. The result is then a *lexer.Error. Any other error, and nil, is returned as it is.
func (d @definition) Describe(err error) error {
	var placed interface {
		Message() string
		Position() @lexer.Position
	}
	if !@errors.As(err, &placed) {
		return err
	}
	var pairs []string
	for kind, name := range @kindNames {
		pairs = append(pairs, "<"+@strings.ToLower(name)+">", @Kind(kind).@Kind.Describe())
	}
	msg := placed.Message()
	rest := @strings.TrimPrefix(msg, "unexpected token ")
	found, _ := @strconv.QuotedPrefix(rest) // the input's own text stays as it is
	rest = rest[len(found):]
	described := @strings.NewReplacer(pairs...).Replace(rest)
	if described == rest {
		return err
	}
	return &@lexer.Error{Msg: @strings.TrimSuffix(msg, rest) + described, Pos: placed.Position()}
}

type @participleLexer struct {
	scanner         *@Scanner
	next            func() @Token
	filename, input string
}

// Next returns the next token, and an Error token as an error with its position.
func (l *@participleLexer) Next() (@lexer.Token, error) {
	t := l.next()
	p := l.scanner.Position(t.Start)
	pos := @lexer.Position{Filename: l.filename, Offset: p.Offset, Line: p.Line, Column: p.Column}
	switch t.Kind {
	case @EOF:
		return @lexer.EOFToken(pos), nil
	case @Error:
		var cause *@ScanError
		@errors.As(l.scanner.TokenErr(t), &cause)
		return @lexer.Token{}, &@lexer.Error{Msg: cause.Msg, Pos: pos}
	}
	return @lexer.Token{Type: @lexer.TokenType(t.Kind), Value: l.input[t.Start:t.End], Pos: pos}, nil
}`
