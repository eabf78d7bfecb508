package main

import (
	"errors"

	"github.com/alecthomas/kong"
)

// patterns is the value of a flag that may come several times, and whose
// argument is taken as it is, even with commas or a leading hyphen.
type patterns []string

// Decode implements kong.MapperValue.
func (p *patterns) Decode(ctx *kong.DecodeContext) error {
	token := ctx.Scan.Pop()
	text, ok := token.Value.(string)
	if !ok || token.IsEOL() {
		return errors.New("expected a regex")
	}
	*p = append(*p, text)
	return nil
}

// An argument is taken as it is, even if it is empty or not valid UTF-8.
type argument struct {
	text  string
	given bool
}

// Decode implements kong.MapperValue.
func (a *argument) Decode(ctx *kong.DecodeContext) error {
	a.text, a.given = ctx.Scan.Pop().Value.(string)
	return nil
}

// arguments are all those up to the next flag, and all after --, each taken as it is.
type arguments []string

// Decode implements kong.MapperValue.
func (a *arguments) Decode(ctx *kong.DecodeContext) error {
	tokens := ctx.Scan.PopWhile(kong.Token.IsValue)
	if ctx.Scan.Peek().String() == "--" {
		tokens = append(tokens, ctx.Scan.PopUntil(kong.Token.IsEOL)[1:]...)
	}
	for _, token := range tokens {
		*a = append(*a, token.String())
	}
	return nil
}
