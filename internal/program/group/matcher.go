// Package group builds the automata that take a token apart into its named
// groups, and compares them. They are separate from the lexer's DFA, and run only
// when groups are asked for. scanner.GroupTable describes their form.
//
// The groups are those that Go's regexp package finds in ^(?:pattern)$: of all the
// ways to match the text, the one that takes the earliest alternatives and the most repeats.
package group

import (
	"errors"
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

// Find returns the span of each group, in the order of Names. All are Absent if no pattern matches all of text.
func (m *Matcher) Find(text string) []Span {
	if m == nil {
		return nil
	}
	whole := scanner.Token{Kind: scanner.Error, End: len(text)}
	spans := make([]Span, len(m.Names))
	for i, t := range scanner.FindGroups(&m.Table, len(m.Names), whole, []byte(text)) {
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
	Bytes bool // a character is a byte
	// Operation returns the DFA of an until, a & or a -.
	Operation func(*regex.Node) (*dfa.DFA, error)
	Budget    *Budget
}

// Build returns the matcher for the groups with the given names, in the first of
// the patterns that matches a text whole. It ignores groups with other names.
func (b *Builder) Build(names []string, patterns ...*regex.Node) (*Matcher, error) {
	p, err := b.compile(names, patterns)
	if err != nil {
		return nil, err
	}
	a, err := determinize(p, b.Budget)
	if err != nil {
		return nil, err
	}
	m, err := a.table(b.Bytes, b.Budget)
	if err != nil {
		return nil, err
	}
	m.Names = names
	return m, nil
}

// maxWork is in units of about one lookup in a map, and of at most 16 bytes kept.
// So it comes to a few seconds, and to well under 1 GiB.
const maxWork = 40_000_000

// cellCost is the charge for a number in a table. It keeps a spec's tables under
// two million numbers, which Go compiles in a few seconds.
const cellCost = 20

// ErrTooLarge is the error for work that passes its Budget.
var ErrTooLarge = errors.New("the work on groups passes the limit of " + diag.Count(maxWork) + " steps")

// A Budget bounds the work of all the calls that share it. The zero Budget is full.
type Budget struct{ spent int }

func (b *Budget) charge(work int) { b.spent += work }

// Err returns ErrTooLarge once the budget is used up.
func (b *Budget) Err() error {
	if b.spent > maxWork {
		return ErrTooLarge
	}
	return nil
}
