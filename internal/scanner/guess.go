package scanner

import (
	"cmp"
	"unicode/utf8"
)

// The fused table guesses where it cannot know. A wrong guess costs time, and never gives a wrong token.

func (f *fuser) prepareGuesses() {
	m := f.m
	for entry := 0; entry < len(m.entries); entry += m.spec.AfterClasses {
		f.inString = append(f.inString, m.insideString(m.entries[entry].starts[inLine]))
	}
	if m.spec.Modes {
		f.beneath = make([]uint32, len(f.inString))
		seen := map[cell]bool{0: true}
		for entry := range m.entries {
			f.guessBeneath(m.stateAt(entry).mode, m.entries[entry].starts[atInputStart], seen)
		}
	}
}

// guessBeneath takes what lies beneath each mode to be the first mode seen to push it. It looks at
// the states of one mode from start on.
func (f *fuser) guessBeneath(mode modeID, start cell, seen map[cell]bool) {
	for queue := []cell{start}; len(queue) > 0; queue = queue[1:] {
		p := fusedState{mode: mode}
		for _, c := range f.m.outcomes[f.m.label(queue[0])].changes {
			p = f.change(p, c)
			f.beneath[p.mode] = cmp.Or(f.beneath[p.mode], p.beneath)
		}
		for column := firstClass; column < f.m.stride; column++ {
			if to := f.m.step(queue[0], class(column)); !seen[to] {
				seen[to] = true
				queue = append(queue, to)
			}
		}
	}
}

// change returns p with the mode after a change, and what lies beneath that if it can be guessed.
func (f *fuser) change(p fusedState, c change) fusedState {
	beneath := cmp.Or(p.beneath, f.beneath[p.mode])
	switch c.verb {
	case verbPop:
		p.mode, p.beneath = modeID(cmp.Or(beneath, 1)-1), 0
	case verbPush:
		p.mode, p.beneath = c.target, uint32(p.mode)+1
	default:
		p.mode, p.beneath = c.target, beneath
	}
	return p
}

// predict returns what the next match starts with, after an outcome.
func (f *fuser) predict(p fusedState, o *outcome) fusedState {
	if f.m.spec.Modes {
		// Each row belongs to one mode, so the restart makes the changes. The scanner checks each pop.
		for _, c := range o.changes {
			p = f.change(p, c)
		}
		if f.m.spec.Beneath == 0 || p.beneath == f.beneath[p.mode] {
			p.beneath = 0
		}
	}
	if f.m.spec.After && !f.m.leavesAfter(o) {
		p.after = f.m.roles[o.kind].after
	}
	return p
}

// recover returns where the walk goes on after text that only the exact scanner can decide. A
// byte that starts no token suggests that a lane, which starts from a guess, began inside a string.
func (f *fuser) recover(from fusedState, column class) fusedState {
	to := f.restart(f.predict(from, &f.m.outcomes[f.m.label(from.dfa)]), inLine, column)
	to.dfa, to.fresh = cmp.Or(f.m.step(to.dfa, column), f.inString[to.mode]), false
	return to
}

// insideString returns the state most like the inside of a string, or 0: one that accepts nothing,
// that a single character opens, and that loops on most others, if possible not on \n.
func (m *machine) insideString(start cell) cell {
	const most = int('~'-' ') * 4 / 5 // of the printable characters
	best, bestLoops := cell(0), most
	for _, opener := range m.byteClass[:utf8.RuneSelf] {
		state := m.step(m.step(start, opener), m.byteClass[' '])
		if state == 0 || m.label(state) != 0 {
			continue
		}
		loops := 0
		for _, column := range m.byteClass[' ':utf8.RuneSelf] {
			if m.step(state, column) == state {
				loops++
			}
		}
		if m.step(state, m.byteClass['\n']) != state {
			loops += 2 // more than its quote and its backslash cost it
		}
		if loops > bestLoops {
			best, bestLoops = state, loops
		}
	}
	return best
}
