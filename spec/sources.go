package spec

import "github.com/munchlex/munch/internal/base/diag"

// A source says where the tokens of a kind come from. Conditions and layout see only those from rules.
type source uint8

const (
	fromGo      source = iota // the kind stands only in a kind line
	fromLayout                // it is Indent or Dedent
	fromNoToken               // all its rules have skip, more or error
	fromRule                  // a rule gives it
)

func givesToken(rule *Rule) bool { return !rule.Skip && !rule.More && rule.Message == "" }

// kindSources returns the source of each kind.
func (r *resolver) kindSources() map[string]source {
	sources := map[string]source{"Error": fromRule} // any character that starts no match gives it
	for _, rule := range r.spec.Rules {
		if givesToken(rule) {
			sources[rule.Name] = fromRule
		} else if sources[rule.Name] != fromRule {
			sources[rule.Name] = fromNoToken
		}
	}
	if l := r.spec.Layout; l != nil && l.Indent != "" {
		sources[l.Indent], sources[l.Dedent] = fromLayout, fromLayout
	}
	return sources
}

// whyNoToken says why no rule gives a kind that has this source.
func (s source) whyNoToken(kind string) string {
	kind = diag.Clip(kind)
	switch s {
	case fromGo:
		return "only Go code gives " + kind
	case fromLayout:
		return "only layout gives " + kind
	}
	return "every rule for " + kind + " has skip, more or error"
}
