package main

import (
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/tool/compare"
)

// relate is diff --subset and diff --disjoint.
func (d *diffCommand) relate(c *console, first, second *load.Source) error {
	word, refute := "subset", compare.Subset
	if d.Disjoint {
		word, refute = "disjoint", compare.Disjoint
	}
	witness, err := refute(first, second)
	if err != nil {
		return err
	}
	for _, src := range []*load.Source{first, second} {
		if src.IsLexer() {
			const note = ": note: here a lexer stands for the texts that one rule of its main mode matches, " +
				"with their lookahead, and kinds do not count"
			c.report(diag.Escape(src.Name) + note)
		}
	}
	text := word
	if witness != nil {
		word = "not " + word
		text = word + ": " + witness.Report(compare.Names(first, second))
	}
	if d.JSON {
		v := verdictOf(first, second, witness)
		v.Verdict = word
		text = compactJSON(v)
	}
	return answer(c, []string{text}, witness == nil)
}
