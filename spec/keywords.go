package spec

// This file resolves keywords lines, in which a name gives both a kind and the word that it matches.

import (
	"fmt"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/gonames"
	"github.com/munchlex/munch/internal/base/syntax"
	"github.com/munchlex/munch/regex"
)

// listKeywords returns the names in all keywords lines, the faulty ones too.
func listKeywords(statements []*statement) map[string]bool {
	keywords := map[string]bool{}
	for _, s := range statements {
		if s.is(0, "keywords") && !s.isRule() {
			for _, t := range s.tokens[1:] {
				keywords[t.Value] = t.Type == nameToken
			}
		}
	}
	return keywords
}

// keyword returns the rule for a name in a keywords line, or nil if the spec has grown too large.
func (r *resolver) keyword(name token) *Rule {
	if !r.spend(name) {
		return nil
	}
	if isError(name.Value) {
		r.Warn(diag.ErrorKeyword, offsetOf(name), keywordFix(name.Value), "the keyword %s has the built-in kind of errors", name.Value)
	}
	return &Rule{Symbol: symbolOf(name), Pattern: regex.Literal(syntax.KeywordText(name.Value), r.flags)}
}

// renameFix returns a fix that asks to rename one of some kinds. If one is a keyword it returns
// another, since a new name in a keywords line would match a new word.
func (r *resolver) renameFix(fix string, kinds ...string) string {
	for _, kind := range kinds {
		if r.keywords[kind] {
			return keywordFix(kind)
		}
	}
	return fix
}

func keywordFix(name string) string {
	return fmt.Sprintf("give it a rule with another name, such as %sTok = %q", gonames.Kind(name), syntax.KeywordText(name))
}
