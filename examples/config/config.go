// Package config parses a configuration language with participle, on a lexer
// that munch generates.
//
//	server "edge" {
//		ports = [80, 443] # a comment
//		tls   = true
//	}
package config

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

//go:generate go tool munch gen config.munch --participle

// A File is a list of entries.
type File struct {
	Entries []*Entry `parser:"@@*"`
}

// An Entry is a key with a value or a block.
type Entry struct {
	Pos   lexer.Position
	Key   string `parser:"@Ident"`
	Value *Value `parser:"( '=' @@"`
	Block *Block `parser:"| @@ )"`
}

// A Block is entries in braces, after any number of labels.
type Block struct {
	Labels  []string `parser:"@String*"`
	Entries []*Entry `parser:"'{' @@* '}'"`
}

// A Value has one of its fields set, or is an empty list.
type Value struct {
	Pos    lexer.Position
	String *string  `parser:"  @String"`
	Number *float64 `parser:"| @Number"`
	Bool   *Boolean `parser:"| @Bool"`
	List   []*Value `parser:"| '[' (@@ (',' @@)*)? ']'"`
}

// A Boolean is true or false.
type Boolean bool

// Capture sets b from the text of its token.
func (b *Boolean) Capture(texts []string) error {
	*b = texts[0] == "true"
	return nil
}

// Parser parses a File.
var Parser = newParser(Definition)

func newParser(definition lexer.Definition) *participle.Parser[File] {
	return participle.MustBuild[File](participle.Lexer(definition), participle.Elide("Comment", "Space"), participle.Unquote("String"))
}
