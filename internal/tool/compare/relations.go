package compare

import (
	"fmt"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/product"
	"github.com/munchlex/munch/internal/base/ucd"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/program"
)

// Subset returns nil if b accepts all that a does, and otherwise a shortest text that only a accepts.
// A lexer accepts the texts that one rule of its main mode matches, unless the rule gives an Error.
func Subset(a, b *load.Source) (*Difference, error) {
	return refute(a, b, product.Difference, "rejects")
}

// Disjoint returns nil if no text is accepted by both a and b, and otherwise a shortest one that is.
func Disjoint(a, b *load.Source) (*Difference, error) {
	return refute(a, b, product.Intersection, "accepts")
}

// refute looks for a text in the product of two languages. a accepts it, and bSays is what b does.
func refute(a, b *load.Source, operation product.Operation, bSays string) (*Difference, error) {
	a, b, err := load.Together(a, b)
	if err != nil {
		return nil, err
	}
	x, err := languageOf(a)
	if err != nil {
		return nil, err
	}
	y, err := languageOf(b)
	if err != nil {
		return nil, err
	}
	if x.bytes != y.bytes {
		return nil, fmt.Errorf("only one of %s and %s has option bytes, so one reads bytes and the other characters; "+
			"write both as specs with that option", diag.Escape(a.Name), diag.Escape(b.Name))
	}
	text, found, err := shortestOf(x.dfa, y.dfa, ucd.BadByteUse{x.badByte, y.badByte}, operation, a.Budget())
	if !found {
		return nil, Refusal(a, b, err)
	}
	if x.bytes {
		text = (&program.Program{Bytes: true}).Text([]rune(text))
	}
	return &Difference{Input: text, A: "accepts", B: bSays}, nil
}

// A language is the texts that a source accepts.
type language struct {
	dfa            *dfa.DFA
	bytes, badByte bool
}

func languageOf(src *load.Source) (language, error) {
	if !src.IsLexer() {
		d, err := src.DFA()
		return language{dfa: d}, err
	}
	mode, err := src.Mode("")
	if err != nil {
		return language{}, err
	}
	reason := ""
	switch {
	case mode.Same:
		reason = `what a rule with "if same" matches depends on the text that its mode carries`
	case mode.After:
		reason = `what a rule with "if after" matches depends on the token before it`
	case mode.Unmatched != "" && !mode.GivesError(mode.Unmatched):
		reason = "what an unmatched rule matches depends on the text after it"
	}
	if reason != "" {
		return language{}, fmt.Errorf("%s stands for no set of texts: %s; give the patterns with -e, "+
			"or list what the lexer gains and loses with --all", diag.Escape(src.Name), reason)
	}
	d, err := mode.Language()
	return language{d, mode.Bytes, mode.BadByte}, err
}
