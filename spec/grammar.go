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
		Kinds    []word        `parser:"| 'kind' @@ ( ','? @@ )*"`
		Options  []option      `parser:"| 'option' @@ ( ','? @@ )*"`
		Describe *describeLine `parser:"| 'describe' @@"`
		Expect   *expectLine   `parser:"| 'expect' @@"`
	}
	word struct {
		Token token `parser:"@Name"`
	}
	ruleLine struct {
		Name      token      `parser:"@Name '='"`
		EOF       bool       `parser:"( @'eof':Keyword"`
		Pattern   *choice    `parser:"| @@"`
		Lookahead *lookahead `parser:"  @@? )"`
		Actions   []action   `parser:"( '->' @@ ( ',' @@ )* )?"`
	}
	lookahead struct {
		Negative bool   `parser:"@'not':Keyword?"`
		Followed token  `parser:"@'followed':Keyword 'by':Keyword"`
		Pattern  choice `parser:"@@"`
	}
	action struct {
		Verb     token `parser:"@Name"`
		Argument token `parser:"@( Name | String )?"`
	}
	letLine struct {
		Name    token  `parser:"@Name '='"`
		Pattern choice `parser:"@@"`
	}
	modeLine struct {
		Extern bool  `parser:"@'extern'? 'mode'"`
		Name   token `parser:"@Name '{'"`
	}
	option struct {
		Name  token `parser:"@Name"`
		Value token `parser:"@String?"`
	}
	describeLine struct {
		Kind token `parser:"@Name"`
		Text token `parser:"@String"`
	}
	expectLine struct {
		Input token  `parser:"@String '='"`
		Kinds []word `parser:"@@*"`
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

var grammar = sync.OnceValue(func() *participle.Parser[line] {
	return participle.MustBuild[line](participle.Lexer(syntax.Symbols{
		"Name": nameToken, "Keyword": keywordToken, "Label": labelToken,
		"String": stringToken, "Regex": regexToken, "Repeat": repeatToken, "Punct": punctToken,
	}))
})
