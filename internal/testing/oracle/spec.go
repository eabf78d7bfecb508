// Package oracle makes random specs and inputs, and scans them naively, with
// Go's regexp package and none of munch's code. Tests hold munch equal to it.
package oracle

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
)

// An Expr is a regex, with a way to make strings that it matches.
type Expr struct {
	Text    string
	sample  func(*rand.Rand) string
	spelled string // how a spec writes it, if not as one regex
}

// A Change is push, pop or mode.
type Change struct {
	Verb  string
	Mode  int
	Carry bool // the mode carries the text of the group g
}

// A Rule is one line of a spec.
type Rule struct {
	Name      string
	EOF       bool
	Unmatched bool
	Keyword   bool // it is written as a name in a keywords line

	Start   string // "", "^" or `\A`
	Pattern Expr
	Op      string // "", "&", "-", or "until", for which Pattern is plain text
	Operand Expr
	Ahead   string // "", "followed by" or "not followed by"
	Tail    Expr
	End     string // "", "$" or `\z`

	Same     bool     // if same g
	After    []string // kinds and sets
	NotAfter bool
	fenced   bool // only the first and last characters of a match can start another

	Fate    string // "", "skip", "more" or "error"
	Changes []Change
}

// A Mode is its rules, and those of a mode that it includes.
type Mode struct {
	Rules   []Rule
	Include int  // a later mode, or 0
	Place   int  // how many rules come before the include
	Plain   bool // it is not extern
}

// A Set names kinds and other sets.
type Set struct {
	Name    string
	Members []string
}

// A Layout works on the kind Newline.
type Layout struct {
	Blocks      bool     // it adds Indent and Dedent
	Tab         int      // 0 if it is not given
	Open, Close []string // a kind or a set for each pair of brackets
}

// A Spec is a lexer.
type Spec struct {
	Bytes, IgnoreCase bool
	LineEnds          []string // option newline
	Sets              []Set
	Trivia            []string
	Layout            *Layout
	Modes             []Mode

	// Tally, unless it is nil, counts what happens in Run, Roam and Reasons.
	Tally Tally

	language bool // its inputs are made of lines
	compiled map[regexpKey]*regexp.Regexp
}

// message is that of a rule whose fate is an error.
func (r Rule) message() string { return "no " + r.Name }

func (s *Spec) rules(mode int) []Rule {
	m := s.Modes[mode]
	if m.Include == 0 {
		return m.Rules
	}
	return slices.Concat(m.Rules[:m.Place], s.rules(m.Include), m.Rules[m.Place:])
}

// allRules returns the rules of every mode.
func (s *Spec) allRules() (rules []Rule) {
	for _, m := range s.Modes {
		rules = append(rules, m.Rules...)
	}
	return rules
}

// HasModes reports whether the generated scanner has methods for modes.
func (s *Spec) HasModes() bool {
	changes := func(r Rule) bool { return len(r.Changes) > 0 }
	return len(s.Modes) > 1 || slices.ContainsFunc(s.Modes[0].Rules, changes) || s.Carries()
}

// Carries reports whether the generated scanner has Carried and Carry.
func (s *Spec) Carries() bool {
	return slices.ContainsFunc(s.allRules(), func(r Rule) bool { return r.Same || r.carries() })
}

// carries reports whether the rule gives a mode the text of its group.
func (r Rule) carries() bool {
	return slices.ContainsFunc(r.Changes, func(c Change) bool { return c.Carry })
}

func (s *Spec) usesBadByte() bool {
	return slices.ContainsFunc(s.allRules(), func(r Rule) bool {
		return strings.Contains(r.Pattern.Text+r.Operand.Text+r.Tail.Text, badByte.Text)
	})
}

// lists reports whether a kind is among some names of kinds and sets.
func (s *Spec) lists(names []string, kind string) bool {
	for _, set := range s.Sets {
		if slices.Contains(names, set.Name) && s.lists(set.Members, kind) {
			return true
		}
	}
	return slices.Contains(names, kind)
}
