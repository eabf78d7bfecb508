package group

import (
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/scanner"
	"github.com/munchlex/munch/subset"
	"github.com/munchlex/munch/thompson"
)

// The tags of a matcher's first group.
const (
	startTag = 0
	endTag   = 1
)

// A phase says where a thread is: before the text that the group will hold in the end, in it, or after it.
type phase uint8

const (
	before phase = iota
	inside
	after
)

// phasesAfter returns the phases that a thread can be in once it has set some tags. In a loop the
// group is passed many times, and the last counts. So each time, it is a guess whether this is the last.
func phasesAfter(from phase, tags []int32) (phases []phase) {
	starts, ends := slices.Contains(tags, startTag), slices.Contains(tags, endTag)
	if starts && from != before || ends && from == after {
		return nil
	}
	if from == before {
		phases = append(phases, before)
	}
	if from == after {
		phases = append(phases, after)
	}
	if starts || from == inside {
		phases = append(phases, inside)
		if ends {
			phases = append(phases, after)
		}
	}
	return phases
}

// A textsState is a state of the NFA that Texts builds.
type textsState struct {
	run     run
	phase   phase
	started bool // the group has taken part
}

// Texts returns the automaton of all the texts that a matcher's first group can hold. A group that
// takes no part holds the empty text. For a*(?P<x>a*b?) those are "" and "b", since the first a* takes every a.
//
// It follows each thread of the table, in an NFA that reads the characters inside the group, and has ε-moves for the others.
func Texts(m *Matcher, budget *Budget) (*dfa.DFA, error) {
	nfa := &thompson.NFA{}
	numbers := map[textsState]thompson.State{}
	var queue []textsState
	number := func(s textsState) thompson.State {
		budget.charge(configCost)
		if _, known := numbers[s]; !known {
			numbers[s] = nfa.AddState("")
			queue = append(queue, s)
		}
		return numbers[s]
	}
	table, columns := &side{table: &m.Table}, m.Columns()
	for tag := range int32(2 * len(m.Names)) {
		table.tags = append(table.tags, tag)
	}

	nfa.AddStart(number(textsState{run: run{state: m.Table.Start}}))
	for ; len(queue) > 0 && budget.Err() == nil; queue = queue[1:] {
		at := queue[0]
		from := numbers[at]
		if finish := m.Table.Rows[at.run.state+scanner.GroupFinish]; finish != 0 {
			for _, last := range table.successors(at.run.thread, finish, budget) {
				isAbsent := !at.started && !slices.Contains(last.tags, startTag)
				if isAbsent || slices.Contains(phasesAfter(at.phase, last.tags), after) {
					nfa.SetLabel(from, dfa.Accept)
				}
			}
		}
		budget.charge(len(columns))
		for column, chars := range columns {
			state := m.Table.Rows[at.run.state+uint32(column)]
			if chars.IsEmpty() || state == 0 {
				continue
			}
			for _, child := range table.successors(at.run.thread, m.Table.Rows[state+scanner.GroupEnter], budget) {
				started := at.started || slices.Contains(child.tags, startTag)
				for _, phase := range phasesAfter(at.phase, child.tags) {
					to := number(textsState{run{state, child.thread}, phase, started})
					if phase == inside {
						nfa.AddEdge(from, chars, to)
					} else {
						nfa.AddEpsilon(from, to)
					}
				}
			}
		}
	}
	if err := budget.Err(); err != nil {
		return nil, err
	}
	return subset.Construct(nfa, subset.Options{Proceed: func(visits int) bool {
		budget.charge(visits)
		return budget.Err() == nil
	}})
}
