package scanner

import "unicode/utf8"

// A Probe follows a match through the fused table, to find out where the fast paths leave it to
// the exact scanner. It takes the fuser's own steps, so munch check needs no copy of their rules.
// Probes are comparable, and there are finitely many.
type Probe struct {
	f  *fuser
	at fusedState
}

// A Verdict says what the fast paths do at a character.
type Verdict uint8

// The verdicts. With all but the first two, the exact scanner takes over.
const (
	GoesOn         Verdict = iota
	Ends                   // the match ends, and the fast paths carry out its action
	UndecidedGuard         // a guard needs more than this character, or an if same needs the text
	NoFallback             // the match ends, but the row does not know where: there was none, or it was too far back
	SlowAction             // the match ends, with an action that only the exact scanner carries out
	SlowClass              // the wide table has no column for the character's class
)

// Probe returns a probe at the start of a match in a mode, after a class of token and in a context.
// It reports false if the lexer has no fast paths.
func (m *Machine) Probe(mode, after, context int) (Probe, bool) {
	f := m.fuser()
	if f == nil {
		return Probe{}, false
	}
	return Probe{f, f.restart(fusedState{mode: modeID(mode), after: afterClass(after)}, uint8(context), 0)}, true
}

func (p Probe) columnOf(c rune) class {
	if m := p.f.m; !m.spec.Bytes && c >= utf8.RuneSelf {
		return m.classOf(c)
	}
	return p.f.m.byteClass[byte(c)]
}

// Tried returns which of the outcomes for the text so far is the first whose guard the next
// character does not refute. They are counted from 0, in the order that they are tried. It is -1 if there is none.
func (p Probe) Tried(c rune) int {
	m := p.f.m
	for i, label := 0, m.label(p.at.dfa); label != 0; i, label = i+1, m.outcomes[label].otherwise {
		if m.outcomes[label].guard == nil {
			return i
		}
		if holds, known := p.f.passesGuard(p.at, &m.outcomes[label], p.columnOf(c)); holds || !known {
			return i
		}
	}
	return -1
}

// Step returns what the fast paths do at the next character and, if the match goes on, the probe after it.
func (p Probe) Step(c rune) (Probe, Verdict) {
	m, column := p.f.m, p.columnOf(c)
	if !m.spec.Bytes && c >= utf8.RuneSelf && column >= maxTranslated {
		return p, SlowClass
	}
	at, result := p.f.advance(p.at, column)
	o := &m.outcomes[at.fallback]
	switch {
	case result == matchGoesOn:
		return Probe{p.f, at}, GoesOn
	case result == matchUnknown:
		return p, UndecidedGuard
	case at.fallback == 0:
		return p, NoFallback
	case m.isFast(o) || o.onlyGoesOn():
		return p, Ends
	}
	return p, SlowAction
}

// A Change is a change of mode. Its verb is numbered as in the packed tables.
type Change struct{ Verb, Mode int }

// After returns the probe with which the fused table goes on after a match that makes some changes,
// and its mode. For a pop that is a guess, and where it is wrong the exact scanner takes the match.
func (p Probe) After(changes []Change) (Probe, int) {
	var o outcome
	for _, c := range changes {
		o.changes = append(o.changes, change{verb: uint8(c.Verb), target: modeID(c.Mode)})
	}
	at := p.f.restart(p.f.predict(p.at, &o), inLine, 0)
	return Probe{p.f, at}, int(at.mode)
}
