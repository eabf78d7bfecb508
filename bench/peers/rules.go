package peers

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/regex"
	"github.com/munchlex/munch/spec"
)

// A lexer is what the templates see.
type lexer struct {
	Package, Contender string
	Kinds              []string
	Modes              []mode
	HasModes, HasStack bool
	Groups             []string // of all rules, as munch names them in Go
}

// A mode ends with a rule that makes an Error of any other character, or skips it in a search.
type mode struct {
	Constant string // as munch names it in Go
	Rules    []rule
}

// HasLineStart reports whether a rule starts with ^.
func (m mode) HasLineStart() bool { return len(m.InsideLine()) < len(m.Rules) }

// InsideLine returns the rules that do not start with ^.
func (m mode) InsideLine() []rule {
	return slices.DeleteFunc(slices.Clone(m.Rules), func(r rule) bool { return r.LineStart })
}

// A rule has at most one change of mode.
type rule struct {
	Pattern            string
	Kind               int
	Skip               bool
	Push, Pop, Replace bool
	Mode               int      // what Push or Replace leads to
	LineStart          bool     // it matches only at the start of a line
	Lookahead          int      // the bytes at the end of Pattern that are not the token's
	Groups             []string // each takes part in every match
}

// errorKind is the number of the kind Error.
const errorKind = 1

// outline returns all of a lexer but its rules.
func outline(pkg, contender string, s *spec.Spec) lexer {
	l := lexer{Package: pkg, Contender: contender, Kinds: []string{"EOF", "Error"}, HasModes: len(s.Modes) > 1}
	for _, kind := range s.Kinds {
		l.Kinds = append(l.Kinds, kind.Name)
	}
	for _, m := range s.Modes {
		l.Modes = append(l.Modes, mode{Constant: "Mode" + exported(m.Name)})
	}
	for _, r := range s.Rules {
		if r.Pattern != nil {
			l.Groups = append(l.Groups, groups(r.Pattern.WithGroups())...)
		}
		for _, change := range r.Changes {
			l.HasModes = true
			l.HasStack = l.HasStack || change.Verb == spec.Push
		}
	}
	return l
}

func exported(name string) string { return strings.ToUpper(name[:1]) + name[1:] }

func groups(n *regex.Node) (names []string) {
	if n.Op == regex.OpGroup {
		names = append(names, exported(n.Name))
	}
	for _, sub := range n.Subs {
		names = append(names, groups(sub)...)
	}
	return names
}

// rules writes a mode's rules in the peer's dialect. It leaves out eof rules and if after,
// which a filter in loops.go.tmpl makes up for where a workload needs them.
func (p Peer) rules(kinds []string, m *spec.Mode) ([]rule, error) {
	var rules []rule
	last := rule{Pattern: p.dialect.pattern(regex.Class(charset.All()), false), Kind: errorKind}
	for _, source := range m.Rules {
		if source.Unmatched {
			if !source.Skip {
				return nil, fmt.Errorf("rule %s has no form for %s: it is not skipped", source.Name, p.Name)
			}
			last.Skip = true
		}
		if source.Pattern == nil {
			continue
		}
		r, err := p.rule(source)
		if err != nil {
			return nil, fmt.Errorf("rule %s has no form for %s: %w", source.Name, p.Name, err)
		}
		r.Kind = slices.Index(kinds, source.Name)
		rules = append(rules, r)
	}
	return append(rules, last), nil
}

func (p Peer) rule(source *spec.Rule) (rule, error) {
	r := rule{Skip: source.Skip}
	if source.More || len(source.Changes) > 1 {
		return r, errors.New("it has more, or several changes of mode")
	}
	for _, change := range source.Changes {
		r.Push = change.Verb == spec.Push
		r.Pop = change.Verb == spec.Pop
		r.Replace = change.Verb == spec.Replace
		r.Mode = change.Mode
	}

	pattern := source.Pattern.WithGroups()
	r.Groups = groups(pattern)
	if pattern.Op == regex.OpConcat && pattern.Subs[0].Op == regex.OpLineStart {
		r.LineStart = true
		pattern = regex.Concat(pattern.Subs[1:]...)
	}
	r.Pattern = p.dialect.pattern(pattern, false)

	if source.Lookahead != nil {
		if source.Negative || source.Lookahead.Op != regex.OpClass {
			return r, errors.New("its lookahead is not one character that must follow")
		}
		// In a loop, a class that has every character beyond ASCII is written as one byte, which is enough here.
		r.Pattern += p.dialect.space + p.dialect.set(source.Lookahead.Set, true)
		r.Lookahead = 1
	}
	if p.Name != Re2go.Name && (r.Replace || r.LineStart || r.Lookahead > 0 || r.Groups != nil) {
		return r, errors.New("only re2go's template has mode, ^, lookahead and groups")
	}
	return r, nil
}
