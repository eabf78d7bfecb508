package witness

import (
	"cmp"
	"math"
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program"
)

// A Cover is a set of whole inputs for one lexer. Between them, in every mode, they take every move of the DFA
// that any input can, those to the dead state too, and give every outcome.
//
// It is what conformance testing calls a transition cover, and is made by observing an input search with the lexer
// on both sides. When the search comes to a state, the input so far is extended by each character, and then by a
// text that satisfies the constraints or completes the match.
type Cover struct {
	Inputs []string // the shortest first

	model    *model
	outcomes exampleList
	side     *side
	distance []int32             // by state, the length of the shortest text that leads to a match
	moves    map[int][]int       // by mode, one char of each class that its states tell apart
	untried  map[modeState][]int // the chars that no input has tried there yet
	accesses []access            // how each state was first reached
	has      map[string]bool     // Inputs, as a set
}

// A modeState is a state of the DFA, in a mode.
type modeState struct {
	mode  int
	state dfa.State
}

// An access is a whole input that ends with an attempt in some state.
type access struct {
	end    modeState
	input  []rune
	offset int       // where that attempt has started
	start  dfa.State // and in which state
}

// NewCover returns the cover of a lexer. The error wraps shortest.ErrLimit.
func NewCover(p *program.Program, budget *shortest.Budget) (*Cover, error) {
	m := newModel(p, p, budget)
	c := &Cover{
		model: m, side: m.sides[0], outcomes: exampleList{has: map[modeLabel]bool{}},
		moves: map[int][]int{}, untried: map[modeState][]int{}, has: map[string]bool{},
	}
	c.distance = c.side.distances()
	search := m.newInputSearch(c)
	c.watchTheStack(search)
	search.run()
	for _, example := range c.outcomes.examples {
		c.add(example.input)
	}
	if err := m.budget.Err(); err != nil {
		return nil, err
	}
	slices.SortFunc(c.Inputs, func(a, b string) int { return cmp.Or(len(a)-len(b), cmp.Compare(a, b)) })
	return c, nil
}

// watchTheStack adds the inputs for what depends on the modes beneath the current one:
// a pop gives its kind if there is one to return to, and an Error if not.
func (c *Cover) watchTheStack(search *inputSearch) {
	type event struct {
		outcome  modeLabel
		atBottom bool
	}
	table := c.model.constraints
	seen := map[event]bool{}
	note := func(e event, it item) {
		if solution := table.solve(it.at.config.constraints); !seen[e] && solution.possible {
			seen[e] = true
			c.add(it.input(), solution.text)
		}
	}
	search.afterChanges = func(it item, failed bool) {
		note(event{modeLabel{it.at.changes.mode, it.at.changes.labels[0]}, failed}, it)
	}
	search.betweenMatches = func(it item) {
		if table.satisfiedAtEnd(it.at.config.constraints) { // for the eof rule
			note(event{modeLabel{it.at.config.modes[0], dfa.Reject}, len(it.frame.callers) == 0}, it)
		}
	}
}

func (c *Cover) add(parts ...[]rune) {
	input := c.model.text(slices.Concat(parts...))
	c.model.budget.Spend(2*allocationSteps + len(input)/readsPerStep)
	if !c.has[input] {
		c.model.budget.Hold(mapEntryBytes + len(input))
		c.has[input] = true
		c.Inputs = append(c.Inputs, input)
	}
}

func (*Cover) maxLength() int { return math.MaxInt }

// visit adds an input for each move from a node's state that has not been taken yet, and that the constraints allow.
func (c *Cover) visit(s *matchSearch, n node) {
	table := c.model.constraints
	c.outcomes.visit(s, n)
	at := modeState{s.from.modes[0], n.attempts[0].state}
	if c.model.here(n) != beforeMark || at.state == dfa.Dead {
		return
	}
	chars, visited := c.untried[at]
	if visited && len(chars) == 0 || !table.solve(n.constraints).possible {
		return
	}
	input := s.input(n)
	if !visited {
		chars = c.movesOf(at.mode)
		c.model.budget.Hold(2*mapEntryBytes + runeBytes*len(input))
		start := c.side.program.Modes[at.mode].Entries[0].Starts[s.from.context.start()]
		c.accesses = append(c.accesses, access{at, input, len(s.prefix), start})
		c.add(input, table.solve(n.constraints).text)
	}
	var left []int
	for _, char := range chars {
		constraints := table.next(n.constraints, char)
		if constraints == violated || !table.solve(constraints).possible {
			left = append(left, char) // a later visit may have fewer constraints
			continue
		}
		rest := table.solve(constraints).text
		if constraints == unconstrained {
			rest = c.completion(c.side.next(at.state, char))
		}
		c.add(input, c.model.chars[char:char+1], rest)
	}
	c.untried[at] = left
}

// movesOf returns one char of each class that a mode's states tell apart. The model has more: those of other modes.
func (c *Cover) movesOf(mode int) []int {
	if chars, ok := c.moves[mode]; ok {
		return chars
	}
	states := c.side.reachable(c.side.program.Modes[mode].Entries[0].Starts[:]...)
	seen := map[string]bool{}
	var chars []int
	for char := range c.model.chars {
		var column key
		for _, state := range states {
			column.add(int(c.side.next(state, char)))
		}
		if !seen[string(column)] {
			seen[string(column)] = true
			chars = append(chars, char)
		}
	}
	c.moves[mode] = chars
	return chars
}

// completion returns a shortest text that leads from a state to a match. For the dead state it is empty.
func (c *Cover) completion(state dfa.State) []rune {
	var text []rune
	for c.distance[state] > 0 {
		char := 0
		for c.distance[c.side.next(state, char)] != c.distance[state]-1 {
			char++
		}
		c.model.budget.Spend(1 + char/readsPerStep)
		text = append(text, c.model.chars[char])
		state = c.side.next(state, char)
	}
	return text
}

// distances returns, for each state, the length of the shortest text that leads to a match, or -1.
func (s *side) distances() []int32 {
	distance := slices.Repeat([]int32{-1}, s.program.DFA.Len())
	sources := make([][]dfa.State, s.program.DFA.Len())
	var queue []dfa.State
	for state := dfa.State(1); int(state) < s.program.DFA.Len() && !s.budget.Exhausted(); state++ {
		if s.accepts(state) {
			distance[state] = 0
			queue = append(queue, state)
			continue
		}
		s.budget.Spend(len(s.chars) / readsPerStep)
		for char := range s.chars {
			to := s.next(state, char)
			if list := sources[to]; to != dfa.Dead && (len(list) == 0 || list[len(list)-1] != state) {
				sources[to] = append(list, state)
			}
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, state := range sources[queue[i]] {
			if distance[state] < 0 {
				distance[state] = distance[queue[i]] + 1
				queue = append(queue, state)
			}
		}
	}
	return distance
}
