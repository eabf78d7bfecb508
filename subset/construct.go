package subset

import (
	"cmp"
	"slices"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/thompson"
)

// MaxMemory is the most bytes that the subsets may take. Each state past
// dfa.DefaultMaxStates counts with its row and its bookkeeping too, so that no
// Options.MaxStates lets the construction, or the minimisation after it, outgrow memory.
const MaxMemory = 1 << 30

// maxMoves bounds the lists of moves from one subset. An entry takes 4 bytes, and as much again while its list grows.
const maxMoves = MaxMemory / 8

// What a state takes besides its subset. Lists and maps grow by copying, and the old copies wait for the collector.
const (
	stateBytes = 160 // a slice header of 24, an entry of 16 in byHash and a label of 4, each some three times
	cellBytes  = 24  // 4 here, three times; then 8 for the edge in reverse and 4 for the result, to minimise
)

// What the table counts for in Options.Proceed. Each is the time to build and to minimise it, as
// a multiple of the 6 ns or so that a visit takes.
const (
	stateWork    = 80 // a copy of its subset, an entry in byHash, and a block of its own
	cellWork     = 3  // a few passes over the table, of which one goes by columns
	liveCellWork = 6  // more for an edge, which Hopcroft's algorithm follows in reverse
	lookupWork   = 8  // to find a subset in byHash
	labelWork    = 4  // to sort and to look up an accepting member
)

// workBatch is how much work is gathered for one call of Options.Proceed: about half a millisecond.
const workBatch = 1 << 16

// Options adjust the construction. The zero Options give the textbook's.
type Options struct {
	// MaxStates limits the DFA's states, the dead one aside. 0 means dfa.DefaultMaxStates.
	MaxStates int
	// Entries gives the NFA states of each start state of the DFA. By default
	// there is one, made of the NFA's start states.
	Entries [][]thompson.State
	// Label picks a subset's label from the sorted labels of its accepting
	// members, of which there is at least one. By default the lowest wins.
	Label func(labels []dfa.Label) dfa.Label
	// Trace hears of each step, in order.
	Trace func(Step)
	// Proceed hears now and then of the work that was done since its last call, and stops the construction
	// if it returns false. The unit is one visit to an NFA state or edge. The states and cells of the table count
	// for several, so that the total is roughly in proportion to the time for building and minimising the DFA.
	Proceed func(work int) bool
}

// A Step finds one state of the DFA, or one entry of its table.
type Step struct {
	From    dfa.State        // the state being marked; dfa.Dead where To is a start state
	Class   int              // the symbol, as a class of the DFA's alphabet
	Move    []thompson.State // the states one edge away, in order
	Closure []thompson.State // their ε-closure, in order
	To      dfa.State        // the state that stands for Closure
	New     bool             // whether To is met here for the first time
}

// A LimitError says that the construction was stopped. It wraps dfa.ErrTooLarge.
type LimitError struct {
	Limit  string             // such as "200,000 states"
	States bool               // whether it is the limit that Options.MaxStates sets
	Recent [][]thompson.State // the last subsets found, which show what multiplies
}

func (e *LimitError) Error() string { return "the DFA passes the limit of " + e.Limit }

// Unwrap returns dfa.ErrTooLarge.
func (e *LimitError) Unwrap() error { return dfa.ErrTooLarge }

// Construct returns a DFA with one state for each set of states that n can be
// in. It marks states in the order found, and takes symbols in n's Order, so the
// start is state 1. The empty set is dfa.Dead. The error is a *LimitError.
func Construct(n *thompson.NFA, opts Options) (*dfa.DFA, error) {
	c := &construction{
		nfa: n, opts: opts, closer: newCloser(n), alphabet: charset.Partition(n.Symbols()...),
		subsets: make([][]thompson.State, 1), labels: make([]dfa.Label, 1), byHash: map[uint64]dfa.State{},
	}
	c.opts.MaxStates = cmp.Or(c.opts.MaxStates, dfa.DefaultMaxStates)
	if c.opts.Entries == nil {
		c.opts.Entries = [][]thompson.State{n.Starts()}
	}
	if err := c.classifyEdges(); err != nil {
		return nil, err
	}
	starts, err := c.startStates()
	if err != nil {
		return nil, err
	}

	width, order := c.alphabet.Len(), n.Order(c.alphabet)
	next, row := make([]dfa.State, width), make([]dfa.State, width)
	moves := make([][]thompson.State, width)
	for from := dfa.State(1); int(from) < len(c.subsets); from++ {
		if err := c.listMoves(from, moves); err != nil {
			return nil, err
		}
		for i, class := range order {
			if i > 0 && c.opts.Trace == nil && slices.Equal(moves[class], moves[order[i-1]]) {
				row[class] = row[order[i-1]]
				continue
			}
			row[class] = c.step(from, class, moves[class])
			if err := c.checkLimits(); err != nil {
				return nil, err
			}
		}
		next = append(next, row...)
	}
	if err := c.reportWork(); err != nil {
		return nil, err
	}
	return dfa.New(c.alphabet, next, c.labels, starts...)
}

// startStates returns the DFA state for each of the Entries.
func (c *construction) startStates() ([]dfa.State, error) {
	starts := make([]dfa.State, len(c.opts.Entries))
	for i, entry := range c.opts.Entries {
		if i > 0 && c.opts.Trace == nil && slices.Equal(entry, c.opts.Entries[i-1]) {
			starts[i] = starts[i-1]
			continue
		}
		starts[i] = c.step(dfa.Dead, 0, entry)
		if err := c.checkLimits(); err != nil {
			return nil, err
		}
	}
	return starts, nil
}

