package tuple

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/format/notation"
	"github.com/munchlex/munch/internal/show/label"
	"github.com/munchlex/munch/thompson"
)

type builder struct {
	*notation.Builder
	def     *Definition
	listed  bool                        // whether the definition lists all its states
	marked  notation.Marks              // what marks beside the states have said
	symbols map[string]notation.Symbols // by their text
	sigma   []charset.Range             // the alphabet, if the definition lists it
	unread  []Move                      // the arrows that are left out, and would have added a move
}

// Build returns the NFA of a definition, and warnings. The error is a diag.List.
func Build(problems *diag.Collector, def *Definition) (*thompson.NFA, diag.List, error) {
	b := &builder{Builder: notation.NewBuilder(problems, 0), def: def, symbols: map[string]notation.Symbols{}}
	b.Exact = def.Exact
	for _, step := range []func(){b.addStates, b.addAlphabet, b.chooseMoves, b.addMoves, b.checkUnread, b.addEnds} {
		if b.Failed() {
			break
		}
		step()
	}
	if b.Failed() {
		return nil, nil, b.Err()
	}
	b.checkSkipped()
	b.checkRestated()
	b.Review("list the accepting states")
	return b.NFA, b.List(), nil
}

// isOwn reports whether munch wrote the file, so that it means just what it says.
// An editor may have left spaces at the ends of its lines.
func (b *builder) isOwn() bool {
	first, second, _ := strings.Cut(firstLines, "\n")
	rest, ok := strings.CutPrefix(b.Text, first)
	return ok && strings.HasPrefix(strings.TrimLeft(rest, " \t"), "\n"+second)
}

func isEllipsis(p notation.Piece) bool { return p.Text == "…" || strings.HasPrefix(p.Text, "..") }

func (b *builder) addStates() {
	part := b.def.Parts[notation.States]
	if part == nil {
		return
	}
	members := part.members()
	var last thompson.State
	for i, member := range members {
		switch {
		case b.Stopped() || isEllipsis(member):
		case i > 0 && !b.Exact && strings.HasPrefix(member.Text, "(") && notation.IsMarks(member.Text):
			b.mark(last, b.strip(&member))
		default:
			last = b.state(member)
		}
	}
	b.listed = !slices.ContainsFunc(members, isEllipsis)
}

// strip takes the marks and the quotes off a name.
func (b *builder) strip(name *notation.Piece) (m notation.Marks) {
	if !b.Exact {
		name.Text = m.Strip(name.Text)
	}
	name.Text, _ = notation.Unquote(name.Text)
	return m
}

func (b *builder) mark(s thompson.State, m notation.Marks) {
	m.Start = m.Start && !slices.Contains(b.NFA.Starts(), s)
	b.Mark(s, m)
	b.marked = notation.Marks{Start: b.marked.Start || m.Start, Accept: b.marked.Accept || m.Accept}
}

// state returns the one state that a name stands for, and adds it if it is new.
func (b *builder) state(name notation.Piece) thompson.State {
	m := b.strip(&name)
	s, ok := b.Named(name.Text)
	if !ok && (b.listed || b.def.Parts[notation.States] == nil) { // the list itself may have both s_0 and s0
		s, ok = b.Find(name)
	}
	if !ok {
		s = b.newState(name)[0]
	}
	b.mark(s, m)
	return s
}

func (b *builder) newState(name notation.Piece) []thompson.State {
	switch {
	case !utf8.ValidString(name.Text):
		b.Fail(name.Offset, "save the file as UTF-8", "this name is not valid UTF-8")
	case name.Text == "":
		b.Fail(name.Offset, "", "a state needs a name")
	case b.listed && !b.FullOfWarnings():
		b.Warn(diag.UndeclaredName, name.Offset, b.Suggest(name.Text, "add it to them"),
			"%s is not listed among the states", diag.Clip(name.Text))
	}
	return []thompson.State{b.AddState(name)}
}

func (b *builder) addAlphabet() {
	part := b.def.Parts[notation.Alphabet]
	if part == nil || slices.ContainsFunc(part.members(), isEllipsis) {
		return
	}
	for _, member := range part.members() {
		if b.Stopped() || len(part.Values) == 1 && member == part.Values[0] && notation.IsNothing(member.Text) {
			return
		}
		for _, set := range b.symbol(member).Sets {
			b.sigma = slices.AppendSeq(b.sigma, set.Ranges())
		}
	}
}

// symbol reads what a move reads, and declares it if it is new.
func (b *builder) symbol(p notation.Piece) notation.Symbols {
	if symbols, ok := b.symbols[p.Text]; ok {
		return symbols
	}
	symbols, ok := notation.ParseSymbols(p.Text)
	switch inner, _ := notation.Unquote(p.Text); {
	case p.Text == `""` || p.Text == "''":
		symbols.Epsilon = true
	case label.LooksLikeEpsilon(p.Text) && !b.isOwn():
		symbols = notation.Symbols{Epsilon: true}
		b.Warn(diag.SymbolReading, p.Offset, "write ε; for the character itself, write ["+p.Text+"]",
			"%s is read as ε, which it looks like", p.Text)
	case !ok && !utf8.ValidString(inner):
		b.Fail(p.Offset, "save the file as UTF-8", "this symbol is not valid UTF-8")
	case !ok:
		b.Fail(p.Offset, notation.SymbolFix, "%s is no symbol", notation.Cite(inner))
	}
	b.symbols[p.Text] = symbols
	b.Declare(p.Offset, symbols)
	return symbols
}

