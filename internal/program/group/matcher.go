package group

import (
	"strconv"
	"strings"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/scanner"
	"github.com/munchlex/munch/regex"
)

// A Matcher finds the groups of one kind. A nil Matcher has no groups.
type Matcher struct {
	Names []string
	Table scanner.GroupTable
	Width int // of a row of the table

	BadByte bool // as in program.Program

	walk scanner.GroupWalk
}

// A Span is where a group lies in a text, in bytes.
type Span struct{ Start, End int }

// Absent is the Span of a group that took no part in the match.
var Absent = Span{-1, -1}

// GroupNames returns the names of the groups.
func (m *Matcher) GroupNames() []string {
	if m == nil {
		return nil
	}
	return m.Names
}

// Renamed returns a matcher that is like m, but for the names of its groups.
func (m *Matcher) Renamed(names []string) *Matcher {
	return &Matcher{Names: names, Table: m.Table, Width: m.Width, BadByte: m.BadByte}
}

// Find returns the span of each group, in the order of Names. All are Absent if no pattern matches all of text.
func (m *Matcher) Find(text string) []Span {
	if m == nil {
		return nil
	}
	whole := scanner.Token{Kind: scanner.Error, End: len(text)}
	spans := make([]Span, len(m.Names))
	for i, t := range scanner.FindGroups(&m.Table, &m.walk, m.Width, len(m.Names), whole, []byte(text), m.BadByte) {
		spans[i] = Span{t.Start, t.End}
		if t.Kind == scanner.EOF {
			spans[i] = Absent
		}
	}
	return spans
}

// Describe writes the groups of a text for a message, such as count="12" unit="ms".
func (m *Matcher) Describe(text string) string {
	var parts []string
	for i, span := range m.Find(text) {
		if span != Absent {
			parts = append(parts, m.Names[i]+"="+strconv.Quote(diag.Clip(text[span.Start:span.End])))
		}
	}
	if len(parts) == 0 {
		return "no groups"
	}
	return strings.Join(parts, " ")
}

// A Builder makes the matchers of one spec.
type Builder struct {
	Bytes   bool // a character is a byte
	BadByte bool // as in program.Program
	// Operation returns the DFA of an until, a & or a -.
	Operation func(*regex.Node) (*dfa.DFA, error)
	Budget    *Budget
}

// Build returns the matcher for the groups with the given names, in the first of
// the patterns that matches a text whole. It ignores groups with other names.
func (b *Builder) Build(names []string, patterns ...*regex.Node) (*Matcher, error) {
	nfa, err := b.buildNFA(names, patterns)
	if err != nil {
		return nil, err
	}
	tagged, err := determinize(nfa, b.Budget)
	if err != nil {
		return nil, err
	}
	m, err := tagged.table(b.Bytes, b.Budget)
	if err != nil {
		return nil, err
	}
	m.Names, m.BadByte = names, b.BadByte
	return m, nil
}
