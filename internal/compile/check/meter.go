package check

import (
	"slices"
	"strings"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/spec"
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
	modes       modeStack
	after       int // the class of the last token
	context     program.Context
	inUnmatched bool
	reads       int64
}

// The costs of a meter, in the steps of a budget. They cover the meter, Match and the scanner.
const (
	readsPerStep = 4
	matchCost    = 2
	sameCost     = 2 // for Match to start the search for a group
)

func newMeter(p *program.Program, budget *shortest.Budget) *meter {
	patterns := p.PatternsOnly()
	return &meter{program: p, patterns: patterns, budget: budget, tailSizes: map[dfa.State]int{}}
}

// start puts the meter at the start of a text. A mode other than main is one that main has pushed.
func (m *meter) start(s program.Situation, text string) {
	m.text, m.at = text, 0
	m.modes = slices.Compact(modeStack{{}, {s.Mode, s.Carried}})
	m.after, m.context = s.After, s.Context
	m.inUnmatched, m.reads = false, 0
}

// scanTo takes matches until one ends at an offset or beyond it, or the budget runs out.
func (m *meter) scanTo(offset int) {
	for m.at < min(offset, len(m.text)) && m.budget.Afford(matchCost) {
		s := m.modes.situation(m.after, m.context)
		e := &m.program.Modes[s.Mode].Entries[s.After]
		first, _ := m.program.Decode(m.text[m.at:])
		m.attempt(e.Start(m.program.Settle(s.Context, first)))
		if !m.budget.Exhausted() {
			m.take(m.patterns.Match(s, m.text[m.at:]), e.Unmatched)
		}
	}
}

// attempt counts a walk from a start state until the DFA dies, with the vetoes that are tried on the way.
func (m *meter) attempt(s dfa.State) {
	for at := m.at; s != dfa.Dead && at < len(m.text) && !m.budget.Exhausted(); {
		s, at = m.read(s, at)
		o := &m.program.Outcomes[m.program.DFA.Label(s)]
		for ; o.MayFail(); o = &m.program.Outcomes[o.Otherwise] {
			m.count(1)
			if o.Same != 0 {
				m.chargeSame(o, at-m.at)
			}
			if o.Guard != nil {
				m.countGuard(o.Guard, at)
			}
		}
	}
}

// chargeSame pays for Match, which finds the group anew at each place where the pattern ends. The scanner does not.
func (m *meter) chargeSame(o *program.Outcome, length int) {
	m.budget.Spend(sameCost + length/readsPerStep)
	if o.Tail != dfa.Dead {
		m.countSplit(o.Tail, length)
	}
}

// countGuard counts the work on a guard at an offset.
func (m *meter) countGuard(g *program.Guard, at int) {
	for veto, ahead := g.Veto, at; veto != dfa.Dead && ahead < len(m.text); {
		veto, ahead = m.read(veto, ahead)
	}
	if g.LineEnd && m.program.Newlines != nil {
		m.budget.Spend(len(m.program.Newlines) / readsPerStep)
		if slices.ContainsFunc(m.program.Newlines, func(end string) bool { return strings.HasPrefix(m.text[at:], end) }) {
			m.chargeContext(at - m.at)
		}
	}
}

// chargeContext pays for holding each character of a match against the line ends of option newline.
func (m *meter) chargeContext(length int) {
	if ends := len(m.program.Newlines); ends > 0 {
		m.budget.Spend(length * (1 + ends/readsPerStep))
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

// take moves on past a match, in an entry with the given outcome for unmatched text.
func (m *meter) take(match program.Match, unmatched dfa.Label) {
	if m.inUnmatched && match.Cause == program.Pattern {
		m.inUnmatched = false // the unmatched rule ends here, and the match is tried again after its action
		m.act(m.program.Outcomes[unmatched].Action, "")
		return
	}
	m.inUnmatched = match.Cause == program.NoRule && unmatched != dfa.Reject
	o := m.program.Outcomes[match.Label]
	if o.Tail != dfa.Dead {
		m.countSplit(o.Tail, match.Length)
	}
	switch {
	case match.Cause == program.Mark || m.inUnmatched:
	case match.Cause == program.NoRule:
		m.act(program.Action{Kind: program.KindError}, "")
	case !m.act(o.Action, m.text[m.at:][:match.Length]) && match.Length == 0:
		_, match.Length = m.program.Decode(m.text[m.at:]) // a stray pop makes an Error of the next character
	}
	m.chargeContext(match.Length)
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

// act carries out the action of a match, and reports false at a pop with nothing beneath.
func (m *meter) act(a program.Action, match string) bool {
	for _, change := range a.Changes {
		m.budget.Spend(1)
		if change.Capture != 0 && !m.budget.Afford(sameCost+len(match)/readsPerStep) {
			return true
		}
	}
	applied := m.modes.apply(m.program, a.Changes, match)
	if !applied {
		a = program.Action{Kind: program.KindError}
	}
	m.after = m.program.AfterAction(m.after, a)
	return applied
}

// A modeStack is the scanner's, with the current mode last.
type modeStack []stackedMode

type stackedMode struct {
	mode    int
	carried string
}

func (s modeStack) situation(after int, context program.Context) program.Situation {
	top := s[len(s)-1]
	return program.Situation{Mode: top.mode, After: after, Context: context, Carried: top.carried}
}

// apply makes the changes of a match. At a pop with nothing beneath, it stops and reports false.
func (s *modeStack) apply(p *program.Program, changes []program.Change, match string) bool {
	for _, change := range changes {
		if change.Verb == spec.Pop && len(*s) == 1 {
			return false
		}
		if change.Verb != spec.Push {
			*s = (*s)[:len(*s)-1]
		}
		if change.Verb != spec.Pop {
			*s = append(*s, stackedMode{change.Mode, p.Captured(change.Capture, match)})
		}
	}
	return true
}