func (b *builder) addMoves() {
	// All the states that moves leave come first, since a target such as {p,q} may be the name of one.
	from := make([]thompson.State, len(b.def.Moves))
	for i, m := range b.def.Moves {
		if b.Stopped() {
			return
		}
		from[i] = b.state(m.From)
	}
	sigma := charset.FromRanges(b.sigma...)
	var targets []thompson.State
	for i, m := range b.def.Moves {
		if b.Stopped() {
			return
		}
		if _, known := b.symbols[m.On.Text]; !known {
			b.checkSymbol(m.On, sigma)
		}
		targets = b.Resolve(targets[:0], m.To, func(name notation.Piece) []thompson.State {
			return []thompson.State{b.state(name)}
		})
		b.AddMoves(m.To.Offset, from[i], b.symbol(m.On), targets)
	}
}

// checkSymbol warns of a symbol that the alphabet lacks. If that is a stand-in for ε, it becomes ε.
func (b *builder) checkSymbol(p notation.Piece, sigma charset.Set) {
	text, _ := notation.Unquote(p.Text)
	standIn := notation.IsStandIn(text) || label.LooksLikeEpsilon(text)
	switch {
	case sigma.IsEmpty() && standIn && !label.LooksLikeEpsilon(p.Text):
		b.Warn(diag.SymbolReading, p.Offset, "if it means no input, write ε; if not, list the alphabet", "%s is read as a symbol", text)
	case sigma.IsEmpty():
	case standIn && !sigma.Contains([]rune(text)[0]):
		b.symbols[p.Text] = notation.Symbols{Epsilon: true}
		b.Warn(diag.SymbolReading, p.Offset, "write ε, or add it to the alphabet", "%s is not in the alphabet, so it is read as ε", text)
	case slices.ContainsFunc(b.symbol(p).Sets, func(set charset.Set) bool { return !set.Minus(sigma).IsEmpty() }):
		b.Warn(diag.UndeclaredName, p.Offset, "add it to the alphabet, or write ε for no input",
			"%s is not in the alphabet", diag.Clip(text))
	}
}

const (
	startFix  = `add a line such as "Start state: q0"`
	acceptFix = `add a line such as "F = {q1}"`
)

// addEnds marks the start and the accepting states.
func (b *builder) addEnds() {
	// People leave the moves to a picture, but a program or munch that has none means none.
	if len(b.def.Moves) == 0 && !b.Exact && !b.isOwn() {
		offset := 0
		if len(b.def.skipped) > 0 {
			offset = b.def.skipped[0].Offset
		}
		b.Fail(offset, moveFix+", or give a table", "found no moves in this automaton")
		return
	}
	if !b.def.Apply(b.Builder, notation.Start, b.marked.Start) {
		b.Fail(0, startFix, "the automaton has no start state")
	}
	if !b.def.Apply(b.Builder, notation.Accept, b.marked.Accept) {
		b.Fail(0, acceptFix, "the automaton does not say which states accept")
	}
}

// checkSkipped warns of the lines among the moves that may have been meant as moves.
func (b *builder) checkSkipped() {
	isSign := func(c rune) bool { return strings.ContainsRune(` ,;:.=(){}[]|'"->→`, c) }
	for _, line := range b.def.skipped {
		states, symbols := 0, 0
		for word := range strings.FieldsFuncSeq(line.Text, isSign) {
			if _, ok := b.Named(word); ok {
				states++
			} else if _, ok := b.symbols[word]; ok {
				symbols++
			}
		}
		if states > 0 && states+symbols > 1 {
			b.Warn(diag.UnreadMove, line.Offset, "if it is one, "+moveFix, "this line is not read as a move")
		}
	}
}

// checkRestated warns of two automata that agree in all but their moves, and so raise no conflict. Each
// gives its start, so that there are moves between those two lines, and others before or after both.
func (b *builder) checkRestated() {
	if b.def.restated == nil {
		return
	}
	first, second := b.def.Parts[notation.Start].Offset, b.def.restated.Offset
	isBetween := func(m Move) bool { return first < m.From.Offset && m.From.Offset < second }
	isOutside := func(m Move) bool { return !isBetween(m) }
	if slices.ContainsFunc(b.def.Moves, isBetween) && slices.ContainsFunc(b.def.Moves, isOutside) {
		b.Warn(diag.SaidTwice, second, "keep one automaton in each file",
			"line %d gives the start state too; if these are two automata, their moves are read as one", b.Line(first))
	}
}
