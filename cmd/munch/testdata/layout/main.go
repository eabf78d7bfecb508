package main

import (
	"fmt"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

type parser struct {
	*yyAdapter
	tree     string
	comments []string
}

func (p *parser) value(s *LexScanner, t LexToken, lval *yySymType) LexToken {
	if t.Kind == LexComment {
		p.comments = append(p.comments, s.Text(t))
	}
	lval.tree = s.Text(t)
	return t
}

func newParser(text string) *parser {
	p := &parser{}
	p.yyAdapter = yyNewAdapter(NewLexStringScanner(text), p.value)
	return p
}

type file struct {
	Statements []statement `parser:"@@*"`
}

type statement struct {
	Name string      `parser:"@(Name | Text)"`
	Body []statement `parser:"( ':' Newline Indent @@+ Dedent | Newline )"`
}

func showIndent(t lexer.Token) (lexer.Token, error) {
	t.Value = "<Indent>"
	return t, nil
}

func main() {
	texts := []string{"a: #1\n  #2\n  b:\n    [=[]]]=]\n\nc #3", "a:\nb", "a\n  b", "a:", "a:\n    b\n  c\n", "a(\n#1\nb)", "a(b", "a:\n b:\nc"}
	for _, verbose := range []bool{false, true} {
		yyErrorVerbose = verbose
		for _, text := range texts {
			p := newParser(text)
			yyParse(p)
			fmt.Println(p.tree, p.comments, p.Err())
		}
	}

	p := newParser("a #1\n b")
	for number := -1; number != 0; {
		number = p.Lex(&yySymType{})
		last, lastNumber := p.Last()
		fmt.Print(last.Kind, " ", last.Start, " ", lastNumber == number, ", ")
	}
	fmt.Println()

	grammar := participle.MustBuild[file](participle.Lexer(LexDefinition), participle.Elide("Comment"), participle.Map(showIndent, "Indent"))
	for _, text := range texts[:5] {
		tree, err := grammar.ParseString("", text)
		if err != nil {
			fmt.Println(LexDefinition.Describe(err))
		} else {
			fmt.Println(*tree)
		}
	}
}
