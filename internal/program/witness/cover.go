package witness

import (
	"cmp"
	"math"
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/base/ucd"
	"github.com/munchlex/munch/internal/program"
)

// A Cover is a set of whole inputs for one lexer. Between them, in every entry of every mode, they take every move
// of the DFA that any input can, those to the dead state too, and give every outcome.
//
// It is what conformance testing calls a transition cover, and is made by observing an input search with the lexer
// on both sides. When the search comes to a state, the input so far is extended by each character, and then by a
// text that satisfies the constraints or completes the match.
type Cover struct {
	Inputs []string // the shortest first

	model    *model
	outcomes exampleList
	side     *side
	distance []int32              // by state, the length of the shortest text that leads to a match
	moves    map[entryKey][]int   // one char of each class that the states of an entry tell apart
	untried  map[entryState][]int // the chars that no input has tried there yet
	accesses []access             // how each state was first reached
	has      map[string]bool      // Inputs, as a set
}

// An entryState is a state of the DFA, in an entry.
type entryState struct {
	entry entryKey
	state dfa.State
}

// An access is a whole input that ends with an attempt in some state.
type access struct {
	end    entryState
	input  []rune
	offset int       // where that attempt has started
	start  dfa.State // and in which state
}

// NewCover returns the cover of a lexer. The error wraps shortest.ErrLimit.
func NewCover(p *program.Program, budget *shortest.Budget) (*Cover, error) {
	m := newModel(p, p, budget)
	c := &Cover{
		model: m, side: m.sides[0], outcomes: exampleList{has: map[exampleKey]bool{}},
		moves: map[entryKey][]int{}, untried: map[entryState][]int{}, has: map[string]bool{},
	}
	c.distance = c.side.distances()
	search := m.newInputSearch(c)
	c.watchTheStack(search)
	search.run()
	for _, example := range c.outcomes.examples {
		c.addText(example.input())
	}
	if p.BadByte { // even if no rule can start in main
		c.add([]rune{ucd.BadByte})
	}
	if p.Layout != nil {
		c.addLaidOut()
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
		outcome  entryLabel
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
		entry := c.side.entryKey(situation{mode: it.at.changes.mode, after: it.at.changes.after[0]})
		note(event{entryLabel{entry, it.at.changes.labels[0]}, failed}, it)
	}
	search.betweenMatches = func(it item) {
		if table.satisfiedAtEnd(it.at.config.constraints) { // for the eof rule
			note(event{entryLabel{c.side.entryKey(it.at.config.of(0)), dfa.Reject}, len(it.frame.callers) == 0}, it)
		}
	}
}

// addLaidOut adds programs in which the layout does all that it can.
// It tries one word after another, until it has seen an Indent.
func (c *Cover) addLaidOut() {
	p := c.side.program
	v := c.side.vocabulary(c.outcomes.examples)
	for i, word := range v.words {
		programs := v.layoutCover(word)
		done := p.Layout.Indent == program.KindEOF
		for _, input := range programs {
			for t := range c.side.scan(wholeInput, input, false) {
				done = done || t.kind == p.Kinds[p.Layout.Indent]
			}
		}
		if done || i == 0 {
			for _, input := range programs {
				c.addText(input)
			}
		}
		if done {
			return
		}
	}
}

func (c *Cover) add(parts ...[]rune) { c.addText(c.model.text(slices.Concat(parts...))) }

func (c *Cover) addText(input string) {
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
	c.outcomes.visit(s, n)
	if c.model.here(n) != beforeMark {
		return
	}
	branches := c.side.histories[n.attempts[0].history].branches
	if branches == nil {
		c.tryMoves(s, n, n.attempts[0].state, func(int) bool { return true })
		return
	}
	for settled, a := range branches {
		c.tryMoves(s, n, a.state, func(char int) bool { return c.side.settle(s.from.context, char) == context(settled) })
	}
}

// tryMoves is visit, for a state in which the DFA reads those characters that pass a test.
func (c *Cover) tryMoves(s *matchSearch, n node, state dfa.State, reads func(char int) bool) {
	if state == dfa.Dead {
		return
	}
	table := c.model.constraints
	at := entryState{c.side.entryKey(s.from.of(0)), state}
	chars, visited := c.untried[at]
	if visited && len(chars) == 0 || !table.solve(n.constraints).possible {
		return
	}
	input := s.input(n)
	if !visited {
		chars = c.movesOf(at.entry)
		c.model.budget.Hold(2*mapEntryBytes + runeBytes*len(input))
		start := state
		if n.moved {
			first := slices.Index(c.model.chars, input[len(s.prefix)])
			start = c.side.entry(s.from.of(0)).Start(c.side.settle(s.from.context, first).inProgram())
		}
		c.accesses = append(c.accesses, access{at, input, len(s.prefix), start})
		c.add(input, table.solve(n.constraints).text)
	}
	var left []int
	for _, char := range chars {
		constraints := table.next(n.constraints, char)
		if !reads(char) || constraints == violated || !table.solve(constraints).possible {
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

// movesOf returns one char of each class that an entry's states tell apart. The model has more: those of other entries.
// A bad byte is a class of its own, and so is each character of option newline, which can decide the start state.
func (c *Cover) movesOf(entry entryKey) []int {
	if chars, ok := c.moves[entry]; ok {
		return chars
	}
	states := c.side.reachable(c.side.program.Modes[entry.mode].Entries[entry.after].Starts[:]...)
	seen := map[string]bool{}
	var chars []int
	p := c.side.program
	for char, r := range c.model.chars {
		var column key
		if p.BadByte && r == ucd.BadByte || p.Newlines != nil && slices.Contains(p.LineEndChars(), r) {
			column.add(int(r))
		}
		for _, state := range states {
			column.add(int(c.side.next(state, char)))
		}
		if !seen[string(column)] {
			seen[string(column)] = true
			chars = append(chars, char)
		}
	}
	c.moves[entry] = chars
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