// listMoves gives each class the NFA states that one edge on it reaches from a subset.
func (c *construction) listMoves(from dfa.State, moves [][]thompson.State) error {
	for class := range moves {
		moves[class] = moves[class][:0]
	}
	listed := 0
	for _, s := range c.subsets[from] {
		for i, e := range c.nfa.Edges(s) {
			classes := c.classes[c.edgeSets[int(c.firstEdge[s])+i]]
			listed += len(classes)
			if listed > maxMoves {
				return c.tooMuchMemory()
			}
			for _, class := range classes {
				moves[class] = append(moves[class], e.To)
			}
		}
	}
	c.work += len(c.subsets[from]) + listed + cellWork*len(moves) + liveCellWork*min(listed, len(moves))
	return nil
}

type construction struct {
	nfa      *thompson.NFA
	opts     Options
	closer   *closer
	alphabet *charset.Alphabet

	firstEdge []int32 // by NFA state, an index in edgeSets
	edgeSets  []int32 // by NFA edge, an index in classes
	classes   [][]int // the classes of each distinct edge label

	subsets   [][]thompson.State // by DFA state
	labels    []dfa.Label
	byHash    map[uint64]dfa.State // on a collision, a set takes the next free hash
	memory    int
	work      int         // that Proceed has not heard of
	accepting []dfa.Label // scratch
}

func (c *construction) classifyEdges() error {
	c.firstEdge = make([]int32, c.nfa.Len())
	edges := 0
	for s := range thompson.State(c.nfa.Len()) {
		c.firstEdge[s] = int32(edges)
		edges += len(c.nfa.Edges(s))
	}
	sets := make([]charset.Set, 0, edges)
	for s := range thompson.State(c.nfa.Len()) {
		for _, e := range c.nfa.Edges(s) {
			sets = append(sets, e.On)
		}
	}
	sets, c.edgeSets = charset.Distinct(sets)
	cells := 0
	for _, set := range sets {
		classes := c.alphabet.Classes(set)
		cells += len(classes)
		if cells > dfa.MaxCells {
			return c.tooManyCells()
		}
		c.classes = append(c.classes, classes)
	}
	return nil
}

// step returns the DFA state for the closure of move, and adds it if it is new.
func (c *construction) step(from dfa.State, class int, move []thompson.State) dfa.State {
	known := len(c.subsets)
	to := dfa.Dead
	if len(move) > 0 {
		closure := c.closer.close(move)
		c.work += len(move) + len(closure) + lookupWork
		to = c.intern(closure)
	}
	if c.opts.Trace != nil {
		c.opts.Trace(Step{from, class, sorted(move), sorted(c.subsets[to]), to, len(c.subsets) > known})
	}
	return to
}

func (c *construction) intern(set []thompson.State) dfa.State {
	h := hash(set)
	for ; c.byHash[h] != dfa.Dead; h++ {
		if s := c.byHash[h]; c.closer.equals(c.subsets[s]) {
			return s
		}
	}
	s := dfa.State(len(c.subsets))
	c.byHash[h] = s
	c.subsets = append(c.subsets, slices.Clone(set))
	c.memory += 4 * cap(c.subsets[s])
	if s > dfa.DefaultMaxStates {
		c.memory += stateBytes + cellBytes*c.alphabet.Len()
	}
	c.labels = append(c.labels, c.label(set))
	c.work += stateWork + labelWork*len(c.accepting)
	return s
}

func (c *construction) label(set []thompson.State) dfa.Label {
	c.accepting = c.accepting[:0]
	for _, s := range set {
		if label := c.nfa.Label(s); label != dfa.Reject {
			c.accepting = append(c.accepting, label)
		}
	}
	if len(c.accepting) == 0 {
		return dfa.Reject
	}
	slices.Sort(c.accepting)
	if c.opts.Label == nil {
		return c.accepting[0]
	}
	return c.opts.Label(slices.Compact(c.accepting))
}

func (c *construction) checkLimits() error {
	switch {
	case len(c.subsets)-1 > c.opts.MaxStates:
		return &LimitError{Limit: diag.Count(c.opts.MaxStates) + " states", States: true, Recent: c.recent()}
	case c.memory > MaxMemory:
		return c.tooMuchMemory()
	case len(c.subsets) > dfa.MaxCells/c.alphabet.Len():
		return c.tooManyCells()
	case c.work >= workBatch:
		return c.reportWork()
	}
	return nil
}

func (c *construction) reportWork() error {
	work := c.work
	c.work = 0
	if c.opts.Proceed != nil && !c.opts.Proceed(work) {
		return &LimitError{Limit: "the work that its caller allows", Recent: c.recent()}
	}
	return nil
}

func (c *construction) tooMuchMemory() error {
	return &LimitError{Limit: "1 GiB for its subsets", Recent: c.recent()}
}

func (c *construction) tooManyCells() error {
	return &LimitError{Limit: diag.Count(dfa.MaxCells) + " table cells (states × classes)", Recent: c.recent()}
}

func (c *construction) recent() [][]thompson.State {
	first, members := len(c.subsets), 0
	for first > 1 && len(c.subsets)-first < 256 && members < 4*thompson.MaxStates {
		first--
		members += len(c.subsets[first])
	}
	return slices.Clone(c.subsets[first:])
}
