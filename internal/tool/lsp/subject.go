package lsp

import (
	"slices"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/regex"
	"github.com/munchlex/munch/spec"
)

// A subject is a name in a spec, with what it stands for.
type subject struct {
	spec.Symbol
	patterns       []*regex.Node
	eof, unmatched bool // it has such a rule
	description    string

	set  *spec.Set  // if it names one
	rule *spec.Rule // if it stands for just one
	kind bool       // it names a kind, or a rule for one
}

func (d *document) subjectAt(at protocol.Position) (subject, bool) {
	parsed, _ := d.parse()
	if use, ok := d.nameAt(at); ok {
		return subjectOf(parsed, use), true
	}
	return groupAt(parsed, d.offset(at))
}

// subjectOf returns what a name stands for.
func subjectOf(parsed *spec.Spec, use spec.Use) subject {
	for _, f := range parsed.Fragments {
		if f.Offset == use.Definition && f.Pattern != nil {
			return subject{Symbol: use.Symbol, patterns: []*regex.Node{f.Pattern}}
		}
	}
	for _, set := range parsed.Sets {
		if set.Offset == use.Definition {
			return subject{Symbol: use.Symbol, set: set}
		}
	}
	if g := groupOf(parsed, use); g != nil {
		return subject{Symbol: use.Symbol, patterns: textOf(g)}
	}
	return kindOf(parsed, use)
}

// kindOf returns the rule whose name a use is, or else every rule of the kind that it mentions.
func kindOf(parsed *spec.Spec, use spec.Use) subject {
	s := subject{Symbol: use.Symbol}
	var rules []*spec.Rule
	if i := slices.IndexFunc(parsed.Rules, func(r *spec.Rule) bool { return r.Offset == use.Offset }); i >= 0 {
		rules = parsed.Rules[i : i+1]
	} else if slices.Contains(parsed.Kinds, spec.Symbol{Name: use.Name, Offset: use.Definition}) {
		rules = slices.DeleteFunc(slices.Clone(parsed.Rules), func(r *spec.Rule) bool { return r.Name != use.Name })
	} else {
		return s // a mode, or a faulty fragment
	}
	s.kind, s.description = true, parsed.Descriptions[use.Name]
	if len(rules) == 1 {
		s.rule = rules[0]
	}
	for _, rule := range rules {
		switch {
		case rule.Unmatched:
			s.unmatched = true
		case compile.IsEOF(rule):
			s.eof = true
		default:
			s.patterns = append(s.patterns, rule.Pattern)
		}
	}
	return s
}
