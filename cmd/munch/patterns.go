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
