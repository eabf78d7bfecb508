package witness

import (
	"encoding/binary"
	"slices"

	"github.com/munchlex/munch/dfa"
)

// This file makes a lazy DFA of the steps in attempt.go. Many states of a lexer's DFA share few
// histories, so each history is numbered once, and its moves are worked out once, when first needed.

// A historyCache holds what has been derived from a history.
type historyCache struct {
	endings []dfa.Label           // see pastEndings
	marked  int32                 // the history once the mark is set here, or unknown
	rows    map[dfa.Label][]int32 // by the label of the DFA's state; see successors
}

// unknown fills the cells of a lazy table that have not been worked out.
const unknown = -1

// historyBytes is what a history takes besides its lists: itself, a run, a map of rows and an entry of the index.
const historyBytes = 600

// intern returns the number of a history.
func (s *side) intern(h *history) int32 {
	key := h.key()
	s.budget.Spend(allocationSteps + len(key)/readsPerStep)
	if id, ok := s.historyIndex[string(key)]; ok {
		return id
	}
	s.budget.Hold(historyBytes + 12*len(key)) // a number takes a byte or more in the key, and up to 10 in the history
	h.cache = historyCache{endings: s.pastEndings(h), marked: unknown, rows: map[dfa.Label][]int32{}}
	id := int32(len(s.histories))
	s.historyIndex[string(key)] = id
	s.histories = append(s.histories, h)
	return id
}

// A key is a list of numbers, to look a value up by.
type key []byte

func (k *key) add(numbers ...int) {
	for _, n := range numbers {
		*k = binary.AppendVarint(*k, int64(n))
	}
}

func (k *key) addFlag(flag bool) { k.add(int(answerIf(flag))) }

func (k *key) addDisjunction(a disjunction) {
	k.addFlag(a.sure)
	k.add(len(a.questions))
	for _, q := range a.questions {
		k.addQuestion(q)
	}
}

func (k *key) addQuestion(q question) {
	k.add(int(q.kind), int(q.index))
	if q.kind == aRule {
		k.add(int(q.tracked))
	}
}

func (h *history) key() key {
	k := make(key, 0, 32)
	k.add(int(h.here), h.bom, int(h.sure.region), int(h.sure.label), len(h.pending), len(h.splits))
	k.add(int(h.line), int(h.tracked))
	k.addFlag(h.branches != nil)
	if h.branches != nil {
		for _, a := range h.branches {
			k.add(int(a.state), int(a.history))
		}
	}
	for _, c := range h.pending {
		k.add(int(c.end.region), int(c.end.label), int(c.guard.kind), int(c.guard.index))
	}
	for _, sp := range h.splits {
		k.add(int(sp.label), int(sp.head), int(sp.fromMark), len(sp.later))
		for _, state := range sp.later {
			k.add(int(state))
		}
	}
	if r := h.run; r != nil {
		k.add(int(r.label), int(r.context))
		k.addQuestion(r.starts[inLine])
		k.addQuestion(r.starts[atLineStart])
		k.addFlag(r.begun)
		k.addDisjunction(r.earlier)
		k.addDisjunction(r.thisMark)
	}
	return k
}

// mark returns the attempt with the mark set at the present place.
func (s *side) mark(a attempt) attempt {
	h := s.histories[a.history]
	if h.cache.marked == unknown {
		marked := *h
		marked.here = atMark
		marked.splits = s.markSplits(h.splits)
		if h.branches != nil {
			marked.branches = &[2]attempt{s.mark(h.branches[inLine]), s.mark(h.branches[atLineStart])}
		}
		h.cache.marked = s.intern(&marked)
	}
	return attempt{a.state, h.cache.marked}
}

// successors gives the attempts that follow one attempt. It is a row of the lazy DFA, looked up once for all
// characters.
type successors struct {
	side    *side
	state   dfa.State
	history *history
	row     []int32 // two histories for each char: where the DFA lives on, and where it dies
}

func (s *side) successors(a attempt) successors {
	h := s.histories[a.history]
	label := s.program.DFA.Label(a.state)
	if h.cache.rows[label] == nil {
		h.cache.rows[label] = slices.Repeat([]int32{unknown}, 2*len(s.chars))
		s.budget.Hold(8*len(s.chars) + mapEntryBytes)
	}
	return successors{s, a.state, h, h.cache.rows[label]}
}

func (from successors) next(char int) attempt {
	s := from.side
	if h := from.history; h.branches != nil {
		return s.successors(h.branches[s.settle(h.line, char)]).next(char)
	}
	state := s.next(from.state, char)
	cell := &from.row[2*char]
	if state == dfa.Dead {
		cell = &from.row[2*char+1]
	}
	if *cell == unknown {
		s.budget.Spend(len(from.history.splits) / readsPerStep)
		*cell = s.intern(s.step(from.history, s.program.DFA.Label(from.state), char, state == dfa.Dead))
	}
	return attempt{state, *cell}
}
