package witness

import (
	"cmp"
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program"
)

// A Cover is a set of whole inputs for one lexer. Between them, in every mode, they take every
// move of the DFA that any input can, those to the dead state too, and give every outcome.
type Cover struct {
	Inputs []string // the shortest first

	*model
	giftList
	side     *side
	distance []int32         // by state, the length of the shortest text that leads to a match
	moves    map[int][]int   // by mode, one char of each class that its states tell apart
	open     map[stop][]int  // the chars that no input has tried there yet
	visits   []visit         // how each stop was first reached
	has      map[string]bool // Inputs, as a set
}

// A stop is a state of the DFA, in a mode.
type stop struct {
	mode  int
	state dfa.State
}

// A visit is a whole input that ends at a stop.
type visit struct {
	stop
	input  []rune
	offset int       // where the attempt that is at the stop has started
	start  dfa.State // and in which state
}

// NewCover returns the cover of a lexer. The error wraps shortest.ErrLimit.
func NewCover(p *program.Program, budget *shortest.Budget) (*Cover, error) {
	m := newModel(p, p, budget)
	c := &Cover{
		model: m, side: m.sides[0], giftList: giftList{given: map[modeLabel]bool{}},
		moves: map[int][]int{}, open: map[stop][]int{}, has: map[string]bool{},
	}
	c.distance = c.side.distances()
	w := m.newWalk(c)
	c.watchTheStack(w)
	w.run()
	for _, g := range c.gifts {
		c.add(g.input)
	}
	if err := m.budget.Err(); err != nil {
		return nil, err
	}
	slices.SortFunc(c.Inputs, func(a, b string) int { return cmp.Or(len(a)-len(b), cmp.Compare(a, b)) })
	return c, nil
}

// watchTheStack adds the inputs for what depends on the modes beneath the current one:
// a pop gives its kind if there is one to return to, and an Error if not.
func (c *Cover) watchTheStack(w *walk) {
	type event struct {
		modeLabel
		atBottom bool
	}
	seen := map[event]bool{}
	note := func(e event, it item) {
		if payment := c.debts.pay(it.owed); !seen[e] && payment.possible {
			seen[e] = true
			c.add(it.input(), payment.text)
		}
	}
	w.changed = func(it item, failed bool) { note(event{modeLabel{it.from, it.labels[0]}, failed}, it) }
	w.passed = func(it item) {
		if c.debts.paidAtEnd(it.owed) { // for the eof rule
			note(event{modeLabel{it.modes[0], dfa.Reject}, len(it.frame.callers) == 0}, it)
		}
	}
}

func (c *Cover) add(parts ...[]rune) {
	input := c.text(slices.Concat(parts...))
	c.budget.Spend(2*allocationSteps + len(input)/cheapSteps)
	if !c.has[input] {
		c.budget.Hold(entryBytes + len(input))
		c.has[input] = true
		c.Inputs = append(c.Inputs, input)
	}
}

func (c *Cover) see(s *search, n node) {
	c.giftList.see(s, n)
	at := stop{s.modes[0], n.attempts[0].state}
	if c.here(n) != beforeMark || at.state == dfa.Dead {
		return
	}
	chars, visited := c.open[at]
	if visited && len(chars) == 0 || !c.debts.pay(n.owed).possible {
		return
	}
	input := s.input(n)
	if !visited {
		chars = c.movesOf(at.mode)
		c.budget.Hold(2*entryBytes + 4*len(input))
		start := c.side.Modes[at.mode].Starts[s.context.start()]
		c.visits = append(c.visits, visit{at, input, len(s.prefix), start})
		c.add(input, c.debts.pay(n.owed).text)
	}
	var left []int
	for _, char := range chars {
		owed := c.debts.next(n.owed, char)
		if owed == broken || !c.debts.pay(owed).possible {
			left = append(left, char) // a later entry may owe less
			continue
		}
		rest := c.debts.pay(owed).text
		if owed == nothingOwed {
			rest = c.completion(c.side.next(at.state, char))
		}
		c.add(input, c.chars[char:char+1], rest)
	}
	c.open[at] = left
}

// movesOf returns one char of each class that a mode's states tell apart. The model has more: those of other modes.
func (c *Cover) movesOf(mode int) []int {
	if chars, ok := c.moves[mode]; ok {
		return chars
	}
	states := c.side.reachable(c.side.Modes[mode].Starts[:]...)
	seen := map[string]bool{}
	var chars []int
	for char := range c.chars {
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
		c.budget.Spend(1 + char/cheapSteps)
		text = append(text, c.chars[char])
		state = c.side.next(state, char)
	}
	return text
}

// distances returns, for each state, the length of the shortest text that leads to a match, or -1.
func (s *side) distances() []int32 {
	distance := slices.Repeat([]int32{-1}, s.DFA.Len())
	sources := make([][]dfa.State, s.DFA.Len())
	var queue []dfa.State
	for state := dfa.State(1); int(state) < s.DFA.Len() && !s.budget.Exhausted(); state++ {
		if s.accepts(state) {
			distance[state] = 0
			queue = append(queue, state)
			continue
		}
		s.budget.Spend(len(s.chars) / cheapSteps)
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
