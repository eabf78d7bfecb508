package program

import (
	"slices"
	"unicode"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/scanner"
)

// Machine returns the program, ready to run, and the tables that it was loaded from.
func (p *Program) Machine() (scanner.Machine, scanner.Packed) {
	p.once.Do(func() {
		columns := p.Columns()
		p.packed = p.pack(columns)
		p.machine = scanner.Load(p.config(columns), p.packed)
	})
	return p.machine, p.packed
}

// SimpleMachine returns the program as gen --simple runs it.
func (p *Program) SimpleMachine() scanner.Machine {
	columns := p.Columns()
	config := p.config(columns)
	config.Simple = true
	return scanner.Load(config, p.pack(columns))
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
	if p.hasAnchors() {
		sets = append(sets, charset.Of('\n'))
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

func (p *Program) hasAnchors() bool {
	return slices.ContainsFunc(p.Modes, func(m Mode) bool {
		return m.Starts[InLine] != m.Starts[AtLineStart] || m.Starts[AtLineStart] != m.Starts[AtInputStart]
	})
}

func (p *Program) hasUnmatched() bool {
	return slices.ContainsFunc(p.Modes, func(m Mode) bool { return m.Unmatched != dfa.Reject })
}

// config works out which parts of the scanner the program needs.
func (p *Program) config(columns []charset.Set) scanner.Config {
	c := scanner.Config{
		Bytes:     p.Bytes,
		Modes:     p.HasModes(),
		Anchors:   p.hasAnchors(),
		Unmatched: p.hasUnmatched(),
		Groups:    p.Groups != nil,
		Memo:      len(p.Runaways()) > 0,
		EOFRules:  slices.ContainsFunc(p.Modes, func(m Mode) bool { return m.EOF != dfa.Reject }),
	}
	for _, o := range p.Outcomes {
		c.Guards = c.Guards || o.Guard != nil
		c.Lookahead = c.Lookahead || o.Head != dfa.Dead
		c.More = c.More || o.More
	}
	if !p.Bytes {
		c.Unicode = !beyondASCII.Minus(columns[0]).IsEmpty()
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

// Runaways returns the states from which an attempt can go on without bound and
// without being sure of a match.
func (p *Program) Runaways() []dfa.State {
	d := p.DFA
	unsure := func(s dfa.State) bool {
		label := d.Label(s)
		for p.Outcomes[label].Guard != nil {
			label = p.Outcomes[label].Otherwise
		}
		return s != dfa.Dead && label == dfa.Reject
	}
	// Take away the states whose every edge leads out. What remains leads to a cycle.
	exits := make([]int32, d.Len())
	sources := make([][]dfa.State, d.Len())
	var gone []dfa.State
	for s := range dfa.State(d.Len()) {
		if !unsure(s) {
			continue
		}
		for class := range d.Alphabet().Len() {
			if to := d.Next(s, class); unsure(to) && (len(sources[to]) == 0 || sources[to][len(sources[to])-1] != s) {
				exits[s]++
				sources[to] = append(sources[to], s)
			}
		}
		if exits[s] == 0 {
			gone = append(gone, s)
		}
	}
	for i := 0; i < len(gone); i++ {
		for _, s := range sources[gone[i]] {
			if exits[s]--; exits[s] == 0 {
				gone = append(gone, s)
			}
		}
	}
	var runaways []dfa.State
	for s, n := range exits {
		if n > 0 {
			runaways = append(runaways, dfa.State(s))
		}
	}
	return runaways
}
