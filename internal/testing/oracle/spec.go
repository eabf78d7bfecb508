// Package oracle makes random specs and inputs, and scans them naively, with
// Go's regexp package and none of munch's code. Tests hold munch equal to it.
package oracle

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// An Expr is a regex, with a way to make strings that it matches.
type Expr struct {
	Text   string
	sample func(*rand.Rand) string
}

// A Change is push, pop or mode.
type Change struct {
	Verb string
	Mode int
}

// A Rule is one line of a spec.
type Rule struct {
	Name      string
	EOF       bool
	Unmatched bool

	Start   string // "", "^" or `\A`
	Pattern Expr
	Op      string // "", "&", "-", or "until", for which Pattern is plain text
	Operand Expr
	Ahead   string // "", "followed by" or "not followed by"
	Tail    Expr
	End     string // "", "$" or `\z`

	Fate    string // "", "skip", "more" or "error"
	Changes []Change
}

// A Mode is its rules, and those of a mode that it includes.
type Mode struct {
	Rules   []Rule
	Include int // a later mode, or 0
	Place   int // how many rules come before the include
}

// A Spec is a lexer.
type Spec struct {
	Bytes, IgnoreCase bool
	Modes             []Mode

	compiled map[[2]string]*regexp.Regexp
}

func modeName(mode int) string {
	if mode == 0 {
		return "main"
	}
	return "m" + strconv.Itoa(mode)
}

// String returns the spec file.
func (s *Spec) String() string {
	var b strings.Builder
	if s.Bytes {
		b.WriteString("option bytes\n")
	}
	if s.IgnoreCase {
		b.WriteString("option ignorecase\n")
	}
	for i, mode := range s.Modes {
		if i > 0 {
			fmt.Fprintf(&b, "extern mode %s {\n", modeName(i))
		}
		var lines []string
		for _, r := range mode.Rules {
			lines = append(lines, r.String())
		}
		if mode.Include > 0 {
			lines = slices.Insert(lines, mode.Place, "include "+modeName(mode.Include))
		}
		b.WriteString(strings.Join(lines, "\n") + "\n")
		if i > 0 {
			b.WriteString("}\n")
		}
	}
	return b.String()
}

// GoString is what rapid prints.
func (s *Spec) GoString() string { return "\n" + s.String() }

func (r Rule) String() string {
	slashed := func(text string) string {
		if text == "" {
			return ""
		}
		return " /(?:" + text + ")/"
	}
	text := slashed(r.Pattern.Text)
	if r.Pattern.Text == "" {
		text = ` ""`
	}
	if r.Op != "" {
		text = " (" + text + " " + r.Op + slashed(r.Operand.Text) + " )"
	}
	text = slashed(r.Start) + text
	if r.Ahead != "" {
		text += " " + r.Ahead + slashed(r.Tail.Text)
	}
	text += slashed(r.End)
	if r.EOF {
		text = " eof"
	} else if r.Unmatched {
		text = " unmatched"
	}
	var actions []string
	for _, c := range r.Changes {
		if c.Verb == "pop" {
			actions = append(actions, "pop")
		} else {
			actions = append(actions, c.Verb+" "+modeName(c.Mode))
		}
	}
	if r.Fate == "error" {
		actions = append(actions, "error "+strconv.Quote(r.message()))
	} else if r.Fate != "" {
		actions = append(actions, r.Fate)
	}
	if len(actions) > 0 {
		text += " -> " + strings.Join(actions, ", ")
	}
	return r.Name + " =" + text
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

// HasModes reports whether the generated scanner has methods for modes.
func (s *Spec) HasModes() bool {
	for _, r := range s.Modes[0].Rules {
		if len(r.Changes) > 0 {
			return true
		}
	}
	return len(s.Modes) > 1
}
