package lsp

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/spec"
)

// A fact is a line below the examples, such as "Groups: count, unit".
type fact struct {
	label  string
	values []string
}

// facts returns what there is to say of a subject, besides what it matches.
func (s subject) facts(parsed *spec.Spec) (facts []fact) {
	add := func(label string, values ...string) {
		if len(values) > 0 {
			facts = append(facts, fact{label, values})
		}
	}
	if len(s.patterns) > 0 {
		add("It also has a rule for", s.patternless()...)
	}
	if s.set != nil {
		add("Kinds", firstKinds(s.set.Kinds)...)
	}
	add("Groups", groupNames(s.patterns)...)
	if s.rule != nil && s.rule.After != nil {
		label := "Only after"
		if s.rule.After.Negative {
			label = "Not after"
		}
		add(label, firstKinds(s.rule.After.Kinds)...)
	}
	if s.rule != nil && s.rule.Same != nil {
		add("The mode's text must equal the group", s.rule.Same.Name)
	}
	if s.kind {
		add("Listed in", roleLines(parsed, s.Name)...)
	}
	if s.description != "" {
		add("Described as", strconv.Quote(diag.Clip(s.description)))
	}
	return facts
}

// patternless returns the words that a subject's rules have in place of a pattern.
func (s subject) patternless() (words []string) {
	if s.unmatched {
		words = append(words, "unmatched")
	}
	if s.eof {
		words = append(words, "eof")
	}
	return words
}

// firstKinds cuts a list to what fits in a pop-up.
func firstKinds(kinds []string) []string {
	const fit = 30
	if len(kinds) <= fit {
		return kinds
	}
	return append(slices.Clone(kinds[:fit]), fmt.Sprintf("… %s more", diag.Count(len(kinds)-fit)))
}

// roleLines returns the first word of the line that gives a kind a role, if one does.
func roleLines(parsed *spec.Spec, kind string) []string {
	switch l := parsed.Layout; {
	case slices.Contains(parsed.Trivia, kind):
		return []string{"trivia"}
	case l == nil:
	case kind == l.Newline:
		return []string{"layout"}
	case slices.Contains(l.Open, kind), slices.Contains(l.Close, kind):
		return []string{"brackets"}
	}
	return nil
}
