package check

import (
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program"
)

// A meter counts how many characters it takes to scan a text. The scanner itself counts nothing and cannot be
// stopped, and on some texts it reads each character thousands of times. A meter stops when its budget runs out.
//
// It asks Program.Match for each match, and first walks the DFA as far as the attempt will go.
// It leaves out the scanner's memo of failed attempts, so its count can be too high.
type meter struct {
	program *program.Program
	// patterns is program without its unmatched rules. Those make an attempt at every character within one Match.
	patterns  *program.Program
	budget    *shortest.Budget
	tailSizes map[dfa.State]int // by its start, the states of a lookahead

	text        string
	at          int
	stack       program.Stack
	context     program.Context
	inUnmatched bool
	reads       int64
}

// The costs of a meter, in the steps of a budget. They cover the meter, Match and the scanner.
const (
	readsPerStep = 4
	matchCost    = 2
)

func newMeter(p *program.Program, budget *shortest.Budget) *meter {
	patterns := p.PatternsOnly()
	return &meter{program: p, patterns: patterns, budget: budget, tailSizes: map[dfa.State]int{}}
}

// start puts the meter at the start of a text, in a mode that main has pushed, or else in main.
func (m *meter) start(mode int, text string) {
	m.text, m.at = text, 0
	m.stack, m.context = slices.Compact(program.Stack{0, mode}), program.AtInputStart
	m.inUnmatched, m.reads = false, 0
}

// scanTo takes matches until one ends at an offset or beyond it, or the budget runs out.
func (m *meter) scanTo(offset int) {
	for m.at < min(offset, len(m.text)) && m.budget.Afford(matchCost) {
		mode := &m.program.Modes[m.stack.Top()]
		m.attempt(mode.Entries[0].Start(m.context))
		if !m.budget.Exhausted() {
			m.take(m.patterns.Match(program.Situation{Mode: m.stack.Top(), Context: m.context}, m.text[m.at:]), mode)
		}
	}
}

// attempt counts a walk from a start state until the DFA dies, with the vetoes that are tried on the way.
func (m *meter) attempt(s dfa.State) {
	for at := m.at; s != dfa.Dead && at < len(m.text) && !m.budget.Exhausted(); {
		s, at = m.read(s, at)
		o := &m.program.Outcomes[m.program.DFA.Label(s)]
		for ; o.Guard != nil; o = &m.program.Outcomes[o.Otherwise] {
			m.count(1)
			for veto, ahead := o.Guard.Veto, at; veto != dfa.Dead && ahead < len(m.text); {
				veto, ahead = m.read(veto, ahead)
			}
		}
	}
}

func (m *meter) read(s dfa.State, at int) (dfa.State, int) {
	m.count(1)
	char, width := m.program.Decode(m.text[at:])
	return m.program.DFA.Step(s, char), at + width
}

func (m *meter) count(reads int64) {
	const most = 1 << 30 // so that a charge fits in 32 bits
	m.budget.Spend(int(min((m.reads+reads)/readsPerStep-m.reads/readsPerStep, most)))
	m.reads += reads
}

// take moves on past a match in a mode.
func (m *meter) take(match program.Match, mode *program.Mode) {
	if m.inUnmatched && match.Cause == program.Pattern {
		m.inUnmatched = false // the unmatched rule ends here, and the match is tried again after its action
		m.change(m.program.Outcomes[mode.Entries[0].Unmatched])
		return
	}
	m.inUnmatched = match.Cause == program.NoRule && mode.Entries[0].Unmatched != dfa.Reject
	o := m.program.Outcomes[match.Label]
	if o.Tail != dfa.Dead {
		m.countSplit(o.Tail, match.Length)
	}
	if !m.change(o) && match.Length == 0 {
		_, match.Length = m.program.Decode(m.text[m.at:]) // a stray pop makes an Error of the next character
	}
	m.context = m.patterns.ContextAfterMatch(match, m.context, m.text[m.at:])
	m.at += match.Length
}

// countSplit charges for finding where a token ends and its lookahead starts. The scanner follows
// the lookahead from each place where the token could end, with a thread for each state at most.
func (m *meter) countSplit(tail dfa.State, length int) {
	if m.tailSizes[tail] == 0 {
		d := m.program.DFA
		m.tailSizes[tail] = len(program.Reachable(d, tail))
		const statesPerStep, cellsPerStep = 1000, 16 // to clear a visited set, and to fill it
		m.budget.Spend(d.Len()/statesPerStep + m.tailSizes[tail]*d.Alphabet().Len()/cellsPerStep)
	}
	const most = 1 << 30 // so that a charge fits in 32 bits
	threads := int64(min(length, m.tailSizes[tail]))
	m.budget.Spend(int(min(int64(length)*threads/readsPerStep, most)))
}

// change makes an outcome's changes of mode, and reports false at a pop with nothing beneath.
func (m *meter) change(o program.Outcome) bool {
	if len(o.Changes) == 0 {
		return true
	}
	m.budget.Spend(len(o.Changes))
	untouched := max(len(m.stack)-len(o.Changes)-1, 0) // Apply copies the stack, so it gets only the top
	top, ok := m.stack[untouched:].Apply(o.Changes)
	m.stack = append(m.stack[:untouched], top...)
	return ok
}
