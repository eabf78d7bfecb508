package spec

import (
	"sync"

	"github.com/alecthomas/participle/v2"

	"github.com/munchlex/munch/internal/base/syntax"
)

// The grammar of one statement. Each is parsed alone, so that one run finds the
// faults of all. A word such as let or mode is a Name that the grammar asks for
// by its text, and so is free for any other use.
type (
	line struct {
		Rule     *ruleLine     `parser:"  @@"`
		Let      *letLine      `parser:"| 'let' @@"`
		Mode     *modeLine     `parser:"| @@"`
		Include  *word         `parser:"| 'include' @@"`
		Kinds    *list         `parser:"| 'kind' @@"`
		Keywords *list         `parser:"| 'keywords' @@"`
		Set      *setLine      `parser:"| 'set' @@"`
		Trivia   *list         `parser:"| 'trivia' @@"`
		Layout   *layoutLine   `parser:"| 'layout' @@"`
		Brackets *bracketsLine `parser:"| 'brackets' @@"`
		Options  []option      `parser:"| 'option' @@ ( ','? @@ )*"`
		Describe *describeLine `parser:"| 'describe' @@"`
		Expect   *expectLine   `parser:"| 'expect' @@"`
	}
	word struct {
		Token token `parser:"@Name"`
	}
	list struct {
		Parts []listPart `parser:"@@ ( ','? @@ )*"`
	}
	listPart struct {
		Name  token  `parser:"  @Name"`
		Inner []word `parser:"| '(' ( @@ ','? )* ')'"`
	}
	ruleLine struct {
		Name       token       `parser:"@Name '='"`
		EOF        bool        `parser:"( @'eof':Keyword"`
		Pattern    *choice     `parser:"| @@"`
		Lookahead  *lookahead  `parser:"  @@? )"`
		Conditions []condition `parser:"@@*"`
		Actions    []action    `parser:"( '->' @@ ( ',' @@ )* )?"`
	}
	lookahead struct {
		Negative bool   `parser:"@'not':Keyword?"`
		Followed token  `parser:"@'followed':Keyword 'by':Keyword"`
		Pattern  choice `parser:"@@"`
	}
	condition struct {
		If       token `parser:"@'if':Keyword"`
		Same     token `parser:"( 'same' @Name"`
		Negative bool  `parser:"| @'not'? 'after'"`
		After    *list `parser:"  @@ )"`
	}
	action struct {
		Verb     token `parser:"@Name"`
		Argument token `parser:"@( Name | String )?"`
		Group    token `parser:"( '(' @Name ')' )?"`
	}
	letLine struct {
		Name    token  `parser:"@Name '='"`
		Pattern choice `parser:"@@"`
	}
	setLine struct {
		Name    token `parser:"@Name '='"`
		Members list  `parser:"@@"`
	}
	layoutLine struct {
		Words []word `parser:"@@ ( ','? @@ )*"` // the kinds, and the word tab before a number
		Tab   token  `parser:"@Number?"`
	}
	bracketsLine struct {
		Open  token `parser:"@Name ','?"`
		Close token `parser:"@Name"`
	}
	modeLine struct {
		Extern bool  `parser:"@'extern'? 'mode'"`
		Name   token `parser:"@Name '{'"`
	}
	option struct {
		Name   token         `parser:"@Name"`
		Values []optionValue `parser:"( @@ ( ','? @@ )* )?"`
	}
	optionValue struct {
		Token token `parser:"@String"`
	}
	describeLine struct {
		Kind token `parser:"@Name"`
		Text token `parser:"@String"`
	}
	expectLine struct {
		Input token `parser:"@String '='"`
		Kinds *list `parser:"@@?"`
	}

	choice struct {
		Terms []term `parser:"@@ ( '|' @@ )*"`
	}
	term struct {
		First []item    `parser:"@@+"`
		Rest  []operand `parser:"@@*"`
	}
	operand struct {
		Operator token  `parser:"@( '&' | '-' )"`
		Items    []item `parser:"@@+"`
	}
	item struct {
		Until   token    `parser:"@'until':Keyword?"`
		Atom    token    `parser:"( @( Name | String | Regex )"`
		Label   token    `parser:"| '(' ( @Label ':' )?"`
		Group   *choice  `parser:"  @@ ')' )"`
		Repeats []repeat `parser:"@@*"`
	}
	repeat struct {
		Token token `parser:"@Repeat"`
	}
)

// names returns the names in a list, which may be absent.
func (l *list) names() (names []token) {
	if l == nil {
		return nil
	}
	for _, part := range l.Parts {
		if part.Name.Type == nameToken {
			names = append(names, part.Name)
		}
		for _, inner := range part.Inner {
			names = append(names, inner.Token)
		}
	}
	return names
}

var grammar = sync.OnceValue(func() *participle.Parser[line] {
	return participle.MustBuild[line](participle.Lexer(syntax.Symbols{
		"Name": nameToken, "Keyword": keywordToken, "Label": labelToken,
		"String": stringToken, "Regex": regexToken, "Repeat": repeatToken, "Number": numberToken, "Punct": punctToken,
	}))
})
