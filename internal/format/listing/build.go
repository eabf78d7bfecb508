package listing

import (
	"slices"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/gonames"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program"
)

// build makes the DFA, and refuses all that the scanner could not run. Someone may have edited the file.
func (r *reader) build() {
	p := r.p
	if p.Descriptions != nil {
		p.Descriptions = grown(p.Descriptions, len(p.Kinds))
	}
	r.checkLayout()
	r.setNewlines()
	r.setEntries()
	alphabet, next := r.table(r.states)
	if r.err != nil {
		return
	}
	labels := make([]dfa.Label, len(r.states))
	for s, state := range r.states {
		labels[s] = state.label
		if state.accepts { // any label will do, if there is one; check refuses the rest
			labels[s] = dfa.Label(min(1, len(p.Outcomes)-1))
		}
	}
	var err error
	p.DFA, err = dfa.New(alphabet, next, labels, p.Modes[0].Entries[0].Starts[program.AtInputStart])
	if err != nil {
		r.fail(0, "%v", err)
		return
	}
	r.check()
}

// table returns the moves of some states, with a column for each class that their sets tell apart.
func (r *reader) table(states []state) (*charset.Alphabet, []dfa.State) {
	classes := map[int32][]int{}
	var sets []charset.Set
	for _, s := range states {
		for _, e := range s.moves {
			if _, known := classes[e.set]; !known {
				classes[e.set] = nil
				sets = append(sets, r.sets[e.set])
			}
		}
	}
	alphabet := charset.Partition(sets...)
	width := alphabet.Len()
	if len(states) > dfa.MaxCells/width {
		r.fail(0, "the table passes the limit of %s cells", diag.Count(dfa.MaxCells))
		return nil, nil
	}
	next := make([]dfa.State, len(states)*width)
	listedBy := make([]int, width) // by class, the last state that has a move on it
	fill := func(s int) {
		row := next[s*width:][:width]
		copy(row, next[int(states[s].like)*width:])
		for _, e := range states[s].moves {
			if classes[e.set] == nil {
				classes[e.set] = alphabet.Classes(r.sets[e.set])
			}
			for _, class := range classes[e.set] {
				if listedBy[class] == s {
					r.fail(int(e.offset), "the state has another move on some of these characters")
					return
				}
				listedBy[class] = s
				row[class] = e.to
			}
		}
	}
	for _, isLikeAnother := range []bool{false, true} {
		for s, state := range states {
			if states[state.like].like != dfa.Dead {
				r.fail(state.offset, "this state is like one that is like a third")
			}
			if (state.like != dfa.Dead) == isLikeAnother && r.err == nil {
				fill(s)
			}
		}
	}
	return alphabet, next
}

func (r *reader) check() {
	p := r.p
	accepts := func(s dfa.State) bool { return p.DFA.Label(s) != dfa.Reject }
	var starts []dfa.State
	for i, mode := range p.Modes {
		if slices.ContainsFunc(mode.Starts(), accepts) {
			r.fail(r.modeOffset[i], "this mode matches the empty string")
		}
		if p.HasModes() {
			r.once(word{mode.Name, r.modeOffset[i]}, r.goNames[gonames.Mode(mode.Name)])
			r.goNames[gonames.Mode(mode.Name)] = true
		}
		starts = append(starts, mode.Starts()...)
	}
	for _, s := range program.Reachable(p.DFA, starts...) {
		if r.states[s].accepts {
			r.fail(r.states[s].offset, "a mode leads to this state, so it must say what it gives")
		}
	}
	for label, o := range p.Outcomes {
		// An empty match gets on by a change of mode, or by being the last token. Whether it does is for FindEmptyCycle.
		mayBeEmpty := len(o.Changes) > 0 || r.version > plainVersion
		if accepts(o.Head) && (!mayBeEmpty || accepts(o.Tail)) {
			r.fail(r.outcomeAt[label], "this matches the empty string, so the scanner could not advance")
		}
		if o.Guard != nil && (accepts(o.Guard.Veto) || r.loops(o.Guard.Veto)) {
			r.fail(r.outcomeAt[label], "the veto of this match accepts the empty string, or has a loop")
		}
	}
	if r.err != nil {
		return
	}
	switch label, err := p.FindEmptyCycle(&shortest.Budget{}); {
	case err != nil:
		r.fail(r.outcomeAt[label], "it cannot be shown that no empty matches form a cycle: %v", err)
	case label != dfa.Reject:
		r.fail(r.outcomeAt[label], "this is part of a cycle of empty matches, so the scanner could not advance")
	}
}

// loops reports whether some text leads from a state into a cycle.
func (r *reader) loops(start dfa.State) bool {
	if start == dfa.Dead || r.loopFree[start] {
		return false
	}
	r.loopFree[start] = !r.p.Loops(start)
	return !r.loopFree[start]
}
