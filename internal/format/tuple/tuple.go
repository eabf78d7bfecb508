// Package tuple reads an automaton that is given as a five-tuple: its states,
// alphabet, moves, start state and accepting states, in signs or in words.
package tuple

import (
	"slices"
	"strings"

	"github.com/munchlex/munch/internal/base/budget"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/format/notation"
	"github.com/munchlex/munch/thompson"
)

// A Definition is the parts of an automaton as a file has them.
type Definition struct {
	Parts [notation.Accept + 1]*Part // by role; nil for one that is not given, and for the moves
	Moves []Move
	// Exact says that a quoted name is exactly that name, as in a program.
	Exact bool

	skipped  []notation.Piece // what may be meant as a move, but was taken for prose
	mentions []mention
	restated *Part // the start, where it is given for the last time, if that is not the first
}

// A Part is a list of states or of symbols.
type Part struct {
	Offset int
	Values []notation.Piece // each a name or a set
	// Itemized says that each value is one member, even if it is the only one and is a set.
	Itemized bool

	rank rank
}

// A rank says how far a Part is to be trusted, where a text has several for one role.
type rank int

const (
	stated   rank = -iota // "F = {q1}", "Start state: q0"
	lettered              // "q0 = A"
	told                  // "q0 is the start state"
	implied               // the q0 in M = (Q, Σ, δ, q0, F), which may be a mere letter
)

// members returns the names or the symbols in the part.
func (p *Part) members() []notation.Piece {
	if len(p.Values) == 1 && !p.Itemized {
		return notation.Members(p.Values[0])
	}
	return p.Values
}

func (p *Part) keys() []string {
	var keys []string
	for _, member := range p.members() {
		keys = append(keys, notation.Key(member.Text))
	}
	slices.Sort(keys)
	return keys
}

// A Move leads from a state, on a symbol, to a state or a set of states.
type Move struct {
	From, On, To notation.Piece

	form form
}

// The limits keep reading within a few seconds. They hold what show writes of 200,000 states over two symbols.
const (
	maxBytes = 16 << 20
	maxLine  = 2 << 20
)

// Read returns the NFA of the five-tuple in src, and warnings. The error is a diag.List.
func Read(src *diag.Source) (*thompson.NFA, diag.List, error) {
	problems := diag.NewCollector(src)
	if !budget.Within(problems, 0, len(src.Text), maxBytes, "this five-tuple", "bytes") {
		return nil, nil, problems.Err()
	}
	return Build(problems, parse(problems))
}

func parse(problems *diag.Collector) *Definition {
	p := NewParser(problems)
	offset := 0
	for line := range strings.Lines(problems.Text) {
		if problems.Full() || !budget.Within(problems, offset, len(line), maxLine, "this line", "bytes") {
			break
		}
		p.Line(notation.Piece{Text: strings.TrimRight(line, "\r\n\x1A\x00"), Offset: offset})
		offset += len(line)
	}
	return p.End()
}

// HasOnlyDoubtfulMoves reports whether all the moves of a text are arrows in forms that a run or a grammar has too.
func HasOnlyDoubtfulMoves(text string) bool {
	def := parse(diag.NewCollector(diag.NewSource("", text)))
	return !slices.ContainsFunc(def.Moves, func(m Move) bool { return m.form <= alone })
}

// Survey returns how many moves text has, and how many of the other four parts.
func Survey(text string) (moves, parts int) {
	def := parse(diag.NewCollector(diag.NewSource("", text)))
	for _, part := range def.Parts {
		if part != nil {
			parts++
		}
	}
	return len(def.Moves), parts
}
