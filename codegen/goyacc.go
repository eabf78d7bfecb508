package codegen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/munchlex/munch/internal/program"
)

// goyacc writes yyAdapter, which is a yyLexer.
func (g *generator) goyacc() error {
	tokenOf, err := g.opts.Goyacc.tokens.Bind(g.p, nil)
	if err != nil {
		return err
	}
	// A spec without describe lines keeps the messages of the first release.
	described := g.p.Descriptions != nil
	reword := jen.Null()
	if described {
		reword = g.expand("\nmsg = @yaccDescribe(msg)")
	}
	skipTrivia := jen.Null()
	if slices.ContainsFunc(g.p.Roles, func(r program.Role) bool { return r.Trivia }) {
		skipTrivia = g.expand("\nfor @kindRoles[a.last.Kind].trivia {\na.@yyAdapter.next(lval)\n}")
	}
	g.file.Add(g.expand(goyaccAdapter, reword, g.yaccTokens(tokenOf), g.yaccLiterals(), skipTrivia))
	if described {
		g.file.Add(g.expand(goyaccDescribe, g.yaccDescriptions(tokenOf)))
	}
	return nil
}

// yaccTokens names the grammar's constants, for use outside any function, where no local name can hide one.
func (g *generator) yaccTokens(tokenOf []string) jen.Code {
	var entries []jen.Code
	for kind, token := range tokenOf {
		switch {
		case token != "":
			entries = append(entries, keyed(g.names.kind(g.p.Kinds[kind]), jen.Id(token)))
		case kind == program.KindError:
			entries = append(entries, keyed(g.names.name("Error"), g.names.id("yaccUnknown")))
		}
	}
	return lines(entries...)
}

// yaccLiterals is the body of the function that returns the token for a text.
func (g *generator) yaccLiterals() jen.Code {
	var cases []jen.Code
	for _, t := range g.opts.Goyacc.tokens.Tokens {
		if t.Char != 0 {
			cases = append(cases, jen.Case(quoted(string(t.Char))).Block(jen.Return(jen.Op(t.Value()))))
		}
	}
	unknown := jen.Return(g.names.id("yaccUnknown"))
	if len(cases) == 0 {
		return jen.Block(unknown)
	}
	return jen.Block(jen.Switch(jen.String().Call(jen.Id("text"))).Block(cases...), unknown)
}

// yaccDescriptions is the body of a switch on a token's name.
func (g *generator) yaccDescriptions(tokenOf []string) jen.Code {
	var cases []jen.Code
	for kind, token := range tokenOf {
		if token != "" {
			describe := g.expand("tokens[i] = @1", jen.Id(g.names.kind(g.p.Kinds[kind])).Add(g.expand(".@Kind.Describe()")))
			cases = append(cases, jen.Case(quoted(token)).Block(describe))
		}
	}
	return jen.Block(cases...)
}

const goyaccAdapter = `// @yyAdapter is a @yyLexer: it feeds a scanner's tokens to @yyParse, and collects the errors.
type @yyAdapter struct {
	scanner *@Scanner
	value   func(s *@Scanner, t @Token, lval *@yySymType) @Token
	last    @Token
	@yyAdapter.number int // of last, in the grammar
	ended   bool
	errs    []error
}

// @yyNewAdapter returns a lexer for one parse. Unless value is nil, it is called for
// every token, to fill lval. It returns t, or a token to use in its place, such as
// that of s.Fail.
func @yyNewAdapter(s *@Scanner, value func(s *@Scanner, t @Token, lval *@yySymType) @Token) *@yyAdapter {
	return &@yyAdapter{scanner: s, value: value}
}

// Lex returns the next token as the grammar numbers it, and 0 only at the end of input.
func (a *@yyAdapter) Lex(lval *@yySymType) int {
	if a.ended {
		a.@yyAdapter.number = 0
		return 0
	}
	a.@yyAdapter.next(lval)@4
	switch a.last.Kind {
	case @EOF:
		a.ended = true
	case @Error:
		a.errs = append(a.errs, a.scanner.TokenErr(a.last))
	}
	a.@yyAdapter.number = @yaccTokens[a.last.Kind]
	if a.@yyAdapter.number == 0 && !a.ended {
		a.@yyAdapter.number = @yaccLiteral(a.scanner.Bytes(a.last))
	}
	return a.@yyAdapter.number
}

func (a *@yyAdapter) @yyAdapter.next(lval *@yySymType) {
	*lval = @yySymType{}
	a.last = a.scanner.Next()
	if a.value != nil {
		a.last = a.value(a.scanner, a.last, lval)
	}
}

// @yyAdapter.Last returns the token that Lex returned last, and its number in the grammar.
func (a *@yyAdapter) @yyAdapter.Last() (@Token, int) { return a.last, a.@yyAdapter.number }

// Error records an error at the last token read. To a syntax error it adds that token's text.
func (a *@yyAdapter) Error(msg string) {
	if @strings.HasPrefix(msg, "syntax error") {
		found := "end of input"
		switch text := a.scanner.Bytes(a.last); {
		case a.last.Kind == @Error:
			return // Lex has recorded the reason
		case len(text) > 0:
			found = @fmt.Sprintf("%.40q", text)
		case a.last.Kind != @EOF:
			found = a.last.Kind.@Kind.Describe()
		}@1
		msg = @strings.Replace(msg, "$end", "end of input", 1)
		if msg == "syntax error" {
			msg += ": unexpected $unk"
		}
		msg = @strings.Replace(msg, "$unk", found, 1)
	}
	a.ErrorAt(a.scanner.Position(a.last.Start), msg)
}

// ErrorAt records an error at a position that the parser has kept.
func (a *@yyAdapter) ErrorAt(pos @Position, msg string) {
	a.errs = append(a.errs, &@ScanError{pos, msg})
}

// Err joins the errors so far, of the scanner and of the parser, or returns nil.
// Each is or wraps a *@ScanError.
func (a *@yyAdapter) Err() error {
	return @errors.Join(a.errs...)
}

// @yaccUnknown is goyacc's $unk, which no rule of a grammar reads.
const @yaccUnknown = 0xE001

// @yaccTokens is the token of each kind, or 0 where the text decides.
var @yaccTokens = [len(@kindNames)]int@2

func @yaccLiteral(text []byte) int @3`

const goyaccDescribe = `
// @yaccDescribe puts $unk for the token that a verbose message found, and describes those that it expected.
func @yaccDescribe(msg string) string {
	if !@strings.HasPrefix(msg, "syntax error: unexpected ") {
		return msg
	}
	_, expected, ok := @strings.Cut(msg, ", expecting ")
	if !ok {
		return "syntax error: unexpected $unk"
	}
	tokens := @strings.Split(expected, " or ")
	for i := range tokens {
		switch tokens[i] @1
	}
	return "syntax error: unexpected $unk, expecting " + @strings.Join(tokens, " or ")
}`
