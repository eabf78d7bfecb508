package race

import (
	"bytes"
	"go/scanner"
	"go/token"
	"slices"
	"strings"
	"unsafe"

	"github.com/alecthomas/participle/v2/lexer"
	"github.com/tdewolff/parse/v2"
	"github.com/tdewolff/parse/v2/json"
)

func kindOf(lexer, name string) int {
	return slices.IndexFunc(kindNames[lexer], func(kind string) bool { return strings.EqualFold(kind, name) })
}

// fixedKinds asks munch for the kind of each keyword and operator.
func fixedKinds(lexer string, texts ...string) map[string]int {
	kinds := map[string]int{}
	for _, text := range texts {
		tokens := tokensOf(lexer, []byte(text))
		if len(tokens) == 1 {
			kinds[text] = tokens[0].Kind
		}
	}
	return kinds
}

// enterLibraries adds the contenders that need no generator.
func enterLibraries() {
	if built("golang") {
		kinds, fixed := goKinds("golang")
		Enter("golang", "go/scanner", goScanner(kinds, false))
		Enter("golang", "participle", participle("golang", goRules, fixed))
	}
	if built("bytecolumns") {
		kinds, _ := goKinds("bytecolumns")
		Enter("bytecolumns", "go/scanner", goScanner(kinds, true))
	}
	if built("json") {
		fixed := fixedKinds("json", "{", "}", "[", "]", ":", ",", "true", "false", "null")
		Enter("json", "participle", participle("json", jsonRules, fixed))
		Enter("json", "tdewolff", Each(tdewolff))
	}
	Enter("literal", "bytes.Index", Each(bytesIndex))
	Enter("search", "regexp", regexpSearch())
	Enter("fields", "regexp", regexpFields(requestPrefix+requestRest))
	Enter("fields", "regexp prefix", regexpFields(requestPrefix))
}

// Literal is what the workload "one literal" searches for.
const Literal = "Deprecated:"

func bytesIndex(input []byte, tokens *[]Token) (sum uint64) {
	kind := kindOf("literal", "Hit")
	for end := 0; ; {
		gap := bytes.Index(input[end:], []byte(Literal))
		if gap < 0 {
			return sum
		}
		start := end + gap
		end = start + len(Literal)
		sum += Take(tokens, kind, start, end)
	}
}

// goKinds returns a Go lexer's kinds by go/token's numbers, and those of keywords and operators by their texts.
func goKinds(lexer string) (kinds *[256]int, fixed map[string]int) {
	kinds = new([256]int)
	var texts []string
	for tok := range token.Token(len(kinds)) {
		text := tok.String()
		if tok.IsKeyword() || tok.IsOperator() {
			kinds[tok] = fixedKinds(lexer, text)[text]
			texts = append(texts, text)
		} else {
			kinds[tok] = kindOf(lexer, text)
		}
	}
	return kinds, fixedKinds(lexer, texts...)
}

// goScanner gives each token's offsets, or else its line and column.
func goScanner(kinds *[256]int, positions bool) Scan {
	return Each(func(input []byte, tokens *[]Token) (sum uint64) {
		var s scanner.Scanner
		file := token.NewFileSet().AddFile("", 1, len(input))
		s.Init(file, input, nil, scanner.ScanComments)
		for {
			pos, tok, text := s.Scan()
			switch {
			case tok == token.EOF:
				return sum
			case tok == token.SEMICOLON && text == "\n":
				continue
			case positions:
				position := file.PositionFor(pos, false)
				sum += Take(tokens, kinds[uint8(tok)], position.Line, position.Column)
				continue
			case text == "":
				text = tok.String()
			}
			sum += Take(tokens, kinds[uint8(tok)], int(pos)-1, int(pos)-1+len(text))
		}
	})
}

// participle's lexer tries its rules in turn, so the common ones come first, and
// all keywords and operators share a rule and are told apart by a map.
var (
	goRules = []lexer.SimpleRule{
		{Name: "space", Pattern: `[ \t\r\n]+`},
		{Name: "Ident", Pattern: `[\p{L}_][\p{L}\p{Nd}_]*`},
		{Name: "Comment", Pattern: `//.*|/\*(?s:.*?)\*/`},
		{Name: "Fixed", Pattern: `[(){}\[\],;~]|\.\.\.|&&|\|\||<-|\+\+|--|(?:<<|>>|&\^|[-+*/%&|^<>=!:])=?`},
		{Name: "String", Pattern: "\"(?:[^\"\\\\\\n]|\\\\.)*\"|`[^`]*`"},
		{Name: "Imag", Pattern: `(?:` + goFloat + `|` + goInt + `)i`},
		{Name: "Float", Pattern: goFloat},
		{Name: "Int", Pattern: goInt},
		{Name: "Period", Pattern: `\.`},
		{Name: "Char", Pattern: `'(?:[^'\\\n]|\\.)+'`},
	}
	jsonRules = []lexer.SimpleRule{
		{Name: "Fixed", Pattern: `[{}\[\]:,]|true|false|null`},
		{Name: "String", Pattern: `"(?:[^"\\]|\\.)*"`},
		{Name: "space", Pattern: `[ \t\r\n]+`},
		{Name: "Number", Pattern: `-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?`},
	}
)

const (
	goInt   = `0[xX][\da-fA-F_]+|0[bBoO][\d_]+|\d[\d_]*`
	goFloat = `0[xX][\da-fA-F_.]+[pP][+-]?[\d_]+` +
		`|(?:\d[\d_]*\.[\d_]*|\.\d[\d_]*)(?:[eE][+-]?[\d_]+)?` +
		`|\d[\d_]*[eE][+-]?[\d_]+`
)

func participle(name string, rules []lexer.SimpleRule, fixed map[string]int) Scan {
	definition := lexer.MustSimple(rules)
	kinds := map[lexer.TokenType]int{}
	for symbol, typ := range definition.Symbols() {
		kinds[typ] = kindOf(name, symbol)
	}
	return Each(func(input []byte, tokens *[]Token) (sum uint64) {
		l, err := definition.LexString("", unsafe.String(unsafe.SliceData(input), len(input)))
		for err == nil {
			var t lexer.Token
			t, err = l.Next()
			if err != nil || t.EOF() {
				break // too few tokens then fail the check
			}
			kind, ok := fixed[t.Value]
			if !ok {
				kind = kinds[t.Type]
			}
			sum += Take(tokens, kind, t.Pos.Offset, t.Pos.Offset+len(t.Value))
		}
		return sum
	})
}

// tdewolff's JSON lexer reports neither commas and colons nor offsets, so its
// tokens are compared by their lengths.
func tdewolff(input []byte, tokens *[]Token) (sum uint64) {
	p := json.NewParser(parse.NewInputBytes(input))
	for grammar, text := p.Next(); grammar != json.ErrorGrammar; grammar, text = p.Next() {
		sum += Take(tokens, 0, 0, len(text)) + uint64(grammar)
	}
	return sum
}

func asTdewolff(tokens []Token) (lengths []Token) {
	comma, colon := kindOf("json", "Comma"), kindOf("json", "Colon")
	for _, t := range tokens {
		if t.Kind != comma && t.Kind != colon {
			lengths = append(lengths, Token{End: t.End - t.Start})
		}
	}
	return lengths
}
