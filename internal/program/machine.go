package program

import (
	"math/bits"
	"slices"
	"unicode"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/scanner"
)

// Packed returns the program's tables, as a generated file holds them.
func (p *Program) Packed() scanner.Packed {
	p.packOnce.Do(func() { p.packed = p.pack(p.Columns()) })
	return p.packed
}

// Literals returns the rest of its tables.
func (p *Program) Literals() scanner.Literals {
	literals := scanner.Literals{Roles: p.Roles, LineEnds: p.LineEnds()}
	for _, m := range p.Captures {
		literals.Captures = append(literals.Captures, m.Table)
	}
	if p.Layout != nil {
		literals.Layout = *p.Layout
	}
	return literals
}

// Machine returns the program, ready to run.
func (p *Program) Machine() *scanner.Machine {
	p.loadOnce.Do(func() { p.machine = scanner.Load(p.Config(), p.Packed(), p.Literals()) })
	return p.machine
}

var beyondASCII = charset.Span(unicode.MaxASCII+1, unicode.MaxRune)

// Alphabet returns the classes that the DFA, the guards and the anchors tell apart.
func (p *Program) Alphabet() *charset.Alphabet {
	sets := p.DFA.Alphabet().Sets()
	for _, o := range p.Outcomes {
		if o.Guard != nil {
			sets = append(sets, o.Guard.Next)
		}
	}
	switch {
	case p.Newlines != nil && p.hasAnchors():
		for _, char := range p.LineEndChars() {
			sets = append(sets, charset.Of(char))
		}
	case p.hasAnchors():
		sets = append(sets, charset.Of('\n'))
	}
	if p.Newlines == nil && p.HasLineEndGuard() { // or the fast paths would stop before every character of its class
		sets = append(sets, charset.Of('\r'))
	}
	return charset.Partition(sets...)
}

// Columns returns the classes of the scanner's table. The scanner wants those
// that reach beyond ASCII first.
func (p *Program) Columns() []charset.Set {
	var high, low []charset.Set
	for _, set := range p.Alphabet().Sets() {
		if set.Intersect(beyondASCII).IsEmpty() {
			low = append(low, set)
		} else {
			high = append(high, set)
		}
	}
	return append(high, low...)
}

// hasAnchors reports whether a match can depend on the text before it.
func (p *Program) hasAnchors() bool {
	anchored := func(e Entry) bool { return slices.Min(e.Starts[:]) != slices.Max(e.Starts[:]) }
	return slices.ContainsFunc(p.Entries(), anchored) || p.Newlines != nil && p.HasLineEndGuard()
}

// HasLineEndGuard reports whether an outcome has a $.
func (p *Program) HasLineEndGuard() bool {
	return slices.ContainsFunc(p.Outcomes, func(o Outcome) bool { return o.Guard != nil && o.Guard.LineEnd })
}

func (p *Program) hasUnmatched() bool {
	return slices.ContainsFunc(p.Entries(), func(e Entry) bool { return e.Unmatched != dfa.Reject })
}

// Config works out which parts of the scanner the program needs. The Machine's adds the layout of the tables.
func (p *Program) Config() scanner.Config {
	c := scanner.Config{
		Bytes:     p.Bytes,
		Modes:     p.HasModes(),
		ModeBytes: (bits.Len(uint(len(p.Modes)-1)|1) + 7) / 8,
		Anchors:   p.hasAnchors(),
		Unmatched: p.hasUnmatched(),
		Groups:    p.Groups != nil,
		Memo:      len(p.Runaways()) > 0,
		EOFRules:  slices.ContainsFunc(p.Entries(), func(e Entry) bool { return e.EOF != dfa.Reject }),

		After:        p.AfterClasses() > 1,
		AfterClasses: p.AfterClasses(),
		Carries:      p.Carries(),
		Layout:       p.Layout != nil,
		Newlines:     p.Newlines != nil,
		BadByte:      p.BadByte,
	}
	for _, o := range p.Outcomes {
		c.Guards = c.Guards || o.Guard != nil
		c.Lookahead = c.Lookahead || o.Head != dfa.Dead
		c.More = c.More || o.More
	}
	if !p.Bytes {
		c.Unicode = !beyondASCII.Minus(p.Columns()[0]).IsEmpty()
		c.Translate = c.Unicode || !p.loopsOn(p.DFA.Alphabet().ClassOf(unicode.MaxRune))
	}
	return c
}

// loopsOn reports whether a class, read a second time, never changes the state.
// If so, it does no harm to read a character of that class once for each of its bytes.
func (p *Program) loopsOn(class int) bool {
	for s := range dfa.State(p.DFA.Len()) {
		if to := p.DFA.Next(s, class); p.DFA.Next(to, class) != to {
			return false
		}
	}
	return true
}
