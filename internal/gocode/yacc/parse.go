package yacc

import (
	"cmp"
	"go/token"
	"strconv"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/files"
)

const maxSize = 16 << 20

// Load reads the grammar in a file.
func Load(path string) (*Grammar, error) {
	data, err := files.Read(path)
	if err != nil {
		return nil, err
	}
	return Parse(path, data)
}

// Parse reads a grammar, which diagnostics call name. It checks what bears on the
// tokens, and leaves the rest to goyacc.
func Parse(name string, data []byte) (*Grammar, error) {
	if len(data) > maxSize {
		return nil, diag.List{diag.NewSource(name, "").Errorf(0, "the grammar passes the size limit of 16 MiB")}
	}
	p := &parser{scanner: scanner{Source: diag.Decode(name, data)}, index: map[string]int{}}
	p.g.Source = p.Source
	p.found = diag.NewCollector(p.Source)
	p.advance()
	p.declarations()
	p.rules()
	p.refuseSharedNumbers()
	if p.fault != nil {
		p.found.Add(*p.fault)
	}
	if err := p.found.Err(); err != nil {
		return nil, err
	}
	p.g.sort()
	return &p.g, nil
}

type parser struct {
	scanner
	item
	g     Grammar
	index map[string]int // in g.Tokens, by name
	found *diag.Collector
}

func (p *parser) advance() {
	p.item = p.next()
	if p.kind == codeItem {
		p.g.code = append(p.g.code, p.item)
	}
}

func (p *parser) unexpected(want string) {
	got := "the end of the file"
	if p.kind != endItem {
		line, _, _ := strings.Cut(p.text, "\n")
		got = "`" + diag.Clip(line) + "`"
	}
	p.stop(p.Errorf(p.offset, "expected %s, and found %s", want, got))
	p.advance()
}

func (p *parser) atSymbol() bool { return p.kind == nameItem || p.kind == literalItem }

func (p *parser) declarations() {
	for p.text != "%%" && p.fault == nil {
		switch p.text {
		case "%token", "%term", "%left", "%right", "%nonassoc", "%binary":
			p.tokens()
		case "%type", "%start", "%error":
			for p.advance(); p.atSymbol() || p.kind == typeItem || p.text == "," || p.text == ":"; {
				p.advance()
			}
		case "%union", "%struct", ";":
			p.advance()
		default:
			if p.kind == codeItem {
				p.advance()
			} else {
				p.unexpected("one of goyacc's declarations, or %% before the rules")
			}
		}
	}
	p.advance()
}

// tokens reads a line such as %token <text> NAME 300, '+'.
func (p *parser) tokens() {
	for p.advance(); p.atSymbol() || p.kind == typeItem || p.text == ","; {
		var t *Token
		if p.atSymbol() {
			t = p.declare(p.item)
		}
		p.advance()
		if p.kind == numberItem {
			p.number(t)
			p.advance()
		}
	}
}

// number reads the number after a token, which may be nil. A named token's constant has it already.
func (p *parser) number(t *Token) {
	n, err := strconv.ParseInt(p.text, 10, 32)
	switch {
	case t == nil || n == 0:
		p.found.Fail(p.offset, "remove the number", "only a token can have a number, and 0 is the end of input")
	case err != nil:
		p.found.Fail(p.offset, "choose a smaller one", "a token's number must fit in 32 bits")
	case t.Char != 0:
		t.Number, t.number = int(n), int(n)
	default:
		t.number = int(n)
	}
}

// refuseSharedNumbers finds a token that a rule reads, and that has the number of an earlier one.
// Beyond 255, goyacc says nothing, and its parser takes the one for the other.
func (p *parser) refuseSharedNumbers() {
	owners := map[int]Token{}
	for i, t := range p.g.Tokens {
		number := cmp.Or(t.number, int(t.Char))
		p.g.Tokens[i].number = number
		switch owner, taken := owners[number]; {
		case number == 0:
		case !taken:
			owners[number] = t
		case t.Used:
			failSharedNumber(p.found, p.g.Tokens[i], owner)
		}
	}
}

// declare returns the token for a symbol, or nil if the symbol can be none.
func (p *parser) declare(symbol item) *Token {
	t := Token{Name: symbol.text}
	switch c, ok := unquote(symbol.text); {
	case ok:
		t = literal(c)
	case symbol.kind == literalItem:
		p.found.Fail(symbol.offset, "use a name from a %token line, and give the spec a rule of that name",
			"goyacc takes one character other than NUL as a literal, not %s", diag.Clip(symbol.text))
		return nil
	case symbol.text == "error":
		return nil
	}
	if _, ok := p.index[t.Name]; !ok {
		if t.Char == 0 && (!token.IsIdentifier(t.Name) || t.Name == "_") {
			p.found.Fail(symbol.offset, "rename the token",
				"goyacc makes a constant of each token, and %s is no name for one", diag.Clip(t.Name))
		}
		t.Declared = symbol.offset
		p.index[t.Name] = len(p.g.Tokens)
		p.g.Tokens = append(p.g.Tokens, t)
	}
	return &p.g.Tokens[p.index[t.Name]]
}

func (p *parser) rules() {
	known := map[string]bool{"error": true}
	var uses []item
	if p.kind != nameItem {
		p.unexpected("a rule")
	}
	for p.kind != endItem && p.text != "%%" {
		switch symbol := p.item; {
		case p.atSymbol():
			p.advance()
			if p.text == ":" && symbol.kind == nameItem {
				known[symbol.text] = true
				p.advance()
			} else {
				uses = append(uses, symbol)
			}
		case p.text == "%prec", p.text == "%=":
			p.advance()
			if !p.atSymbol() {
				p.unexpected("a token after %prec")
			}
			p.advance()
		case p.kind == codeItem, p.text == "|", p.text == ";":
			p.advance()
		default:
			p.unexpected("a symbol, an action, | or ;")
		}
	}
	if p.fault != nil {
		return
	}
	p.g.code = append(p.g.code, item{endItem, p.rest(), p.at})

	for _, use := range uses {
		if _, declared := p.index[use.text]; declared || use.kind == literalItem {
			if t := p.declare(use); t != nil && !t.Used {
				t.Used, t.FirstUse = true, use.offset
			}
		} else if !known[use.text] {
			known[use.text] = true // it is reported once
			p.found.Fail(use.offset, "declare it with %token, or give it a rule",
				"%s is not a token, and has no rule in the grammar", diag.Clip(use.text))
		}
	}
}

// failSharedNumber reports a token that has the number of another.
func failSharedNumber(found *diag.Collector, t, other Token) {
	found.Fail(t.Declared, "give each token a number of its own, or none",
		"%s has the number %d, so the parser would take it for %s", t.shown(), t.number, other.shown())
}
